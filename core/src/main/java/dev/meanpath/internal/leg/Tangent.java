package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.Shift;
import java.util.Arrays;

/** How fast each input of a leg changes with one {@link Shift}. */
final class Tangent {
    double[] amount = {};
    double[] variance = {};
    double multiplier;

    /** Of an arithmetic leg's strike less what is certain. */
    double netStrike;

    double proxyMean;
    double proxyVariance;
    double proxyStrike;

    /** The change of the variance gained on the way to a node. */
    double step(int node) {
        return variance[node] - (node == 0 ? 0 : variance[node - 1]);
    }

    void clear(int size) {
        amount = Buffers.atLeast(amount, size);
        variance = Buffers.atLeast(variance, size);
        Arrays.fill(amount, 0, size, 0);
        Arrays.fill(variance, 0, size, 0);
        multiplier = 0;
        netStrike = 0;
        proxyMean = 0;
        proxyVariance = 0;
        proxyStrike = 0;
    }

    /** Adds one term of a difference formula. What did not move adds exactly zero. */
    void add(double scale, Leg base, AverageProxy baseProxy, Leg moved, AverageProxy movedProxy) {
        double strike = moved.strike - base.strike;
        netStrike += scale * (strike - (moved.known - base.known));
        for (int i = 0; i < base.size; i++) {
            double change = scale * (moved.amount(i) - base.amount(i));
            amount[i] += change;
            variance[i] += scale * (moved.variance[i] - base.variance[i]);
            netStrike -= i < baseProxy.first ? change : 0;
        }
        multiplier += scale * (moved.multiplier - base.multiplier);
        proxyMean += scale * (movedProxy.mean - baseProxy.mean);
        proxyVariance += scale * (movedProxy.variance - baseProxy.variance);
        proxyStrike += scale * baseProxy.orientation * (strike - (movedProxy.certain - baseProxy.certain));
    }
}
