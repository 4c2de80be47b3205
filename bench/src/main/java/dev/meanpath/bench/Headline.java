package dev.meanpath.bench;

import dev.meanpath.chart.Chart;
import dev.meanpath.chart.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The top of the report: one chart, and the few figures that a reader can quote. */
final class Headline {
    private Headline() {}

    static void write(Markdown page, Results results, FamilyWorkloads families) {
        List<String> setups = results.setups("kernel");
        String jdk = setups.get(0).substring(0, setups.get(0).indexOf(','));
        page.chart("throughput", "Speed of antithetic pairs against the scalar baseline", chart(results, jdk));
        Function<String, Sample> time = results.first("kernel");
        Sample baseline = time.apply(Workloads.YARDSTICK);
        Sample single = time.apply("single/vector/252");
        Sample plain = time.apply("vector/252");
        List<String> lines = new ArrayList<>();
        String first = setups.get(0);
        Sample scalar = results.get(first, FamilyWorkloads.GROUP, Workloads.YARDSTICK);
        lines.add(
                "**Families of antithetic paths reach a given error %s times sooner than %s in double precision, and %s times in single.** That is %s and %s times sooner than good scalar Java."
                        .formatted(
                                families.gain(first, "", FamilyTrades.STANDARD),
                                families.hasRelease() ? "the last release" : "pairs",
                                families.gain(first, "single/", FamilyTrades.STANDARD),
                                scalar.over(families.stepAtEqualError(first, "", "family")),
                                scalar.over(families.stepAtEqualError(first, "single/", "family"))));
        lines.add(
                "In antithetic pairs, as in the figures that follow, single precision is %s times as fast as that Java, at %s ns a path-step. Double precision is %s times, at %s ns."
                        .formatted(baseline.over(single), single, baseline.over(plain), plain));
        lines.add(
                "Against Meanpath's own scalar twin, which is faster than that baseline, they are %s and %s times as fast."
                        .formatted(
                                time.apply("single/scalar/252").over(single),
                                time.apply("scalar/252").over(plain)));
        if (results.has("peers", "peer/c-single")) {
            Function<String, Sample> peer = results.first("peers");
            lines.add("The same algorithm in C takes %s of our time in single precision, and %s in double."
                    .formatted(
                            peer.apply("peer/c-single").over(peer.apply("single/vector/252")),
                            peer.apply("peer/c").over(peer.apply("vector/252"))));
        }
        lines.add("A price with all five Greeks costs %s prices, and one with %d strikes %s."
                .formatted(
                        time.apply("greeks/252").over(plain),
                        Workloads.STRIKES,
                        time.apply("strikes/252").over(plain)));
        if (results.has("accuracy", "accuracy/auto")) {
            Function<String, Sample> accuracy = results.first("accuracy");
            lines.add(
                    "The default estimator reaches a standard error of 1e-4 in %s ms, %s times sooner than the usual geometric control."
                            .formatted(
                                    accuracy.apply("accuracy/auto").times(1e-6),
                                    accuracy.apply("accuracy/mc").over(accuracy.apply("accuracy/auto"))));
        }
        page.add("On one thread, for a one-year Asian call with 252 fixings, with " + setups.get(0) + ":")
                .add("- " + String.join("\n- ", lines));
    }

    private static Chart chart(Results results, String jdk) {
        Chart chart = new Chart("Antithetic pairs against scalar Java, " + jdk, "fixings", "times as fast").logX();
        double[] fixings = Workloads.FIXINGS.stream().mapToDouble(n -> n).toArray();
        for (String setup : results.setups("kernel").stream()
                .filter(name -> name.startsWith(jdk))
                .toList()) {
            for (String prefix : Workloads.PRECISIONS) {
                List<Sample> ratios = Workloads.FIXINGS.stream()
                        .map(n -> results.get(setup, "kernel", "baseline/" + n)
                                .over(results.get(setup, "kernel", prefix + "vector/" + n)))
                        .toList();
                chart.band(
                                fixings,
                                ratios.stream()
                                        .mapToDouble(r -> r.mean() - r.error())
                                        .toArray(),
                                ratios.stream()
                                        .mapToDouble(r -> r.mean() + r.error())
                                        .toArray())
                        .line(
                                Workloads.precisionName(prefix) + setup.substring(jdk.length()),
                                fixings,
                                ratios.stream().mapToDouble(Sample::mean).toArray());
            }
        }
        return chart;
    }
}
