package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dialect;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import dev.meanpath.book.shape.Field;
import dev.meanpath.book.shape.Labels;
import dev.meanpath.book.shape.QuoteShapes;
import dev.meanpath.book.shape.Table;
import dev.meanpath.internal.check.Checks;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads implied vols, in any of the {@link QuoteShapes}. The plain table's rows are read as a book's are, so that flags, dates and numbers
 * work in the same way. A fault refuses the whole file, as a fit would be in doubt.
 */
public final class QuoteFile {
    private static final int MOST_ROWS = 200_000;

    /** A quote's one forward and one weight stand in the columns of a trade's lists. */
    private static final Map<Field, Column> COLUMNS = Map.of(
            Field.EXPIRY, Column.EXPIRY,
            Field.STRIKE, Column.STRIKE,
            Field.VOL, Column.VOL,
            Field.RATE, Column.RATE,
            Field.DIVIDEND, Column.DIVIDEND,
            Field.FORWARD, Column.FORWARDS,
            Field.WEIGHT, Column.WEIGHTS,
            Field.VALUATION_DATE, Column.VALUATION_DATE);

    /** As a fraction. Past the first, a file is more likely in percent; past the second, a vol is no quote. */
    private static final double HIGH_VOL = 2.5;

    private static final double HIGHEST_VOL = 5;

    private final String name;
    private final Table table;
    private final Consumer<String> notices;
    private final Field time;
    private final Field axis;
    private final Map<Field, Integer> places = new EnumMap<>(Field.class);
    private final Map<String, List<Quote>> quotes = new LinkedHashMap<>();
    private final LeftOut leftOut = new LeftOut();
    private boolean volsInPercent;
    private boolean levelsInPercent;
    private boolean byDelta;

    /** A name that says its unit stands in only where the usual column and its flag are missing. */
    private QuoteFile(String name, Table table, Set<Field> given, Consumer<String> notices) {
        this.name = name;
        this.table = table;
        this.notices = notices;
        time = Field.first(given.contains(Field.EXPIRY) ? List.of() : Field.TIMES, table.header())
                .orElse(Field.EXPIRY);
        axis = Field.first(given.contains(Field.STRIKE) ? List.of() : Field.LEVELS, table.header())
                .orElse(Field.STRIKE);
        for (Field field : Field.values()) {
            places.put(field, (field == Field.EXPIRY ? time : field == Field.STRIKE ? axis : field).in(table.header()));
        }
    }

    /** {@code flags} fill what a row leaves blank. */
    public static Quotes read(
            String name, InputStream source, FileOptions options, Map<Column, String> flags, List<String> ignored) {
        Set<Field> given = COLUMNS.keySet().stream()
                .filter(field -> flags.containsKey(COLUMNS.get(field)))
                .collect(Collectors.toSet());
        Set<String> dropped = ignored.stream().map(Text::key).collect(Collectors.toSet());
        UnaryOperator<List<String>> heeded = cells -> cells.stream()
                .map(cell -> dropped.contains(Text.key(cell)) ? "" : Text.narrow(cell))
                .toList();
        try (var reader = TableReader.open(
                name,
                source,
                options,
                cells -> QuoteShapes.score(heeded.apply(cells), given),
                QuoteFile::isOwn,
                QuoteShapes.needs(given))) {
            var read = new Table(
                    heeded.apply(reader.header()),
                    reader.rest(name, MOST_ROWS).stream().map(TableRow::narrow).toList());
            List<String> sample = Stream.concat(
                            read.header().stream(),
                            read.rows().stream().limit(1000).flatMap(row -> row.cells().stream()))
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            Notation notation = options.notation().inferredFrom(sample, List.of(), reader.dialect());
            try {
                Table plain = QuoteShapes.plain(
                        NoteRows.withoutTotals(name, read, options.notices()),
                        given,
                        notation,
                        notice -> options.notices().accept(name + ": " + notice));
                return new QuoteFile(name, plain, given, options.notices()).read(flags, notation, reader.dialect());
            } catch (InvalidInputException e) {
                throw new FileException(name, String.valueOf(e.getMessage()));
            }
        }
    }

    /** A market has prices, and a book has fixings. */
    private static boolean isOwn(List<String> cells) {
        return !Header.hasAny(cells, Set.of(Column.FIXINGS, Column.FIXING_TIMES, Column.PRODUCT, Column.QUANTITY))
                && (Field.SYMBOL.in(cells) < 0 || cells.stream().map(Text::key).noneMatch("settle"::equals));
    }

    private Quotes read(Map<Column, String> flags, Notation ofNumbers, Dialect dialect) {
        Header header = header(dialect);
        for (Column needed : List.of(Column.EXPIRY, Column.STRIKE)) {
            if (!header.positions().containsKey(needed) && !flags.containsKey(needed)) {
                throw new FileException(
                        name,
                        "it has " + String.join(", ", table.header()) + ", but no column " + needed
                                + ", and its names do not hold one as BTC-27MAR26-90000-C does; add it");
            }
        }
        List<String> expiries = table.cells(place(Field.EXPIRY)).distinct().toList();
        Notation notation = ofNumbers.inferredFrom(List.of(), expiries, dialect);
        var notes = new NoteRows(name, header, flags.keySet(), notices);
        List<TableRow> rows = table.rows().stream().filter(notes.negate()).toList();
        if (time != Field.DAYS && time != Field.YEARS) {
            Expiry.checkYears(
                    name,
                    expiries.stream().filter(text -> text.matches(".*\\d.*")).toList(),
                    notices);
        }
        findUnits(notation);
        TableRow.each(name, rows, cells -> add(cells, Row.of(cells, header, flags, notation)));
        leftOut.tell(name, notices);
        if (quotes.isEmpty()) {
            throw new FileException(name, "it has no vol that can be used; add a row for each option under the header");
        }
        return new Quotes(
                name,
                quotes,
                Percentages.sizes(table, place(Field.SPOT), notation)
                        .findFirst()
                        .orElse(Double.NaN));
    }

