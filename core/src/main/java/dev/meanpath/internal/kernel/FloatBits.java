package dev.meanpath.internal.kernel;

/** Constants with which both sides of the kernel take doubles apart. */
final class FloatBits {
    static final int MANTISSA_BITS = 52;
    static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
    static final long ONE = Double.doubleToRawLongBits(1);
    static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

    /** Added to a double's bits, it moves the point where the exponent steps from 1 to the root of a half. */
    static final long RECENTRE = ONE - ROOT_HALF;

    static final long EXPONENT_CARRIER = Double.doubleToRawLongBits(0x1p52);
    static final double EXPONENT_OFFSET = 0x1p52 + 1023;

    /** Less half the bits of x, it gives g with {@code x g g} in [3/4, 27/32], the narrowest such range. */
    static final long INVERSE_ROOT = 0x5fe4000000000000L;

    /** Adding it rounds to a whole number, whose biased form is then the low bits. */
    static final double ROUNDER = 0x1.8p52 + 1023;

    static final double LOG2_E = 1.4426950408889634;
    static final double LN_2 = 0.6931471805599453;

    /** Keeps 2^k a normal double. */
    static final double EXP_LIMIT = 700;

    private FloatBits() {}
}
