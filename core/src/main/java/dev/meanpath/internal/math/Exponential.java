package dev.meanpath.internal.math;

/**
 * Exponentials with the same bits on every JVM. The arguments for each fixing are nearly always small, and there a
 * Taylor series is good to the last digit and several times quicker than {@link StrictMath}.
 */
public final class Exponential {
    /** The first term left out is then below 1e-17 of the result. */
    private static final double SMALL = 0.25;

    private Exponential() {}

    public static double exp(double x) {
        return Math.abs(x) <= SMALL ? 1 + series(x) : StrictMath.exp(x);
    }

    public static double expm1(double x) {
        return Math.abs(x) <= SMALL ? series(x) : StrictMath.expm1(x);
    }

    private static double series(double x) {
        double y = x * x;
        double even = 1.0 / 2
                + y
                        * (1.0 / 24
                                + y
                                        * (1.0 / 720
                                                + y
                                                        * (1.0 / 40_320
                                                                + y * (1.0 / 3_628_800 + y * (1.0 / 479_001_600)))));
        double odd = 1.0 / 6 + y * (1.0 / 120 + y * (1.0 / 5040 + y * (1.0 / 362_880 + y * (1.0 / 39_916_800))));
        return x + y * (even + x * odd);
    }
}
