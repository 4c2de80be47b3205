package dev.meanpath.book.trade;

import dev.meanpath.book.csv.Dialect;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Needs;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.Text;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * Where each known column stands in a book.
 *
 * @param positions from 0
 * @param lookAlikes for a model's column that the book lacks, an unknown one that may have been meant
 * @param lackedTerms the columns for terms that Meanpath does not price
 * @param dialect the file's
 */
public record Header(
        Map<Column, Integer> positions, Map<Column, String> lookAlikes, List<LackedTerm> lackedTerms, Dialect dialect)
        implements Serializable {
    private static final String EXAMPLE = "id,type,spot,strike,vol,expiry,fixings";

    /** No row is priced without one of these. */
    static final Set<Column> KINDS = EnumSet.of(Column.TYPE, Column.PRODUCT);

    /** No market has one of these. */
    static final Set<Column> OF_TRADES = EnumSet.of(
            Column.TYPE, Column.PRODUCT, Column.STRIKE, Column.FIXINGS, Column.FIXING_TIMES, Column.QUANTITY);

    private static final Map<String, Column> BY_KEY = Arrays.stream(Column.values())
            .collect(Collectors.toMap(column -> Text.key(column.toString()), column -> column));

    /** Other names for columns that have a default, whose loss would change a price without an error. */
    private static final Map<Column, List<String>> OTHER_NAMES = Map.ofEntries(
            Map.entry(Column.QUANTITY, List.of("qty", "position", "notional", "units", "lots")),
            Map.entry(
                    Column.RATE, List.of("r", "interest", "interestrate", "riskfree", "riskfreerate", "discountrate")),
            Map.entry(Column.DIVIDEND, List.of("q", "div", "yield", "divyield", "dividendyield")),
            Map.entry(Column.VOL, List.of("volatility", "sigma")),
            Map.entry(Column.EXPIRY, List.of("maturity", "expiration", "expirydate")),
            Map.entry(Column.PAYMENT, List.of("paymentdate", "paydate", "settlement", "settlementdate")),
            Map.entry(Column.START, List.of("startdate")),
            Map.entry(Column.AVERAGE, List.of("avg", "averaging", "averagetype")),
            Map.entry(Column.PAST_AVERAGE, List.of("pastavg")),
            Map.entry(Column.CALENDAR, List.of("holidays")),
            Map.entry(Column.AMOUNTS, List.of("ratios", "basketweights")),
            Map.entry(Column.ROLL_DAYS, List.of("roll")),
            Map.entry(Column.VARIANCE, List.of("v0", "initialvariance")),
            Map.entry(Column.LONG_VARIANCE, List.of("theta", "longrunvariance", "longtermvariance")),
            Map.entry(Column.REVERSION, List.of("kappa", "meanreversion")),
            Map.entry(Column.VOL_OF_VOL, List.of("xi", "volvol")),
            Map.entry(Column.VOL_CORRELATION, List.of("rho", "correlation")),
            Map.entry(Column.JUMP_RATE, List.of("lambda", "intensity", "jumpintensity")));

    /** Two known names make a header, or one if it stands alone or with nothing but a model's columns. */
    static int score(List<String> cells, Set<Column> columns) {
        List<Column> named = cells.stream()
                .map(cell -> BY_KEY.get(Text.key(cell)))
                .filter(columns::contains)
                .toList();
        long known = named.stream().filter(column -> !column.scope.isOptional()).count();
        long ofModels = named.stream()
                .filter(column -> column.scope == Column.Scope.OF_MODEL)
                .count();
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        return known > 1 || known + ofModels == filled ? (int) known : 0;
    }

    /** Names unknown columns once, and refuses one that looks like a known column that the book lacks. */
    public static Header of(
            String name,
            List<String> cells,
            Dialect dialect,
            Set<Column> columns,
            List<String> ignored,
            Consumer<String> notices) {
        Set<String> dropped = ignored.stream().map(Text::key).collect(Collectors.toSet());
        Map<Column, Integer> positions = new EnumMap<>(Column.class);
        List<String> unknown = new ArrayList<>();
        List<LackedTerm> lacked = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            String key = Text.key(cells.get(i));
            Column column = BY_KEY.get(key);
            if (cells.get(i).isEmpty() || dropped.contains(key)) {
                continue;
            }
            boolean unsure = column != null
                    && column.scope.isOptional()
                    && cells.stream().map(Text::key).filter(key::equals).count() > 1;
            if (column == null || !columns.contains(column) || unsure) {
                unknown.add(cells.get(i));
                LackedTerm.of(cells.get(i), i).ifPresent(lacked::add);
            } else if (positions.put(column, i) != null) {
                throw new FileException(name, "it has two columns named " + column + "; rename or remove one");
            } else if (LaterTerms.COLUMNS.contains(column)) {
                LackedTerm.of(cells.get(i), i).ifPresent(lacked::add);
            }
        }
        Map<Column, String> lookAlikes = lookAlikes(name, unknown, columns, positions);
        if (!unknown.isEmpty()) {
            boolean forMarket = !positions.containsKey(Column.SPOT)
                    && unknown.stream().map(Text::key).anyMatch("underlying"::equals);
            notices.accept(name + ": ignoring unknown columns: " + String.join(", ", unknown)
                    + (forMarket ? "; underlying is read only with --market" : ""));
        }
        LaterTerms.notices(positions.keySet()).forEach(notice -> notices.accept(name + ": " + notice));
        return new Header(positions, lookAlikes, lacked, dialect);
    }

    /** Opens a book, whose header has some of these columns. {@code flags} are the columns that flags fill. */
    public static TableReader open(
            String name, InputStream source, FileOptions options, Set<Column> columns, Set<Column> flags) {
        // A sheet of markets, vols or scenarios has a book's columns too, but does not say what is traded.
        Set<Column> telling = Collections.disjoint(flags, KINDS) ? KINDS : OF_TRADES;
        return TableReader.open(
                name, source, options, cells -> score(cells, columns), cells -> hasAny(cells, telling), needs());
    }

    private static Needs needs() {
        return new Needs(
                EXAMPLE,
                Needs.Need.named("calls and puts", "type"),
                Needs.Need.named("strikes", "strike"),
                Needs.Need.named("expiries", "expiry"));
    }

    /** Whether a header names one of these columns. */
    static boolean hasAny(List<String> cells, Set<Column> columns) {
        return cells.stream().map(Header::named).flatMap(Optional::stream).anyMatch(columns::contains);
    }

    static Optional<Column> named(String cell) {
        return Optional.ofNullable(BY_KEY.get(Text.key(cell)));
    }

    /** Refuses the book for one that any trade might need, and returns the models'. */
    private static Map<Column, String> lookAlikes(
            String name, List<String> unknown, Set<Column> columns, Map<Column, Integer> positions) {
        Map<Column, String> lookAlikes = new EnumMap<>(Column.class);
        for (String cell : unknown) {
            for (Column column : columns) {
                if (column.scope == Column.Scope.ON_DEMAND
                        || positions.containsKey(column)
                        || !resembles(Text.key(cell), column)) {
                    continue;
                }
                if (column.scope != Column.Scope.OF_MODEL) {
                    throw new FileException(name, doubt(cell, column));
                }
                lookAlikes.putIfAbsent(column, cell);
            }
        }
        return lookAlikes;
    }

    static String doubt(String cell, Column column) {
        return "column '" + cell + "' looks like " + column + "; rename it, or give --ignore-column '" + cell + "'";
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
