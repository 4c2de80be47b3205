package dev.meanpath.internal.local;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.ControlVariate;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.process.MarketView;
import dev.meanpath.internal.process.PriceProcess;

/**
 * The control variate for a short average that starts late: a European option on each fixing, all at one moneyness, which the surface
 * prices. It differs from the average's option only on paths that cross the strike while they fix.
 */
final class Europeans implements ControlVariate {
    private final Part part;
    private final PriceProcess base;
    private final SignedSum sum;
    private final double[] variance = new double[1];
    private double moneyness;

    /** By scenario and node: the forward over the unmoved one. */
    private double[] growths = {};

    // Rows.
    private int total;
    private int term;

    Europeans(Part part, PriceProcess base, SignedSum sum) {
        this.part = part;
        this.base = base;
        this.sum = sum;
    }

    /** Reads the sum, and returns whether it serves looks that are {@linkplain TimeGrid#isLate late}. */
    boolean serves() {
        Looks looks = part.looks();
        moneyness = (part.strike() - sum.certain()) / sum.gross();
        return looks.isPlain()
                && looks.mean() == Mean.ARITHMETIC
                && looks.hasKnownStrike()
                && !part.paysAsset()
                && looks.horizon() == looks.expiry()
                && moneyness > 0;
    }

    @Override
    public double applyAsDouble(PriceProcess scenario) {
        double value = 0;
        for (int node = 0; node < base.nodes(); node++) {
            double growth = scenario.forward(node) / base.forward(node);
            variance[0] = StrictMath.log(moneyness / growth);
            scenario.totalVariances(base.instruments().at(node), base.looks().time(node), variance, variance);
            value +=
                    sum.randomAmount(node) * black(growth, Math.sqrt(Math.max(variance[0], MarketView.LEAST_VARIANCE)));
        }
        return scenario.discount() * value;
    }

    @Override
    public void prepare(int scenarios, RowAllocator rows) {
        growths = Buffers.atLeast(growths, scenarios * base.nodes());
        total = rows.take(ROW);
        term = rows.take(ROW);
    }

    @Override
    public void read(int scenario, PriceProcess moved) {
        for (int node = 0; node < base.nodes(); node++) {
            growths[scenario * base.nodes() + node] = moved.forward(node) / base.forward(node);
        }
    }

    @Override
    public void begin(Lanes lanes) {
        lanes.fill(total, ROW, 0);
    }

    @Override
    public void observe(Block block, int scenario, int node, int levels) {
        double growth = growths[scenario * base.nodes() + node];
        block.lanes()
                .times(growth, levels)
                .plus(-moneyness)
                .where(part.sign(), levels, moneyness / growth)
                .pairsInto(term, block.mirror());
        block.lanes().add(total, part.sign() * sum.randomAmount(node), term, ROW);
    }

    @Override
    public void pay(Block block, int scenario, double discount, int out) {
        block.lanes().times(discount, total).into(out, ROW);
    }

    private double black(double forward, double deviation) {
        double sign = part.sign();
        double distance = StrictMath.log(forward / moneyness) / deviation;
        return sign
                * (forward * Normal.cdf(sign * (distance + deviation / 2))
                        - moneyness * Normal.cdf(sign * (distance - deviation / 2)));
    }
}
