package dev.meanpath.bench;

import dev.meanpath.chart.Chart;
import dev.meanpath.chart.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** The report's sections on the kernel, with one column for each setup. */
final class KernelSections {
    private static final String GROUP = "kernel";
    private static final String STANDARD = "vector/252";

    private final Results results;
    private final List<String> setups;

    KernelSections(Results results) {
        this.results = results;
        setups = results.setups(GROUP);
    }

    void writeCosts(Markdown page) {
        if (results.has(GROUP, "release/" + STANDARD)) {
            againstRelease(page);
        }
        page.add("## Scaling, Greeks and strikes")
                .add("Ratios of times, in double precision and at 252 fixings unless the row says otherwise.");
        table(
                page,
                "ratio",
                List.of(
                        ratio("speed-up from a second thread", "threads/1", "threads/2", 1),
                        ratio("ten times the paths", "tenfold/252", STANDARD, 10),
                        ratio("2520 fixings over 252", "vector/2520", STANDARD, 10),
                        ratio("a price with five Greeks, in prices", "greeks/252", STANDARD, 1),
                        ratio("the same in single precision", "single/greeks/252", "single/" + STANDARD, 1),
                        ratio(Workloads.STRIKES + " strikes, in prices", "strikes/252", STANDARD, 1)));
        passes(page);
        allocation(page);
    }

    void writeThroughput(Markdown page) {
        page.add("## Throughput")
                .chart("throughput", "Speed of the SIMD kernel against scalar Java, by the number of fixings", chart())
                .add("How many times as fast as the scalar baseline the SIMD kernel is.");
        byFixings(page, (prefix, n) -> setup -> time(setup, "baseline/" + n).over(time(setup, prefix + "vector/" + n)));
        page.add("The same against the scalar twin in that precision: the gain from SIMD alone.");
        byFixings(
                page,
                (prefix, n) -> setup -> time(setup, prefix + "scalar/" + n).over(time(setup, prefix + "vector/" + n)));
        page.add(
                "Nanoseconds for each path-step at 252 fixings. These drift with the machine's load; the ratios hold.");
        List<List<String>> rows = new ArrayList<>(List.of(row("baseline", setup -> time(setup, Workloads.YARDSTICK))));
        for (String prefix : Workloads.PRECISIONS) {
            for (String side : List.of("scalar", "vector")) {
                rows.add(row(
                        Workloads.precisionName(prefix) + ", " + side, setup -> time(setup, prefix + side + "/252")));
            }
        }
        table(page, "code", rows);
    }

    private Chart chart() {
        String jdk = setups.get(0).substring(0, setups.get(0).indexOf(','));
        Chart chart = new Chart("SIMD kernel against scalar Java, " + jdk, "fixings", "times as fast").logX();
        double[] fixings = Workloads.FIXINGS.stream().mapToDouble(n -> n).toArray();
        for (String setup : setups.stream().filter(name -> name.startsWith(jdk)).toList()) {
            for (String prefix : Workloads.PRECISIONS) {
                List<Sample> ratios = Workloads.FIXINGS.stream()
                        .map(n -> time(setup, "baseline/" + n).over(time(setup, prefix + "vector/" + n)))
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

    private void againstRelease(Markdown page) {
        page.add("## Against the last release").add("""
                        How many times as fast as the vector kernel of the last release in
                        double precision. It is built from git history and runs in the same JVM, in a class loader of its own.""");
        List<List<String>> rows = new ArrayList<>();
        for (String prefix : Workloads.PRECISIONS) {
            for (String name : Workloads.RELEASED) {
                String label = name.replace("vector/", "") + " fixings";
                rows.add(ratio(Workloads.precisionName(prefix) + ", " + label, "release/" + name, prefix + name, 1));
            }
        }
        table(page, "precision, fixings", rows);
    }

    private void passes(Markdown page) {
        page.add("## Passes and the machine's peak")
                .add("""
                        Where the time goes: each [pass](../kernel.md#passes) alone, as a percentage of the whole kernel's time. `normals` includes
                        `uniforms`. The peak is the machine's rate of independent fused multiply-adds on doubles in registers. "At peak" is the
                        percentage of the kernel's time that its operations would take at that rate. Four path-steps have %s operations in double
                        precision, and %s on twice the lanes in single. It can pass 100, as integer operations may have ports of their own.""".formatted(PassWorkloads.DOUBLE_OPERATIONS, PassWorkloads.SINGLE_OPERATIONS));
        List<List<String>> rows = new ArrayList<>();
        for (String prefix : Workloads.PRECISIONS) {
            String precision = Workloads.precisionName(prefix) + ", ";
            PassWorkloads.NAMES.forEach(
                    name -> rows.add(ratio(precision + name, prefix + "pass/" + name, prefix + STANDARD, 100)));
            double operations =
                    prefix.isEmpty() ? PassWorkloads.DOUBLE_OPERATIONS : PassWorkloads.SINGLE_OPERATIONS / 2;
            rows.add(ratio(precision + "at peak", "peak/fma", prefix + STANDARD, 100 * operations / 4));
        }
        rows.add(row(
                "peak, billions of operations a second",
                setup -> time(setup, "peak/fma").map(nanos -> 1 / nanos)));
        table(page, "pass", rows);
    }

    private void byFixings(Markdown page, BiFunction<String, Integer, Function<String, Sample>> figure) {
        table(
                page,
                "precision, fixings",
                Workloads.PRECISIONS.stream()
                        .flatMap(prefix -> Workloads.FIXINGS.stream()
                                .map(n -> row(Workloads.precisionName(prefix) + ", " + n, figure.apply(prefix, n))))
                        .toList());
    }

    private void allocation(Markdown page) {
        page.add("## Allocation")
                .add("""
                        Bytes for each pricing, by JMH's GC profiler. All but the last two rows go through a [workspace](../embedding.md#hot-loops), which
                        `AllocationTest` holds to exactly 0: the bytes shown are JMH's own, spread over the calls. The last two are
                        `Pricer.price` with 2^14 and 2^18 paths. Each name is a `workload` of `SingleBenchmark`.""")
                .table(
                        List.of("workload", "bytes"),
                        JmhRuns.PROFILED.stream()
                                .filter(name -> !results.setups(name).isEmpty())
                                .map(name -> List.of(
                                        name,
                                        Markdown.format(
                                                "%.0f",
                                                results.first(name)
                                                        .apply(JmhRuns.ALLOCATION)
                                                        .mean())))
                                .toList());
    }

    private Sample time(String setup, String metric) {
        return results.get(setup, GROUP, metric);
    }

    private List<String> ratio(String label, String top, String bottom, double factor) {
        return row(label, setup -> time(setup, top).over(time(setup, bottom)).times(factor));
    }

    private List<String> row(String label, Function<String, Sample> figure) {
        return Stream.concat(Stream.of(label), setups.stream().map(figure).map(Sample::toString))
                .toList();
    }

    private void table(Markdown page, String corner, List<List<String>> rows) {
        page.table(Stream.concat(Stream.of(corner), setups.stream()).toList(), rows);
    }
}
