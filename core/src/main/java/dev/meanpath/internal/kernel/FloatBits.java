package dev.meanpath.internal.kernel;

/** Constants with which both sides of the kernel take floating-point numbers apart. */
public final class FloatBits {
    public static final int MANTISSA_BITS = 52;
    public static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
    public static final long ONE = Double.doubleToRawLongBits(1);

    /** The exponent's bits, shifted down by their own length and put under this, read as 2048 more than they are. */
    public static final long EXPONENT_CARRIER = Double.doubleToRawLongBits(0x1p11);

    public static final int EXPONENT_BITS = 11;
    public static final long SHIFTED_EXPONENT = 0x7ffL << (MANTISSA_BITS - EXPONENT_BITS);

    /** -2 ln 2 in 41 bits, so that the next product is exact and a number just below 1 keeps its digits. */
    public static final double LOG_PER_EXPONENT = Math.rint(-2 * StrictMath.log(2) * 0x1p40) * 0x1p-40;

    public static final double LOG_OFFSET = -(2048 + 1022) * LOG_PER_EXPONENT;

    /** Less half the bits of x, it gives g with {@code x g g} in [3/4, 27/32], the narrowest such range. */
    public static final long INVERSE_ROOT = 0x5fe4000000000000L;

    /** Adding it rounds to a whole number, whose biased form is then the low bits. */
    public static final double ROUNDER = 0x1.8p52 + 1023;

    public static final double LOG2_E = 1.4426950408889634;
    public static final double MINUS_LN_2 = -0.6931471805599453;

    /** Keeps 2^k a normal double. */
    public static final double EXP_CEILING = 700;

    public static final double EXP_FLOOR = -EXP_CEILING;

    /** Less the bits of a power of two, it gives those of the reciprocal. */
    public static final long TWICE_ONE = 2 * ONE;

    public static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

    /** Added to a number's bits, it makes the exponent that of the nearest power of two. */
    public static final long UP_FROM_ROOT_HALF = ONE - ROOT_HALF;

    /** 2^52: a biased exponent put under this reads as {@link #WHOLE_OFFSET} more than the true one. */
    public static final long WHOLE_CARRIER = Double.doubleToRawLongBits(0x1p52);

    public static final double WHOLE_OFFSET = 0x1p52 + 1023;

    // The same for floats.
    public static final int SINGLE_MANTISSA_BITS = 23;
    public static final int SINGLE_MANTISSA = (1 << SINGLE_MANTISSA_BITS) - 1;
    public static final int SINGLE_ONE = 0x3f800000;
    public static final int SINGLE_TWICE_ONE = 2 * SINGLE_ONE;
    public static final double SINGLE_ROUNDER = 0x1.8p23 + 127;

    /** 2^23: a float's exponent put under this reads as that much more than it is. */
    public static final int SINGLE_EXPONENT_CARRIER = 0x4b000000;

    public static final double SINGLE_LOG_OFFSET = 0x1p23 + 126;

    // The bits of a rounder that stands for 2^-90, below which a price's level is held.
    public static final long LEAST_ROUNDED = Double.doubleToRawLongBits(ROUNDER - 90);
    public static final int SINGLE_LEAST_ROUNDED = Float.floatToRawIntBits((float) SINGLE_ROUNDER - 90);

    private FloatBits() {}
}
