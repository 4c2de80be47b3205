package dev.meanpath.bench;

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

    void write(Markdown page) {
        throughput(page);
        if (results.has(GROUP, "release/" + STANDARD)) {
            againstRelease(page);
        }
        page.add("## Scaling, Greeks and strikes")
                .add("Ratios of times, in double precision and at 252 fixings unless the row says otherwise.");
        table(
                page,
                "ratio",
                List.of(
                        ratio("one thread over two", "threads/1", "threads/2", 1),
                        ratio("ten times the paths", "tenfold/252", STANDARD, 10),
                        ratio("2520 fixings over 252", "vector/2520", STANDARD, 10),
                        ratio("a price with five Greeks, in prices", "greeks/252", STANDARD, 1),
                        ratio("the same in single precision", "single/greeks/252", "single/" + STANDARD, 1),
                        ratio(Workloads.STRIKES + " strikes, in prices", "strikes/252", STANDARD, 1)));
        passes(page);
        allocation(page);
    }

    private void throughput(Markdown page) {
        page.add("## Throughput")
                .add("How many times as fast as the scalar baseline one thread of the vector kernel is.");
        byFixings(page, (prefix, n) -> setup -> time(setup, "baseline/" + n).over(time(setup, prefix + "vector/" + n)));
        page.add(
                "The same against the scalar twin in that precision, which does the same operations one path at a time.");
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

    private void againstRelease(Markdown page) {
        page.add("## Against the last release").add("""
                        How many times as fast as the vector kernel of [the last release](../compatibility.md) in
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
                        Each pass alone, as a percentage of the whole kernel's time; `normals` includes `uniforms`. The peak is
                        measured with independent fused multiply-adds on doubles in registers. "At peak" is the share of the
                        kernel's time that its operations would take at that rate: %s for four path-steps in double precision,
                        and %s on twice the lanes in single. It can pass 100 where the processor has a third port for integers.""".formatted(PassWorkloads.DOUBLE_OPERATIONS, PassWorkloads.SINGLE_OPERATIONS));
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
                        Bytes for each pricing, by JMH's GC profiler. All but the last two go through a workspace; the few bytes shown are
                        JMH's own, spread over the calls, and `AllocationTest` holds the workspace to exactly 0. `paths/14` and
                        `paths/18` are `Pricer.price` with 2^14 and 2^18 paths.""")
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
