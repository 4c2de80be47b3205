package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.closedform.AverageProxy;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.model.LegModel;
import dev.meanpath.internal.sensitivity.LegWithTangents;
import java.util.Arrays;

/**
 * Simulates a leg that has a closed form, fixing by fixing, so that the formula can check the kernel. Its control is
 * a moment of the driving normal, never the payoff: the square, or without mirrored paths the normal itself.
 */
public final class ClosedFormEstimator extends LegEstimator {
    private final ProxyRows features = new ProxyRows();

    public ClosedFormEstimator(LegWithTangents problem, LegModel paths) {
        super(problem, paths);
    }

    @Override
    boolean prepareRows(int mirror) {
        AverageProxy proxy = problem.proxy;
        paths.prepare(problem, 0, rows);
        features.prepare(this);
        for (int k = 0; k < strikeCount; k++) {
            if (!decided[k]) {
                Arrays.fill(
                        controlMean, k * problem.slots(), (k + 1) * problem.slots(), controlled && mirror > 0 ? 1 : 0);
                double paying = proxy.probability(payoffs[k].strike);
                // Deep in the money, mirroring or the control removes all the noise but that of the paths that miss.
                double rarity = controlled || mirror > 0 ? Math.min(paying, 1 - paying) : paying;
                rules[k].setPayoff(
                        controlled, rarity, proxy.lognormal ? proxy.variance : 0, proxy.sign > 0 ? 0 : 1 - paying);
            }
        }
        return true;
    }

    @Override
    void samplePaths(Block block) {
        Lanes lanes = block.lanes();
        paths.run(block.draws());
        int normal = paths.proxyNormal();
        features.fill(lanes, normal, problem.slots() > 1);
        if (block.mirror() > 0) {
            lanes.multiply(Block.CONTROL, normal, normal, ROW);
        } else {
            lanes.copy(Block.CONTROL, normal, ROW);
        }
        for (int k = 0; k < strikeCount; k++) {
            for (int slot = 0; slot < problem.slots() && !decided[k]; slot++) {
                features.sample(block, Block.SAMPLE, k, slot);
                block.record(k * problem.slots() + slot, controlled ? Block.CONTROL : ZEROS);
            }
        }
    }
}
