package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Cells.LINE;
import static dev.meanpath.internal.kernel.Layout.AVERAGE;
import static dev.meanpath.internal.kernel.Layout.FACTOR;
import static dev.meanpath.internal.kernel.Layout.LEVEL;
import static dev.meanpath.internal.kernel.Layout.LEVELS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.PARTIALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.TANGENTS;
import static dev.meanpath.internal.kernel.Layout.WALK_STRIDE;

import dev.meanpath.result.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One thread's rows of paths, and the passes over them. Rows are named by their first cell (see {@link Layout}), and
 * lengths are whole rows. Estimators are written once against this class and run on either side of the kernel.
 */
public final class Lanes {
    private static final double[] QUANTILE = Polynomials.quantile();
    private static final int ALIGNMENT_TRIALS = 3;

    private final Cells cells = new Cells();
    private final List<Pass> passes = new ArrayList<>();
    private final UniformsPass uniforms = add(new UniformsPass(cells));
    private final RotatePass rotate = add(new RotatePass(cells));
    private final LogPass log = add(new LogPass(cells));
    private final RootPass root = add(new RootPass(cells));
    private final ExpPass exp = add(new ExpPass(cells));
    private final PolynomialPass polynomial = add(new PolynomialPass(cells));
    private final ShortWalkPass shortWalk = add(new ShortWalkPass(cells));
    private final ShortKeptWalkPass shortKeptWalk = add(new ShortKeptWalkPass(cells));
    private final LongWalkPass longWalk = add(new LongWalkPass(cells));
    private final LongKeptWalkPass longKeptWalk = add(new LongKeptWalkPass(cells));
    private final TangentPass tangent = add(new TangentPass(cells));
    private final AffinePass affine = add(new AffinePass(cells));
    private final MultiplyAddPass multiplyAdd = add(new MultiplyAddPass(cells));
    private final DividePass divide = add(new DividePass(cells));
    private final ClampPass clamp = add(new ClampPass(cells));
    private final WeightedSumPass weightedSum = add(new WeightedSumPass(cells));
    private final PayoffPass payoff = add(new PayoffPass(cells));
    private final MomentsPass moments = add(new MomentsPass(cells));

    public Lanes(Kernel side) {
        use(side);
    }

    /** Has every vector body compiled; false if this JVM cannot run them, or has not done it in a minute. */
    public static boolean compileAll() {
        return Kernels.obstacle() == null
                && Rehearsal.awaitAll(new Lanes(Kernel.SCALAR)
                        .passes.stream().map(Rehearsal::of).toList());
    }

    /** Changes side; results do not change. Under {@link Kernel#VECTOR} a pass's first use waits until it is compiled. */
    public void use(Kernel side) {
        cells.changeover.use(side);
    }

    /** Under {@link Kernel#AUTO}, moves to the vector passes that are compiled and, if asked, has the others compiled. Call it often; once there, it costs nothing. */
    public void changeOver(boolean compileMore) {
        cells.changeover.advance(compileMore);
    }

    /** Whether every pass that has been used is now on the vector side. */
    public boolean isVector() {
        return cells.changeover.isVector();
    }

    /** Makes room for cells up to {@code end}. */
    public void reserve(int end) {
        if (cells.doubles.length < end + LINE) {
            cells.doubles = new double[end + LINE];
        }
    }

    /**
     * Slides the rows so that vectors do not straddle cache lines, and loses their contents. Java hides an array's
     * address, and the collector changes it, so this times a short pass at each offset: a few microseconds that change the
     * speed and never a result.
     */
    public void align() {
        int best = cells.doubleOrigin;
        long quickest = Long.MAX_VALUE;
        Arrays.fill(cells.doubles, 0, Layout.LEVEL + LINE, 0);
        for (int trial = 0; trial < ALIGNMENT_TRIALS * LINE && isVector(); trial++) {
            cells.doubleOrigin = trial % LINE;
            long started = System.nanoTime();
            affine(NORMALS, 0, NORMALS, 0, NORMALS, 0, Layout.LEVEL);
            long elapsed = System.nanoTime() - started;
            best = elapsed < quickest ? cells.doubleOrigin : best;
            quickest = Math.min(elapsed, quickest);
        }
        cells.doubleOrigin = best;
        fill(Layout.ZEROS, Layout.WIDE, 0);
    }

    public double get(int cell) {
        return cells.doubles[cells.doubleOrigin + cell];
    }

    public void set(int cell, double value) {
        cells.doubles[cells.doubleOrigin + cell] = value;
    }

    public void fill(int out, int length, double value) {
        Arrays.fill(cells.doubles, cells.doubleOrigin + out, cells.doubleOrigin + out + length, value);
    }

    public void copy(int out, int in, int length) {
        System.arraycopy(cells.doubles, cells.doubleOrigin + in, cells.doubles, cells.doubleOrigin + out, length);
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
        uniforms.run(NORMALS, NORMALS + draws, state, draws);
    }

