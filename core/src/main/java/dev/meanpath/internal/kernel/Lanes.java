package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.PARTIALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WALK_STRIDE;

import java.util.Arrays;

/**
 * One thread's rows of paths, and the passes over them. Rows are named by their first cell (see {@link Layout}), and
 * lengths are whole rows. Estimators are written once against this class and run on either side of the kernel.
 */
public final class Lanes {
    private static final double[] QUANTILE = Polynomials.quantile();

    /** Doubles in a cache line. */
    private static final int LINE = 8;

    private static final int ALIGNMENT_TRIALS = 3;

    // Operands travel in fields so that every pass has one signature and so one call site: see VectorPasses.
    double[] cells = new double[Layout.FREE + LINE];
    int origin;
    double[] table = QUANTILE;
    int entry;
    int out;
    int x;
    int y;
    int z;
    int length;
    int count;
    int halvings;
    boolean keepLevels;
    double a;
    double b;
    double c;
    double threshold;
    long state;

    private Passes passes;

    public Lanes(Passes passes) {
        this.passes = passes;
    }

    /** Changes side; results do not change. */
    public void use(Passes side) {
        passes = side;
    }

    /** Makes room for cells up to {@code end}. */
    public void reserve(int end) {
        if (cells.length < end + LINE) {
            cells = new double[end + LINE];
        }
    }

    /**
     * Slides the rows so that vectors do not straddle cache lines, and loses their contents. Java hides an array's
     * address, and the collector changes it, so this times a short pass at each offset: a few microseconds that change the
     * speed and never a result.
     */
    public void align() {
        int best = origin;
        long quickest = Long.MAX_VALUE;
        Arrays.fill(cells, 0, Layout.LEVEL + LINE, 0);
        for (int trial = 0; trial < ALIGNMENT_TRIALS * LINE && passes.width() > 1; trial++) {
            origin = trial % LINE;
            long started = System.nanoTime();
            affine(NORMALS, 0, NORMALS, 0, NORMALS, 0, Layout.LEVEL);
            long elapsed = System.nanoTime() - started;
            best = elapsed < quickest ? origin : best;
            quickest = Math.min(elapsed, quickest);
        }
        origin = best;
        fill(Layout.ZEROS, Layout.WIDE, 0);
    }

    public double get(int cell) {
        return cells[origin + cell];
    }

    public void set(int cell, double value) {
        cells[origin + cell] = value;
    }

    public void fill(int out, int length, double value) {
        Arrays.fill(cells, origin + out, origin + out + length, value);
    }

    public void copy(int out, int x, int length) {
        System.arraycopy(cells, origin + x, cells, origin + out, length);
    }

    /** Fills an even number of rows of normals, by Box-Muller, from the {@code rows * ROW / 2} draws after state. */
    public void normals(long state, int rows) {
        int draws = rows / 2 * ROW;
        uniforms(state, draws);
        minusTwoLog(NORMALS, NORMALS, draws);
        root(NORMALS, NORMALS, draws);
        rotate(draws);
    }

    /** Splits each draw: its low 40 bits to (0, 1) and, {@code draws} cells on, its high 24 to [-1/2, 1/2). */
    public void uniforms(long state, int draws) {
        this.state = state;
        run(Op.UNIFORMS, NORMALS, NORMALS, draws);
    }

    /** Turns radii r and, {@code draws} cells on, turns t into {@code -r cos(2 pi t)} and {@code r sin(2 pi t)}. */
    public void rotate(int draws) {
        run(Op.ROTATE, NORMALS, NORMALS, draws);
    }

    /** Replaces uniforms in [2^-41, 1 - 2^-41] by their normal quantiles, using {@code length} scratch cells. */
    public void quantiles(int row, int scratch, int length) {
        affine(scratch, -4, row, 4, length);
        multiply(scratch, scratch, row, length);
        minusTwoLog(scratch, scratch, length);
        affine(scratch, 1, scratch, Polynomials.QUANTILE_PAD, length);
        root(scratch, scratch, length);
        affine(scratch, Polynomials.QUANTILE_SCALE, scratch, Polynomials.QUANTILE_SHIFT, length);
        table = QUANTILE;
        run(Op.POLYNOMIAL, scratch, scratch, length);
        affine(row, 2, row, -1, length);
        multiply(row, row, scratch, length);
    }

