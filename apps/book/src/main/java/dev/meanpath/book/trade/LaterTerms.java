package dev.meanpath.book.trade;

import dev.meanpath.book.csv.Text;
import dev.meanpath.contract.BarrierType;
import dev.meanpath.contract.Conversion;
import dev.meanpath.internal.check.Checks;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * The columns of contract terms that a stored book may have used for its own ends. A book's cell is read only where it is plainly meant. A
 * flag always is.
 */
final class LaterTerms {
    static final Set<Column> COLUMNS = EnumSet.range(Column.PERIODS, Column.NEARBY);

    private static final Pattern WHOLE_NUMBERS = Pattern.compile("[-+]?\\d+(\\.0*)?(\\s+[-+]?\\d+(\\.0*)?)*");

    private static final Map<Column, List<String>> WORDS = new EnumMap<>(Map.of(
            Column.PERIODS, labels(Periods.Length.values()),
            Column.BARRIER_TYPE, labels(BarrierType.values()),
            Column.CONVERSION, labels(Conversion.values())));

    /** Each is read only beside the column that it belongs to. */
    private static final Map<Column, Column> DETAILS = new EnumMap<>(Map.of(
            Column.PAYMENT_DAYS, Column.PERIODS,
            Column.BARRIER, Column.BARRIER_TYPE,
            Column.BARRIER_HIT, Column.BARRIER_TYPE,
            Column.FX, Column.CONVERSION));

    private LaterTerms() {}

    /** For each of a book's columns that lacks the one it belongs to. */
    static List<String> notices(Set<Column> present) {
        return DETAILS.entrySet().stream()
                .filter(detail -> present.contains(detail.getKey()) && !present.contains(detail.getValue()))
                .map(detail -> detail.getKey() + " is read only beside " + detail.getValue())
                .toList();
    }

    /** Drops the cells that are not plainly meant, before any flag fills them. Returns a remark for each that may have been. */
    static List<String> sift(Row row, Map<Column, String> flags) {
        List<String> remarks = new ArrayList<>();
        WORDS.forEach((column, words) -> {
            String key = Text.key(row.text(column));
            if (row.has(column) && words.stream().map(Text::key).noneMatch(key::equals)) {
                if (words.stream().map(Text::key).anyMatch(word -> resembles(key, word))) {
                    remarks.add(column + " was ignored, as it is not one of " + String.join(", ", words));
                }
                row.drop(column);
            }
        });
        DETAILS.forEach((column, owner) -> {
            if (row.has(column) && !row.has(owner) && !flags.containsKey(owner)) {
                row.drop(column);
            }
        });
        if (row.has(Column.NEARBY)
                && !WHOLE_NUMBERS.matcher(row.text(Column.NEARBY)).matches()) {
            row.drop(Column.NEARBY);
        }
        return remarks;
    }

    /** A flag may serve only some rows of a book, but a trade that is given by flags must be whole. */
    static void demand(Row row, Set<String> remarks) {
        for (Column column : COLUMNS) {
            Column owner = DETAILS.get(column);
            if (row.has(column) && owner != null && !row.has(owner) && column != Column.PAYMENT_DAYS) {
                if (!row.isInBook()) {
                    row.required(owner);
                }
                remarks.add(column + " was ignored, as the row has no " + owner);
            }
            if (row.owns(column)) {
                row.demand(column);
            }
        }
    }

    private static boolean resembles(String key, String word) {
        return key.length() > 3
                && (word.startsWith(key)
                        || (key.startsWith("annual") && word.equals("yearly"))
                        || new LevenshteinDistance(2).apply(key, word) >= 0);
    }

    private static List<String> labels(Enum<?>[] constants) {
        return Stream.of(constants).map(Checks::label).toList();
    }
}
