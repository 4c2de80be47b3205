package dev.meanpath.internal.lanes;

import static dev.meanpath.internal.kernel.Layout.GROWTHS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.kernel.Cells;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.kernel.StepTable;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.passes.Passes;
import java.util.Arrays;

/**
 * The passes that run at every step of a path, in double or in single precision: draws and models are written once against
 * this class. In double precision it is the {@link Lanes}. In single precision they are floats with the
 * same numbers, which {@link #toLanes} and {@link #fromLanes} carry across.
 */
public sealed class StepLanes permits Lanes {
    private static final int ALIGNMENT_TRIALS = 3;

    /** The cells on which alignments are tried. */
    private static final int PROBE = 16 * ROW;

    final Cells cells;
    final Passes passes;
    private final boolean single;
    private final Expression expression;

    StepLanes(Cells cells, boolean single) {
        this.cells = cells;
        this.single = single;
        passes = new Passes(cells, single);
        expression = new Expression(passes);
    }

    /** For a model that has passes of its own. */
    public Passes passes() {
        return passes;
    }

    public boolean isSingle() {
        return single;
    }

    /** The fixings in a chunk: 16 KB of normals, which stay in the first-level cache. It too fixes the draws. */
    public int chunk() {
        return single ? Layout.CHUNK : Layout.CHUNK / 2;
    }

    /** Makes room for cells up to {@code end}; there is none at first. */
    public void reserve(int end) {
        cells.reserve(end, single);
    }

    /**
     * Slides the rows of this precision so that vectors do not straddle cache lines, and loses their contents. Java hides
     * an array's address, and the collector changes it, so this times a short pass at each offset: a few microseconds that
     * change the speed and never a result.
     */
    public void align() {
        int offsets = Cells.LINE / (single ? Float.BYTES : Double.BYTES);
        int kept = single ? cells.floatOrigin() : cells.doubleOrigin();
        cells.slideTo(0, single);
        fill(NORMALS, PROBE + offsets, 0);
        cells.slideTo(cells.changeover().isVector() ? betterOf(kept, quickestOf(offsets)) : kept, single);
        fill(Layout.ZEROS, WIDE, 0);
    }

    public void fill(int out, int length, double value) {
        if (single) {
            Arrays.fill(cells.floats(), cells.floatOrigin() + out, cells.floatOrigin() + out + length, (float) value);
        } else {
            Arrays.fill(cells.doubles(), cells.doubleOrigin() + out, cells.doubleOrigin() + out + length, value);
        }
    }

    public void copy(int out, int in, int length) {
        if (single) {
            System.arraycopy(
                    cells.floats(), cells.floatOrigin() + in, cells.floats(), cells.floatOrigin() + out, length);
        } else {
            System.arraycopy(
                    cells.doubles(), cells.doubleOrigin() + in, cells.doubles(), cells.doubleOrigin() + out, length);
        }
    }

    /** Copies cells to a store of this precision, which is outside the rows, or else back from it. */
    public void exchange(int row, int length, Cells store, int at, boolean saves) {
        Object own = single ? cells.floats() : cells.doubles();
        Object other = single ? store.floats() : store.doubles();
        int start = row + (single ? cells.floatOrigin() : cells.doubleOrigin());
        System.arraycopy(saves ? own : other, saves ? start : at, saves ? other : own, saves ? at : start, length);
    }

    /** Makes rows readable in the {@link Lanes}, times a scale that only floats take: doubles need none. */
    public void toLanes(int row, double scale, int length) {
        toLanes(row, scale, row, length);
    }

    /** The same in other rows. */
    public void toLanes(int out, double scale, int in, int length) {
        if (single) {
            passes.widen(out, scale, in, length);
        } else if (out != in) {
            copy(out, in, length);
        }
    }

    /** Makes rows of the {@link Lanes} readable here. */
    public void fromLanes(int row, int length) {
        if (single) {
            passes.narrow(row, row, length);
        }
    }

    /** The 64-bit draws that fill this many rows of normals: one gives two doubles, or four floats. */
    public long drawsFor(long rows) {
        return rows * (single ? ROW / 4 : ROW / 2);
    }

