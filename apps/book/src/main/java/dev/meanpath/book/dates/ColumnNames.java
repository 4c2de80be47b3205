package dev.meanpath.book.dates;

import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The names of a price file's columns, and the names that are usual there.
 *
 * @param header its rows, from the top; there may be none
 */
record ColumnNames(List<TableRow> header) {
    /** In order of preference. */
    static final List<String> DATES = List.of(
            "date",
            "day",
            "tradedate",
            "observationdate",
            "datetime",
            "timestamp",
            "month",
            "period",
            "dates",
            "timeperiod",
            "time",
            "opentime",
            "unix",
            "unixtime",
            "epoch");

    /** In order of preference: options fix on the settlement price, and on the close as it was, not as adjusted. */
    static final List<String> PRICES = List.of(
            "settle",
            "settlement",
            "settleprice",
            "settlementprice",
            "close",
            "closelast",
            "closeprice",
            "closingprice",
            "price",
            "last",
            "value",
            "pxsettle",
            "pxlast",
            "lastprice",
            "latest",
            "lasttrade",
            "lasttradedprice",
            "closing",
            "officialclose",
            "fixing",
            "spot",
            "spotprice",
            "obsvalue",
            "adjclose",
            "adjustedclose",
            "adjustedcloseprice",
            "closeadj",
            "pxmid",
            "mid",
            "midprice");

    /** A unit in brackets, or a ticker or a number in front: Close (USD), CL.F.Close, 4. close. */
    private static final Pattern DECORATION =
            Pattern.compile("[(\\[].*|^\\d\\w?\\. |^(?!(?i:.*(adj|prev|prior)))\\S{1,20}\\.(?=\\p{L})");

    /**
     * The place among {@link #DATES} of the name that a row gives a column, or their number if it is none of them. Titles
     * such as "Date,2025-03-20" and "Period,D" name no column.
     */
    static int dateRank(TableRow row, int column) {
        int rank = DATES.indexOf(Text.key(row.cell(column)));
        if (rank < 0 || row.cells().stream().anyMatch(Dates::isDate)) {
            return DATES.size();
        }
        List<String> keys = row.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .map(Text::key)
                .toList();
        boolean title = keys.size() == 2 && keys.get(0).equals("period") && !PRICES.contains(keys.get(1));
        return title ? DATES.size() : rank;
    }

    static boolean provesHeader(TableRow row, int dateColumn) {
        return dateRank(row, dateColumn) < DATES.size();
    }

    /** A column's name over all the rows, or empty. */
    String of(int column) {
        return header.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** As the user could give it: its name or, if that would not pick it out among the others, its number. */
    String shown(int column, List<Integer> others) {
        String name = of(column);
        boolean unique = !name.isEmpty() && called(name, others).size() <= 1;
        return unique ? name : (column + 1) + (name.isEmpty() ? "" : " (" + name + ")");
    }

    String list(List<Integer> columns) {
        return columns.stream().map(column -> shown(column, columns)).collect(Collectors.joining(", "));
    }

    /** The columns that the user's name or number means. */
    List<Integer> find(String wanted, int width) {
        List<Integer> named = called(wanted, IntStream.range(0, width).boxed().toList());
        int position = Numbers.position(wanted, width);
        return named.isEmpty() && position >= 0 ? List.of(position) : named;
    }

    /** Those of the columns that have the most preferred name for a price; empty if none has any. */
    List<Integer> usualPrices(List<Integer> columns) {
        List<UnaryOperator<String>> readings = List.of(
                UnaryOperator.identity(), name -> DECORATION.matcher(name).replaceAll(""));
        for (UnaryOperator<String> reading : readings) {
            int[] ranks = columns.stream()
                    .mapToInt(column -> header.stream()
                            .mapToInt(row -> PRICES.indexOf(Text.key(reading.apply(row.cell(column)))))
                            .filter(rank -> rank >= 0)
                            .min()
                            .orElse(PRICES.size()))
                    .toArray();
            int best = IntStream.of(ranks).min().orElse(PRICES.size());
            if (best < PRICES.size()) {
                return IntStream.range(0, ranks.length)
                        .filter(i -> ranks[i] == best)
                        .mapToObj(columns::get)
                        .toList();
            }
        }
        return List.of();
    }

    private List<Integer> called(String name, List<Integer> columns) {
        String key = Text.key(name);
        return columns.stream()
                .filter(column -> !key.isEmpty()
                        && (Text.key(of(column)).equals(key)
                                || header.stream()
                                        .anyMatch(row ->
                                                Text.key(row.cell(column)).equals(key))))
                .toList();
    }
}
