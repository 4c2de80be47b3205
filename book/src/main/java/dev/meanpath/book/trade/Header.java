package dev.meanpath.book.trade;

import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * Where each known column stands in a book.
 *
 * @param positions from 0
 * @param delimiter the book's, which hints at its decimal mark
 */
public record Header(Map<Column, Integer> positions, char delimiter) implements Serializable {
    public static final String EXAMPLE = "id,type,spot,strike,vol,expiry,fixings";

    private static final Map<String, Column> BY_KEY = Arrays.stream(Column.values())
            .collect(Collectors.toMap(column -> Text.key(column.toString()), column -> column));

    /** Other names for columns that have a default, whose loss would change a price without an error. */
    private static final Map<Column, List<String>> OTHER_NAMES = Map.of(
            Column.QUANTITY, List.of("qty", "position", "notional", "units", "lots"),
            Column.RATE, List.of("r", "interest", "interestrate", "riskfree", "riskfreerate", "discountrate"),
            Column.DIVIDEND, List.of("q", "div", "yield", "divyield", "dividendyield"),
            Column.VOL, List.of("volatility", "sigma"),
            Column.EXPIRY, List.of("maturity", "expiration", "expirydate"),
            Column.PAYMENT, List.of("paymentdate", "paydate", "settlement", "settlementdate"),
            Column.START, List.of("startdate"),
            Column.AVERAGE, List.of("avg", "averaging", "averagetype"),
            Column.PAST_AVERAGE, List.of("pastavg"),
            Column.CALENDAR, List.of("holidays"));

    /** Two known names make a header, or one if it stands alone. */
    public static int score(List<String> cells) {
        long known = cells.stream()
                .filter(cell -> BY_KEY.containsKey(Text.key(cell)))
                .count();
        return known > 1
                        || known
                                == cells.stream()
                                        .filter(cell -> !cell.isEmpty())
                                        .count()
                ? (int) known
                : 0;
    }

    /** Names unknown columns once, and refuses one that looks like a known column that the book lacks. */
    public static Header of(
            String name, List<String> cells, char delimiter, List<String> ignored, Consumer<String> notices) {
        Set<String> dropped = ignored.stream().map(Text::key).collect(Collectors.toSet());
        Map<Column, Integer> positions = new EnumMap<>(Column.class);
        List<String> unknown = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            String key = Text.key(cells.get(i));
            Column column = BY_KEY.get(key);
            if (cells.get(i).isEmpty() || dropped.contains(key)) {
                continue;
            }
            if (column == null) {
                unknown.add(cells.get(i));
            } else if (positions.put(column, i) != null) {
                throw new FileException(name, "it has two columns named " + column + "; rename or remove one");
            }
        }
        for (String cell : unknown) {
            for (Column column : Column.values()) {
                if (!positions.containsKey(column) && resembles(Text.key(cell), column)) {
                    throw new FileException(
                            name,
                            "column '" + cell + "' looks like " + column + "; rename it, or give --ignore-column '"
                                    + cell + "'");
                }
            }
        }
        if (!unknown.isEmpty()) {
            notices.accept(name + ": ignoring unknown columns: " + String.join(", ", unknown));
        }
        return new Header(positions, delimiter);
    }

    private static boolean resembles(String key, Column column) {
        String known = Text.key(column.toString());
        if (OTHER_NAMES.getOrDefault(column, List.of()).contains(key) || key.matches(known + "(%|pct|percent|years)")) {
            return true;
        }
        if (known.length() < 3 || key.isEmpty() || (key.charAt(0) != known.charAt(0) && known.length() < 6)) {
            return false;
        }
        boolean swapped = Arrays.equals(
                key.chars().sorted().toArray(), known.chars().sorted().toArray());
        return swapped || new LevenshteinDistance(known.length() < 7 ? 1 : 2).apply(key, known) >= 0;
    }
}
