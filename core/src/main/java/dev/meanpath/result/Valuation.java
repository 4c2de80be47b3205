package dev.meanpath.result;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A price with its error. Every number is finite. Those that a pricer returns are immutable, thread-safe and equal by
 * value. Do not implement this interface: later releases may add to it.
 */
public interface Valuation {
    /** Returns the present value of one unit. */
    double price();

    /** Returns the price's standard error; 0 for a formula, approximate or not, and for a certain outcome. */
    double standardError();

    /** Returns the interval that holds the price with probability {@code level}, such as 0.95, barring warnings. */
    Interval confidenceInterval(double level);

    /** Returns the paths simulated, a mirrored pair counting as two; 0 if nothing was simulated. */
    long paths();

    /**
     * Returns the paths in one sample: 2 for antithetic pairs, more for families, 1 for neither, and 0 if nothing was simulated. A pricer
     * with the same seed, paths and mirrors draws the same numbers in a shifted market.
     */
    default int mirrors() {
        return paths() > 0 ? 2 : 0;
    }

    /** Returns the method that ran, never {@link Method#AUTO}. */
    Method method();

    /** Returns the kernel that finished the simulation; empty if nothing was simulated. */
    Optional<Kernel> kernel();

    /** Returns the reasons to doubt the result, usually none. */
    Set<Warning> warnings();

    /** Returns whether a warning applies. Allocates nothing. */
    boolean hasWarning(Warning warning);

    /** Returns whether the pricer was asked for Greeks. */
    boolean hasGreeks();

    /**
     * Returns a Greek.
     *
     * @throws IllegalStateException if the pricer was not asked for Greeks
     */
    double greek(Greek greek);

    /** Returns the standard error of {@link #greek}. */
    double greekError(Greek greek);

    /** Returns the number of forward deltas: one for each remaining fixing if they were asked for, or else 0. */
    int forwardDeltaCount();

    /** Returns the sensitivity to the forward of one remaining fixing, counted from 0, with all else held. */
    double forwardDelta(int fixing);

    /** Returns the standard error of {@link #forwardDelta}. */
    double forwardDeltaError(int fixing);

    /**
     * Returns the delta and vega to each instrument that a remaining fixing reads, by underlying and then by expiry; none unless
     * the pricer was asked for risks. They sum to the delta and vega of {@link #greek}.
     */
    default List<Risk> risks() {
        return List.of();
    }
}
