package dev.meanpath.bench.jmh;

import dev.meanpath.bench.PassWorkloads;
import dev.meanpath.pricing.Precision;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Nanoseconds for a path-step in one pass alone; {@code normals} includes {@code uniforms}. The rows stay in the
 * first-level cache, so the passes add up to a little less than {@link KernelBenchmark}.
 */
@State(Scope.Thread)
public class PassBenchmark extends KernelChoice {
    @Param({"uniforms", "normals", "walk", "kept-walk", "horner", "condition"})
    public String pass;

    private Runnable task;

    @Setup
    public void prepare() {
        task = PassWorkloads.named(pass, chosenPrecision() == Precision.SINGLE, chosenSide());
    }

    @Benchmark
    @OperationsPerInvocation(PassWorkloads.PATH_STEPS)
    public void run() {
        task.run();
    }
}