    /** It names the columns that are ignored, and refuses one that looks like a column that is missing. */
    private Header header(Dialect dialect) {
        List<String> names = new ArrayList<>(table.header());
        Set<Field> own = EnumSet.of(Field.TYPE, Field.UNDERLYING, Field.SYMBOL, Field.SPOT, Field.BID, Field.ASK);
        places.forEach((field, place) -> {
            if (place >= 0 && (own.contains(field) || COLUMNS.containsKey(field))) {
                names.set(place, Objects.toString(COLUMNS.get(field), ""));
            }
        });
        return Header.of(name, names, dialect, EnumSet.copyOf(COLUMNS.values()), List.of(), notices);
    }

    private void findUnits(Notation notation) {
        double[] vols = Percentages.sizes(table, place(Field.VOL), notation)
                .filter(vol -> vol > Field.NO_VOL)
                .sorted()
                .toArray();
        if (vols.length > 0) {
            volsInPercent = table.header().get(place(Field.VOL)).contains("%")
                    || (vols[vols.length - 1] > HIGHEST_VOL && vols[vols.length / 4] >= 1);
            if (volsInPercent || vols[vols.length / 2] > HIGH_VOL) {
                notices.accept(name + ": the vols run from " + vols[0] + " to " + vols[vols.length - 1]
                        + ", and are read as "
                        + (volsInPercent
                                ? "percentages"
                                : "fractions; if they are percentages, name the column vol%, or give each a %"));
            }
        }
        double[] levels = axis == Field.STRIKE
                ? new double[0]
                : Percentages.sizes(table, place(Field.STRIKE), notation)
                        .sorted()
                        .toArray();
        levelsInPercent = levels.length > 0 && levels[levels.length / 2] > (axis == Field.DELTA ? 1 : 10);
        if (levelsInPercent) {
            notices.accept(name + ": " + Checks.label(axis) + " reaches " + levels[levels.length - 1]
                    + ", and is read in percent");
        }
        byDelta = axis == Field.DELTA
                || table.cells(place(Field.STRIKE)).distinct().anyMatch(label -> !Double.isNaN(Labels.delta(label)));
    }

    private void add(TableRow cells, Row row) {
        double vol = !row.has(Column.VOL)
                        || (Double.isNaN(Numbers.simple(row.text(Column.VOL))) && Text.isNoValue(row.text(Column.VOL)))
                ? 0
                : Percentages.read(row, Column.VOL, volsInPercent && row.owns(Column.VOL));
        boolean isChain = place(Field.TYPE) >= 0;
        if (Math.abs(vol) <= Field.NO_VOL) {
            leftOut.add("with no vol", cells.line());
        } else if (Stream.of(Field.BID, Field.ASK).allMatch(side -> Numbers.simple(cells.cell(place(side))) == 0)) {
            leftOut.add("with no bid and no ask", cells.line());
        } else if (isChain && !(vol > 0 && vol <= HIGHEST_VOL)) {
            leftOut.add("with a vol below 0 or above 500%", cells.line());
        } else {
            Quote quote = quote(cells, row, vol);
            // What needs no forward or date is checked now, with its line.
            quote.at(
                    quote.expiry().dated() || quote.expiry().value() <= 0
                            ? 1e-3
                            : quote.expiry().value(),
                    Double.isNaN(quote.forward()) ? 1 : quote.forward());
            quotes.computeIfAbsent(Numbers.asName(cells.cell(place(Field.UNDERLYING))), unused -> new ArrayList<>())
                    .add(quote);
        }
    }

    private Quote quote(TableRow cells, Row row, double vol) {
        String type = cells.cell(place(Field.TYPE)).toLowerCase(Locale.ROOT);
        int side = type.startsWith("c") ? 1 : type.startsWith("p") ? -1 : 0;
        String label = row.required(Column.STRIKE);
        boolean simple = !Double.isNaN(Numbers.simple(label));
        Field kind = axis == Field.STRIKE && label.endsWith("%") ? Field.MONEYNESS : axis;
        double level = simple ? Double.NaN : Labels.delta(label);
        if (!simple && Labels.isAtTheMoney(label)) {
            kind = byDelta ? Field.DELTA : Field.MONEYNESS;
            level = byDelta ? 0.5 : 1;
        } else if (Double.isNaN(level)) {
            level = Percentages.read(row, Column.STRIKE, levelsInPercent);
            level = kind == Field.DELTA && side < 0 ? -Math.abs(level) : level;
        } else {
            kind = Field.DELTA;
        }
        return new Quote(
                cells.line(),
                Expiry.of(row, time),
                kind,
                level,
                side,
                vol,
                single(row, Column.WEIGHTS, "weight", 1),
                single(row, Column.FORWARDS, "forward", Double.NaN),
                rate(row, Column.RATE),
                rate(row, Column.DIVIDEND));
    }

    private int place(Field field) {
        return places.getOrDefault(field, -1);
    }

    private static double rate(Row row, Column column) {
        return row.has(column) ? Checks.rate(column.toString(), row.fraction(column)) : Double.NaN;
    }

    private static double single(Row row, Column column, String field, double otherwise) {
        return row.has(column) ? Numbers.parse(field, row.text(column), row.notation(column), false) : otherwise;
    }
}
