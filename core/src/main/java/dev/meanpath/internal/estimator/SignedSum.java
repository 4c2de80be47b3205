package dev.meanpath.internal.estimator;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;

/**
 * A part's means to first order in its nodes: {@link #certain} plus each random node's {@link #amount} times its price over its
 * forward. For an arithmetic average that is exact, unless an exchange rate's average multiplies it. It is reused, so it is mutable.
 */
public final class SignedSum {
    private final double[] means = new double[2];
    private final double[] weights = new double[2];
    private final double[] rates = new double[2];
    private PriceProcess process;
    private double[] amounts = {};
    private double[] exposures = {};
    private double certain;
    private double gross;
    private double typicalVariance;

    public SignedSum(PriceProcess process) {
        this.process = process;
    }

    /** Reads the process as it stands, or one that was moved from it. */
    public void read(PriceProcess source) {
        process = source;
        Looks looks = process.looks();
        Mean kind = looks.mean();
        readMeans(looks, kind);
        amounts = Buffers.atLeast(amounts, process.nodes());
        boolean linear = kind == Mean.ARITHMETIC && !looks.averagesRate();
        certain = linear ? looks.pastTerm(0) - looks.pastTerm(1) : means[0] * rates[0] + means[1] * rates[1];
        gross = 0;
        double variances = 0;
        for (int step = 0, node = 0; step < process.steps(); step++) {
            double weight = looks.weight(step);
            int side = Looks.side(weight);
            double ratio = kind == Mean.ARITHMETIC ? 1 : Math.abs(means[side]) / basket(step);
            for (int owner = 0; owner < process.width(); owner++, node++) {
                amounts[node] = owner < looks.members()
                        ? weight * level(node) * ratio * (kind == Mean.HARMONIC ? ratio : 1) * rates[side]
                        : Math.abs(weight) * looks.share(step, owner) * process.forward(node) * means[side];
                certain += (linear ? amounts[node] : 0) - randomAmount(node);
                gross += Math.abs(randomAmount(node));
                variances += Math.abs(amounts[node]) * process.variance(node);
            }
        }
        typicalVariance = gross == 0 ? 0 : variances / gross;
    }

    public PriceProcess process() {
        return process;
    }

    public double amount(int node) {
        return amounts[node];
    }

    /** A node's amount, or 0 if its price is certain. */
    public double randomAmount(int node) {
        return process.isRandom(node) ? amounts[node] : 0;
    }

    /** By node, what multiplies its noise. Under Bachelier that leaves out any exchange rate's. */
    double[] exposures() {
        exposures = Buffers.atLeast(exposures, process.nodes());
        for (int node = 0; node < process.nodes(); node++) {
            double weight = process.looks().weight(node / process.width());
            exposures[node] = process.isNormal()
                    ? weight * process.units(node) * process.loading(node) * rates[Looks.side(weight)]
                    : amounts[node];
        }
        return exposures;
    }

    public double certain() {
        return certain;
    }

    /** A side's mean if every price ends at its forward: negative for side 1, and 0 if there is no such side. */
    public double mean(int side) {
        return means[side] * rates[side];
    }

    /** What multiplies a side's mean there: the exchange rate's own mean, or 1. */
    public double rate(int side) {
        return rates[side];
    }

    /** The sum of the sizes of the random amounts. */
    public double gross() {
        return gross;
    }

    /** The nodes' variance, weighted by those sizes. */
    public double typicalVariance() {
        return typicalVariance;
    }

    /** What is still at stake, discounted. */
    public double stake() {
        return process.discount() * gross;
    }

    /** Whether a random node has an amount on this side: 0 for positive, 1 for negative. */
    public boolean hasSide(int side) {
        for (int node = 0; node < process.nodes(); node++) {
            if (randomAmount(node) != 0 && Looks.side(amounts[node]) == side) {
                return true;
            }
        }
        return false;
    }

    private void readMeans(Looks looks, Mean kind) {
        for (int side = 0; side < 2; side++) {
            weights[side] = looks.pastWeight(side);
            rates[side] = looks.averagesRate() ? process.exchange().meanRate(side) : 1;
            means[side] = looks.pastTerm(side);
        }
        for (int step = 0; step < process.steps(); step++) {
            double weight = looks.weight(step);
            weights[Looks.side(weight)] += Math.abs(weight);
            means[Looks.side(weight)] += Math.abs(weight) * kind.term(basket(step));
        }
        means[0] = weights[0] == 0 ? 0 : kind.fromTerm(means[0]);
        means[1] = weights[1] == 0 ? 0 : -kind.fromTerm(means[1]);
    }

    private double basket(int step) {
        double value = 0;
        for (int node = step * process.width(); node < (step + 1) * process.width(); node++) {
            value += level(node);
        }
        return value;
    }

    private double level(int node) {
        return process.units(node) * process.forward(node);
    }
}
