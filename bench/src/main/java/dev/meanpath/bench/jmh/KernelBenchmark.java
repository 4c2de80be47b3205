package dev.meanpath.bench.jmh;

import dev.meanpath.bench.Repricing;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The headline: nanoseconds for a path-step of the standard trade, with antithetic paths and the geometric control. It
 * includes the random numbers, the payoffs and the set-up. With few fixings the work for each path shows.
 */
@State(Scope.Thread)
public class KernelBenchmark extends SimulationChoice {
    @Param({"12", "52", "252", "2520"})
    public int fixings;

    private Repricing repricing;

    @Setup
    public void prepare() {
        repricing = new Repricing(monteCarlo(), fixings, PATH_STEPS);
    }

    @Benchmark
    @OperationsPerInvocation(PATH_STEPS)
    public double price() {
        return repricing.getAsDouble();
    }
}
