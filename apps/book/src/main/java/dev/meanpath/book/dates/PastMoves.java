package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.trade.ScenarioFile;
import dev.meanpath.book.trade.SettingsReader;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a price history into the rows of a scenario file: one scenario for each past move, named for the day on which it ended. */
public final class PastMoves {
    public static final List<String> COLUMNS = List.of("scenario", "underlying", "nearby", "spot", "spot_add");

    private static final int USUAL_WINDOW = 250;
    private static final int MOST_HORIZON = 1000;
    private static final int MOST_DAYS_SHOWN = 5;

    private final String name;
    private final FileOptions options;
    private final List<CurveHistory> curves = new ArrayList<>();
    private final boolean absolute;
    private final Set<LocalDate> unknown = new TreeSet<>();
    private final Set<LocalDate> inPriceUnits = new TreeSet<>();

    private PastMoves(String name, FileOptions options, boolean absolute) {
        this.name = name;
        this.options = options;
        this.absolute = absolute;
    }

    /** {@code flags} gives the text of each of the command's by its name, or empty. */
    public static List<List<Cell>> read(
            String name, InputStream source, FileOptions options, UnaryOperator<String> flags, List<String> ignored) {
        int window = count("window", flags, USUAL_WINDOW, ScenarioFile.MOST);
        int horizon = count("horizon", flags, 1, MOST_HORIZON);
        LocalDate to = flags.apply("to").isEmpty()
                ? LocalDate.MAX
                : Dates.parseDateOrDayNumber("to", flags.apply("to"), options.notation());
        var moves = new PastMoves(
                name,
                options,
                !flags.apply("absolute").isEmpty() && SettingsReader.isTrue("absolute", flags.apply("absolute")));
        var histories = PriceColumns.read(name, source, flags.apply("price-column"), ignored, options);
        String renamed = flags.apply("underlying");
        if (!renamed.isEmpty() && histories.size() > 1) {
            throw Numbers.invalid(
                    "underlying",
                    renamed,
                    name + " has several, " + String.join(", ", histories.keySet())
                            + "; leave it out, or pick one with --price-column");
        }
        histories.forEach((own, columns) -> moves.add(
                renamed.isEmpty() ? own : renamed.equals("*") ? "" : renamed, columns, flags.apply("expiry-rule")));
        return moves.rows(window, horizon, to);
    }

    private static int count(String flag, UnaryOperator<String> flags, int otherwise, int most) {
        long count =
                flags.apply(flag).isEmpty() ? otherwise : Numbers.parseWhole(flag, flags.apply(flag), Notation.PLAIN);
        if (count < 1 || count > most) {
            throw InvalidInputException.of(flag, count, "give a count from 1 to " + most);
        }
        return (int) count;
    }

    /** A lone column may be a spot price, so only the flag makes it roll. */
    private void add(String underlying, NavigableMap<Integer, PriceHistory> columns, String code) {
        boolean none = code.equalsIgnoreCase("none");
        if (!code.isEmpty() && !none && ExpiryRule.of(code).isEmpty()) {
            throw Numbers.invalid("expiry-rule", code, "give one of " + ExpiryRule.CODES + ", or none");
        }
        Optional<ExpiryRule> rule = none || (code.isEmpty() && columns.size() == 1)
                ? Optional.empty()
                : ExpiryRule.ofProduct(underlying).or(() -> ExpiryRule.of(code));
        if (columns.size() > 1 && code.isEmpty()) {
            notice(
                    rule.isPresent()
                            ? underlying
                                    + "'s rolls are taken out, on the exchange's last trading days; --expiry-rule none keeps them in"
                            : "the last trading days of '" + underlying
                                    + "' are not known, so its rolls count as moves; give --expiry-rule");
        }
        curves.add(new CurveHistory(underlying, columns, rule));
    }