    /** Fills an even number of rows of normals, by Box-Muller, from the draws after {@code state}. */
    public void normals(int out, long state, int rows) {
        uniforms(out, state, rows);
        boxMuller(out, rows);
    }

    /** Fills the first half of those rows with radii's uniforms in (0, 1), and the second with turns in [-1/2, 1/2). */
    public void uniforms(int out, long state, int rows) {
        int half = rows / 2 * ROW;
        passes.uniforms(out, out + half, state, single ? SplitMix.twist(state) : 0, half);
    }

    /** Turns each u and t of {@link #uniforms} into {@code -r cos(2 pi t)} and {@code r sin(2 pi t)}, where {@code r r = -2 ln u}. */
    public void boxMuller(int out, int rows) {
        int half = rows / 2 * ROW;
        if (single) {
            passes.boxMuller(out, out + half, half);
        } else {
            passes.log(out, out, half);
            passes.rotate(out, out + half, half / 2);
        }
    }

    /**
     * Takes the wide row {@code sums} and the row {@code proxy} back through the steps from {@code first}, whose normals
     * stand in the rows from {@code drawn}. If asked, it leaves their growths in {@link Layout#GROWTHS}.
     */
    public void walk(int sums, int proxy, int drawn, StepTable steps, int first, int rows, boolean keepGrowths) {
        for (int end = first + rows; end > first; ) {
            int from = Math.max(steps.runStart(end - 1), first);
            int normals = drawn + (end - 1 - first) * ROW;
            int growths = GROWTHS + (end - 1 - first) * WIDE;
            int last = StepTable.start(end - 1);
            Table table = steps.entries();
            if (keepGrowths) {
                switch (steps.size(from)) {
                    case SHORT -> passes.shortKeptWalk(sums, proxy, normals, growths, table, last, end - from, ROW);
                    case MEDIUM -> passes.mediumKeptWalk(sums, proxy, normals, growths, table, last, end - from, ROW);
                    case LONG -> passes.longKeptWalk(sums, proxy, normals, growths, table, last, end - from, ROW);
                }
            } else {
                switch (steps.size(from)) {
                    case SHORT -> passes.shortWalk(sums, proxy, normals, table, last, end - from, ROW);
                    case MEDIUM -> passes.mediumWalk(sums, proxy, normals, table, last, end - from, ROW);
                    case LONG -> passes.longWalk(sums, proxy, normals, table, last, end - from, ROW);
                }
            }
            end = from;
        }
    }

    /**
     * Gives a lognormal path's level at every step, in doubles, where a walk gives only sums. It moves the wide row {@code levels} through
     * the steps from {@code first}, the last one first, and leaves the levels after each in the wide rows from {@code kept}. The row
     * {@code motion} gains each normal times its step's loading, and the row {@code projection} each times its weight.
     */
    public void levels(
            int levels, int motion, int projection, int drawn, int kept, StepTable steps, int first, int rows) {
        for (int end = first + rows; end > first; ) {
            int from = Math.max(steps.runStart(end - 1), first);
            int normals = drawn + (end - 1 - first) * ROW;
            int out = kept + (end - 1 - first) * WIDE;
            int last = StepTable.start(end - 1);
            Table table = steps.entries();
            switch (steps.size(from)) {
                case SHORT -> passes.shortLevel(levels, motion, projection, normals, out, table, last, end - from, ROW);
                case MEDIUM ->
                    passes.mediumLevel(levels, motion, projection, normals, out, table, last, end - from, ROW);
                case LONG -> passes.longLevel(levels, motion, projection, normals, out, table, last, end - from, ROW);
            }
            end = from;
        }
    }

    /** Takes another wide row of sums back through the kept growths, with the weights from {@code first}. */
    public void horner(int sums, Table weights, int first, int rows) {
        passes.horner(sums, GROWTHS + (rows - 1) * WIDE, weights, first + rows - 1, rows, WIDE);
    }

