package dev.meanpath.cli.report;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.hedge.AgeingContract;
import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.chart.Chart;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Each estimator's price and interval against its paths. */
final class ConvergenceCharts {
    private static final int FEWEST_PATHS_POWER = 10;
    private static final int MOST_PATHS_POWER = 18;

    /** Keeps a report on very many fixings to seconds. */
    private static final double MOST_PATH_STEPS = 1e8;

    private ConvergenceCharts() {}

    static List<Chart> of(Trade trade, OptionalDouble exact) {
        int fixings = AgeingContract.events(trade.contract()).size()
                * Math.max(trade.market().underlyings().size(), 1);
        double[] paths = IntStream.rangeClosed(FEWEST_PATHS_POWER, MOST_PATHS_POWER)
                .filter(power -> power < FEWEST_PATHS_POWER + 2 || (double) (1 << power) * fixings <= MOST_PATH_STEPS)
                .mapToDouble(power -> 1 << power)
                .toArray();
        List<Chart> charts = new ArrayList<>();
        Chart errors =
                new Chart("Standard error", "paths", "standard error").logX().logY();
        List<List<Valuation>> seen = new ArrayList<>();
        NamedEstimators.on(trade.pricer()).forEach((name, pricer) -> {
            List<Valuation> runs = runs(trade, pricer, paths);
            // A trade with a closed form has one control under both names.
            if (!runs.isEmpty() && runs.stream().allMatch(run -> run.standardError() > 0) && !seen.contains(runs)) {
                seen.add(runs);
                Chart chart = new Chart("Estimator: " + name, "paths", "price")
                        .logX()
                        .band(
                                paths,
                                each(runs, run -> run.confidenceInterval(0.95).low()),
                                each(runs, run -> run.confidenceInterval(0.95).high()))
                        .line("", paths, each(runs, Valuation::price));
                exact.ifPresent(chart::horizontal);
                charts.add(chart);
                errors.line(name, paths, each(runs, Valuation::standardError));
            }
        });
        charts.addAll(charts.isEmpty() ? List.of() : List.of(errors));
        return charts;
    }

    static double[] each(List<Valuation> valuations, ToDoubleFunction<Valuation> figure) {
        return valuations.stream().mapToDouble(figure).toArray();
    }

    /** Empty if the estimator does not apply. */
    private static List<Valuation> runs(Trade trade, Pricer pricer, double[] paths) {
        try {
            return Arrays.stream(paths)
                    .mapToObj(count -> pricer.paths((long) count).price(trade.contract(), trade.market()))
                    .toList();
        } catch (InvalidInputException e) {
            return List.of();
        }
    }
}
