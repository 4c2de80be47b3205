package dev.meanpath.internal.run;

import dev.meanpath.internal.math.Buffers;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The moments of a range of units (blocks, or Sobol replicates), merged along one fixed binary tree over the units'
 * numbers. The bits therefore do not depend on how the range was shared out, and memory grows with its logarithm.
 */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1;

    /** Any range of longs is a union of fewer subtrees than this. */
    private static final int DEPTH = 128;

    private final long[] starts = new long[DEPTH];
    private final long[] sizes = new long[DEPTH];
    private final double[][] moments = new double[DEPTH][];
    private double[] total = {};
    private int depth;
    private int length;
    private long end;

    public void reset(long firstUnit, int slots) {
        depth = 0;
        end = firstUnit;
        length = slots * Moments.STRIDE;
    }

    /** A new tally of this range and the one that follows it. */
    public Tally followedBy(Tally next) {
        var joined = new Tally();
        joined.reset(start(), length / Moments.STRIDE);
        joined.append(this);
        joined.append(next);
        return joined;
    }

    /** The first unit of the range. */
    public long start() {
        return depth == 0 ? end : starts[0];
    }

    /** The unit after the last that was added. */
    public long end() {
        return end;
    }

    /** Adds the range that follows this one. */
    public void append(Tally next) {
        for (int i = 0; i < next.depth; i++) {
            add(next.moments[i], next.sizes[i]);
        }
    }

    /** Adds the subtree of {@code units} units that comes next. */
    void add(double[] subtree, long units) {
        moments[depth] = moments[depth] == null ? new double[length] : Buffers.atLeast(moments[depth], length);
        System.arraycopy(subtree, 0, moments[depth], 0, length);
        starts[depth] = end;
        sizes[depth] = units;
        end += units;
        depth++;
        while (depth > 1 && sizes[depth - 2] == sizes[depth - 1] && starts[depth - 2] % (2 * sizes[depth - 2]) == 0) {
            Moments.merge(moments[depth - 2], moments[depth - 1], length);
            sizes[depth - 2] *= 2;
            depth--;
        }
    }

    /** The moments of the whole range; the array is reused. */
    double[] total() {
        total = Buffers.atLeast(total, length);
        Arrays.fill(total, 0, length, 0);
        for (int i = 0; i < depth; i++) {
            Moments.merge(total, moments[i], length);
        }
        return total;
    }
}
