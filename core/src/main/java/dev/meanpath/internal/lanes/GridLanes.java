package dev.meanpath.internal.lanes;

import static dev.meanpath.internal.kernel.Fma.fma;
import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.Cells;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.passes.Passes;
import dev.meanpath.result.Kernel;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One thread's passes over even grids, for the exact price: interpolation, its transpose, and convolution. A grid is an
 * array whose point i is at {@code PAD + i}, with zeros on both sides. Interpolation takes a row of points at a time.
 */
public final class GridLanes {
    /** The points that one interpolation reads. */
    public static final int TAPS = 16;

    /** The first of them lies this far below the cell. */
    public static final int BELOW = TAPS / 2 - 1;

    public static final int PAD = 2 * TAPS;

    /** The scalar side does this many points in about the time that compiling the vector side takes. */
    private static final long COLD_POINTS = 20_000_000;

    private static final AtomicLong POINTS = new AtomicLong();

    /** One turn of the blur's loop on the widest vectors. */
    private static final int BLUR_TURN = 4 * Layout.PARTIALS;

    private static final int FRACTIONS = 0;
    private static final int POSITIONS = FRACTIONS + ROW;
    private static final int WEIGHTS = POSITIONS + ROW;
    private static final int FREE = WEIGHTS + TAPS * ROW;

    private final Cells cells = new Cells().reserve(FREE + 8 * ROW, false);
    private final Passes passes = new Passes(cells, false);
    private long points;
    private boolean warm;

    /** See {@link Lanes#use}. */
    public void use(Kernel side) {
        cells.changeover().use(side);
    }

    /** Moves to the vector passes once the JVM has had enough such work to repay compiling them. Call it often. */
    public void changeOver() {
        warm = warm || POINTS.addAndGet(points) > COLD_POINTS;
        points = 0;
        cells.changeover().advance(warm);
    }

    /** Describes a point of the row for {@link #locate}: a part of a total, and that total less 1. */
    public void setPoint(int point, double kept, double change) {
        cells.doubles()[FRACTIONS + point] = kept;
        cells.doubles()[POSITIONS + point] = change;
    }

    /** Places each point at {@code scale ln(kept + rest)}, and keeps {@code kept / (kept + rest)} as its fraction. */
    public void locate(int count, double rest, double scale) {
        // Spare lanes must stay ordinary numbers, as subnormal ones are slow.
        for (int spare = count; spare < whole(count); spare++) {
            setPoint(spare, 1, 0);
        }
        passes.locate(FRACTIONS, POSITIONS, rest, scale, whole(count));
        passes.lagrange(POSITIONS, WEIGHTS, whole(count));
        points += count;
    }

    /** Places the row's points at these positions. */
    public void place(double[] positions) {
        System.arraycopy(positions, 0, cells.doubles(), POSITIONS, positions.length);
        passes.lagrange(POSITIONS, WEIGHTS, whole(positions.length));
    }

    /** The weight of one of the points that a placed point is interpolated from. */
    public double weight(int point, int tap) {
        return cells.doubles()[WEIGHTS + tap * ROW + point];
    }

    /**
     * Interpolates a grid of {@code size} at the located points, times their fractions squared, into another from the
     * point {@code first}. It is a loop of scalars: gathering 16 vectors would be no quicker.
     */
    public void gather(double[] from, int size, double[] to, int first, int count) {
        double[] row = cells.doubles();
        for (int point = 0; point < count; point++) {
            int at = firstTap(row[POSITIONS + point], size);
            int weights = WEIGHTS + point;
            double fraction = row[FRACTIONS + point];
            double sum = (fourTaps(row, weights, from, at) + fourTaps(row, weights + 4 * ROW, from, at + 4))
                    + (fourTaps(row, weights + 8 * ROW, from, at + 8)
                            + fourTaps(row, weights + 12 * ROW, from, at + 12));
            to[PAD + first + point] = sum * (fraction * fraction);
        }
    }

    /**
     * The transpose of interpolation, for two grids at once: it adds to those of {@code size} what the located points
     * hold, the first times their fractions.
     */
    public void scatter(
            double[] scaled, double[] plain, int first, int count, double[] toScaled, double[] toPlain, int size) {
        double[] row = cells.doubles();
        for (int point = 0; point < count; point++) {
            int at = firstTap(row[POSITIONS + point], size);
            double one = scaled[PAD + first + point] * row[FRACTIONS + point];
            double other = plain[PAD + first + point];
            for (int tap = 0; tap < TAPS; tap++) {
                double weight = row[WEIGHTS + point + tap * ROW];
                toScaled[at + tap] = fma(weight, one, toScaled[at + tap]);
                toPlain[at + tap] = fma(weight, other, toPlain[at + tap]);
            }
        }
    }

    /** Writes {@code count} points of a grid's convolution with an even kernel, from the one over its point {@code first}. */
    public void blur(double[] from, int size, Table kernel, int reach, double[] to, int first, int count) {
        int length = (count + BLUR_TURN - 1) / BLUR_TURN * BLUR_TURN;
        int in = FREE + length + reach;
        double[] row = cells.reserve(in + length + reach, false).doubles();
        int low = Math.max(first - reach, 0);
        int high = Math.max(Math.min(first + length + reach, size), low);
        Arrays.fill(row, in - reach, in + length + reach, 0);
        System.arraycopy(from, PAD + Math.min(low, size), row, high > low ? in + low - first : in, high - low);
        passes.blur(FREE, in, kernel, reach, length);
        System.arraycopy(row, FREE, to, PAD, count);
    }

    private static double fourTaps(double[] row, int weights, double[] values, int at) {
        double sum = fma(row[weights + ROW], values[at + 1], row[weights] * values[at]);
        return fma(row[weights + 3 * ROW], values[at + 3], fma(row[weights + 2 * ROW], values[at + 2], sum));
    }

    /** A point far outside the grid reads its zeros. */
    private static int firstTap(double cell, int size) {
        return Math.max(Math.min((int) cell - BELOW, size), -TAPS) + PAD;
    }

    private static int whole(int count) {
        return (count + Layout.PARTIALS - 1) / Layout.PARTIALS * Layout.PARTIALS;
    }
}
