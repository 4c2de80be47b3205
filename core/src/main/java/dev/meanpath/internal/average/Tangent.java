package dev.meanpath.internal.average;

import dev.meanpath.internal.math.Buffers;
import java.util.Arrays;

/** How fast each input of a leg changes with one {@link Shift}. */
public final class Tangent {
    public double[] amount = {};
    public double[] variance = {};
    public double multiplier;

    /** Of an arithmetic leg's strike less what is certain. */
    public double netStrike;

    public double factorMean;
    public double factorVariance;
    public double factorStrike;

    /** The change of the variance gained on the way to a node. */
    public double step(int node) {
        return variance[node] - (node == 0 ? 0 : variance[node - 1]);
    }

    void clear(int size) {
        amount = Buffers.atLeast(amount, size);
        variance = Buffers.atLeast(variance, size);
        Arrays.fill(amount, 0, size, 0);
        Arrays.fill(variance, 0, size, 0);
        multiplier = 0;
        netStrike = 0;
        factorMean = 0;
        factorVariance = 0;
        factorStrike = 0;
    }

    /** Adds one term of a difference formula. What did not move adds exactly zero. */
    void add(double scale, Leg base, Factor baseFactor, Leg moved, Factor movedFactor) {
        double strike = moved.strike - base.strike;
        netStrike += scale * (strike - (moved.known - base.known));
        for (int i = 0; i < base.size; i++) {
            double change = scale * (moved.amount(i) - base.amount(i));
            amount[i] += change;
            variance[i] += scale * (moved.variance[i] - base.variance[i]);
            netStrike -= i < baseFactor.first ? change : 0;
        }
        multiplier += scale * (moved.multiplier - base.multiplier);
        factorMean += scale * (movedFactor.mean - baseFactor.mean);
        factorVariance += scale * (movedFactor.variance - baseFactor.variance);
        factorStrike += scale * baseFactor.orientation * (strike - (movedFactor.certain - baseFactor.certain));
    }
}
