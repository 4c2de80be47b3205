package dev.meanpath.internal.lanes;

import static dev.meanpath.internal.kernel.Layout.CHUNK;
import static dev.meanpath.internal.kernel.Layout.COMPOSED;
import static dev.meanpath.internal.kernel.Layout.GROWTHS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.RUN;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.kernel.StepTable;
import dev.meanpath.internal.kernel.Table;

/**
 * The passes of a walk, for all the pairs of a family at once or for one of them. Each pair has a <em>frame</em>: its own copy of the rows
 * that a walk carries from step to step. Rows are named by their place in the first frame.
 *
 * <p>A weighted sum of shared normals costs nothing for each pair. It is gathered by class, in as many frames again, and {@link #settle}
 * turns those into each pair's sum.
 */
public final class FamilyLanes {
    /** The steps that are composed into one, and so the fewest pairs that are walked together. */
    public static final int GROUP = 4;

    // A pattern's composed steps lie together, or they would evict each other from the cache.
    private static final int FACTORS = 0;
    private static final int TERMS = COMPOSED;
    private static final int PER_PATTERN = 4 * COMPOSED;

    /** The cells that it needs for composed steps. */
    public static final int CELLS = GROUP * PER_PATTERN;

    /** Stands for every pair. */
    public static final int ALL = -1;

    private static final Table NOTHING = Table.of(new double[RUN]);

    private static final int SPARE = GROWTHS + RUN * WIDE;

    private final Table padded = new Table();
    private StepLanes lanes;
    private int pairs = 1;
    private int stride;
    private int composed;
    private int pair;
    private int key;

    public FamilyLanes(StepLanes lanes) {
        this.lanes = lanes;
        padded.clear(3 * CHUNK);
    }

    /** Starts a walk of so many pairs, whose frames are {@code frameStride} apart. Several need the {@link #CELLS} from {@code scratch}. */
    public void begin(StepLanes steps, int pairCount, int frameStride, int scratch) {
        if (lanes != steps) {
            lanes = steps;
        }
        pairs = pairCount;
        stride = frameStride;
        composed = scratch;
        pair = pairs > 1 ? ALL : 0;
    }

    /** Has the passes work on one pair, or on {@link #ALL} with normals whose rows have the labels {@code row ^ runKey}. */
    public void turnTo(int onePair, int runKey) {
        pair = onePair;
        key = runKey;
    }

    public int pairs() {
        return pairs;
    }

    /** The distance from the first frame to a pair's. */
    public int frame(int ofPair) {
        return ofPair * stride;
    }

    /** The same for the one pair that is being worked on. */
    public int frame() {
        return frame(pair);
    }

    public void fill(int out, int length, double value) {
        for (int each = Math.max(pair, 0); each < (pair == ALL ? pairs : pair + 1); each++) {
            lanes.passes.fill(out + frame(each), value, length);
        }
    }

    /** Starts sums of normals at zero. */
    public void clear(int sums, int length) {
        fill(sums, length, 0);
        if (pairs > 1) {
            fill(classes(sums), length, 0);
        }
    }

    /** Makes sums of normals whole, so that each pair's can be read. They can then be added to again. */
    public void settle(int sums, int length) {
        if (pairs > 1 && length > 0) {
            for (int bit = 1; bit < pairs; bit *= 2) {
                lanes.passes.butterfly(classes(sums), stride, bit, pairs / 2, length);
            }
            for (int each = 0; each < pairs; each++) {
                lanes.add(sums + frame(each), 1, classes(sums) + frame(each), length);
                lanes.passes.fill(classes(sums) + frame(each), 0, length);
            }
        }
    }

    /** Adds to a sum of normals a run of them for each of some motions, from the row {@code drawn}, times the weights from {@code first}. */
    public void addWeighted(int sum, int drawn, Table weights, int first, int rows, int motions) {
        if (pair != ALL) {
            lanes.addWeighted(sum + frame(), drawn, weights, first, rows * motions, ROW);
            return;
        }
        for (int done = 0; done < rows * motions; done += rows) {
            lanes.passes.classify(
                    classes(sum), drawn + done * ROW, weights, first + done, rows, key, pairs - 1, stride, ROW);
        }
    }

    /** See {@link StepLanes#walk}. The proxy is a sum of normals. */
    public void walk(int sums, int proxy, int drawn, StepTable steps, int first, int rows, boolean keepGrowths) {
        grow(sums, proxy, drawn, steps, first, rows, keepGrowths);
        if (pair == ALL) {
            horner(sums, steps.entries(), StepTable.start(first) + StepTable.WEIGHT, rows);
        }
    }

