package dev.meanpath.cli.report;

import dev.meanpath.book.Instrument;
import dev.meanpath.book.InstrumentRisk;
import dev.meanpath.book.hedge.PathSampler;
import dev.meanpath.book.trade.ShiftedMarkets;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.chart.Chart;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The price and the Greeks against the price of the underlying, or of each leg of a spread. */
final class SpotCharts {
    private static final int POINTS = 25;
    private static final int PATHS = 8192;

    /** A spread of more legs moves its long ones together, and then its short ones. */
    private static final int MOST_LEGS = 4;

    private final Trade trade;
    private final Set<Instrument> moved;
    private final double[] moves;

    private SpotCharts(Trade trade, List<Reading> leg) {
        this.trade = trade;
        moved = leg.stream().map(Reading::instrument).collect(Collectors.toSet());
        double reach = leg.stream().mapToDouble(this::reach).min().orElseThrow();
        moves = IntStream.range(0, POINTS)
                .mapToDouble(i -> reach * (2.0 * i / (POINTS - 1) - 1))
                .toArray();
    }

    /** Moving every price alike would leave a spread almost where it is, so its legs take turns. */
    static void write(Page page, Trade trade, List<Reading> readings) {
        boolean few = readings.stream().allMatch(reading -> reading.leg() < MOST_LEGS);
        String held = "For one unit, with known fixings held. The dashed line marks today's prices.";
        if (readings.stream().map(reading -> reading.amount() < 0).distinct().count() > 1) {
            for (List<Reading> leg : readings.stream()
                    .collect(Collectors.groupingBy(
                            reading -> few ? reading.leg() : reading.amount() < 0 ? 1 : 0,
                            TreeMap::new,
                            Collectors.toList()))
                    .values()) {
                String side = leg.get(0).amount() < 0 ? "short" : "long";
                String name = few ? leg.get(0).instrument().underlying() + " (" + side + ")" : "the " + side + " legs";
                page.section(
                        "Price and risk against " + name,
                        "Only the prices that this leg reads are moved, and the Greeks are to those prices. " + held);
                page.charts(new SpotCharts(trade, leg).ofLeg("move in " + name));
            }
        } else if (!readings.isEmpty()) {
            page.section("Price and Greeks against spot", held);
            page.charts(new SpotCharts(trade, readings).ofAll());
        }
    }

    /** Every price moves by the same amount, as it does in the delta. */
    private List<Chart> ofAll() {
        boolean named = !trade.market().underlyings().isEmpty();
        String axis = named ? "move in every price" : "spot";
        double today = named ? 0 : trade.market().spot();
        double[] spots = Arrays.stream(moves).map(move -> today + move).toArray();
        List<Valuation> values = values(trade.pricer().greeks(true));
        List<Chart> charts = new ArrayList<>();
        charts.add(chart("price", axis, spots, ConvergenceCharts.each(values, Valuation::price)));
        for (Greek greek : Greek.values()) {
            charts.add(chart(
                    Checks.label(greek), axis, spots, ConvergenceCharts.each(values, value -> value.greek(greek))));
        }
        return charts;
    }

    /** A valuation has no gamma to one leg, so that is the slope of its delta. */
    private List<Chart> ofLeg(String axis) {
        List<Valuation> values = values(trade.pricer().risks(true));
        double[] deltas = risk(values, InstrumentRisk::delta);
        double[] gammas = new double[POINTS - 2];
        Arrays.setAll(gammas, i -> (deltas[i + 2] - deltas[i]) / (moves[i + 2] - moves[i]));
        return List.of(
                chart("price", axis, moves, ConvergenceCharts.each(values, Valuation::price)),
                chart("delta", axis, moves, deltas),
                chart("gamma", axis, Arrays.copyOfRange(moves, 1, POINTS - 1), gammas),
                chart("vega", axis, moves, risk(values, InstrumentRisk::vega)));
    }

    private double[] risk(List<Valuation> values, ToDoubleFunction<InstrumentRisk> figure) {
        return ConvergenceCharts.each(
                values,
                value -> trade.risks(value).stream()
                        .filter(risk -> moved.contains(risk.instrument()))
                        .mapToDouble(figure)
                        .sum());
    }

    private List<Valuation> values(Pricer asked) {
        // One set of paths for every move keeps the curves smooth.
        Pricer pricer = asked.method(usualMethod(trade)).paths(PATHS);
        var markets = new ShiftedMarkets(trade);
        return Arrays.stream(moves)
                .parallel()
                .mapToObj(move -> markets.withPricesMoved(markets.instruments().stream()
                        .mapToDouble(instrument -> moved.contains(instrument) ? move : 0)
                        .toArray()))
                .map(market -> pricer.price(trade.contract(), market))
                .toList();
    }

    /** A continuous arithmetic average under a smile has only its bound. */
    private static Method usualMethod(Trade trade) {
        boolean onlyBound = Pricer.methodsFor(trade.contract(), trade.market()).equals(List.of(Method.LOWER_BOUND));
        return onlyBound ? Method.LOWER_BOUND : Method.AUTO;
    }

    private double reach(Reading reading) {
        Market market = trade.market();
        double expiry = trade.contract().expiry();
        double price = reading.price();
        double deviation = market.underlyings().isEmpty()
                ? PathSampler.deviation(trade.contract(), market, expiry)
                : reading.vols().getMax() * Math.sqrt(expiry);
        return market.model() == Model.BACHELIER
                ? Math.max(1.5 * deviation, 0.05 * Math.max(Math.abs(price), 1))
                : price * Math.min(Math.max(1.5 * deviation, 0.05), 0.8);
    }

    private static Chart chart(String name, String axis, double[] spots, double[] figures) {
        return new Chart(Character.toUpperCase(name.charAt(0)) + name.substring(1), axis, name)
                .line("", spots, figures)
                .vertical(spots[spots.length / 2]);
    }
}
