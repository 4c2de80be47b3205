package dev.meanpath.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A single one of the report's workloads, alone in its JVM. Its score is the time of one run, whatever that holds. */
@State(Scope.Benchmark)
@Fork(jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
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