    /** The same if the sums are not wanted. One pair's walk moves them all the same. */
    public void grow(int sums, int proxy, int drawn, StepTable steps, int first, int rows, boolean keepGrowths) {
        if (pair != ALL) {
            lanes.walk(sums + frame(), proxy + frame(), drawn, steps, first, rows, keepGrowths);
            return;
        }
        // One pair's walk makes the growths. Its sums are not wanted, and start at 0 so that they stay finite.
        lanes.passes.fill(SPARE, 0, WIDE + ROW);
        lanes.walk(SPARE, SPARE + WIDE, drawn, steps, first, rows, true);
        // Passes take whole groups of steps. A step whose growth is 1 and whose weights are 0 changes nothing.
        int taken = composes(rows) || keepGrowths ? RUN : groups(rows) * GROUP;
        lanes.passes.fill(GROWTHS + rows * WIDE, 1, (taken - rows) * WIDE);
        if (composes(rows)) {
            compose(FACTORS, 1, NOTHING);
        }
        addWeighted(proxy, drawn, steps.entries(), StepTable.start(first) + StepTable.LOADING, rows, 1);
    }

    /** See {@link StepLanes#horner}. */
    public void horner(int sums, Table weights, int first, int rows) {
        if (pair != ALL) {
            lanes.horner(sums + frame(), weights, first, rows);
            return;
        }
        pad(0, weights, first, rows);
        if (composes(rows)) {
            compose(TERMS, 0, padded);
            for (int low = 0; low < GROUP; low++) {
                for (int tile = low; tile < pairs; tile += RUN) {
                    lanes.passes.spread(sums, stride, tile, key, composed + low * PER_PATTERN, ROW);
                }
            }
        } else {
            for (int tile = 0; tile < pairs; tile += GROUP) {
                lanes.passes.familyHorner(sums, stride, tile, key, GROWTHS, padded, groups(rows), ROW);
            }
        }
    }

    /** See {@link StepLanes#peak}. The largest composes as a sum does. */
    public void peak(int peaks, Table weights, int first, int rows) {
        if (pair != ALL) {
            lanes.peak(peaks + frame(), weights, first, rows);
            return;
        }
        if (!composes(rows)) {
            compose(FACTORS, 1, NOTHING);
        }
        pad(0, weights, first, rows);
        for (int row = 0; row < RUN; row += GROUP) {
            lanes.passes.composePeak(composed + TERMS + row / GROUP * WIDE, GROWTHS + row * WIDE, padded, row, ROW);
        }
        for (int low = 0; low < GROUP; low++) {
            lanes.passes.spreadPeak(peaks, composed + low * PER_PATTERN, stride, low, 2 * pairs / GROUP, key, ROW);
        }
    }

    /** See {@link StepLanes#tangent}. */
    public void tangent(
            int sums,
            int tangents,
            Table table,
            int weights,
            int tangentWeights,
            int rates,
            int mirroredRates,
            int rows) {
        if (pair != ALL) {
            lanes.tangent(
                    sums + frame(), tangents + frame(), table, weights, tangentWeights, rates, mirroredRates, rows);
            return;
        }
        if (!composes(rows)) {
            compose(FACTORS, 1, NOTHING);
        }
        pad(0, table, weights, rows);
        pad(1, table, tangentWeights, rows);
        pad(2, table, rates, rows);
        for (int row = 0; row < RUN; row += GROUP) {
            int out = composed + TERMS + row / GROUP * WIDE;
            lanes.passes.composeTangent(out, NORMALS + row * ROW, GROWTHS + row * WIDE, padded, row, ROW);
        }
        // The sum must have the bits that it has without a tangent. Its rows of classes are free, and take what is not
        // wanted.
        int newSums = composes(rows) ? sums : classes(sums);
        for (int low = 0; low < GROUP; low++) {
            lanes.passes.spreadTangent(
                    sums, newSums, tangents, composed + low * PER_PATTERN, stride, low, 2 * pairs / GROUP, key, ROW);
        }
        if (!composes(rows)) {
            horner(sums, table, weights, rows);
        }
    }

    /** Composing steps repays itself if many pairs share the result, and the run is not mostly padding. */
    private boolean composes(int rows) {
        return pairs >= RUN && rows > RUN / 2;
    }

    private void compose(int part, double start, Table weights) {
        for (int row = 0; row < RUN; row += GROUP) {
            lanes.passes.compose(composed + part + row / GROUP * WIDE, start, GROWTHS + row * WIDE, weights, row, ROW);
        }
    }

    /** Copies some entries to one part of a table that has zeros after them. */
    private void pad(int part, Table from, int first, int rows) {
        for (int row = 0; row < RUN; row++) {
            padded.set(part * CHUNK + row, row < rows ? from.get(first + row) : 0);
        }
    }

    private static int groups(int rows) {
        return (rows + GROUP - 1) / GROUP;
    }

    private int classes(int sum) {
        return sum + frame(pairs);
    }
}
