package dev.meanpath.book.hedge;

import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.model.CorrelatedPaths;
import dev.meanpath.internal.model.SumModel;
import dev.meanpath.internal.resolved.SignedSum;

/** Whole paths of a basket's value, for pictures, from a replay of the kernel's own model. One thread uses it. */
public final class BasketSampler {
    private final SignedSum sum;
    private final SumModel model = new CorrelatedPaths();
    private final ReplayedPaths paths;

    /** A path has the basket's value at each of the sum's steps. */
    public BasketSampler(SignedSum sum, long seed) {
        this.sum = sum;
        paths = new ReplayedPaths(model, rows -> model.prepare(sum, 0, rows), sum.steps, seed);
    }

    /** See {@link ReplayedPaths#path}. */
    public double[] path(int index) {
        return paths.path(index, BasketSampler::add, this);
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
                    ? sum.forward[node] - scale * paths.cell(model.minusMotion(node) + lane)
                    : median * paths.cell(levels + lane);
            paths.add(lane, step, units * price);
        }
    }
}