    /**
     * Advances the level, average and factor rows through an even number of fixings, from {@code first} in a table of
     * {@link Layout#WALK_STRIDE} entries each. The largest step picks the polynomial.
     */
    public void walk(double[] steps, int first, int rows, boolean keepLevels) {
        double largest = 0;
        for (int j = first; j < first + rows; j++) {
            double deviation = steps[WALK_STRIDE * j];
            largest = deviation > largest ? deviation : largest;
        }
        largest *= SplitMix.LARGEST_NORMAL;
        Op op = largest <= Polynomials.SHORT_REACH ? Op.SHORT_WALK : Op.LONG_WALK;
        for (halvings = 0; largest > Polynomials.LONG_REACH; halvings++) {
            largest /= 2;
        }
        this.keepLevels = keepLevels;
        select(steps, WALK_STRIDE * first, rows);
        passes.run(op, this);
    }

    /** Adds {@code steps[j]} times each normal to the row {@code running}, and fills the tangent rows from it. */
    public void tangent(int running, double[] steps, int first, int rows) {
        select(steps, first, rows);
        run(Op.TANGENT, running, running, ROW);
    }

    /** {@code out = -2 ln x} for positive, normal x. */
    public void minusTwoLog(int out, int x, int length) {
        run(Op.LOG, out, x, length);
    }

    /** {@code out = sqrt x} for positive, normal x. */
    public void root(int out, int x, int length) {
        run(Op.ROOT, out, x, length);
    }

    /** {@code out = exp(a x + c)}, the argument held within plus and minus 700. */
    public void exp(int out, double a, int x, double c, int length) {
        this.a = a;
        this.c = c;
        run(Op.EXP, out, x, length);
    }

    /** {@code out = a x + c}. */
    public void affine(int out, double a, int x, double c, int length) {
        affine(out, a, x, 0, Layout.ZEROS, c, length);
    }

    /** {@code out = a x + b y + c}. */
    public void affine(int out, double a, int x, double b, int y, double c, int length) {
        this.a = a;
        this.b = b;
        this.c = c;
        this.y = origin + y;
        run(Op.AFFINE, out, x, length);
    }

    /** {@code out = x y}. */
    public void multiply(int out, int x, int y, int length) {
        multiplyAdd(out, x, y, Layout.ZEROS, length);
    }

    /** {@code out = x y + z}. */
    public void multiplyAdd(int out, int x, int y, int z, int length) {
        this.y = origin + y;
        this.z = origin + z;
        run(Op.MULTIPLY_ADD, out, x, length);
    }

    /** {@code out = x / y}. */
    public void divide(int out, int x, int y, int length) {
        this.y = origin + y;
        run(Op.DIVIDE, out, x, length);
    }

    /** Holds a row within bounds. */
    public void clamp(int row, double low, double high, int length) {
        a = low;
        b = high;
        run(Op.CLAMP, row, row, length);
    }

    /** Adds to {@code out} the {@code rows} consecutive rows from {@code x}, times weights from {@code first}. */
    public void addWeighted(int out, int x, double[] weights, int first, int rows, int length) {
        select(weights, first, rows);
        run(Op.WEIGHTED_SUM, out, x, length);
    }

    /** Sets which paths {@link #payoff} counts: those where {@code sign (row - strike) > 0}. */
    public void exerciseWhere(double sign, int row, double strike) {
        b = sign;
        y = origin + row;
        threshold = sign * strike;
    }

    /**
     * Straight after {@link #exerciseWhere}: {@code out = a x + c} on exercised paths and 0 on the rest, averaged with
     * the path {@code mirror} cells on.
     */
    public void payoff(int out, double a, int x, double c, int mirror) {
        this.a = a;
        this.c = c;
        z = mirror;
        run(Op.PAYOFF, out, x, ROW);
    }

    /**
     * With u and v the rows x and y less their first cells, writes the sums of u, v, uu, uv and vv to the first five
     * cells of the row {@code out}. The shift keeps the sums of squares from cancelling.
     */
    public void moments(int out, int x, int y) {
        this.y = origin + y;
        run(Op.MOMENTS, out, x, ROW);
        for (int moment = 0; moment < 5; moment++) {
            double sum = 0;
            for (int i = 0; i < PARTIALS; i++) {
                sum += get(out + moment * PARTIALS + i);
            }
            set(out + moment, sum);
        }
    }

    private void select(double[] values, int first, int rows) {
        table = values;
        entry = first;
        count = rows;
    }

    private void run(Op op, int target, int source, int cellCount) {
        out = origin + target;
        x = origin + source;
        length = cellCount;
        passes.run(op, this);
    }
}
