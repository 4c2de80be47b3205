package dev.meanpath.cli.report;

import dev.meanpath.book.trade.Trade;
import dev.meanpath.chart.Chart;
import dev.meanpath.internal.resolved.Resolved;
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
import java.util.stream.IntStream;

/** The price and each Greek against the spot. */
final class SpotCharts {
    private static final int POINTS = 25;
    private static final int PATHS = 8192;

    private SpotCharts() {}

    static List<Chart> of(Trade trade) {
        Market market = trade.market();
        var resolved = new Resolved();
        resolved.resolve(trade.contract(), market);
        boolean normal = market.model() == Model.BACHELIER;
        double deviation = Math.sqrt(resolved.leg(0).finalVariance);
        double reach = normal
                ? Math.max(1.5 * deviation, 0.05 * Math.max(Math.abs(market.spot()), 1))
                : market.spot() * Math.min(Math.max(1.5 * deviation, 0.05), 0.8);
        double[] spots = IntStream.range(0, POINTS)
                .mapToDouble(i -> market.spot() + reach * (2.0 * i / (POINTS - 1) - 1))
                .toArray();
        // One set of paths for every spot keeps the curves smooth.
        Pricer pricer = trade.pricer().method(Method.AUTO).greeks(true).paths(PATHS);
        List<Valuation> values = Arrays.stream(spots)
                .parallel()
                .mapToObj(spot -> pricer.price(trade.contract(), market.withSpot(spot)))
                .toList();
        List<Chart> charts = new ArrayList<>();
        charts.add(chart("price", spots, ConvergenceCharts.each(values, Valuation::price), market));
        for (Greek greek : Greek.values()) {
            charts.add(chart(
                    greek.name().toLowerCase(Locale.ROOT),
                    spots,
                    ConvergenceCharts.each(values, value -> value.greek(greek)),
                    market));
        }
        return charts;
    }

    private static Chart chart(String name, double[] spots, double[] figures, Market market) {
        return new Chart(Character.toUpperCase(name.charAt(0)) + name.substring(1), "spot", name)
                .line("", spots, figures)
                .vertical(market.spot());
    }
}
