package dev.meanpath.book.hedge;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.model.CorrelatedPaths;
import dev.meanpath.internal.model.SumModel;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.result.Kernel;
import java.util.Arrays;

/** Whole paths of a basket's value, for pictures, from a replay of the kernel's own model. One thread uses it. */
public final class BasketSampler {
    private final SignedSum sum;
    private final long seed;
    private final SumModel model = new CorrelatedPaths();
    private final Lanes lanes = new Lanes(Kernel.SCALAR);
    private final Draws draws = new Draws(lanes, Layout.FREE);
    private final double[][] paths;
    private long block = -1;

    /** A path has the basket's value at each of the sum's steps. */
    public BasketSampler(SignedSum sum, long seed) {
        this.sum = sum;
        this.seed = seed;
        paths = new double[Layout.ROW][sum.steps];
        var rows = new RowAllocator();
        rows.startAt(Layout.FREE);
        model.prepare(sum, 0, rows);
        model.finish(false);
        lanes.reserve(rows.end());
    }

    /** Paths are drawn a block at a time, so it is quickest to ask for them in order. */
    public double[] path(int index) {
        if (block != index / Layout.ROW) {
            block = index / Layout.ROW;
            Arrays.stream(paths).forEach(path -> Arrays.fill(path, 0));
            draws.select(SplitMix.mix(seed), block, model.normals());
            model.replay(draws, BasketSampler::add, this);
        }
        return paths[index % Layout.ROW].clone();
    }

    private void add(int node, int levels) {
        int step = node / sum.width;
        double units = sum.instruments.units(node % sum.width);
        double median = sum.forward[node] * StrictMath.exp(-sum.variance(node) / 2);
        // Under Bachelier, carry is allowed for in each price's variance, if not quite in its covariances.
        double decay = -2 * sum.noiseCarry[sum.instruments.ofNode[node]] * sum.clock[step];
        double scale = sum.volAt(node) * sum.loading[node] * Math.sqrt(Exponential.mean(decay));
        for (int lane = 0; lane < Layout.ROW; lane++) {
            double price = sum.normal
                    ? sum.forward[node] + scale * lanes.get(model.motion() + lane)
                    : median * lanes.get(levels + lane);
            paths[lane][step] += units * price;
        }
    }
}