    /** The same for the largest of the weighted levels, in place of their sum. No weight may be negative. */
    public void peak(int peaks, Table weights, int first, int rows) {
        passes.peak(peaks, GROWTHS + (rows - 1) * WIDE, weights, first + rows - 1, rows, WIDE);
    }

    /**
     * Like {@link #horner} for two wide rows, and adds to the second the first one's derivative as the steps' deviations
     * change. The indices say where each run of numbers starts in the table; the mirrored rates are minus the rates.
     */
    public void tangent(
            int sums,
            int tangents,
            Table table,
            int weights,
            int tangentWeights,
            int rates,
            int mirroredRates,
            int rows) {
        int last = rows - 1;
        for (int half = 0; half < WIDE; half += ROW) {
            passes.tangent(
                    sums + half,
                    tangents + half,
                    NORMALS + last * ROW,
                    GROWTHS + last * WIDE + half,
                    table,
                    weights + last,
                    tangentWeights + last,
                    (half == 0 ? rates : mirroredRates) + last,
                    rows,
                    ROW);
        }
    }

    /**
     * From the last row of normals to the first, sets {@code normal = share remainder + spread normal} and adds {@code use
     * normal} to the remainder. The table has those three for each step.
     */
    public void condition(int remainders, int normals, Table table, int first, int rows) {
        passes.condition(remainders, normals + (rows - 1) * ROW, table, first + rows - 1, rows, ROW);
    }

    /** Starts an expression with a multiple of a row. */
    public Expression times(double scale, int row) {
        return expression.start(scale, row);
    }

    public Expression row(int row) {
        return times(1, row);
    }

    /** Adds a multiple of a row to another, unless that multiple is 0. */
    public void add(int into, double factor, int row, int length) {
        if (factor != 0) {
            times(factor, row).plusRow(into).into(into, length);
        }
    }

    /** Raises {@code out} to {@code scale in + shift} where that is larger. */
    public void raise(int out, double scale, int in, double shift, int length) {
        passes.raise(out, scale, in, shift, length);
    }

    /** Fills a wide row with {@code factor exp(scale in)} and {@code factor exp(-scale in)}, for exponents within 700, or 80 in floats. */
    public void mirroredExp(int out, double factor, double scale, int in) {
        passes.mirroredExp(out, factor, scale, in, ROW);
    }

    /** {@code out = left right + addend}. */
    public void multiplyAdd(int out, int left, int right, int addend, int length) {
        passes.multiplyAdd(out, left, right, addend, length);
    }

    /** Adds to {@code out} the {@code rows} consecutive rows from {@code terms}, times the weights from {@code first}. */
    public void addWeighted(int out, int terms, Table weights, int first, int rows, int length) {
        passes.weightedSum(out, terms, weights, first, rows, length);
    }

    /** Sets {@code out}, which may be one of them, to the sum of {@code count} runs of cells times the weights from {@code first}. */
    public void mix(int out, int terms, Table weights, int first, int count, int length) {
        passes.mix(out, terms, weights, first, count, length);
    }

    private int quickestOf(int offsets) {
        int best = 0;
        long quickest = Long.MAX_VALUE;
        for (int trial = 0; trial < ALIGNMENT_TRIALS * offsets; trial++) {
            long elapsed = timeAt(trial % offsets);
            best = elapsed < quickest ? trial % offsets : best;
            quickest = Math.min(elapsed, quickest);
        }
        return best;
    }

    /** On a busy machine the quickest trial may owe its time to a quiet moment, so it must also win side by side. */
    private int betterOf(int kept, int challenger) {
        int wins = 0;
        for (int trial = 0; trial < ALIGNMENT_TRIALS && challenger != kept; trial++) {
            wins += timeAt(challenger) < timeAt(kept) ? 1 : 0;
        }
        return 2 * wins > ALIGNMENT_TRIALS ? challenger : kept;
    }

    private long timeAt(int origin) {
        cells.slideTo(origin, single);
        long started = System.nanoTime();
        times(0, NORMALS).plus(0, NORMALS).into(NORMALS, PROBE);
        return System.nanoTime() - started;
    }
}
