package dev.meanpath.bench.jmh;

import dev.meanpath.bench.Repricing;
import dev.meanpath.bench.ScalarBaseline;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Nanoseconds for a path-step in good plain Java, against which speed-ups are given. Our scalar twin is faster still.
 */
@State(Scope.Thread)
public class BaselineBenchmark extends Defaults {
    @Param({"12", "52", "252", "2520"})
    public int fixings;

    private ScalarBaseline baseline;

    @Setup
    public void prepare() {
        baseline = new ScalarBaseline(fixings);
    }

    @Benchmark
    @OperationsPerInvocation(Repricing.PATH_STEPS)
    public double price() {
        return baseline.price(Repricing.PATH_STEPS / fixings, 1).price();
    }
}
