package dev.meanpath.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One workload alone in its JVM, for JMH's profilers. */
@State(Scope.Benchmark)
public class SingleBenchmark {
    @Param("vector/252")
    public String workload;

    /** Names the JDK and the instruction set in the results. */
    @Param("default")
    public String setup;

    private Workload task;

    @Setup
    public void prepare() {
        task = Workloads.named(workload);
    }

    @Benchmark
    public double run() {
        return task.run();
    }
}
