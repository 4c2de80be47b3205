package dev.meanpath.cli.report;

import dev.meanpath.book.hedge.AgeingContract;
import dev.meanpath.book.hedge.PathSampler;
import dev.meanpath.book.hedge.RunningAverage;
import dev.meanpath.book.output.Rounding;
import dev.meanpath.book.trade.Contracts;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.chart.Chart;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sample paths with their running averages, and the distribution of the average. */
final class PathCharts {
    private static final int SHOWN = 6;
    private static final int STEPS = 200;
    private static final int MOST_POINTS = 400;
    private static final int MOST_SAMPLES = 20_000;
    private static final int MOST_PATH_STEPS = 20_000_000;
    private static final int BINS = 50;

    private final @Nullable AsianOption option;
    private final OptionalDouble strike;
    private final double[] times;
    private final int underlyings;
    private final PathSampler sampler;
    private final Trade trade;

    PathCharts(Trade trade, long seed) {
        this.trade = trade;
        Contract contract = Contracts.withoutBarrier(Contracts.lastPeriod(trade.contract()));
        option = Contracts.averageOf(contract);
        strike = strikeOf(contract);
        underlyings = Math.max(trade.market().underlyings().size(), 1);
        NavigableSet<Double> grid = AgeingContract.events(contract);
        if (option != null
                && option.basket().isPresent()
                && !option.fixings().isContinuous()
                && option.fixings().count() > 0) {
            // The market need have no contract for the days after the last fixing.
            grid.tailSet(option.fixingTime(option.fixings().count() - 1), false).clear();
        }
        double end = grid.last();
        for (int i = 1, events = grid.size(); i < STEPS && events < STEPS; i++) {
            grid.add(end * i / STEPS);
        }
        times = grid.stream().mapToDouble(Double::doubleValue).toArray();
        sampler = new PathSampler(contract, trade.market(), times, seed);
    }

    List<Chart> charts() {
        return List.of(paths(), distribution());
    }

    boolean hasStrike() {
        return strike.isPresent();
    }

    private Chart paths() {
        boolean dated = trade.valuationDate().isPresent();
        var chart = new Chart(
                option == null ? "Sample paths" : "Sample paths and running averages",
                dated ? "date" : "years",
                "price");
        if (dated) {
            chart.labelX(trade::dateOf);
        }
        var range = new DoubleSummaryStatistics();
        for (double[] prices : sampler.blocks(SHOWN).findFirst().orElseThrow()) {
            Arrays.stream(prices).forEach(range);
            chart.faintLine("price", thinned(times), thinned(prices));
            double[] averages = runningAverages(prices);
            if (averages.length > 0) {
                chart.line(
                        "average so far",
                        thinned(Arrays.copyOfRange(times, times.length - averages.length, times.length)),
                        thinned(averages));
            }
        }
        return isNear(range.getMin(), range.getMax()) ? chart.horizontal(strike.getAsDouble()) : chart;
    }

    private Chart distribution() {
        double[] ends = sampler.blocks(Math.min(MOST_SAMPLES, MOST_PATH_STEPS / times.length / underlyings))
                .flatMap(List::stream)
                .map(prices -> option == null ? prices : runningAverages(prices))
                .mapToDouble(values -> values[values.length - 1])
                .sorted()
                .toArray();
        // The farthest paths would squeeze all the rest into a few bars.
        double low = ends[ends.length / 1000];
        double high = ends[ends.length - 1 - ends.length / 200];
        double width = Math.max((high - low) / BINS, 1e-6 * Math.max(Math.abs(high), 1e-9));
        double[] shares = new double[BINS + 1];
        Arrays.stream(ends)
                .filter(end -> end >= low && end <= high)
                .forEach(end -> shares[(int) Math.round((end - low) / width)] += 100.0 / ends.length);
        String name = option == null ? "final price" : "average";
        boolean near = isNear(low, high);
        String axis = near || strike.isEmpty()
                ? name
                : name + " (the strike, " + Rounding.text(strike.getAsDouble(), 0) + ", is off the chart)";
        var chart = new Chart("Distribution of the " + name, axis, "% of " + ends.length + " paths")
                .bars(
                        IntStream.rangeClosed(0, BINS)
                                .mapToDouble(bin -> low + bin * width)
                                .toArray(),
                        shares);
        return near ? chart.vertical(strike.getAsDouble()) : chart;
    }

    /** Whether there is a strike that can be drawn beside this range without squeezing it. */
    private boolean isNear(double low, double high) {
        double margin = (high - low) / 4;
        return strike.stream().anyMatch(level -> level >= low - margin && level <= high + margin);
    }

    /** From the first time at which there is one. */
    private double[] runningAverages(double[] prices) {
        if (option == null) {
            return new double[0];
        }
        var average = new RunningAverage(option);
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < times.length; i++) {
            average.observe(times[i], prices[i]);
            average.value().ifPresent(values);
        }
        return values.build().toArray();
    }

    private OptionalDouble strikeOf(Contract contract) {
        if (contract instanceof EuropeanOption european) {
            return OptionalDouble.of(european.strike());
        }
        if (contract instanceof AssetOrNothing digital) {
            return OptionalDouble.of(digital.strike());
        }
        return option == null || option.strikeFixings().isPresent() ? OptionalDouble.empty() : option.strike();
    }

    private static double[] thinned(double[] values) {
        int stride = values.length / MOST_POINTS + 1;
        return IntStream.range(0, values.length)
                .filter(i -> i % stride == 0 || i == values.length - 1)
                .mapToDouble(i -> values[i])
                .toArray();
    }
}
