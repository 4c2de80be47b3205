package dev.meanpath.internal.estimator;

import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import org.jspecify.annotations.Nullable;

/**
 * A way to price one {@link Part} under one {@link PriceProcess}, both of which it was made with. The {@link GeneralEstimator} always
 * applies. The others are faster, keep a form of the trade to themselves, and say when they apply.
 */
public interface Candidate {
    /** Why it has no such formula for the part as it is laid out; null if it has. */
    @Nullable
    String obstacle(Method method);

    /**
     * Reads the part for the figures that are wanted, and returns the candidate that is to price it, usually itself. Null leaves a
     * simulation to the general estimator.
     */
    @Nullable
    Candidate read(boolean simulated);

    /** For a method with no {@link #obstacle}. */
    Formula formula(Method method, Kernel side);

    /** The best of its estimators for a run, made ready. */
    Estimator estimator(Request request);

    /** The discounted size of what is left to chance. */
    double stake();

    /** About the variance of the log of what is left to chance. */
    double typicalVariance();

    /** Whether its steps are within the {@link FloatLimits}. */
    boolean servesFloats();

    /** What the bias of floats is a share of. */
    default double floatScale() {
        return stake();
    }

    /** Whether it follows the contract's own fixings, and so has their forward deltas, and prices many strikes on one walk. */
    default boolean followsFixings() {
        return false;
    }
}
