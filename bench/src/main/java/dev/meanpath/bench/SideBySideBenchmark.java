package dev.meanpath.bench;

import dev.meanpath.pricing.Pricer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Runs a group of workloads in turn, a few milliseconds each, and reports each one's time through {@link Laps}. On a
 * shared machine speed drifts by half within seconds, so only workloads that alternate this closely give true ratios.
 */
@State(Scope.Benchmark)
@Fork(jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class SideBySideBenchmark {
    @Param("kernel")
    public String group;

    /** Names the JDK and the instruction set in the results. */
    @Param("default")
    public String setup;

    private final Map<String, Workload> workloads = new LinkedHashMap<>();

    @Setup
    public void prepare() {
        Workloads.group(group).forEach(name -> workloads.put(name, Workloads.inGroup(group, name)));
        Pricer.warmUp();
    }

    @Benchmark
    public void round() {
        workloads.forEach((name, workload) -> Laps.record(name, workload.run()));
    }
}
