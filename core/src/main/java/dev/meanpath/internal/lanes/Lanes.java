package dev.meanpath.internal.lanes;

import static dev.meanpath.internal.kernel.Layout.PARTIALS;
import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.Cells;
import dev.meanpath.internal.kernel.Kernels;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.Lines;
import dev.meanpath.internal.kernel.Polynomials;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.passes.Passes;
import dev.meanpath.result.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * One thread's rows of paths, and the passes that run once for each path, always in double precision. Rows are named by their first cell (see {@link Layout}), and
 * lengths are whole rows. Estimators are written once against this class and run on either side of the kernel.
 */
public final class Lanes extends StepLanes {
    private static final double[] QUANTILE = Polynomials.quantile();
    private static final Table QUANTILE_TABLE = Table.of(QUANTILE);

    private @Nullable StepLanes singleSteps;

    public Lanes(Kernel side) {
        super(new Cells(), false);
        use(side);
    }

    /** Lanes with room, in both precisions, for the rows of {@link Layout} alone. */
    public static Lanes withFixedRows(Kernel side) {
        var lanes = new Lanes(side);
        lanes.reserve(Layout.FREE);
        lanes.steps(true).reserve(Layout.FREE);
        return lanes;
    }

    /** Has every vector body compiled; false if this JVM cannot run them, or has not done it in a minute. */
    public static boolean compileAll() {
        return Kernels.obstacle() == null && Kernels.compile(Passes.all(new Cells()));
    }

    /** The passes that run at every step, in single precision or in double. */
    public StepLanes steps(boolean single) {
        if (!single) {
            return this;
        }
        if (singleSteps == null) {
            singleSteps = new StepLanes(cells, true);
        }
        return singleSteps;
    }

    /** Changes side; results do not change. Under {@link Kernel#VECTOR} a pass's first use waits until it is compiled. */
    public void use(Kernel side) {
        cells.changeover().use(side);
    }

    /** Under {@link Kernel#AUTO}, moves to the vector passes that are compiled and, if asked, has the others compiled. Call it often; once there, it costs nothing. */
    public void changeOver(boolean compileMore) {
        cells.changeover().advance(compileMore);
    }

    /** Whether every pass that has been used is now on the vector side. */
    public boolean isVector() {
        return cells.changeover().isVector();
    }

    public double get(int cell) {
        return cells.doubles()[cells.doubleOrigin() + cell];
    }

    /** Fills an array with the cells from {@code first}. */
    public void read(int first, double[] into) {
        System.arraycopy(cells.doubles(), cells.doubleOrigin() + first, into, 0, into.length);
    }

    /** The least number in a row. */
    public double least(int row) {
        double least = Double.POSITIVE_INFINITY;
        for (int cell = row; cell < row + ROW; cell++) {
            least = get(cell) < least ? get(cell) : least;
        }
        return least;
    }

    public void set(int cell, double value) {
        cells.doubles()[cells.doubleOrigin() + cell] = value;
    }

    /** Replaces uniforms in [2^-41, 1 - 2^-41] by their normal quantiles, using {@code length} scratch cells. */
    public void quantiles(int row, int scratch, int length) {
        times(-4, row).plus(4).into(scratch, length);
        multiply(scratch, scratch, row, length);
        minusTwoLog(scratch, scratch, length);
        row(scratch).plus(Polynomials.QUANTILE_PAD).into(scratch, length);
        root(scratch, scratch, length);
        times(Polynomials.QUANTILE_SCALE, scratch)
                .plus(Polynomials.QUANTILE_SHIFT)
                .into(scratch, length);
        passes.polynomial(scratch, QUANTILE_TABLE, QUANTILE.length, length);
        times(2, row).plus(-1).into(row, length);
        multiply(row, row, scratch, length);
    }

    /** {@code out = -2 ln in} for positive, normal numbers. */
    public void minusTwoLog(int out, int in, int length) {
        passes.log(out, in, length);
    }

    /** {@code out = sqrt in} for positive, normal numbers. */
    public void root(int out, int in, int length) {
        passes.root(out, in, length);
    }

    /** {@code out = exp(scale in + shift)}, the argument held within plus and minus 700. */
    public void exp(int out, double scale, int in, double shift, int length) {
        passes.exp(out, scale, in, shift, length);
    }

    /** {@code out = left right}. */
    public void multiply(int out, int left, int right, int length) {
        multiplyAdd(out, left, right, Layout.ZEROS, length);
    }

    /** {@code out = dividends / divisors}. */
    public void divide(int out, int dividends, int divisors, int length) {
        passes.divide(out, dividends, divisors, length);
    }

    /** {@code out = 1 / in}, using a row of scratch that may be {@code out} but not {@code in}. */
    public void reciprocal(int out, int in, int scratch, int length) {
        fill(scratch, length, 1);
        divide(out, scratch, in, length);
    }

    /** Fills a row with {@code scale} times the mean of each path of a wide row and the one {@code mirror} cells on. */
    public void meanOfPairs(int out, double scale, int wide, int mirror) {
        times(scale / 2, wide).plus(scale / 2, wide + mirror).into(out, ROW);
    }

    /**
     * Fills a wide row with the {@link Lines} of some positions' cells. This is a loop of
     * scalars: the Vector API's gather is no quicker, and boxes unless it has been slowly profiled.
     */
    public void lookUp(int out, int positions, double[] table) {
        double[] row = cells.doubles();
        int to = cells.doubleOrigin() + out;
        int from = cells.doubleOrigin() + positions;
        for (int i = 0; i < Layout.WIDE && table.length > 0; i++) {
            row[to + i] = table[
                    (int) (Double.doubleToRawLongBits(row[from + i]) >>> Lines.FRACTION_BITS) & (table.length - 1)];
        }
    }

    /** Holds a row within bounds. */
    public void clamp(int row, double low, double high, int length) {
        passes.clamp(row, low, high, length);
    }

    /**
     * With u and v the samples and controls less their first cells, writes the sums of u, v, uu, uv and vv to the first
     * five cells of the row {@code out}. The shift keeps the sums of squares from cancelling.
     */
    public void moments(int out, int samples, int controls) {
        passes.moments(out, samples, controls, ROW);
        for (int moment = 0; moment < 5; moment++) {
            double sum = 0;
            for (int i = 0; i < PARTIALS; i++) {
                sum += get(out + moment * PARTIALS + i);
            }
            set(out + moment, sum);
        }
    }
}
