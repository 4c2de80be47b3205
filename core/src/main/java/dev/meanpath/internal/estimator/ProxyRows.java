package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.closedform.AverageProxy;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.sensitivity.ProxyPayoff;
import dev.meanpath.internal.slots.ResultSlots;

/** A leg's {@link AverageProxy} on each path of a block: the features that a {@link ProxyPayoff} combines. */
final class ProxyRows {
    /** The features, and a wide row for their combination. */
    private static final int CELLS = (ProxyPayoff.FEATURES + 1) * WIDE;

    private int value;
    private int valueTimesNormal;
    int normal;
    private int normalSquared;
    private int combination;
    private AverageProxy proxy = new AverageProxy();
    private double deviation;
    private double logMedian;

    void prepare(AverageProxy source, RowAllocator rows) {
        proxy = source;
        deviation = Math.sqrt(proxy.variance);
        logMedian = StrictMath.log(proxy.mean) - proxy.variance / 2;
        value = rows.take(CELLS);
        valueTimesNormal = value + WIDE;
        normal = valueTimesNormal + WIDE;
        normalSquared = normal + WIDE;
        combination = normalSquared + WIDE;
    }

    /** Builds the features from the row of its normal: all of them, or only those that a price needs. */
    void fill(Lanes lanes, int proxyNormal, boolean all) {
        lanes.copy(normal, proxyNormal, ROW);
        lanes.affine(normal + ROW, -1, proxyNormal, 0, ROW);
        if (proxy.lognormal) {
            lanes.exp(value, deviation, normal, logMedian, WIDE);
        } else {
            lanes.affine(value, deviation, normal, proxy.mean, WIDE);
        }
        if (all) {
            lanes.multiply(valueTimesNormal, value, normal, WIDE);
            lanes.multiply(normalSquared, normal, normal, WIDE);
        }
    }

    /** Writes one slot's samples to the row {@code out}. */
    void sample(Block block, int out, ProxyPayoff payoff, int slot) {
        Lanes lanes = block.lanes();
        int at = slot * ProxyPayoff.STRIDE;
        double constant = payoff.terms[at + ProxyPayoff.FEATURES];
        if (slot == ResultSlots.PRICE) {
            lanes.payoff(out, proxy.sign, value, payoff.strike, payoff.terms[at], value, constant, block.mirror());
            return;
        }
        lanes.fill(combination, WIDE, 0);
        lanes.addWeighted(combination, value, payoff.terms, at, ProxyPayoff.FEATURES, WIDE);
        lanes.payoff(out, proxy.sign, value, payoff.strike, 1, combination, constant, block.mirror());
    }
}
