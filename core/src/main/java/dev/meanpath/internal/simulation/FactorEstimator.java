package dev.meanpath.internal.simulation;

import static dev.meanpath.internal.kernel.Layout.CHUNK;
import static dev.meanpath.internal.kernel.Layout.FACTOR;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.average.Factor;
import dev.meanpath.internal.average.LegProblem;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.math.Buffers;
import java.util.Arrays;

/**
 * Simulates a leg that has a closed form, fixing by fixing, so that the formula can check the kernel. Its control is
 * a moment of the driving normal, never the payoff: the square, or without mirrored paths the normal itself.
 */
final class FactorEstimator extends Estimator {
    private final FactorRows rows = new FactorRows();
    private double[] loadings = {};

    FactorEstimator(LegProblem problem) {
        super(problem);
    }

    @Override
    boolean prepareRows(int mirror) {
        Factor factor = problem.factor;
        rows.prepare(factor, take(FactorRows.CELLS));
        loadings = Buffers.atLeast(loadings, even(steps));
        loadings[even(steps) - 1] = 0;
        rows.loadings(problem.leg, loadings, 0, 1);

        for (int k = 0; k < strikeCount; k++) {
            if (!decided[k]) {
                Arrays.fill(
                        controlMean, k * problem.slots(), (k + 1) * problem.slots(), controlled && mirror > 0 ? 1 : 0);
                double paying = factor.probability(payoffs[k].strike);
                // Deep in the money, mirroring or the control removes all the noise but that of the paths that miss.
                double rarity = controlled || mirror > 0 ? Math.min(paying, 1 - paying) : paying;
                trust[k].setPayoff(
                        controlled, rarity, factor.lognormal ? factor.variance : 0, factor.sign > 0 ? 0 : 1 - paying);
            }
        }
        return true;
    }

    @Override
    void samplePaths(Sampler sampler) {
        Lanes lanes = sampler.lanes;
        lanes.fill(FACTOR, ROW, 0);
        for (int first = 0; first < steps; first += CHUNK) {
            int count = Math.min(CHUNK, even(steps) - first);
            sampler.normals(first, count);
            lanes.addWeighted(FACTOR, NORMALS, loadings, first, count, ROW);
        }
        rows.fill(lanes, problem.slots() > 1);
        if (sampler.mirror() > 0) {
            lanes.multiply(Sampler.CONTROL, FACTOR, FACTOR, ROW);
        } else {
            lanes.copy(Sampler.CONTROL, FACTOR, ROW);
        }
        for (int k = 0; k < strikeCount; k++) {
            for (int slot = 0; slot < problem.slots() && !decided[k]; slot++) {
                rows.sample(sampler, Sampler.SAMPLE, payoffs[k], slot);
                sampler.record(k * problem.slots() + slot, controlled ? Sampler.CONTROL : ZEROS);
            }
        }
    }
}
