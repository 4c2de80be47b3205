package dev.meanpath.internal.kernel;

/** SplitMix64 as a counter, and how one draw splits into two uniforms. */
public final class SplitMix {
    /** The state grows by this for each draw, so any draw can be reached in one step. */
    public static final long GOLDEN = 0x9e3779b97f4a7c15L;

    /** No normal exceeds this: the smallest uniform is 2^-41, and sqrt(82 ln 2) is 7.539. */
    public static final double LARGEST_NORMAL = 7.54;

    static final long FIRST_MULTIPLIER = 0xbf58476d1ce4e5b9L;
    static final long SECOND_MULTIPLIER = 0x94d049bb133111ebL;

    // AVX2 cannot convert long to double, so bits go into the mantissa of a power of two that is then subtracted.
    static final int RADIUS_BITS = 40;
    static final long RADIUS_MASK = (1L << RADIUS_BITS) - 1;
    static final long RADIUS_CARRIER = Double.doubleToRawLongBits(0x1p12);
    static final double RADIUS_OFFSET = 0x1p12 - 0x1p-41;
    static final long ANGLE_CARRIER = Double.doubleToRawLongBits(0x1p28);
    static final double ANGLE_OFFSET = 0x1p28 + 0.5;

    private SplitMix() {}

    /** The draw for a state that has already been advanced. */
    public static long mix(long state) {
        long z = (state ^ (state >>> 30)) * FIRST_MULTIPLIER;
        z = (z ^ (z >>> 27)) * SECOND_MULTIPLIER;
        return z ^ (z >>> 31);
    }
}
