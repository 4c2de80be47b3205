package dev.meanpath.internal.closedform;

import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.resolved.Mean;
import dev.meanpath.internal.resolved.SignedSum;

/**
 * A {@link SignedSum} that is itself one normal or lognormal variable, and so a {@link Leg} of one node: under Bachelier, as
 * a geometric average against a known strike, or when its outcome is decided. It is reused, so it is mutable.
 */
public final class OneFactorSum {
    // By instrument: the derivatives of the variable's mean, and of the variance of it or of its logarithm.
    public double[] meanByPrice = {};
    public double[] meanByVol = {};
    public double[] varianceByVol = {};

    /** The one spot of which a geometric mean would be as curved a power as it is of its instruments' prices together. */
    public double spot;

    private final SumCovariance covariance = new SumCovariance();
    private double[] weights = {};
    private boolean lognormal;
    private boolean decided;

    /** Whether the sum is such. The choice of form holds until the next call, however the sum is moved. */
    public boolean accepts(SignedSum sum) {
        boolean knownStrike = true;
        for (int step = 0; step < sum.steps; step++) {
            knownStrike &= sum.observations.weight[step] >= 0;
        }
        lognormal = sum.average == Mean.GEOMETRIC && knownStrike && sum.steps > 0;
        double netStrike = sum.strike - sum.certain;
        boolean oneSided = (!sum.hasSide(1) && netStrike <= 0) || (!sum.hasSide(0) && netStrike >= 0);
        decided = !sum.normal && (sum.steps == 0 || (sum.average == Mean.ARITHMETIC && oneSided));
        return sum.normal || lognormal || decided;
    }

    /** Writes a sum that was accepted, as it now stands. */
    public void write(SignedSum sum, Leg leg) {
        int count = sum.instruments.count;
        weights = Buffers.atLeast(weights, sum.nodes);
        meanByPrice = Buffers.zeros(meanByPrice, count);
        meanByVol = Buffers.zeros(meanByVol, count);
        for (int node = 0; node < sum.nodes; node++) {
            double weight = sum.observations.weight[node / sum.width];
            weights[node] = decided ? 0 : lognormal ? weight : weight * units(sum, node) * sum.loading[node];
        }
        double variance = Math.max(covariance.pairs(sum, weights, SumCovariance.Pair.PLAIN), 0);
        varianceByVol = covariance.byVol;
        leg.setSingle(lognormal, lognormal ? geometricMean(sum, variance) : linearMean(sum), variance);
        leg.sign = sum.sign;
        leg.strike = sum.strike - (lognormal ? sum.mean[1] : 0);
        leg.multiplier = sum.multiplier;
    }

    private double linearMean(SignedSum sum) {
        spot = 0;
        for (int node = 0; node < sum.nodes; node++) {
            int instrument = sum.instruments.ofNode[node];
            double weight = sum.observations.weight[node / sum.width] * units(sum, node);
            // A Bachelier price may be 0, and there a forward grows with its price as its noise does.
            meanByPrice[instrument] +=
                    weight * (sum.normal ? sum.loading[node] : sum.forward[node] / sum.price[instrument]);
        }
        return sum.mean[0] + sum.mean[1];
    }

    private double geometricMean(SignedSum sum, double variance) {
        double drag = 0;
        for (int node = 0; node < sum.nodes; node++) {
            drag += weights[node] * sum.variance(node);
        }
        double mean = sum.mean[0] * Exponential.exp((variance - drag) / 2);
        double slope = 0;
        double bend = 0;
        for (int node = 0; node < sum.nodes; node++) {
            int instrument = sum.instruments.ofNode[node];
            double share = weights[node] / sum.price[instrument];
            meanByPrice[instrument] += mean * share;
            meanByVol[instrument] -= mean * weights[node] * sum.vol[instrument] * sum.clock[node];
            slope += share;
            bend += share / sum.price[instrument];
        }
        for (int instrument = 0; instrument < sum.instruments.count; instrument++) {
            meanByVol[instrument] += mean * varianceByVol[instrument] / 2;
        }
        spot = bend > 0 ? slope / bend : sum.price[0];
        return mean;
    }

    private static double units(SignedSum sum, int node) {
        return sum.instruments.units(node % sum.width);
    }
}
