package dev.meanpath.bench;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** A JMH profiler that gives each workload of a side-by-side round its own metric. */
public final class Laps implements InternalProfiler {
    private static final Map<String, DoubleSummaryStatistics> TIMES = new LinkedHashMap<>();

    static synchronized void record(String workload, double nanos) {
        TIMES.computeIfAbsent(workload, name -> new DoubleSummaryStatistics()).accept(nanos);
    }

    private static synchronized List<ScalarResult> drain() {
        List<ScalarResult> results = new ArrayList<>();
        TIMES.forEach(
                (name, times) -> results.add(new ScalarResult(name, times.getAverage(), "ns", AggregationPolicy.AVG)));
        TIMES.clear();
        return results;
    }

    @Override
    public String getDescription() {
        return "Time of each workload in a side-by-side round";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        drain();
    }

    @Override
    public List<ScalarResult> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        return drain();
    }
}
