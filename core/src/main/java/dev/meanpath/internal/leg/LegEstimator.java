package dev.meanpath.internal.leg;

import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.math.Buffers;
import java.util.Arrays;

/** An estimator of one {@link Leg}. A strike at which the outcome is decided takes its figures from the closed form. */
abstract class LegEstimator extends Estimator {
    final LegWithTangents problem;
    final BrownianPaths paths;
    ProxyPayoff[] payoffs = {};
    double[] netStrikes = {};
    int strikeCount;

    /** The random nodes. */
    int steps;

    private double[] strikes = {};

    LegEstimator(LegWithTangents problem, BrownianPaths paths) {
        super(problem.wanted);
        this.problem = problem;
        this.paths = paths;
    }

    @Override
    public final boolean isDecided(int strike) {
        return problem.isDecided(strikes[strike]);
    }

    @Override
    protected final int pathNormals() {
        return steps;
    }

    @Override
    protected final int readStrikes(double[] ladder) {
        strikeCount = Math.max(ladder.length, 1);
        if (payoffs.length < strikeCount) {
            payoffs = new ProxyPayoff[strikeCount];
            Arrays.setAll(payoffs, k -> new ProxyPayoff());
        }
        strikes = Buffers.atLeast(strikes, strikeCount);
        netStrikes = Buffers.atLeast(netStrikes, strikeCount);
        steps = 0;
        for (int k = 0; k < strikeCount; k++) {
            strikes[k] = ladder.length == 0 ? problem.leg.strike : ladder[k];
            payoffs[k].set(problem, strikes[k]);
            netStrikes[k] = problem.leg.netStrike(strikes[k]);
            for (int slot = 0; isDecided(k) && slot < slots(); slot++) {
                offsets()[k * slots() + slot] = payoffs[k].mean(slot);
            }
            steps = isDecided(k) ? steps : problem.leg.size - problem.proxy.first;
        }
        return steps;
    }

    @Override
    protected double jump(int strike, int slot) {
        return payoffs[strike].jump(slot);
    }

    @Override
    protected final double rarity(int strike) {
        return payoffs[strike].rarity();
    }

    @Override
    protected final double bias(int slot, double value) {
        AverageProxy proxy = problem.proxy;
        double size = proxy.lognormal ? proxy.mean : Math.abs(proxy.mean) + Math.sqrt(proxy.variance);
        return tangentBias(slot, value, problem.leg.multiplier * size, proxy.lognormal ? problem.spot : size);
    }

    final int forwardSlot(int node) {
        return problem.wanted.forwardSlot(problem.leg.fixing[node]);
    }
}
