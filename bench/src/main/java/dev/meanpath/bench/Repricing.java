package dev.meanpath.bench;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.pricing.ValuationBuffer;
import dev.meanpath.pricing.Workspace;
import java.util.function.DoubleSupplier;

/**
 * Prices the standard trade again and again through a workspace, on one thread, and gives the price. It uses only the
 * released API, so that {@link Release} can run it on that release's kernel.
 */
public final class Repricing implements DoubleSupplier {
    /** Whole blocks at 12, 52, 252 and 2,520 fixings: some milliseconds, short against drift and long against a timer. */
    public static final int PATH_STEPS = 32_760 * 256;

    static final double TARGET_ERROR = 1e-4;

    private final Workspace workspace;
    private final AsianOption option;
    private final ValuationBuffer result = ValuationBuffer.create();

    public Repricing(Pricer pricer, int fixings, int pathSteps) {
        this(pricer.paths(pathSteps / fixings), fixings);
    }

    /** For as many paths as the pricer wants. */
    Repricing(Pricer pricer, int fixings) {
        workspace = pricer.workspace();
        option = StandardTrade.option(fixings);
    }

    @Override
    public double getAsDouble() {
        workspace.price(option, StandardTrade.MARKET, result);
        return result.price();
    }
}
