package dev.meanpath.bench.jmh;

import dev.meanpath.bench.Repricing;
import dev.meanpath.book.run.NamedEstimators;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Nanoseconds for a path-step of a price with all five Greeks. Divide by {@link EstimatorBenchmark} for their cost in
 * prices. The market is flat, which lets most Greeks share one sum; curves cost more.
 */
@State(Scope.Thread)
public class GreeksBenchmark extends SimulationChoice {
    @Param({"geometric", "conditional"})
    public String estimator;

    @Param({"12", "252"})
    public int fixings;

    private Repricing repricing;

    @Setup
    public void prepare() {
        repricing = new Repricing(NamedEstimators.named(estimator, monteCarlo().greeks(true)), fixings, PATH_STEPS);
    }

    @Benchmark
    @OperationsPerInvocation(PATH_STEPS)
    public double price() {
        return repricing.getAsDouble();
    }
}
