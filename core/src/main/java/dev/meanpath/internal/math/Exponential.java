package dev.meanpath.internal.math;

/**
 * Exponentials with the same bits on every JVM. The arguments for each fixing are nearly always small, and there a
 * Taylor series is good to the last digit or two, and several times quicker than {@link StrictMath}. Larger ones are brought there
 * by a power of the root of two.
 */
public final class Exponential {
    /** The first term left out is then below 1e-17 of the result. */
    private static final double SMALL = 0.25;

    /** Up to here the result is a normal double. */
    private static final double LARGEST = 700;

    private static final double[] ROOTS = {1, Math.sqrt(2)};

    /** The shares by which those were rounded up. */
    private static final double[] ROOT_EXCESSES = {0, 6.835808657661923e-17};

    // Half of ln 2 in two parts. The first has so few bits that its multiples are exact.
    private static final double HALF_LN_2_HIGH = 0x1.62e42feep-2;
    private static final double HALF_LN_2_LOW = 0x1.a39ef35793c76p-34;
    private static final double HALF_LN_2 = HALF_LN_2_HIGH + HALF_LN_2_LOW;

    private Exponential() {}

    public static double exp(double x) {
        return Math.abs(x) <= SMALL ? 1 + series(x) : reduced(x, 0);
    }

    public static double expm1(double x) {
        return Math.abs(x) <= SMALL ? series(x) : reduced(x, 1);
    }

    /** The mean of {@code exp(x t)} for t from 0 to 1. */
    public static double mean(double x) {
        return x == 0 ? 1 : expm1(x) / x;
    }

    /** The exponential less 0 or 1. */
    private static double reduced(double x, double less) {
        if (!(Math.abs(x) <= LARGEST)) {
            return StrictMath.exp(x) - less;
        }
        double halves = Math.rint(x * (1 / HALF_LN_2));
        int whole = (int) halves;
        double power = Double.longBitsToDouble((long) ((whole >> 1) + 1023) << 52) * ROOTS[whole & 1];
        double rest = series((x - halves * HALF_LN_2_HIGH) - halves * HALF_LN_2_LOW);
        return (power - less) + power * (rest - ROOT_EXCESSES[whole & 1]);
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
