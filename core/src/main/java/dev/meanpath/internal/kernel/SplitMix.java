package dev.meanpath.internal.kernel;

/**
 * SplitMix64 as a counter, and how one draw splits into two uniforms: 40 bits of radius and 24 of angle. Blocks take consecutive stretches of
 * Commons RNG's sequence.
 */
public final class SplitMix {
    /** The state grows by this for each draw, so any draw can be reached in one step. */
    public static final long GOLDEN = 0x9e3779b97f4a7c15L;

    /** No normal exceeds this: the smallest uniform is 2^-41, and sqrt(82 ln 2) is 7.539. */
    public static final double LARGEST_NORMAL = 7.54;

    public static final long FIRST_MULTIPLIER = 0xbf58476d1ce4e5b9L;
    public static final long SECOND_MULTIPLIER = 0x94d049bb133111ebL;

    // AVX2 cannot convert long to double, so bits go into the mantissa of a power of two that is then subtracted.
    private static final int RADIUS_BITS = 40;
    public static final int ANGLE_SHIFT = RADIUS_BITS;
    public static final long RADIUS_MASK = (1L << RADIUS_BITS) - 1;
    public static final long RADIUS_CARRIER = Double.doubleToRawLongBits(0x1p12);
    public static final double RADIUS_OFFSET = 0x1p12 - 0x1p-41;
    public static final long ANGLE_CARRIER = Double.doubleToRawLongBits(0x1p28);
    public static final double ANGLE_OFFSET = 0x1p28 + 0.5;

    // In single precision half a draw gives 23 bits of radius, so tails to 5.77, and 9 more for the angle.
    public static final int SINGLE_RADIUS_MASK = FloatBits.SINGLE_MANTISSA;
    public static final int SINGLE_RADIUS_CARRIER = FloatBits.SINGLE_ONE;
    public static final double SINGLE_RADIUS_OFFSET = 1 - 0x1p-24;
    public static final int SINGLE_ANGLE_SHIFT = 9;
    public static final double SINGLE_ANGLE_OFFSET = 1.5;

    private SplitMix() {}

    /**
     * A random float in [1, 2), as bits, for the chunk whose draws follow {@code state}. Single precision takes an angle
     * from the high 23 of 32 bits, of which only 9 are its own. Flipping them by these makes it uniform on 2^23 angles
     * whatever the radius, so that a payoff on one step does not see 512.
     */
    public static int twist(long state) {
        return ((int) mix(~state) & FloatBits.SINGLE_MANTISSA) | FloatBits.SINGLE_ONE;
    }

    /** The draw for a state that has already been advanced. */
    public static long mix(long state) {
        long z = (state ^ (state >>> 30)) * FIRST_MULTIPLIER;
        z = (z ^ (z >>> 27)) * SECOND_MULTIPLIER;
        return z ^ (z >>> 31);
    }
}
