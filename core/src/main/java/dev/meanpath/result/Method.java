package dev.meanpath.result;

import dev.meanpath.internal.check.Checks;

/** A way to price. Later releases may add methods. */
public enum Method {
    /** The most efficient simulation for a discrete Black-Scholes average that has no closed form, and exact for the rest. */
    AUTO,
    /** Monte Carlo. */
    MC,
    /** Scrambled Sobol points, in 32 independent replicates. */
    QMC,
    /** A formula or quadrature, within 1e-9 of the spot (under Bachelier, of the vol). */
    EXACT,
    /** Levy's lognormal with the average's first two moments. */
    LEVY,
    /** Curran's conditioning on the geometric mean. */
    CURRAN,
    /** The lower bound of Rogers and Shi, at its best threshold. */
    LOWER_BOUND,
    /** Thompson's upper bound. */
    UPPER_BOUND,
    /** A European option at the vol over the root of three. */
    ROOT3;

    private final String label = Checks.label(this);

    /** Returns the name on the command line, such as {@code lower-bound}. */
    @Override
    public String toString() {
        return label;
    }
}
