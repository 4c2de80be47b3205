package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Named shifts of a market.
 *
 * @param name its label
 * @param underlying the one whose instruments are shifted, or empty for all; the rate is shifted for every trade
 * @param spot a share of the spot's size, such as -0.1
 * @param spotAdd price units, added after that
 * @param vol added to the vol, or to each of the vols
 * @param rate added to the rate
 * @param dividend added to the dividend
 * @param volIsPercentage whether the vol shift was written as one, which means nothing under Bachelier
 */
public record Scenario(
        String name,
        String underlying,
        double spot,
        double spotAdd,
        double vol,
        double rate,
        double dividend,
        boolean volIsPercentage)
        implements Serializable {
    public static final String BASE = "base";

    private static final int MOST = 1000;
    private static final List<String> NAMES = List.of("scenario", "name", "id");
    private static final List<String> SHIFTS = List.of("spot", "spotadd", "vol", "rate", "dividend");
    private static final String EXAMPLE = "scenario,spot,spot_add,vol,rate,dividend,underlying";

    /** Reads a whole file. Any fault refuses it, as every trade's result would be in doubt. */
    public static List<Scenario> read(String file, InputStream source, FileOptions options, MarketData data) {
        try (var table = TableReader.open(file, source, options, Scenario::headerScore, EXAMPLE)) {
            List<String> keys = table.header().stream().map(Scenario::key).toList();
            for (int i = 0; i < keys.size(); i++) {
                String key = keys.get(i);
                if (!key.isEmpty()
                        && (keys.indexOf(key) != i
                                || !(key.equals("scenario") || key.equals("underlying") || SHIFTS.contains(key)))) {
                    throw new FileException(
                            file, "column '" + table.header().get(i) + "' is unknown or repeated; use " + EXAMPLE);
                }
            }
            Map<String, Scenario> scenarios = new LinkedHashMap<>();
            for (TableRow row = table.next(); row != null; row = table.next()) {
                List<String> cells = row.narrow().cells();
                Scenario scenario =
                        of(file, row, keys, data, options.notation().inferredFrom(cells, List.of(), table.delimiter()));
                if (scenarios.put(scenario.name, scenario) != null || scenarios.size() > MOST) {
                    throw new FileException(
                            file,
                            "line " + row.line() + ": give at most " + MOST + " scenarios, each with its own name");
                }
            }
            return scenarios.values().stream()
                    .filter(scenario -> !scenario.name.equalsIgnoreCase(BASE))
                    .toList();
        }
    }

    /** A trade whose payment is known has no use for a spot or a vol, and may have been given none. */
    public Market marketOf(Trade trade) {
        Market market = trade.market();
        return Trade.isPaymentKnown(trade.contract()) ? market.withRate(market.rate() + rate) : apply(market);
    }

    public Market apply(Market market) {
        if (!underlying.isEmpty() && market.underlying(underlying).isEmpty()) {
            return market.withRate(market.rate() + rate);
        }
        if (volIsPercentage && vol != 0 && market.model() == Model.BACHELIER) {
            throw InvalidInputException.of(
                    "vol", "shifted by a percentage", "a Bachelier vol is in price units; give a plain number");
        }
        if (!market.underlyings().isEmpty()) {
            return market.withUnderlyings(
                            market.underlyings().stream().map(this::apply).toList())
                    .withRate(market.rate() + rate);
        }
        Market shifted = market.withSpot(moved(market.spot()))
                .withRate(market.rate() + rate)
                .withDividend(market.dividend() + dividend);
        if (market.volCurve().isEmpty()) {
            return shifted.withVol(market.vol() + vol);
        }
        Curve vols = market.volCurve().get();
        return shifted.withVolCurve(Curve.of(
                IntStream.range(0, vols.size()).mapToDouble(vols::time).toArray(),
                IntStream.range(0, vols.size())
                        .mapToDouble(i -> vols.value(i) + vol)
                        .toArray()));
    }

    private Underlying apply(Underlying given) {
        if (!underlying.isEmpty() && !underlying.equals(given.name())) {
            return given;
        }
        return given.isFutures()
                ? given.withQuotes(
                        IntStream.range(0, given.size())
                                .mapToDouble(i -> moved(given.price(i)))
                                .toArray(),
                        IntStream.range(0, given.size())
                                .mapToDouble(i -> given.vol(i) + vol)
                                .toArray())
                : Underlying.spot(given.name(), moved(given.price(0)), given.vol(0) + vol, given.dividend() + dividend);
    }

    private double moved(double price) {
        return price + Math.abs(price) * spot + spotAdd;
    }

    private static Scenario of(String file, TableRow row, List<String> keys, MarketData data, Notation notation) {
        if (!row.fault().isEmpty()) {
            throw new FileException(file, "line " + row.line() + ": " + row.fault());
        }
        try {
            TableRow figures = row.narrow();
            double[] shifts = new double[SHIFTS.size()];
            for (int i = 0; i < shifts.length; i++) {
                String field = SHIFTS.get(i).replace("add", "_add");
                String text = figures.cell(keys.indexOf(SHIFTS.get(i)));
                shifts[i] = text.isEmpty() ? 0 : Checks.price(field, Numbers.parse(field, text, notation, i != 1));
            }
            String spot = figures.cell(keys.indexOf("spot"));
            if (Math.abs(shifts[0]) >= 1 && !spot.endsWith("%")) {
                throw Numbers.invalid(
                        "spot", spot, "it is a share of the spot; write 5% or 0.05, or use spot_add for price units");
            }
            String name = row.cell(keys.indexOf("scenario"));
            if (name.isEmpty()
                    || (name.equalsIgnoreCase(BASE) && Arrays.stream(shifts).anyMatch(shift -> shift != 0))) {
                throw Numbers.invalid("scenario", name, "give a name; base is kept for no shift");
            }
            String underlying = row.cell(keys.indexOf("underlying"));
            return new Scenario(
                    name,
                    underlying.isEmpty() ? "" : data.require(underlying).name(),
                    shifts[0],
                    shifts[1],
                    shifts[2],
                    shifts[3],
                    shifts[4],
                    figures.cell(keys.indexOf("vol")).endsWith("%"));
        } catch (InvalidInputException e) {
            throw new FileException(file, "line " + row.line() + ": " + e.getMessage());
        }
    }

    private static String key(String cell) {
        String key = Text.key(cell).replaceFirst("shift$", "");
        return NAMES.contains(key) ? "scenario" : key;
    }

    private static int headerScore(List<String> cells) {
        List<String> keys = cells.stream().map(Scenario::key).toList();
        return keys.contains("scenario")
                        && keys.stream().filter(key -> !key.isEmpty()).count() > 1
                ? keys.size()
                : 0;
    }
}
