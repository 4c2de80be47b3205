package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;

/** A weighted sum of the logs of a replay's levels. The paths add it up if they can, and otherwise it takes the logs itself. */
final class LogSum {
    private double[] weights = {};
    private int nodes;
    private boolean own;
    private int row;
    private int scratch;

    /** An array of zeros for the weights, by node. */
    double[] clear(int nodeCount) {
        nodes = nodeCount;
        weights = Buffers.zeros(weights, nodes);
        own = false;
        row = ZEROS;
        return weights;
    }

    double[] weights() {
        return weights;
    }

    /** Once the weights are set. Until then the sum is zero. */
    void prepare(Paths paths, RowAllocator rows) {
        boolean any = false;
        for (int node = 0; node < nodes; node++) {
            any |= weights[node] != 0;
        }
        row = any ? paths.project(weights) : ZEROS;
        own = row == Paths.NONE;
        row = own ? rows.take(WIDE) : row;
        scratch = rows.take(WIDE);
    }

    boolean needsLevels() {
        return own;
    }

    void begin(Lanes lanes) {
        lanes.fill(row, own ? WIDE : 0, 0);
    }

    void observe(Lanes lanes, int node, int levels) {
        if (own && weights[node] != 0) {
            lanes.minusTwoLog(scratch, levels, WIDE);
            lanes.add(row, -weights[node] / 2, scratch, WIDE);
        }
    }

    /** Writes {@code exp(sum + shift)} to a wide row. */
    void exp(Lanes lanes, int out, double shift) {
        if (row == ZEROS) {
            lanes.fill(out, WIDE, Exponential.exp(shift));
        } else {
            lanes.exp(out, 1, row, shift, WIDE);
        }
    }
}
