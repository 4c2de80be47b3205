package dev.meanpath.internal.kernel;

/**
 * A function that a pass looks up: a straight line in each cell of an even grid. The cells are 1 wide, and the middle one is centred on 0.
 * A lookup costs more than all the rest of a step, so one double holds a whole line: it is the value at the centre, and its last bits are
 * the first bits of the slope.
 */
public final class Lines {
    public static final int CELLS = 255;

    /** That of a table. A power of two spares its reader a check. */
    public static final int LENGTH = CELLS + 1;

    /** Added to a position, it leaves the number of its cell in the last bits. */
    public static final double ROUNDER = 0x1.8p52 + CELLS / 2;

    // The bits of that sum in the outer cells.
    public static final long FIRST_PLACE = Double.doubleToRawLongBits(0x1.8p52);
    public static final long LAST_PLACE = FIRST_PLACE + CELLS - 1;

    public static final int VALUE_BITS = 40;

    /** The share by which a value may be out. A slope may be out by 2^-13, which has no mean over its cell. */
    public static final double ROUNDING = 0x1p-29;

    private static final long SLOPE_MASK = -1L >>> VALUE_BITS;

    /** Stands for 0, as the slope's bits would make that a subnormal number, which is slow. */
    private static final double TINY = 1e-200;

    private Lines() {}

    public static double pack(double value, double slope) {
        long low = (Double.doubleToRawLongBits(slope) + (1L << VALUE_BITS - 1)) >>> VALUE_BITS;
        long nearest = Double.doubleToRawLongBits(value + TINY) - low + SLOPE_MASK / 2;
        return Double.longBitsToDouble((nearest & ~SLOPE_MASK) | low);
    }
}
