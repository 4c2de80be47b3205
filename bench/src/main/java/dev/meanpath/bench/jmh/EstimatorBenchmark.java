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
 * Nanoseconds for a path-step by each estimator. A dearer path-step is often the better buy, as the estimators' errors
 * differ ten-thousandfold: the report sets error against time.
 */
@State(Scope.Thread)
public class EstimatorBenchmark extends SimulationChoice {
    @Param({"plain", "antithetic", "geometric", "conditional", "qmc"})
    public String estimator;

    @Param({"12", "252"})
    public int fixings;

    private Repricing repricing;

    @Setup
    public void prepare() {
        repricing = new Repricing(NamedEstimators.named(estimator, monteCarlo()), fixings, PATH_STEPS);
    }

    @Benchmark
    @OperationsPerInvocation(PATH_STEPS)
    public double price() {
        return repricing.getAsDouble();
    }
}
