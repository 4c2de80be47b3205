package dev.meanpath.internal.sum;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.estimator.SumCovariance;
import dev.meanpath.internal.leg.Leg;
import dev.meanpath.internal.leg.LegSource;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;

/**
 * A {@link SignedSum} that is itself one normal or lognormal variable, and so a {@link Leg} of one node: under Bachelier, as
 * a geometric average against a known strike, or when its outcome is decided. It is reused, so it is mutable.
 *
 * <p>With w weight times amount, b the carry and t the earlier of two nodes' times, the variance under Bachelier is the sum over pairs of nodes of
 * {@code w w' rho vol vol' exp(b time + b' time') (1 - exp(-(b + b') t)) / (b + b')}.
 */
final class OneFactorSum implements LegSource {
    private final SignedSum sum;
    private final SumCovariance covariance = new SumCovariance();
    private PriceProcess process;
    private double[] weights = {};
    private boolean lognormal;
    private boolean decided;

    // By instrument: the derivatives of the variable's mean.
    private double[] meanByPrice = {};
    private double[] meanByVol = {};
    private double spot;

    OneFactorSum(PriceProcess process) {
        this.process = process;
        sum = new SignedSum(process);
    }

    /** Whether the sum is such. The choice of form holds until the next call, however the sum is moved. */
    boolean accepts(SignedSum base, double strike) {
        Looks looks = process.looks();
        boolean knownStrike = true;
        for (int step = 0; step < looks.steps(); step++) {
            knownStrike &= looks.weight(step) >= 0;
        }
        lognormal = looks.mean() == Mean.GEOMETRIC && knownStrike && looks.steps() > 0;
        double netStrike = strike - base.certain();
        boolean oneSided = (!base.hasSide(1) && netStrike <= 0) || (!base.hasSide(0) && netStrike >= 0);
        decided = !process.isNormal() && (looks.steps() == 0 || (looks.mean() == Mean.ARITHMETIC && oneSided));
        return process.isNormal() || lognormal || decided;
    }

    @Override
    public void write(PriceProcess source, Leg leg) {
        process = source;
        sum.read(process);
        int count = process.instruments().count();
        weights = Buffers.atLeast(weights, process.nodes());
        meanByPrice = Buffers.zeros(meanByPrice, count);
        meanByVol = Buffers.zeros(meanByVol, count);
        for (int node = 0; node < process.nodes(); node++) {
            double weight = process.looks().weight(node / process.width());
            weights[node] = decided ? 0 : lognormal ? weight : weight * process.units(node) * process.loading(node);
        }
        double variance = Math.max(covariance.pairs(process, weights, SumCovariance.Pair.PLAIN), 0);
        leg.setSingle(
                lognormal, lognormal ? geometricMean(variance) : linearMean(), variance, lognormal ? -sum.mean(1) : 0);
    }

    /** The one spot of which a geometric mean would be as curved a power as it is of its instruments' prices together. */
    @Override
    public double spot() {
        return spot;
    }

    @Override
    public double meanBy(Shift input, int instrument) {
        return (input == Shift.SPOT ? meanByPrice : meanByVol)[instrument];
    }

    @Override
    public double varianceByVol(int instrument) {
        return covariance.byVol(instrument);
    }

    private double linearMean() {
        spot = 0;
        for (int node = 0; node < process.nodes(); node++) {
            int instrument = process.instruments().at(node);
            double weight = process.looks().weight(node / process.width()) * process.units(node);
            // A Bachelier price may be 0, and there a forward grows with its price as its noise does.
            meanByPrice[instrument] += weight
                    * (process.isNormal() ? process.loading(node) : process.forward(node) / process.price(instrument));
        }
        return sum.mean(0) + sum.mean(1);
    }

    private double geometricMean(double variance) {
        double drag = 0;
        for (int node = 0; node < process.nodes(); node++) {
            drag += weights[node] * process.variance(node);
        }
        double mean = sum.mean(0) * Exponential.exp((variance - drag) / 2);
        double slope = 0;
        double bend = 0;
        for (int node = 0; node < process.nodes(); node++) {
            int instrument = process.instruments().at(node);
            double share = weights[node] / process.price(instrument);
            meanByPrice[instrument] += mean * share;
            meanByVol[instrument] -= mean * weights[node] * process.vol(instrument) * process.clock(node);
            slope += share;
            bend += share / process.price(instrument);
        }
        for (int instrument = 0; instrument < process.instruments().count(); instrument++) {
            meanByVol[instrument] += mean * varianceByVol(instrument) / 2;
        }
        spot = bend > 0 ? slope / bend : process.price(0);
        return mean;
    }
}
