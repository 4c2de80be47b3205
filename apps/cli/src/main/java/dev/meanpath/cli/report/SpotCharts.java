package dev.meanpath.cli.report;

import dev.meanpath.book.hedge.PathSampler;
import dev.meanpath.book.trade.Contracts;
import dev.meanpath.book.trade.ShiftedMarkets;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.chart.Chart;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The price and each Greek against the spot. */
final class SpotCharts {
    private static final int POINTS = 25;
    private static final int PATHS = 8192;

    private SpotCharts() {}

    /** Among several underlyings, every price moves by the same amount, as it does in the delta. */
    static List<Chart> of(Trade trade) {
        Market market = trade.market();
        boolean several = !market.underlyings().isEmpty();
        String fx = Contracts.fx(trade.contract());
        double today = several ? 0 : market.spot();
        double reach = several
                ? market.underlyings().stream()
                        .filter(underlying -> !underlying.name().equals(fx))
                        .flatMapToDouble(underlying -> IntStream.range(0, underlying.size())
                                .mapToDouble(i -> reach(
                                        market,
                                        underlying.price(i),
                                        underlying.vol(i)
                                                * Math.sqrt(trade.contract().expiry()))))
                        .min()
                        .orElseThrow()
                : reach(
                        market,
                        today,
                        PathSampler.deviation(
                                trade.contract(), market, trade.contract().expiry()));
        double[] spots = IntStream.range(0, POINTS)
                .mapToDouble(i -> today + reach * (2.0 * i / (POINTS - 1) - 1))
                .toArray();
        DoubleFunction<Market> moved =
                spot -> several ? ShiftedMarkets.raised(market, fx, spot, 0) : market.withSpot(spot);
        String axis = several ? "move in every price" : "spot";
        // One set of paths for every spot keeps the curves smooth.
        Pricer pricer = trade.pricer().method(usualMethod(trade)).greeks(true).paths(PATHS);
        List<Valuation> values = Arrays.stream(spots)
                .parallel()
                .mapToObj(spot -> pricer.price(trade.contract(), moved.apply(spot)))
                .toList();
        List<Chart> charts = new ArrayList<>();
        charts.add(chart("price", axis, spots, ConvergenceCharts.each(values, Valuation::price)));
        for (Greek greek : Greek.values()) {
            charts.add(chart(
                    greek.name().toLowerCase(Locale.ROOT),
                    axis,
                    spots,
                    ConvergenceCharts.each(values, value -> value.greek(greek))));
        }
        return charts;
    }

    /** A continuous arithmetic average under a smile has only its bound. */
    private static Method usualMethod(Trade trade) {
        boolean onlyBound = Pricer.methodsFor(trade.contract(), trade.market()).equals(List.of(Method.LOWER_BOUND));
        return onlyBound ? Method.LOWER_BOUND : Method.AUTO;
    }

    private static double reach(Market market, double price, double deviation) {
        return market.model() == Model.BACHELIER
                ? Math.max(1.5 * deviation, 0.05 * Math.max(Math.abs(price), 1))
                : price * Math.min(Math.max(1.5 * deviation, 0.05), 0.8);
    }

    private static Chart chart(String name, String axis, double[] spots, double[] figures) {
        return new Chart(Character.toUpperCase(name.charAt(0)) + name.substring(1), axis, name)
                .line("", spots, figures)
                .vertical(spots[POINTS / 2]);
    }
}
