package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The report's first screen: the few figures that a reader can quote, each with a link to its section. */
final class Summary {
    private Summary() {}

    static void write(Markdown page, Results results, FamilyWorkloads families) {
        String setup = results.setups("kernel").get(0);
        page.add(
                        "How fast Meanpath prices a one-year Asian call with 252 fixings, on one thread with " + setup
                                + ". The kernel runs antithetic pairs with the geometric control variate. [Method](#method) has the machine and the terms.")
                .table(
                        List.of("the Monte Carlo kernel", "double precision", "single precision"),
                        kernel(results, families, setup));
        if (results.has("accuracy", "accuracy/auto")) {
            page.table(List.of("the pricer", "result"), pricer(results));
        }
        page.add("""
                Further down: [allocation](#allocation), [each pass](#passes-and-the-machines-peak), [baskets and strips](#several-underlyings),
                [whole books](#books) and [a cold JVM](#cold-start).""");
    }

    private static List<List<String>> kernel(Results results, FamilyWorkloads families, String setup) {
        Function<String, Sample> time = results.first("kernel");
        Sample baselineBesideFamilies = results.get(setup, FamilyWorkloads.GROUP, Workloads.YARDSTICK);
        List<List<String>> rows = new ArrayList<>(List.of(
                row(
                        "[Nanoseconds for one fixing of one path](#throughput)",
                        prefix -> time.apply(prefix + "vector/252")),
                row(
                        "[Times as fast as good scalar Java](#throughput)",
                        prefix -> time.apply(Workloads.YARDSTICK).over(time.apply(prefix + "vector/252"))),
                row(
                        "[The same with antithetic families, at an equal error](#families)",
                        prefix -> baselineBesideFamilies.over(families.stepAtEqualError(setup, prefix, "family"))),
                row(
                        "[Time with five Greeks, over the price alone](#scaling-greeks-and-strikes)",
                        prefix -> time.apply(prefix + "greeks/252").over(time.apply(prefix + "vector/252")))));
        if (results.has("peers", "peer/c-single")) {
            Function<String, Sample> peer = results.first("peers");
            rows.add(row(
                    "[Time of the same algorithm in C, over ours](#peers)",
                    prefix -> peer.apply(prefix.isEmpty() ? "peer/c" : "peer/c-single")
                            .over(peer.apply(prefix + "vector/252"))));
        }
        return rows;
    }

    private static List<List<String>> pricer(Results results) {
        Function<String, Sample> accuracy = results.first("accuracy");
        Function<String, Sample> step = results.first(SmileWorkloads.STEPS);
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of(
                        "[The default method, to a standard error of 1e-4](#error-against-time)",
                        accuracy.apply("accuracy/auto").times(1e-6) + " ms"),
                List.of(
                        "[The exact price](#formulas)",
                        results.first("methods").apply("discrete/exact").times(1e-6) + " ms"),
                List.of(
                        "[Time of a Heston path, over a Black-Scholes one](#stochastic-vol-and-jumps)",
                        step.apply("smile/heston")
                                .over(step.apply("smile/flat"))
                                .toString()),
                List.of(
                        "[The same for local vol](#local-vol)",
                        step.apply("local/daily").over(step.apply("smile/flat")).toString())));
        if (results.has("peers", "peer/quantlib")) {
            Function<String, Sample> peer = results.first("peers");
            rows.add(List.of(
                    "[QuantLib's time for a path, over ours](#peers)",
                    peer.apply("peer/quantlib").over(peer.apply("vector/252")).toString()));
        }
        return rows;
    }

    private static List<String> row(String label, Function<String, Sample> inPrecision) {
        List<String> row = new ArrayList<>(List.of(label));
        Workloads.PRECISIONS.forEach(prefix -> row.add(inPrecision.apply(prefix).toString()));
        return row;
    }
}
