package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.PathContract;
import dev.meanpath.contract.PathPayoff;
import dev.meanpath.pricing.Pricer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The standard trade written as a host's own payoff, and its section of the report. */
final class HostWorkloads {
    private static final AsianOption BUILT_IN = StandardTrade.option(StandardTrade.FIXINGS);
    private static final int PATHS = 1 << 17;

    /** As a user would write it. */
    private static final class AverageCall implements PathPayoff {
        private final double[] sums;

        AverageCall(int paths) {
            sums = new double[paths];
        }

        @Override
        public void start() {
            Arrays.fill(sums, 0);
        }

        @Override
        public void observe(Fixing fixing) {
            Prices prices = fixing.prices(0);
            for (int path = 0; path < sums.length; path++) {
                sums[path] += prices.get(path);
            }
        }

        @Override
        public double cash(int path) {
            return Math.max(sums[path] / StandardTrade.FIXINGS - StandardTrade.STRIKE, 0);
        }
    }

    private HostWorkloads() {}

    /** They run beside the smile's steps, whose Black-Scholes workload has as many paths. */
    static Stream<String> names() {
        return Stream.of("host/plain", "host/controlled", "host/greeks");
    }

    static Workload named(String name, Pricer mc) {
        double[] times = IntStream.range(0, StandardTrade.FIXINGS)
                .mapToDouble(BUILT_IN::fixingTime)
                .toArray();
        PathContract own = PathContract.of(times, AverageCall::new);
        return Workload.repricing(
                mc.paths(PATHS).greeks(name.equals("greeks")),
                name.equals("plain") ? own : own.withControl(BUILT_IN.withAverage(Average.GEOMETRIC)),
                StandardTrade.MARKET,
                1,
                (double) PATHS * StandardTrade.FIXINGS);
    }

    static void write(Markdown page, Results results) {
        page.add("## A payoff of your own")
                .add("""
                        The standard trade as a `PathPayoff` that adds up prices in a plain loop, on 2^17 paths. Each figure is its time
                        over that of the built-in trade's price by `mc`, which has the geometric control.""")
                .table(
                        List.of("setup", "with no control", "with the geometric control", "with that and five Greeks"),
                        results.setups(SmileWorkloads.STEPS).stream()
                                .map(setup -> Stream.concat(
                                                Stream.of(setup),
                                                names().map(name -> results.get(setup, SmileWorkloads.STEPS, name)
                                                        .over(results.get(setup, SmileWorkloads.STEPS, "smile/flat"))
                                                        .toString()))
                                        .toList())
                                .toList());
    }
}
