package dev.meanpath.internal.sum;

import dev.meanpath.internal.estimator.SumCovariance;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.process.PriceProcess;

/**
 * What a {@link SumProjection}'s normal Z leaves to chance: how far it moves the point at which a path meets the strike, and
 * whether a path could meet it twice. It is reused, so it is mutable.
 */
final class Residual {
    /** A second exercise point must lie this many deviations out, where the normal law leaves 1e-12. */
    private static final double REACH = 7;

    /** It must be this many of the residual's own deviations away even at the ends of that range. */
    private static final double LEAST_MARGIN = 3;

    private static final double STRIDE = 1.75;
    private static final int MOST_BENDS = 40;

    /** The share of the way by which a bend rights the nodes that fall along Z. Short of it is often far enough. */
    private static final double FIRST_BEND = 0.4;

    /** The derivative by Z, at the threshold, of the sum's mean. */
    double slope;

    /** The variance, at the threshold, of the sum's first and second orders in what Z leaves. */
    double variance;

    /** Half the variance that is left in a typical node. */
    double typical;

    /** The mean, over the nodes, of the second moment that is left in each. */
    double tail;

    /** The sum of the sizes of the nodes' expected amounts at the threshold. */
    double gross;

    private final SumProjection projection;
    private final PriceProcess process;
    private double[] weights = {};
    private double[] motions = {};

    Residual(SumProjection projection) {
        this.projection = projection;
        process = projection.process;
    }

    /** Measures the projection as it stands. */
    void measure() {
        measureAt(projection.threshold);
    }

    /** The same, at another Z than the threshold. */
    void measureAt(double z) {
        reserve();
        slope = 0;
        gross = 0;
        typical = 0;
        tail = 0;
        for (int node = 0; node < process.nodes(); node++) {
            double beta = projection.beta[node];
            double left = Math.max(process.variance(node) - beta * beta, 0);
            weights[node] = projection.expected(node, z);
            slope += weights[node] * beta;
            gross += Math.abs(weights[node]);
            typical += Math.abs(weights[node]) * left / 2;
            tail += Math.abs(weights[node]) * Exponential.exp(left);
        }
        double linear = left();
        double squares = projection.covariance.pairs(process, weights, SumCovariance.Pair.SQUARED);
        double explained = 0;
        for (int node = 0; node < process.nodes(); node++) {
            weights[node] *= projection.beta[node];
            explained += weights[node] * projection.beta[node];
        }
        squares += explained * explained - 2 * projection.covariance.motions(process, weights, motions);
        variance = linear + Math.min(Math.max(squares / 2, 0), 2 * typical * typical);
        typical /= gross;
        tail /= gross;
    }

    /**
     * Bends Z, no further than it must, until each path meets the strike at one point (after Choi, 2018). False if that cannot
     * be done, as it cannot for some spreads at a correlation of 1.
     */
    boolean bendUntilSafe() {
        reserve();
        for (int bend = 0; bend < MOST_BENDS && projection.deviation > 0; bend++) {
            if (projection.isOrdered() || isSafe()) {
                return true;
            }
            double falling = 0;
            for (int node = 0; node < process.nodes(); node++) {
                weights[node] = projection.amount[node] * projection.beta[node] < 0 ? projection.amount[node] : 0;
                falling -= weights[node] * projection.beta[node];
            }
            double step = Math.min(FIRST_BEND * (1 + bend), 1.2)
                    * falling
                    / projection.covariance.motions(process, weights, motions);
            if (!(step > 0 && Double.isFinite(step))) {
                return false;
            }
            for (int node = 0; node < process.nodes(); node++) {
                weights[node] = projection.weight[node] + step * weights[node];
            }
            projection.project(weights);
        }
        return false;
    }

    private boolean isSafe() {
        boolean safe = isSafeAt(projection.threshold);
        for (double z = -REACH; z <= REACH && safe; z += STRIDE) {
            safe = isSafeAt(z);
        }
        return safe;
    }

    /** At this Z, no likely path falls through the strike: either all rise, or all are well on their own side of it. */
    private boolean isSafeAt(double z) {
        double margin = Math.max(Math.sqrt(Math.max(REACH * REACH - z * z, 0)), LEAST_MARGIN);
        double ratio = projection.logRatio(z);
        if (projection.logSlope() > margin * deviationAt(z, true)) {
            return true;
        }
        return Math.signum(z - projection.threshold) * ratio > margin * deviationAt(z, false);
    }

    /** The deviation, to first order, of a path's log ratio at the last Z that was asked for, or of its derivative. */
    private double deviationAt(double z, boolean ofSlope) {
        for (int node = 0; node < process.nodes(); node++) {
            int side = projection.amount[node] < 0 ? 1 : 0;
            double factor = ofSlope ? projection.beta[node] - projection.meanBeta[side] : 1;
            weights[node] = projection.expected(node, z) / projection.total[side] * factor;
        }
        return Math.sqrt(left());
    }

    /** The variance that Z leaves in the weighted sum of the log prices. */
    private double left() {
        double along = 0;
        for (int node = 0; node < process.nodes(); node++) {
            along += weights[node] * projection.beta[node];
        }
        return Math.max(projection.covariance.motions(process, weights, motions) - along * along, 0);
    }

    private void reserve() {
        weights = Buffers.atLeast(weights, process.nodes());
        motions = Buffers.atLeast(motions, process.nodes());
    }
}
