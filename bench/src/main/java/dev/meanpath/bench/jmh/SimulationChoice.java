package dev.meanpath.bench.jmh;

import dev.meanpath.bench.Repricing;
import dev.meanpath.book.trade.SettingsReader;
import dev.meanpath.pricing.Pricer;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The parameters of a whole simulation. A family's paths are not independent, so weigh its score by the variance in the report. */
@State(Scope.Thread)
public abstract class SimulationChoice extends KernelChoice {
    /** Enough that {@code auto} takes its largest family at 252 fixings. */
    static final int PATH_STEPS = 8 * Repricing.PATH_STEPS;

    @Param({"2", "auto"})
    public String mirrors;

    /** Antithetic paths and the geometric control. */
    Pricer monteCarlo() {
        return SettingsReader.withMirrors(Pricer.monteCarlo(), mirrors)
                .precision(chosenPrecision())
                .kernel(chosenSide());
    }
}
