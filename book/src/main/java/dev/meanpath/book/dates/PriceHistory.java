package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.internal.check.Checks;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;

/**
 * Prices by date, from a file as Yahoo Finance, an exchange or the EIA gives it. A fault in one day's price is raised
 * only if that day is asked for, so that days after a valuation date can change nothing.
 */
public final class PriceHistory {
    private static final int MOST_ROWS = 1_000_000;
    private static final List<String> DATE_COLUMNS =
            List.of("date", "day", "tradedate", "observationdate", "datetime", "timestamp", "month", "period");

    /** In order of preference: options fix on the settlement price, and on the close as it was, not as adjusted. */
    private static final List<String> PRICE_COLUMNS = List.of(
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
            "adjclose");

    private static final Set<String> MISSING = Set.of("", "null", "na", "n/a", "#n/a", "nan", ".", "-", "--", "none");

    private final String name;
    private final NavigableMap<LocalDate, Entry> entries = new TreeMap<>();

    private record Entry(double price, String fault) {}

    private PriceHistory(String name) {
        this.name = name;
    }

    /** Reads a file; an empty {@code column} picks the price column by its name. */
    public static PriceHistory read(String name, InputStream source, String column, FileOptions options) {
        try (var table = TableReader.open(name, source, options, PriceHistory::headerScore, "Date,Price")) {
            int dates = find(table.header(), DATE_COLUMNS);
            int prices = priceColumn(name, table.header(), dates, column);
            List<TableRow> rows = new ArrayList<>();
            for (TableRow row = table.next(); row != null; row = table.next()) {
                if (rows.size() == MOST_ROWS) {
                    throw new FileException(name, "it has more than " + MOST_ROWS + " rows; keep one row for each day");
                }
                rows.add(new TableRow(row.line(), List.of(row.cell(dates), row.cell(prices)), row.fault()));
            }
            Notation notation = options.notation()
                    .inferredFrom(
                            rows.stream().map(row -> row.cell(1)).toList(),
                            rows.stream().map(row -> row.cell(0)).toList(),
                            table.delimiter());
            var history = new PriceHistory(name);
            rows.forEach(row -> history.add(row, notation, options));
            return history;
        }
    }

    public String name() {
        return name;
    }

    /** The price on a day, if the file has one. */
    public OptionalDouble on(LocalDate date) {
        Entry entry = entries.get(date);
        if (entry != null && !entry.fault.isEmpty()) {
            throw InvalidInputException.of("history", name, "on " + date + ", " + entry.fault);
        }
        return entry == null ? OptionalDouble.empty() : OptionalDouble.of(entry.price);
    }

    /** The price on a day that must have one. */
    public double fixing(LocalDate date) {
        return on(date).orElseThrow(() -> InvalidInputException.of(
                "history",
                name,
                "it has no price for the fixing on " + date
                        + "; add one, or use a calendar in which that day is a holiday"));
    }

    /** The days with a price, both ends included. */
    public List<LocalDate> dates(LocalDate from, LocalDate to) {
        return from.isAfter(to)
                ? List.of()
                : List.copyOf(entries.subMap(from, true, to, true).keySet());
    }

    private void add(TableRow row, Notation notation, FileOptions options) {
        boolean label = !row.cell(0).isEmpty() && row.cell(0).chars().noneMatch(Character::isDigit);
        if (row.fault().isEmpty() && !Dates.isDate(row.cell(0)) && (label || !Numbers.isNumber(row.cell(1)))) {
            options.notices().accept(name + ": line " + row.line() + " is a note or a total, and is skipped");
            return;
        }
        LocalDate date;
        try {
            date = Dates.parse("date", row.cell(0), notation);
        } catch (InvalidInputException e) {
            throw new FileException(
                    name, "line " + row.line() + ": " + (row.fault().isEmpty() ? e.getMessage() : row.fault()));
        }
        if (!row.fault().isEmpty() || !MISSING.contains(row.cell(1).toLowerCase(Locale.ROOT))) {
            entries.merge(
                    date,
                    entry(row, notation),
                    (first, second) -> first.equals(second)
                            ? first
                            : new Entry(0, "line " + row.line() + " gives a second, different price; keep one"));
        }
    }

    private static Entry entry(TableRow row, Notation notation) {
        try {
            return row.fault().isEmpty()
                    ? new Entry(Checks.price("price", Numbers.parse("price", row.cell(1), notation, false)), "")
                    : new Entry(0, "line " + row.line() + ": " + row.fault());
        } catch (InvalidInputException e) {
            return new Entry(0, "line " + row.line() + ": " + e.getMessage());
        }
    }

    /** A title such as "Date, 4 Mar 2025" is no header. */
    private static int headerScore(List<String> cells) {
        List<String> named = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        boolean words = named.stream().noneMatch(cell -> Dates.isDate(cell) || Numbers.isNumber(cell));
        return find(cells, DATE_COLUMNS) >= 0 && named.size() > 1 && words ? named.size() : 0;
    }

    private static int priceColumn(String name, List<String> header, int dates, String wanted) {
        int found = find(header, wanted.isEmpty() ? PRICE_COLUMNS : List.of(TableReader.key(wanted)));
        List<String> others = header.stream()
                .filter(cell -> !cell.isEmpty() && !cell.equals(header.get(dates)))
                .toList();
        if (found < 0 && wanted.isEmpty() && others.size() == 1) {
            found = header.indexOf(others.get(0));
        }
        if (found < 0) {
            throw new FileException(
                    name,
                    (wanted.isEmpty() ? "the price column is not clear" : "it has no column " + wanted)
                            + "; give --price-column with one of " + String.join(", ", others));
        }
        String key = TableReader.key(header.get(found));
        if (header.stream().filter(cell -> TableReader.key(cell).equals(key)).count() > 1) {
            throw new FileException(name, "it has two columns named " + header.get(found) + "; rename or remove one");
        }
        return found;
    }

    private static int find(List<String> header, List<String> keys) {
        List<String> present = header.stream().map(TableReader::key).toList();
        return keys.stream()
                .mapToInt(present::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }
}
