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
    private static final double RARE = 0.01;

    private final ProxyRows features = new ProxyRows();

    private final boolean smooth;

    /** If {@code smooth}, the formula gives what few paths would show: a Greek's jump at the strike, or all of a rare side. */
    public ClosedFormEstimator(LegWithTangents problem, LegModel paths, boolean smooth) {
        super(problem, paths);
        this.smooth = smooth;
    }

    @Override
    boolean prepareRows(int mirror) {
        paths.prepare(problem, 0, rows);
        for (int k = 0; k < strikeCount; k++) {
            if (!decided[k]) {
                Arrays.fill(
                        controlMean, k * problem.slots(), (k + 1) * problem.slots(), controlled && mirror > 0 ? 1 : 0);
                prepareStrike(k, mirror > 0);
            }
        }
        features.prepare(this);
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

    private void prepareStrike(int k, boolean mirrored) {
        AverageProxy proxy = problem.proxy;
        double variance = proxy.lognormal ? proxy.variance : 0;
        double paying = proxy.probability(payoffs[k].strike);
        if (smooth && payoffs[k].rarity() < RARE) {
            payoffs[k].removeRarerSide(offset, k * slots(), slots());
            rules[k].setPayoff(controlled, 1, paying > 0.5 ? variance : 0, 0);
            return;
        }
        for (int slot = 1; smooth && slot < slots(); slot++) {
            offset[k * slots() + slot] = payoffs[k].removeJump(slot);
        }
        // Deep in the money, mirroring or the control removes all the noise but that of the paths that miss.
        double rarity = controlled || mirrored ? Math.min(paying, 1 - paying) : paying;
        rules[k].setPayoff(controlled, rarity, variance, proxy.sign > 0 ? 0 : 1 - paying);
    }
}
