package dev.meanpath.internal.leg;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;

/** A leg's {@link AverageProxy} on each path of a block: the features that a {@link ProxyPayoff} combines. */
final class ProxyRows {
    /** The features, and a wide row for their combination. */
    private static final int CELLS = (ProxyPayoff.FEATURES + 1) * WIDE;

    private final Table terms = new Table();
    private int value;
    private int valueTimesNormal;
    int normal;
    private int normalSquared;
    private int combination;
    private AverageProxy proxy = new AverageProxy();
    private double deviation;
    private double median;
    private ProxyPayoff[] payoffs = {};
    private int termsPerStrike;

    void prepare(LegEstimator owner, RowAllocator rows) {
        proxy = owner.problem.proxy;
        payoffs = owner.payoffs;
        deviation = Math.sqrt(proxy.variance);
        median = proxy.mean * StrictMath.exp(-proxy.variance / 2);
        termsPerStrike = owner.problem.slots() * ProxyPayoff.STRIDE;
        terms.clear(owner.strikeCount * termsPerStrike);
        for (int i = 0; i < owner.strikeCount * termsPerStrike; i++) {
            terms.set(i, payoffs[i / termsPerStrike].terms[i % termsPerStrike]);
        }
        value = rows.take(CELLS);
        valueTimesNormal = value + WIDE;
        normal = valueTimesNormal + WIDE;
        normalSquared = normal + WIDE;
        combination = normalSquared + WIDE;
    }

    /** Builds the features from the row of its normal: all of them, or only those that a price needs. */
    void fill(Lanes lanes, int proxyNormal, boolean all) {
        if (all || !proxy.lognormal) {
            lanes.copy(normal, proxyNormal, ROW);
            lanes.times(-1, proxyNormal).into(normal + ROW, ROW);
        }
        if (proxy.lognormal) {
            lanes.mirroredExp(value, median, deviation, proxyNormal);
        } else {
            lanes.times(deviation, normal).plus(proxy.mean).into(value, WIDE);
        }
        if (all) {
            lanes.multiply(valueTimesNormal, value, normal, WIDE);
            lanes.multiply(normalSquared, normal, normal, WIDE);
        }
    }

    /** Writes one slot's samples to the row {@code out}. */
    void sample(Block block, int out, int strike, int slot) {
        ProxyPayoff payoff = payoffs[strike];
        Lanes lanes = block.lanes();
        int at = strike * termsPerStrike + slot * ProxyPayoff.STRIDE;
        double constant = terms.get(at + ProxyPayoff.FEATURES);
        if (slot == ResultSlots.PRICE) {
            lanes.times(terms.get(at), value)
                    .plus(constant)
                    .where(proxy.sign, value, payoff.strike)
                    .pairsInto(out, block.mirror());
            return;
        }
        lanes.mix(combination, value, terms, at, ProxyPayoff.FEATURES, WIDE);
        lanes.row(combination)
                .plus(constant)
                .where(proxy.sign, value, payoff.strike)
                .pairsInto(out, block.mirror());
    }
}