    /** Turns radii r and, {@code draws} cells on, turns t into {@code -r cos(2 pi t)} and {@code r sin(2 pi t)}. */
    public void rotate(int draws) {
        rotate.run(NORMALS, NORMALS + draws, draws);
    }

    /** Replaces uniforms in [2^-41, 1 - 2^-41] by their normal quantiles, using {@code length} scratch cells. */
    public void quantiles(int row, int scratch, int length) {
        affine(scratch, -4, row, 4, length);
        multiply(scratch, scratch, row, length);
        minusTwoLog(scratch, scratch, length);
        affine(scratch, 1, scratch, Polynomials.QUANTILE_PAD, length);
        root(scratch, scratch, length);
        affine(scratch, Polynomials.QUANTILE_SCALE, scratch, Polynomials.QUANTILE_SHIFT, length);
        polynomial.run(scratch, QUANTILE, QUANTILE.length, length);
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
        boolean isShort = largest <= Polynomials.SHORT_REACH;
        int halvings = 0;
        for (; largest > Polynomials.LONG_REACH; halvings++) {
            largest /= 2;
        }
        if (isShort && keepLevels) {
            shortKeptWalk.run(LEVEL, AVERAGE, FACTOR, NORMALS, LEVELS, steps, first, rows, ROW);
        } else if (isShort) {
            shortWalk.run(LEVEL, AVERAGE, FACTOR, NORMALS, steps, first, rows, ROW);
        } else if (keepLevels) {
            longKeptWalk.run(LEVEL, AVERAGE, FACTOR, NORMALS, LEVELS, steps, first, rows, halvings, ROW);
        } else {
            longWalk.run(LEVEL, AVERAGE, FACTOR, NORMALS, steps, first, rows, halvings, ROW);
        }
    }

    /** Adds {@code rates[j]} times each normal to the row {@code running}, and fills the tangent rows from it. */
    public void tangent(int running, double[] rates, int first, int rows) {
        tangent.run(TANGENTS, running, NORMALS, LEVELS, rates, first, rows, ROW);
    }

    /** {@code out = -2 ln in} for positive, normal numbers. */
    public void minusTwoLog(int out, int in, int length) {
        log.run(out, in, length);
    }

    /** {@code out = sqrt in} for positive, normal numbers. */
    public void root(int out, int in, int length) {
        root.run(out, in, length);
    }

    /** {@code out = exp(scale in + shift)}, the argument held within plus and minus 700. */
    public void exp(int out, double scale, int in, double shift, int length) {
        exp.run(out, scale, in, shift, length);
    }

    /** {@code out = scale in + shift}. */
    public void affine(int out, double scale, int in, double shift, int length) {
        affine(out, scale, in, 0, Layout.ZEROS, shift, length);
    }

    /** {@code out = firstScale first + secondScale second + shift}. */
    public void affine(
            int out, double firstScale, int first, double secondScale, int second, double shift, int length) {
        affine.run(out, firstScale, first, secondScale, second, shift, length);
    }

    /** {@code out = left right}. */
    public void multiply(int out, int left, int right, int length) {
        multiplyAdd(out, left, right, Layout.ZEROS, length);
    }

    /** {@code out = left right + addend}. */
    public void multiplyAdd(int out, int left, int right, int addend, int length) {
        multiplyAdd.run(out, left, right, addend, length);
    }

    /** {@code out = dividends / divisors}. */
    public void divide(int out, int dividends, int divisors, int length) {
        divide.run(out, dividends, divisors, length);
    }

    /** Holds a row within bounds. */
    public void clamp(int row, double low, double high, int length) {
        clamp.run(row, low, high, length);
    }

    /** Adds to {@code out} the {@code rows} consecutive rows from {@code terms}, times weights from {@code first}. */
    public void addWeighted(int out, int terms, double[] weights, int first, int rows, int length) {
        weightedSum.run(out, terms, weights, first, rows, length);
    }

    /**
     * {@code out = scale amounts + shift} on paths where {@code sign (averages - strike) > 0} and 0 on the rest, averaged
     * with the path {@code mirror} cells on.
     */
    public void payoff(
            int out, double sign, int averages, double strike, double scale, int amounts, double shift, int mirror) {
        payoff.run(out, sign, averages, sign * strike, scale, amounts, shift, mirror, ROW);
    }

    /**
     * With u and v the samples and controls less their first cells, writes the sums of u, v, uu, uv and vv to the first
     * five cells of the row {@code out}. The shift keeps the sums of squares from cancelling.
     */
    public void moments(int out, int samples, int controls) {
        moments.run(out, samples, controls, ROW);
        for (int moment = 0; moment < 5; moment++) {
            double sum = 0;
            for (int i = 0; i < PARTIALS; i++) {
                sum += get(out + moment * PARTIALS + i);
            }
            set(out + moment, sum);
        }
    }

    private <P extends Pass> P add(P pass) {
        passes.add(pass);
        return pass;
    }
}
