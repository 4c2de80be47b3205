package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Needs;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.shape.Field;
import dev.meanpath.book.shape.Table;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import java.io.InputStream;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A file of zero rates or discount factors. Any fault refuses it whole, as every trade's result would be in doubt. */
final class Rates implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_ROWS = 20_000;
    private static final List<String> DATES = List.of("date", "enddate", "pillar");
    private static final List<String> DISCOUNTS = List.of("discount", "discountfactor", "df");
    private static final List<String> ZERO_RATES = List.of("rate", "zerorate", "zero", "rate%", "zerorate%");
    private static final Needs NEEDS = new Needs(
            "expiry,rate",
            new Needs.Need(
                    "expiries",
                    "name it expiry or days",
                    cells -> Field.first(Field.TIMES, cells).isPresent() || Table.find(cells, DATES) >= 0),
            new Needs.Need(
                    "zero rates or discount factors",
                    "name it rate or discount",
                    cells -> Table.find(cells, DISCOUNTS) >= 0 || Table.find(cells, ZERO_RATES) >= 0));

    /** A fraction above this is more likely a percentage. */
    private static final double HIGH_RATE = 0.25;

    private record Point(long line, Expiry expiry, double figure) implements Serializable {}

    private final String name;
    private final boolean discounts;
    private final ArrayList<Point> points = new ArrayList<>();
    private final Memo<Optional<LocalDate>, Curve> curves = new Memo<>();

    private Rates(String name, boolean discounts) {
        this.name = name;
        this.discounts = discounts;
    }

    static Rates read(String name, InputStream source, FileOptions options) {
        try (var reader = TableReader.open(
                name,
                source,
                options,
                cells -> NEEDS.areMetBy(cells) ? 1 : 0,
                cells -> !Header.hasAny(cells, Header.OF_TRADES) && Field.VOL.in(cells) < 0,
                NEEDS)) {
            Table table = NoteRows.withoutTotals(
                    name,
                    new Table(
                            reader.header(),
                            reader.rest(name, MOST_ROWS).stream()
                                    .map(TableRow::narrow)
                                    .toList()),
                    options.notices());
            var rates = new Rates(name, Table.find(table.header(), DISCOUNTS) >= 0);
            Field unit = Field.first(Field.TIMES, table.header()).orElse(Field.EXPIRY);
            int expiries = unit.in(table.header()) >= 0 ? unit.in(table.header()) : Table.find(table.header(), DATES);
            int figures = Table.find(table.header(), rates.discounts ? DISCOUNTS : ZERO_RATES);
            if (unit != Field.DAYS && unit != Field.YEARS) {
                Expiry.checkYears(name, table.cells(expiries).toList(), options.notices());
            }
            var header = new Header(
                    Map.of(Column.EXPIRY, expiries, Column.RATE, figures), Map.of(), List.of(), reader.dialect());
            Notation notation = options.notation()
                    .inferredFrom(
                            table.cells(figures).toList(), table.cells(expiries).toList(), reader.dialect());
            List<TableRow> rows = table.rows().stream()
                    .filter(new NoteRows(name, header, Set.of(), options.notices()).negate())
                    .toList();
            boolean percent =
                    !rates.discounts && inPercent(name, new Table(table.header(), rows), figures, notation, options);
            TableRow.each(name, rows, cells -> {
                Row row = Row.of(cells, header, Map.of(), notation);
                if (row.has(Column.EXPIRY) && row.has(Column.RATE)) {
                    rates.points.add(
                            new Point(cells.line(), Expiry.of(row, unit), Percentages.read(row, Column.RATE, percent)));
                } else if (cells.cells().stream().anyMatch(cell -> cell.matches("[-+.]?\\d.*"))) {
                    throw InvalidInputException.of(
                            table.header().get(row.has(Column.EXPIRY) ? figures : expiries),
                            "missing",
                            "give it, or remove the row");
                } else {
                    options.notices().accept(name + ": line " + cells.line() + " has no figure, and is skipped");
                }
            });
            if (rates.points.stream().noneMatch(point -> point.expiry.dated())) {
                rates.on(Optional.empty());
            }
            return rates;
        }
    }

    private static boolean inPercent(String name, Table table, int column, Notation notation, FileOptions options) {
        double largest = Percentages.sizes(table, column, notation).max().orElse(0);
        boolean percent = largest > 1 || table.header().get(column).contains("%");
        if (largest > (percent ? 0 : HIGH_RATE)) {
            String reading = percent ? "percentages" : "fractions; if they are percentages, name the column rate%";
            options.notices().accept(name + ": the rates reach " + largest + ", and are read as " + reading);
        }
        return percent;
    }

    /** The discount factors from a valuation date, less those that are not after it. */
    Curve on(Optional<LocalDate> today) {
        return curves.get(today, () -> {
            try {
                return curve(today.orElse(null));
            } catch (InvalidInputException e) {
                throw InvalidInputException.of("rates", "unusable", "in " + name + ", " + e.getMessage());
            }
        });
    }

    private Curve curve(@Nullable LocalDate today) {
        NavigableMap<Double, Double> factors = new TreeMap<>();
        for (Point point : points) {
            double years = point.expiry.years(today);
            double factor = discounts ? point.figure : StrictMath.exp(-point.figure * years);
            if (years > 0
                    && !Objects.requireNonNullElse(factors.put(years, factor), factor)
                            .equals(factor)) {
                throw InvalidInputException.of("expiry", "repeated on line " + point.line, "keep one row for each");
            }
        }
        if (factors.isEmpty()) {
            throw InvalidInputException.of("expiry", "missing", "give at least one that is after the valuation date");
        }
        Curve curve = Curve.of(
                factors.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                factors.values().stream().mapToDouble(Double::doubleValue).toArray());
        return Market.blackScholes(1, 0).withRateCurve(curve).rateCurve().orElseThrow();
    }
}
