package dev.meanpath.internal.kernel;

/**
 * A function that a pass looks up: a straight line in each cell of an even grid. The cells are 1 wide and start at {@link #LENGTH}, so a
 * position's leading bits name its cell. A lookup is the dearest part of a step, so one double holds a whole line: it is the value at the
 * cell's start, and its last bits are the first bits of the slope.
 */
public final class Lines {
    /** That of a table. A power of two spares its reader a check. */
    public static final int LENGTH = 256;

    public static final int CELLS = LENGTH - 1;
    public static final double MIDDLE = LENGTH + CELLS / 2.0;

    /** A position's bits below its cell's. */
    public static final int FRACTION_BITS = 44;

    // The bits of the first and last positions, and those that give a cell's start.
    public static final long FIRST = Double.doubleToRawLongBits(LENGTH);
    public static final long LAST = Double.doubleToRawLongBits(LENGTH + CELLS) - 1;
    public static final long WHOLE = -1L << FRACTION_BITS;

    public static final int VALUE_BITS = 40;

    /** The share by which a value may be out. A slope may be out by 2^-13, which has no mean over its cell. */
    public static final double ROUNDING = 0x1p-29;

    private static final long SLOPE_MASK = -1L >>> VALUE_BITS;

    /** A share of the value. A line with less is level, so that a certain price is not rounded. */
    private static final double LEAST_SLOPE = 1e-11;

    private Lines() {}

    /** For a line that stays above 0. */
    public static double pack(double atCentre, double slope) {
        long low = slope < LEAST_SLOPE * atCentre
                ? 0
                : (Double.doubleToRawLongBits(slope) + (1L << (VALUE_BITS - 1))) >>> VALUE_BITS;
        double atStart = atCentre - Double.longBitsToDouble(low << VALUE_BITS) / 2;
        long nearest = Double.doubleToRawLongBits(atStart) - low + SLOPE_MASK / 2;
        return Double.longBitsToDouble((nearest & ~SLOPE_MASK) | low);
    }
}
