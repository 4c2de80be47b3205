package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.calibration.VolQuote;
import dev.meanpath.internal.check.Checks;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads implied vols. Its rows are read as a book's are, so that flags, dates and numbers work in the same way. */
public final class QuoteFile {
    private static final int MOST_ROWS = 2000;
    private static final String EXAMPLE = "expiry,strike,vol";

    /** A quote's one forward and one weight stand in the columns of a trade's lists. */
    private static final Set<Column> COLUMNS = EnumSet.of(
            Column.EXPIRY,
            Column.STRIKE,
            Column.VOL,
            Column.RATE,
            Column.DIVIDEND,
            Column.FORWARDS,
            Column.WEIGHTS,
            Column.VALUATION_DATE);

    private static final Map<String, Column> NAMES = Map.of(
            "forward", Column.FORWARDS,
            "fwd", Column.FORWARDS,
            "weight", Column.WEIGHTS,
            "impliedvol", Column.VOL,
            "iv", Column.VOL);

    private static final String MONEYNESS = "moneyness";
    private static final String DAYS = "days";
    private static final String YEARS = "years";

    /** Names that say their unit. Each stands in only where the usual column and its flag are missing. */
    private static final Map<String, Column> IN_UNITS =
            Map.of(MONEYNESS, Column.STRIKE, DAYS, Column.EXPIRY, YEARS, Column.EXPIRY);

    /** Whole numbers of years that all lie past this may be days. */
    private static final int LATEST_FIRST_EXPIRY = 5;

    /** Whole numbers that go past this are days, as no market quotes so many years. */
    private static final int LATEST_EXPIRY = 50;

    private QuoteFile() {}

    /** Any fault refuses the whole file, as the fit would be in doubt. {@code flags} fill what a row leaves blank. */
    public static List<VolQuote> read(
            String name,
            InputStream source,
            FileOptions options,
            double spot,
            Map<Column, String> flags,
            List<String> ignored) {
        try (var table = TableReader.open(
                name, source, options, cells -> Header.score(renamed(cells), COLUMNS), QuoteFile::isOwn, EXAMPLE)) {
            Set<String> units = units(table.header(), flags.keySet());
            Header header = Header.of(
                    name,
                    renamed(table.header(), units),
                    table.dialect(),
                    COLUMNS,
                    renamed(ignored, units),
                    options.notices());
            var files = new NamedFiles(options);
            table.skip(new NoteRows(name, header, flags.keySet(), options.notices()));
            List<TableRow> rows = table.rest(name, MOST_ROWS);
            Function<TableRow, Row> read = cells -> Row.of(cells, header, flags, options.notation());
            if (!units.contains(DAYS) && !units.contains(YEARS)) {
                checkYears(name, each(name, rows, read.andThen(row -> row.text(Column.EXPIRY))), options.notices());
            }
            return each(name, rows, read.andThen(row -> quote(row, units, spot, files)));
        }
    }

    private static <T> List<T> each(String name, List<TableRow> rows, Function<TableRow, T> read) {
        List<T> all = new ArrayList<>();
        for (TableRow cells : rows) {
            if (!cells.fault().isEmpty()) {
                throw new FileException(name, "line " + cells.line() + ": " + cells.fault());
            }
            try {
                all.add(read.apply(cells));
            } catch (InvalidInputException e) {
                throw new FileException(name, "line " + cells.line() + ": " + e.getMessage());
            }
        }
        return all;
    }

    private static void checkYears(String name, List<String> expiries, Consumer<String> notices) {
        if (expiries.isEmpty() || !expiries.stream().allMatch(text -> text.matches("\\d{1,4}([.,]0)?"))) {
            return;
        }
        IntSummaryStatistics years = expiries.stream()
                .mapToInt(text -> Integer.parseInt(text.replaceFirst("[.,]0", "")))
                .summaryStatistics();
        String doubt = "expiry runs from " + years.getMin() + " to " + years.getMax()
                + " years, which look like days; if they are, name the column days, and if not, years";
        if (years.getMax() > LATEST_EXPIRY) {
            throw new FileException(name, doubt);
        }
        if (years.getMin() > LATEST_FIRST_EXPIRY) {
            notices.accept(name + ": " + doubt);
        }
    }

    /** A market has no strikes, and a book has fixings. */
    private static boolean isOwn(List<String> cells) {
        return Header.hasAny(renamed(cells), Set.of(Column.STRIKE))
                && Header.hasAny(renamed(cells), Set.of(Column.VOL))
                && !Header.hasAny(cells, Set.of(Column.FIXINGS, Column.FIXING_TIMES, Column.PRODUCT, Column.QUANTITY));
    }

    private static VolQuote quote(Row row, Set<String> units, double spot, NamedFiles files) {
        double expiry = units.contains(DAYS)
                ? row.number(Column.EXPIRY) / Timeline.DAYS_IN_YEAR
                : new Timeline(row, files).years(Column.EXPIRY);
        double carry =
                Checks.rate("rate", row.fraction(Column.RATE)) - Checks.rate("dividend", row.fraction(Column.DIVIDEND));
        double forward = single(row, Column.FORWARDS, "forward", spot * StrictMath.exp(carry * expiry));
        return new VolQuote(
                expiry,
                units.contains(MONEYNESS) ? forward * row.number(Column.STRIKE, true) : row.number(Column.STRIKE),
                forward,
                row.number(Column.VOL, true),
                single(row, Column.WEIGHTS, "weight", 1));
    }

    private static double single(Row row, Column column, String field, double otherwise) {
        return row.has(column) ? Numbers.parse(field, row.text(column), row.notation(column), false) : otherwise;
    }

    /** The names {@link #IN_UNITS} that this header uses. */
    private static Set<String> units(List<String> cells, Set<Column> flags) {
        return IN_UNITS.entrySet().stream()
                .filter(unit -> cells.stream().map(Text::key).anyMatch(unit.getKey()::equals))
                .filter(unit -> !flags.contains(unit.getValue()) && !Header.hasAny(cells, Set.of(unit.getValue())))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static List<String> renamed(List<String> cells) {
        return renamed(cells, units(cells, Set.of()));
    }

    private static List<String> renamed(List<String> cells, Set<String> units) {
        return cells.stream()
                .map(cell ->
                        Objects.toString((units.contains(Text.key(cell)) ? IN_UNITS : NAMES).get(Text.key(cell)), cell))
                .toList();
    }
}
