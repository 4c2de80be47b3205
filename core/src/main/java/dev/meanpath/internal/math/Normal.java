package dev.meanpath.internal.math;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfcx;

/** The standard normal distribution, with the same bits on every JVM. */
public final class Normal {
    public static final double DENSITY_AT_ZERO = 0.3989422804014327;

    private static final double ROOT_HALF = Math.sqrt(0.5);

    private Normal() {}

    public static double density(double x) {
        return DENSITY_AT_ZERO * Exponential.exp(-x * x / 2);
    }

    public static double cdf(double x) {
        // Commons Numbers is free of Math.exp, whose bits may vary, for erf below 1/2 and for erfcx above it.
        double scaled = x * ROOT_HALF;
        if (Math.abs(scaled) < 0.5) {
            return 0.5 + 0.5 * Erf.value(scaled);
        }
        double tail = 0.5 * Erfcx.value(Math.abs(scaled)) * Exponential.exp(-x * x / 2);
        return x < 0 ? tail : 1 - tail;
    }
}
