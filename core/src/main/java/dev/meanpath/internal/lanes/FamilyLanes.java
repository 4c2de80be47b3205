package dev.meanpath.internal.lanes;

import static dev.meanpath.internal.kernel.Layout.CHUNK;
import static dev.meanpath.internal.kernel.Layout.GROWTHS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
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
    /** The pairs that a pass holds in registers, and so the fewest that are walked together. */
    public static final int TILE = 4;

    /** Stands for every pair. */
    public static final int ALL = -1;

    /** The most steps in a run: their growths stay in the first-level cache. */
    public static final int RUN = 16;

    private static final int SPARE = GROWTHS + RUN * WIDE;

    private final Table padded = new Table();
    private StepLanes lanes;
    private int pairs = 1;
    private int stride;
    private int pair;
    private int key;

    public FamilyLanes(StepLanes lanes) {
        this.lanes = lanes;
        padded.clear(4 * CHUNK);
    }

    /** Starts a walk of so many pairs, whose frames are {@code frameStride} apart. The passes work on all of them. */
    public void begin(StepLanes steps, int pairCount, int frameStride) {
        if (lanes != steps) {
            lanes = steps;
        }
        pairs = pairCount;
        stride = frameStride;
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
            lanes.fill(out + frame(each), length, value);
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
                lanes.fill(classes(sums) + frame(each), length, 0);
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
        if (pair != ALL) {
            lanes.walk(sums + frame(), proxy + frame(), drawn, steps, first, rows, keepGrowths);
            return;
        }
        // One pair's walk makes the growths. Its sums are not wanted, and start at 0 so that they stay finite.
        lanes.fill(SPARE, WIDE + ROW, 0);
        lanes.walk(SPARE, SPARE + WIDE, drawn, steps, first, rows, true);
        lanes.fill(GROWTHS + rows * WIDE, (-rows & (TILE - 1)) * WIDE, 1);
        addWeighted(proxy, drawn, steps.entries(), StepTable.start(first) + StepTable.LOADING, rows, 1);
        horner(sums, steps.entries(), StepTable.start(first) + StepTable.WEIGHT, rows);
    }

    /** See {@link StepLanes#horner}. */
    public void horner(int sums, Table weights, int first, int rows) {
        if (pair != ALL) {
            lanes.horner(sums + frame(), weights, first, rows);
            return;
        }
        pad(0, weights, first, rows);
        for (int tile = 0; tile < pairs; tile += TILE) {
            lanes.passes.familyHorner(sums, GROWTHS, padded, stride, tile, key, (rows + TILE - 1) / TILE, ROW);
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
        pad(0, table, weights, rows);
        pad(1, table, tangentWeights, rows);
        pad(2, table, rates, rows);
        pad(3, table, mirroredRates, rows);
        for (int tile = 0; tile < pairs; tile += 2) {
            lanes.passes.familyTangent(
                    sums, tangents, NORMALS, GROWTHS, padded, stride, tile, key, (rows + 1) / 2, ROW);
        }
    }

    /** The passes take whole groups of steps. A step whose growth is 1 and whose weights are 0 changes nothing. */
    private void pad(int part, Table from, int first, int rows) {
        for (int row = 0; row < rows + TILE - 1; row++) {
            padded.set(part * CHUNK + row, row < rows ? from.get(first + row) : 0);
        }
    }

    private int classes(int sum) {
        return sum + frame(pairs);
    }
}