    private List<List<Cell>> rows(int window, int horizon, LocalDate to) {
        List<PriceHistory> columns = curves.stream()
                .flatMap(curve -> curve.columns.values().stream())
                .toList();
        NavigableMap<LocalDate, Integer> prices = new TreeMap<>();
        columns.forEach(column -> column.tradingDays(LocalDate.MIN, to, options.notices())
                .forEach(day -> prices.merge(day, 1, Integer::sum)));
        List<LocalDate> days = prices.keySet().stream()
                .filter(day -> prices.getOrDefault(day, 0) == columns.size())
                .toList();
        List<List<List<Cell>>> scenarios = new ArrayList<>();
        int end = days.size();
        while (scenarios.size() < window && end > horizon) {
            end--;
            scenario(days.get(end - horizon), days.get(end)).ifPresent(scenarios::add);
        }
        if (scenarios.isEmpty()) {
            throw new FileException(
                    name,
                    "its " + days.size() + " days with every price give no move over " + horizon
                            + "; give more days or contracts, a later --to or a shorter --horizon");
        }
        List<LocalDate> used = days.subList(end - horizon, days.size());
        if (scenarios.size() < window) {
            notice("it gives only " + scenarios.size() + " of the " + window + " scenarios");
        }
        if (PriceHistory.medianGap(used) > PriceHistory.DAILY_GAP) {
            notice("its prices are not daily, and the horizon counts its rows");
        } else {
            notice(
                    IntStream.range(1, used.size())
                            .filter(i -> used.get(i - 1).plusWeeks(1).isBefore(used.get(i)))
                            .mapToObj(used::get)
                            .toList(),
                    "end a gap of over a week, which counts as one day");
        }
        notice(
                prices.tailMap(used.get(0), true).entrySet().stream()
                        .filter(day -> day.getValue() < columns.size())
                        .map(Map.Entry::getKey)
                        .toList(),
                "lack a column's price, so the moves pass over them");
        notice(unknown, "follow a roll, with no later contract to compare, and give no scenario");
        notice(
                inPriceUnits,
                "move from or to a price of zero or less, so that move is in price units; to pass over such a price, delete its row");
        Collections.reverse(scenarios);
        return scenarios.stream().flatMap(List::stream).toList();
    }

    /** Empty if some underlying's move cannot be known. */
    private Optional<List<List<Cell>>> scenario(LocalDate from, LocalDate to) {
        List<List<Cell>> rows = new ArrayList<>();
        for (CurveHistory curve : curves) {
            NavigableMap<Integer, CurveHistory.Move> moves = curve.moves(from, to, absolute);
            if (moves.isEmpty()) {
                unknown.add(to);
                return Optional.empty();
            }
            // One column moves the whole curve. Of several, the last also moves every later contract.
            int last = curve.columns.size() == 1 ? 0 : curve.columns.lastKey();
            for (int nearby = 1; nearby <= last + 1; nearby++) {
                CurveHistory.Move move = CurveHistory.at(nearby, moves);
                if (!absolute && move.amount() != 0) {
                    inPriceUnits.add(to);
                }
                rows.add(List.of(
                        Cell.of(to.toString()),
                        Cell.of(curve.underlying),
                        Cell.of(last == 0 ? "" : nearby + (nearby > last ? "+" : "")),
                        absolute || (move.share() == 0 && move.amount() != 0) ? Cell.BLANK : share(move.share()),
                        absolute || move.amount() != 0 ? Cell.of(move.amount()) : Cell.BLANK));
            }
        }
        return Optional.of(rows);
    }

    /** A scenario file takes a share of 1 or more only as a percentage. */
    private static Cell share(double share) {
        return share < 1
                ? Cell.of(share)
                : Cell.of(BigDecimal.valueOf(share).movePointRight(2).toPlainString() + "%");
    }

    private void notice(Collection<LocalDate> days, String what) {
        if (!days.isEmpty()) {
            notice("these days " + what + ": "
                    + days.stream()
                            .limit(MOST_DAYS_SHOWN)
                            .map(LocalDate::toString)
                            .collect(Collectors.joining(", "))
                    + (days.size() > MOST_DAYS_SHOWN ? " and " + (days.size() - MOST_DAYS_SHOWN) + " more" : ""));
        }
    }

    private void notice(String text) {
        options.notices().accept(name + ": " + text);
    }
}
