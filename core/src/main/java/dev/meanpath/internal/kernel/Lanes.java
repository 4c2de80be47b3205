package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Layout.PARTIALS;
import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.result.Kernel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's rows of paths, and the passes that run once for each path, always in double precision. Rows are named by their first cell (see {@link Layout}), and
 * lengths are whole rows. Estimators are written once against this class and run on either side of the kernel.
 */
public final class Lanes {
    private static final double[] QUANTILE = Polynomials.quantile();
    private static final Table QUANTILE_TABLE = Table.of(QUANTILE);

    private final Cells cells = new Cells();
    private final StepLanes doubleSteps = new StepLanes(cells, false);
    private final LogPass log = new LogPass(cells);
    private final RootPass root = new RootPass(cells);
    private final ExpPass exp = new ExpPass(cells);
    private final MirroredExpPass mirroredExp = new MirroredExpPass(cells);
    private final PolynomialPass polynomial = new PolynomialPass(cells);
    private final AffinePass affine = new AffinePass(cells, false);
    private final MultiplyAddPass multiplyAdd = new MultiplyAddPass(cells);
    private final DividePass divide = new DividePass(cells);
    private final ClampPass clamp = new ClampPass(cells);
    private final WeightedSumPass weightedSum = new WeightedSumPass(cells, false);
    private final PayoffPass payoff = new PayoffPass(cells);
    private final MomentsPass moments = new MomentsPass(cells);
    private @Nullable StepLanes singleSteps;
    private @Nullable LevelLanes levels;

    public Lanes(Kernel side) {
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
        if (Kernels.obstacle() != null) {
            return false;
        }
        Lanes lanes = withFixedRows(Kernel.SCALAR);
        lanes.steps(false).smile();
        lanes.steps(true).smile();
        lanes.levels();
        List<Pass> passes = new ArrayList<>(lanes.cells.passes);
        passes.addAll(new GridLanes().passes());
        return Rehearsal.awaitAll(passes.stream().map(Rehearsal::of).toList());
    }

    /** The passes that run at every step, in single precision or in double. */
    public StepLanes steps(boolean single) {
        if (!single) {
            return doubleSteps;
        }
        if (singleSteps == null) {
            singleSteps = new StepLanes(cells, true);
        }
        return singleSteps;
    }

    /** Made at its first use, so that a job without a host's payoff never loads its passes. */
    public LevelLanes levels() {
        if (levels == null) {
            levels = new LevelLanes(cells);
        }
        return levels;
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

    /** Makes room for cells up to {@code end}; there is none at first. */
    public void reserve(int end) {
        doubleSteps.reserve(end);
    }

    public double get(int cell) {
        return cells.doubles[cells.doubleOrigin + cell];
    }

    /** Fills an array with the cells from {@code first}. */
    public void read(int first, double[] into) {
        System.arraycopy(cells.doubles, cells.doubleOrigin + first, into, 0, into.length);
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
        cells.doubles[cells.doubleOrigin + cell] = value;
    }

    public void fill(int out, int length, double value) {
        doubleSteps.fill(out, length, value);
    }

    public void copy(int out, int in, int length) {
        doubleSteps.copy(out, in, length);
    }

    /** Replaces uniforms in [2^-41, 1 - 2^-41] by their normal quantiles, using {@code length} scratch cells. */
    public void quantiles(int row, int scratch, int length) {
        affine(scratch, -4, row, 4, length);
        multiply(scratch, scratch, row, length);
        minusTwoLog(scratch, scratch, length);
        affine(scratch, 1, scratch, Polynomials.QUANTILE_PAD, length);
        root(scratch, scratch, length);
        affine(scratch, Polynomials.QUANTILE_SCALE, scratch, Polynomials.QUANTILE_SHIFT, length);
        polynomial.run(scratch, QUANTILE_TABLE, QUANTILE.length, length);
        affine(row, 2, row, -1, length);
        multiply(row, row, scratch, length);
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

    /** Fills a wide row with {@code factor exp(scale in)} and {@code factor exp(-scale in)}, for exponents within 700. */
    public void mirroredExp(int out, double factor, double scale, int in) {
        mirroredExp.run(out, factor, scale, in, ROW);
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
    public void addWeighted(int out, int terms, Table weights, int first, int rows, int length) {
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
}
