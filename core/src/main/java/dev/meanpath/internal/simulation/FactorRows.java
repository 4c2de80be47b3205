package dev.meanpath.internal.simulation;

import static dev.meanpath.internal.kernel.Layout.FACTOR;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.average.Factor;
import dev.meanpath.internal.average.FactorPayoff;
import dev.meanpath.internal.average.Leg;
import dev.meanpath.internal.average.Outputs;
import dev.meanpath.internal.kernel.Lanes;

/** A leg's {@link Factor} on each path of a block: the features that a {@link FactorPayoff} combines. */
final class FactorRows {
    /** The features, and a wide row for their combination. */
    static final int CELLS = (FactorPayoff.FEATURES + 1) * WIDE;

    private int value;
    private int valueTimesNormal;
    int normal;
    private int normalSquared;
    private int combination;
    private Factor factor = new Factor();
    private double deviation;
    private double logMedian;

    void prepare(Factor source, int free) {
        factor = source;
        deviation = Math.sqrt(factor.variance);
        logMedian = StrictMath.log(factor.mean) - factor.variance / 2;
        value = free;
        valueTimesNormal = value + WIDE;
        normal = valueTimesNormal + WIDE;
        normalSquared = normal + WIDE;
        combination = normalSquared + WIDE;
    }

    /** Writes to every {@code stride}th entry the weight that each step's normal has in the factor's. */
    void loadings(Leg leg, double[] out, int offset, int stride) {
        double total = leg.amounts(factor.first, factor.end);
        double exposure = 0;
        for (int i = leg.size - 1; i >= factor.first; i--) {
            exposure += factor.exposure(leg, i, total);
            out[offset + (i - factor.first) * stride] = exposure * Math.sqrt(leg.step(i)) / deviation;
        }
    }

    /** Builds the features from the factor row: all of them, or only those that a price needs. */
    void fill(Lanes lanes, boolean all) {
        lanes.copy(normal, FACTOR, ROW);
        lanes.affine(normal + ROW, -1, FACTOR, 0, ROW);
        if (factor.lognormal) {
            lanes.exp(value, deviation, normal, logMedian, WIDE);
        } else {
            lanes.affine(value, deviation, normal, factor.mean, WIDE);
        }
        if (all) {
            lanes.multiply(valueTimesNormal, value, normal, WIDE);
            lanes.multiply(normalSquared, normal, normal, WIDE);
        }
    }

    /** Writes one slot's samples to the row {@code out}. */
    void sample(Sampler sampler, int out, FactorPayoff payoff, int slot) {
        Lanes lanes = sampler.lanes;
        int at = slot * FactorPayoff.STRIDE;
        double constant = payoff.terms[at + FactorPayoff.FEATURES];
        if (slot == Outputs.PRICE) {
            lanes.payoff(out, factor.sign, value, payoff.strike, payoff.terms[at], value, constant, sampler.mirror());
            return;
        }
        lanes.fill(combination, WIDE, 0);
        lanes.addWeighted(combination, value, payoff.terms, at, FactorPayoff.FEATURES, WIDE);
        lanes.payoff(out, factor.sign, value, payoff.strike, 1, combination, constant, sampler.mirror());
    }
}
