package dev.meanpath.bench.jmh;

import dev.meanpath.bench.StandardTrade;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.pricing.Pricer;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Microseconds for one price by a formula, which has no paths. For the quick ones, most of it is resolving the trade.
 */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class FormulaBenchmark extends Defaults {
    @Param({"levy", "curran", "lower-bound", "upper-bound", "root3", "exact"})
    public String method;

    @Param({"12", "252"})
    public int fixings;

    private Pricer pricer;
    private AsianOption option;

    @Setup
    public void prepare() {
        pricer = Pricer.of(StandardTrade.method(method));
        option = StandardTrade.option(fixings);
    }

    @Benchmark
    public double price() {
        return pricer.price(option, StandardTrade.MARKET).price();
    }
}
