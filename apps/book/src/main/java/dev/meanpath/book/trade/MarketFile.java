package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.Storage;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import dev.meanpath.internal.check.Checks;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a market file: one row for each spot asset or futures contract. It is read with a book's columns and rules. */
final class MarketFile {
    private static final int MOST_ROWS = 200_000;
    private static final String EXAMPLE = "underlying,expiry,price,vol";
    private static final Set<Column> COLUMNS =
            EnumSet.of(Column.UNDERLYING, Column.EXPIRY, Column.SPOT, Column.VOL, Column.DIVIDEND, Column.HISTORY);

    private static final List<Column> NEEDED = List.of(Column.UNDERLYING, Column.SPOT, Column.VOL);

    /** Names for the price, of which the first that the file has is taken. */
    private static final List<String> PRICES = List.of("price", "settle", "settlement", "settlementprice", "spot");

    private final String name;
    private final Storage storage;
    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, List<Listing.Quote>> quotes = new LinkedHashMap<>();
    private final Map<String, String> faults = new LinkedHashMap<>();

    private MarketFile(String name, Storage storage) {
        this.name = name;
        this.storage = storage;
    }

    static List<Listing> read(
            String name, InputStream source, Storage storage, FileOptions options, List<String> ignored) {
        try (var table = TableReader.open(
                name, source, options, cells -> Header.score(named(cells), COLUMNS), MarketFile::isOwn, EXAMPLE)) {
            Header header =
                    Header.of(name, named(table.header()), table.dialect(), COLUMNS, ignored, options.notices());
            for (Column needed : NEEDED) {
                if (!header.positions().containsKey(needed)) {
                    throw new FileException(
                            name,
                            "it has no column " + (needed == Column.SPOT ? "price" : needed)
                                    + "; give it a header such as " + EXAMPLE);
                }
            }
            table.skip(new NoteRows(name, header, Set.of(), options.notices()));
            List<TableRow> rows = table.rest(name, MOST_ROWS);
            Notation notation = options.notation()
                    .inferredFrom(
                            cells(rows, header, List.of(Column.SPOT, Column.VOL, Column.DIVIDEND, Column.EXPIRY)),
                            cells(rows, header, List.of(Column.EXPIRY)),
                            table.dialect());
            var file = new MarketFile(name, storage);
            rows.forEach(row -> file.add(row, Row.of(row, header, Map.of(), notation)));
            return file.quotes.entrySet().stream()
                    .map(entry ->
                            Listing.of(entry.getKey(), entry.getValue(), file.faults.getOrDefault(entry.getKey(), "")))
                    .toList();
        }
    }

    /** Trades and scenarios may name an underlying, a spot and a vol too. */
    private static boolean isOwn(List<String> cells) {
        return NEEDED.stream().allMatch(needed -> Header.hasAny(named(cells), Set.of(needed)))
                && !Header.hasAny(cells, Header.OF_TRADES)
                && cells.stream().map(Text::key).noneMatch("scenario"::equals);
    }

    /** Without its name or its expiry, a contract would be missed and the next one read in its place. */
    private void add(TableRow cells, Row row) {
        String typed = Text.isError(row.text(Column.UNDERLYING)) ? "" : row.text(Column.UNDERLYING);
        String underlying = spellings.computeIfAbsent(Listing.key(typed), key -> Text.narrow(typed));
        if (underlying.isEmpty()) {
            if (row.has(Column.SPOT) || !cells.fault().isEmpty()) {
                String fault = cells.fault().isEmpty() ? "underlying is missing: name it on every row" : cells.fault();
                throw new FileException(name, "line " + cells.line() + ": " + fault);
            }
            return;
        }
        List<Listing.Quote> own = quotes.computeIfAbsent(underlying, key -> new ArrayList<>());
        try {
            if (!cells.fault().isEmpty()) {
                throw InvalidInputException.of("the row", "damaged", cells.fault());
            }
            own.add(quote(cells.line(), row));
        } catch (InvalidInputException e) {
            faults.putIfAbsent(underlying, "line " + cells.line() + ": " + e.getMessage());
        }
    }

    private Listing.Quote quote(long line, Row row) {
        String text = row.text(Column.EXPIRY);
        Listing.Kind kind = Text.isNotApplicable(text)
                ? Listing.Kind.SPOT
                : Dates.isDateOrDayNumber(text) ? Listing.Kind.DATE : Listing.Kind.YEARS;
        if (kind == Listing.Kind.YEARS && !Numbers.isNumber(text)) {
            throw Numbers.invalid("expiry", text, "give a date or years, or for a spot asset leave it blank");
        }
        double expiry =
                switch (kind) {
                    case SPOT -> Double.POSITIVE_INFINITY;
                    case YEARS -> Checks.price("expiry", row.number(Column.EXPIRY));
                    case DATE -> (double) row.date(Column.EXPIRY, text).toEpochDay();
                };
        String history = row.has(Column.HISTORY) ? storage.locate(name, row.text(Column.HISTORY)) : "";
        try {
            if (!row.has(Column.SPOT) || !row.has(Column.VOL)) {
                throw InvalidInputException.of(row.has(Column.VOL) ? "price" : "vol", "missing", "give it");
            }
            double price = Numbers.parse("price", row.text(Column.SPOT), row.notation(Column.SPOT), false);
            double dividend = kind == Listing.Kind.SPOT ? Checks.rate("dividend", row.fraction(Column.DIVIDEND)) : 0;
            boolean percentage = row.text(Column.VOL).endsWith("%");
            return new Listing.Quote(
                    line, kind, expiry, price, row.fraction(Column.VOL), percentage, dividend, history, "");
        } catch (InvalidInputException e) {
            return new Listing.Quote(
                    line, kind, expiry, 0, 0, false, 0, history, "line " + line + ": " + e.getMessage());
        }
    }

    /** With the price's column named as a book's is. */
    private static List<String> named(List<String> cells) {
        List<String> keys = cells.stream().map(Text::key).toList();
        String price = PRICES.stream().filter(keys::contains).findFirst().orElse("price");
        return cells.stream()
                .map(cell ->
                        Text.key(cell).equals(price) ? "spot" : Text.key(cell).equals("spot") ? "" : cell)
                .toList();
    }

    private static List<String> cells(List<TableRow> rows, Header header, List<Column> columns) {
        return rows.stream()
                .flatMap(row -> columns.stream()
                        .map(column -> Text.narrow(row.cell(header.positions().getOrDefault(column, -1)))))
                .toList();
    }
}
