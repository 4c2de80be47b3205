package dev.meanpath.internal.estimator;

import dev.meanpath.internal.closedform.AverageProxy;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.model.LegModel;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.sensitivity.LegWithTangents;
import dev.meanpath.internal.sensitivity.ProxyPayoff;
import dev.meanpath.internal.slots.ResultSlots;
import java.util.Arrays;

/** An estimator of one {@link Leg}. A strike at which the outcome is decided takes its figures from the closed form. */
abstract class LegEstimator extends Estimator {
    final LegWithTangents problem;
    final LegModel paths;
    ProxyPayoff[] payoffs = {};
    double[] netStrikes = {};

    LegEstimator(LegWithTangents problem, LegModel paths) {
        super(paths);
        this.problem = problem;
        this.paths = paths;
    }

    @Override
    final int slots() {
        return problem.slots();
    }

    @Override
    final int readStrikes(double[] strikes) {
        if (payoffs.length < strikeCount) {
            payoffs = new ProxyPayoff[strikeCount];
            Arrays.setAll(payoffs, k -> new ProxyPayoff());
        }
        netStrikes = Buffers.atLeast(netStrikes, strikeCount);
        int random = 0;
        for (int k = 0; k < strikeCount; k++) {
            payoffs[k].set(problem, strikes[k]);
            decided[k] = problem.isDecided(strikes[k]);
            netStrikes[k] = problem.leg.netStrike(strikes[k]);
            for (int slot = 0; slot < slots(); slot++) {
                offset[k * slots() + slot] = decided[k] ? payoffs[k].mean(slot) : 0;
            }
            random = decided[k] ? random : problem.leg.size - problem.proxy.first;
        }
        return random;
    }

    @Override
    double jump(int strike, int slot) {
        return payoffs[strike].jump(slot);
    }

    @Override
    final double rarity(int strike) {
        return payoffs[strike].rarity();
    }

    @Override
    final double bias(int slot, double value) {
        AverageProxy proxy = problem.proxy;
        double size = proxy.lognormal ? proxy.mean : Math.abs(proxy.mean) + Math.sqrt(proxy.variance);
        return tangentBias(slot, value, problem.leg.multiplier * size, proxy.lognormal ? problem.spot : size);
    }

    final int forwardSlot(int node) {
        return ResultSlots.firstForwardSlot(problem.greeks) + problem.leg.fixing[node];
    }
}
