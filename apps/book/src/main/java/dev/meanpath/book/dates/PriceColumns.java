package dev.meanpath.book.dates;

import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.RowSearch;
import dev.meanpath.book.csv.Rows;
import dev.meanpath.book.csv.SheetChoice;
import dev.meanpath.book.csv.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The histories in a price file that has a column for each underlying or nearby contract: WTI, WTI 2, BRENT. */
final class PriceColumns {
    private static final int MOST_BYTES = 1 << 27;
    private static final int MOST_COLUMNS = 200;

    /** A unit in brackets, or a word for a price. */
    private static final Pattern NO_NAME =
            Pattern.compile("(?i)[(\\[].*|(?<![^\\s_.])(settle(ment)?|close|last|price)(?![^\\s_.])");

    /** As a row of units leaves it, after the name. */
    private static final Pattern UNIT = Pattern.compile("\\s+(-|USD|EUR|GBP|\\S*[/\\p{Sc}]\\S*)$");

    private static final Pattern NO_PRICE = Pattern.compile("(?i)(.*[\\s_.])?(volume|open[\\s_]?interest|change)\\b.*");

    private static final Pattern NUMBERED = Pattern.compile("(.*?)([\\s_.#-]*|[\\s_]+[Mm])(?<!\\d)([1-9]\\d?)");

    /** Past this a number that stands alone is part of a name, as in CAC 40. */
    private static final int LAST_LONE_NEARBY = 24;

    private PriceColumns() {}

    /**
     * By underlying, and then by nearby contract. A file with one clear column of prices, such as Close among Open, High and Low, gives that one.
     * Its underlying has an empty name, unless its heading has more than a word for a price.
     */
    static Map<String, NavigableMap<Integer, PriceHistory>> read(
            String name, InputStream source, String wanted, List<String> ignored, FileOptions options) {
        byte[] bytes = bytes(name, source);
        Map<String, String> labels = wanted.isEmpty()
                ? RowSearch.find(
                        name,
                        new ByteArrayInputStream(bytes),
                        options.silent(),
                        new SheetChoice(rows -> !PriceTable.listsContracts(PriceTable.sample(name, rows)), "", false),
                        rows -> labels(name, rows, ignored, options))
                : Map.of(wanted, Numbers.isNumber(wanted) ? "" : label(wanted));
        Map<String, NavigableMap<Integer, PriceHistory>> histories = new LinkedHashMap<>();
        labels.forEach((column, label) -> {
            Matcher parts = NUMBERED.matcher(label);
            boolean numbered = parts.matches()
                    && (hasSibling(parts.group(1), labels.values())
                            || (parts.group(2).contains(" ") && Integer.parseInt(parts.group(3)) <= LAST_LONE_NEARBY));
            String stem = numbered ? parts.group(1) : label;
            String underlying = histories.keySet().stream()
                    .filter(stem::equalsIgnoreCase)
                    .findFirst()
                    .orElse(stem);
            PriceHistory history = PriceFile.read(name, new ByteArrayInputStream(bytes), column, options);
            if (histories
                            .computeIfAbsent(underlying, first -> new TreeMap<>())
                            .put(numbered ? Integer.parseInt(parts.group(3)) : 1, history)
                    != null) {
                throw new FileException(
                        name,
                        "column '" + column + "' is a second one for its contract; rename it, or give --ignore-column '"
                                + column + "'");
            }
        });
        return histories;
    }

    /** For each column to read, as {@link PriceFile} takes it, what it holds. */
    private static Map<String, String> labels(String name, Rows rows, List<String> ignored, FileOptions options) {
        var outline = new TableOutline(name, PriceTable.sample(name, rows), options.dateColumn());
        rows.close();
        ColumnNames names = outline.names();
        List<String> dropped = ignored.stream().map(Text::key).toList();
        List<Integer> named = outline.otherColumns()
                // A contract may have been listed only after the rows that were sampled.
                .filter(column ->
                        outline.numeric().contains(column) || (outline.isPartial() && outline.isBlank(column)))
                .filter(column -> !names.of(column).isEmpty() && !dropped.contains(Text.key(names.of(column))))
                .filter(column -> !NO_PRICE.matcher(names.of(column)).matches())
                .boxed()
                .toList();
        List<Integer> usual = names.usualPrices(named);
        if (named.isEmpty() || usual.size() == 1) {
            return Map.of("", "");
        }
        if (named.size() > MOST_COLUMNS) {
            throw new FileException(
                    name, "it has more than " + MOST_COLUMNS + " columns of prices; keep those that the trades need");
        }
        Map<String, String> labels = new LinkedHashMap<>();
        (usual.isEmpty() ? named : usual).forEach(column -> labels.put(names.of(column), label(names.of(column))));
        return labels;
    }

    private static String label(String heading) {
        String bare = NO_NAME.matcher(heading).replaceAll("").replaceAll("^[\\s_.]+|[\\s_.]+$", "");
        return ColumnNames.PRICES.contains(Text.key(heading))
                ? ""
                : UNIT.matcher(bare).replaceFirst("");
    }

    private static boolean hasSibling(String stem, Collection<String> labels) {
        return labels.stream()
                        .filter(label -> {
                            Matcher parts = NUMBERED.matcher(label);
                            return label.equalsIgnoreCase(stem)
                                    || (parts.matches() && parts.group(1).equalsIgnoreCase(stem));
                        })
                        .count()
                > 1;
    }

    /** Each column is read in turn, and a pipe can be read only once. */
    private static byte[] bytes(String name, InputStream source) {
        try (source) {
            byte[] bytes = source.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new FileException(
                        name,
                        "it is larger than 128 MB; keep one row for each day, and the columns that the trades need");
            }
            return bytes;
        } catch (IOException e) {
            throw FileException.unreadable(name, e);
        }
    }
}
