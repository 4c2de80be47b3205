package dev.meanpath.internal.sum;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.process.PriceProcess;

/**
 * The geometric control of a {@link SignedSum}. Each side's nodes are replaced by their geometric mean, scaled to keep their
 * mean, and the option is exercised where the two means' common normal Z passes a threshold. That has a closed form.
 */
final class SumControl {
    /** The sides' own noise must be this share of the slope, times the spread of the exercise points, to hide that spread. */
    private static final double LEAST_NOISE = 0.1;

    private static final double LEAST_SPREAD = 0.01;

    // By side: the sum of its amounts, and the variance of its geometric mean's logarithm.
    final double[] total = new double[2];
    final double[] variance = new double[2];

    /** Half the variance that a side's nodes have beyond that, weighted by their shares. */
    final double[] drag = new double[2];

    /** Undiscounted. */
    double mean;

    private final SumProjection projection;
    private final PriceProcess process;
    private final double[] beta = new double[2];
    private final int[] logs = new int[2];
    private double[] shares = {};
    private double[] motions = {};
    private double orientation;
    private double sign;

    /** The slope of a control that is linear in Z; 0 for the geometric one. */
    private double linear;

    // Wide rows.
    private int normal;
    private int amounts;
    private int scratch;

    SumControl(SumProjection projection) {
        process = projection.process;
        this.projection = projection;
    }

    /**
     * The projection is the sum's first-order one.
     *
     * @param paths is asked for the sides' logarithms if they are {@code sampled}
     * @param facing -1 if the sum's Brownian motions are minus the model's
     */
    void prepare(Residual residual, CorrelatedPaths paths, boolean sampled, double facing, RowAllocator rows) {
        orientation = facing;
        sign = projection.part.sign();
        double threshold = projection.threshold;
        double noise = 0;
        mean = -projection.strike * Normal.cdf(-sign * threshold);
        for (int side = 0; side < 2; side++) {
            readSide(side);
            logs[side] = sampled && total[side] != 0 ? paths.project(shares) : ZEROS;
            mean += total[side] * Normal.cdf(sign * (beta[side] - threshold));
            noise += Math.abs(total[side]) * drag[side];
        }
        mean *= sign;
        // If the means are all but the sum itself, it differs from the control only on rare paths, and no error can be
        // trusted.
        double spread = Math.max(Math.sqrt(residual.variance), LEAST_SPREAD * projection.deviation);
        linear = noise < LEAST_NOISE * spread ? projection.deviation : 0;
        if (linear > 0) {
            mean = linear * (Normal.density(threshold) - sign * threshold * Normal.cdf(-sign * threshold));
        }
        normal = rows.take(WIDE);
        amounts = rows.take(WIDE);
        scratch = rows.take(WIDE);
    }

    /** Fills a wide row with {@code factor} times a side's geometric mean, over its median, to a power. */
    void fillPower(Lanes lanes, int out, int side, double factor, double power) {
        lanes.mirroredExp(out, factor, orientation * power, logs[side]);
    }

    /** Fills a wide row with about the sizes of a path's nodes and of the strike, together. */
    void fillSize(Lanes lanes, int out) {
        addSides(lanes, out, Math.abs(projection.strike), -1);
    }

    /** Writes the control's samples, times a multiplier, to {@link Block#CONTROL}. */
    void sample(Block block, double multiplier) {
        Lanes lanes = block.lanes();
        double perTotal = orientation / projection.deviation;
        lanes.times(perTotal * total[0], logs[0])
                .plus(perTotal * total[1], logs[1])
                .into(normal, ROW);
        lanes.times(-1, normal).into(normal + ROW, ROW);
        double scale = sign * multiplier;
        double threshold = projection.threshold;
        if (linear > 0) {
            scale *= linear;
            lanes.times(scale, normal)
                    .plus(-scale * threshold)
                    .where(sign, normal, threshold)
                    .pairsInto(Block.CONTROL, block.mirror());
            return;
        }
        addSides(lanes, amounts, -projection.strike, 1);
        lanes.times(scale, amounts).where(sign, normal, threshold).pairsInto(Block.CONTROL, block.mirror());
    }

    private void addSides(Lanes lanes, int out, double constant, double lossFactor) {
        lanes.fill(out, WIDE, constant);
        for (int side = 0; side < 2; side++) {
            if (total[side] != 0) {
                fillPower(lanes, scratch, side, total[side] * Exponential.exp(-variance[side] / 2), 1);
                lanes.add(out, side == 0 ? 1 : lossFactor, scratch, WIDE);
            }
        }
    }

    private void readSide(int side) {
        shares = Buffers.zeros(shares, process.nodes());
        motions = Buffers.atLeast(motions, process.nodes());
        total[side] = 0;
        for (int node = 0; node < process.nodes(); node++) {
            total[side] += Looks.side(projection.amount[node]) == side ? projection.amount[node] : 0;
        }
        beta[side] = 0;
        drag[side] = 0;
        for (int node = 0; node < process.nodes() && total[side] != 0; node++) {
            shares[node] = Math.max(projection.amount[node] / total[side], 0);
            beta[side] += shares[node] * projection.beta[node];
            drag[side] += shares[node] * process.variance(node) / 2;
        }
        variance[side] = Math.max(projection.covariance.motions(process, shares, motions), 0);
        drag[side] -= variance[side] / 2;
    }
}
