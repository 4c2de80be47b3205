package dev.meanpath.pricing;

import dev.meanpath.result.Valuation;

/**
 * A valuation that a {@link Workspace} overwrites, so that repricing leaves no garbage. It belongs to one thread. Of
 * its methods only {@link #confidenceInterval}, {@link #warnings} and {@link #risks} allocate.
 */
public final class ValuationBuffer extends Figures implements Valuation {
    private ValuationBuffer() {}

    /** Returns an empty buffer. */
    public static ValuationBuffer create() {
        return new ValuationBuffer();
    }
}
