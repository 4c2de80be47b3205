package dev.meanpath.bench;

import dev.meanpath.chart.Chart;
import dev.meanpath.chart.Markdown;
import java.util.ArrayList;
import java.util.List;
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
        page.add("## Scaling, Greeks and strikes")
                .add("Ratios of times, at 252 fixings unless the row says otherwise.");
        table(
                page,
                "ratio",
                List.of(
                        ratio("one thread over two", "threads/1", "threads/2", 1),
                        ratio("ten times the paths", "tenfold/252", STANDARD, 10),
                        ratio("2520 fixings over 252", "vector/2520", STANDARD, 10),
                        ratio("a price with five Greeks, in prices", "greeks/252", STANDARD, 1),
                        ratio(Workloads.STRIKES + " strikes, in prices", "strikes/252", STANDARD, 1)));
        passes(page);
        allocation(page);
    }

    private void throughput(Markdown page) {
        page.add("## Throughput")
                .add("How many times faster than the scalar baseline one thread of the vector kernel is.");
        table(
                page,
                "fixings",
                Workloads.FIXINGS.stream()
                        .map(n -> ratio(n.toString(), "baseline/" + n, "vector/" + n, 1))
                        .toList());
        Chart chart = new Chart("Speed against the scalar baseline", "fixings", "times faster").logX();
        double[] fixings = Workloads.FIXINGS.stream().mapToDouble(n -> n).toArray();
        for (String setup : setups) {
            List<Sample> ratios = Workloads.FIXINGS.stream()
                    .map(n -> time(setup, "baseline/" + n).over(time(setup, "vector/" + n)))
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
                            setup,
                            fixings,
                            ratios.stream().mapToDouble(Sample::mean).toArray());
        }
        page.chart("throughput", "Speed against the scalar baseline", chart)
                .add("Nanoseconds for each path-step. These drift with the machine's load; the ratios hold.");
        table(
                page,
                "code, fixings",
                Workloads.FIXINGS.stream()
                        .flatMap(n -> Stream.of("baseline", "scalar", "vector")
                                .map(kind -> row(kind + ", " + n, setup -> time(setup, kind + "/" + n))))
                        .toList());
    }

    private void passes(Markdown page) {
        int operations =
                PassWorkloads.OPERATIONS.stream().mapToInt(Integer::intValue).sum();
        page.add("## Passes and the machine's peak")
                .add(
                        "Each pass alone, as a percentage of the whole kernel's time. The peak is measured with independent fused multiply-adds in"
                                + " registers. The last row is the time that the passes' " + operations
                                + " operations for four path-steps would take at that rate.");
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < PassWorkloads.NAMES.size(); i++) {
            String name = PassWorkloads.NAMES.get(i);
            rows.add(ratio(
                    name + " (" + PassWorkloads.OPERATIONS.get(i) + " operations)", "pass/" + name, STANDARD, 100));
        }
        rows.add(row(
                "peak, billions of operations a second",
                setup -> new Sample(time(setup, "peak/fma").values().stream()
                        .map(nanos -> 1 / nanos)
                        .toList())));
        rows.add(ratio("at peak, % of the kernel's time", "peak/fma", STANDARD, 100 * operations / 4.0));
        table(page, "pass", rows);
    }

    private void allocation(Markdown page) {
        page.add("## Allocation")
                .add("""
                        Bytes for each pricing, by JMH's GC profiler. The first four go through a workspace; the few bytes shown are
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
