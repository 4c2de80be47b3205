package dev.meanpath.bench.jmh;

import dev.meanpath.pricing.Precision;
import dev.meanpath.result.Kernel;
import java.util.Locale;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The parameters that pick a kernel, in the command line's words. */
@State(Scope.Thread)
public abstract class KernelChoice extends Defaults {
    @Param({"double", "single"})
    public String precision;

    @Param({"vector", "scalar"})
    public String side;

    Precision chosenPrecision() {
        return Precision.valueOf(precision.toUpperCase(Locale.ROOT));
    }

    Kernel chosenSide() {
        return Kernel.valueOf(side.toUpperCase(Locale.ROOT));
    }
}
