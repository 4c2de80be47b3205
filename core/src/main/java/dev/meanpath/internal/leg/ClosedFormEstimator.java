package dev.meanpath.internal.leg;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.lanes.Lanes;

/**
 * Simulates a leg that has a closed form, fixing by fixing, so that the formula can check the kernel. Its control is
 * a moment of the driving normal, never the payoff: the square, or without mirrored paths the normal itself.
 */
final class ClosedFormEstimator extends LegEstimator {
    private static final double RARE = 0.01;

    private final ProxyRows features = new ProxyRows();

    /** Whether the formula gives what few paths would show: a Greek's jump at the strike, or all of a rare side. */
    private boolean smooth;

    ClosedFormEstimator(LegWithTangents problem, BrownianPaths paths) {
        super(problem, paths);
    }

    @Override
    protected boolean prepareRows(Request request) {
        smooth = request.scheme().conditions();
        paths.prepare(0, rows(), family());
        for (int k = 0; k < strikeCount; k++) {
            if (!isDecided(k)) {
                setControlMeans(k, isControlled() && request.mirror() > 0 ? 1 : 0);
                prepareStrike(k, request.mirror() > 0);
            }
        }
        features.prepare(this, rows());
        paths.finish(request.singleSteps());
        return true;
    }

    @Override
    protected void samplePaths(Block block) {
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
            for (int slot = 0; slot < problem.slots() && !isDecided(k); slot++) {
                features.sample(block, Block.SAMPLE, k, slot);
                block.record(k * problem.slots() + slot, isControlled() ? Block.CONTROL : ZEROS);
            }
        }
    }

    private void prepareStrike(int k, boolean mirrored) {
        AverageProxy proxy = problem.proxy;
        double variance = proxy.lognormal ? proxy.variance : 0;
        double paying = proxy.probability(payoffs[k].strike);
        if (smooth && payoffs[k].rarity() < RARE) {
            payoffs[k].removeRarerSide(offsets(), k * slots(), slots());
            rules(k).setPayoff(isControlled(), 1, paying > 0.5 ? variance : 0, 0);
            return;
        }
        for (int slot = 1; smooth && slot < slots(); slot++) {
            offsets()[k * slots() + slot] = payoffs[k].removeJump(slot);
        }
        // Deep in the money, mirroring or the control removes all the noise but that of the paths that miss.
        double rarity = isControlled() || mirrored ? Math.min(paying, 1 - paying) : paying;
        rules(k).setPayoff(isControlled(), rarity, variance, proxy.sign > 0 ? 0 : 1 - paying);
    }
}
