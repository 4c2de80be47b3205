package dev.meanpath.internal.sensitivity;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.internal.closedform.OneFactorSum;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Market;

/** A signed sum, with how fast its inputs change with the vols, the rate and the date. Prices only scale their own nodes. */
public final class SumWithTangents implements WholeTrade {
    public final SignedSum sum = new SignedSum();
    public boolean greeks;

    /** The slots for the instruments' deltas and vegas. */
    public int riskSlots;

    final OneFactorSum oneFactor = new OneFactorSum();

    // By shift.
    private final double[][] logForwards = {{}, {}, {}, {}};
    private final double[][] ticks = {{}, {}, {}, {}};
    private final double[] logMultipliers = new double[4];

    private double[] baseForwards = {};
    private double[] baseTicks = {};

    @Override
    public double stake() {
        return sum.stake();
    }

    @Override
    public double typicalVariance() {
        return sum.typicalVariance;
    }

    @Override
    public long fingerprint() {
        return sum.fingerprint();
    }

    @Override
    public int slots() {
        return ResultSlots.firstForwardSlot(greeks) + riskSlots;
    }

    public double logForward(Shift shift, int node) {
        return logForwards[shift.ordinal()][node];
    }

    public double tick(Shift shift, int step) {
        return ticks[shift.ordinal()][step];
    }

    public double logMultiplier(Shift shift) {
        return logMultipliers[shift.ordinal()];
    }

    /** Returns whether the sum is one variable, and if so writes it to the leg. */
    boolean resolve(AsianOption option, Market market, ResultSlots wanted, double strike, Leg leg) {
        sum.resolve(option, market);
        sum.strike = Double.isNaN(strike) ? sum.strike : strike;
        greeks = wanted.greeks;
        riskSlots = wanted.riskSlots;
        boolean single = oneFactor.accepts(sum);
        if (single) {
            oneFactor.write(sum, leg);
        }
        return single;
    }

    /** For a sum that is one variable: writes it to the leg with an input moved. */
    void writeMoved(Shift shift, double size, Leg leg) {
        sum.move(shift, SignedSum.ALL, size);
        oneFactor.write(sum, leg);
    }

    /** The smallest size among the instruments' prices or vols, or 1 if there are none. */
    public double least(Shift figure) {
        double least = sum.instruments.count == 0 ? 1 : Double.POSITIVE_INFINITY;
        for (int instrument = 0; instrument < sum.instruments.count; instrument++) {
            least = Math.min(least, Math.abs(figure == Shift.SPOT ? sum.price[instrument] : sum.vol[instrument]));
        }
        return least;
    }

    void differentiate(Shift shift, double size) {
        int at = shift.ordinal();
        logForwards[at] = Buffers.zeros(logForwards[at], sum.nodes);
        ticks[at] = Buffers.zeros(ticks[at], sum.steps);
        logMultipliers[at] = 0;
        baseForwards = Buffers.atLeast(baseForwards, sum.nodes);
        baseTicks = Buffers.atLeast(baseTicks, sum.steps);
        System.arraycopy(sum.forward, 0, baseForwards, 0, sum.nodes);
        for (int step = 0; step < sum.steps; step++) {
            baseTicks[step] = sum.tick(step);
        }
        double baseMultiplier = sum.multiplier;
        for (int moves = 1; moves <= 2; moves++) {
            sum.move(shift, SignedSum.ALL, moves * size);
            double scale = TradeWithTangents.weightOf(moves, size);
            for (int node = 0; node < sum.nodes; node++) {
                logForwards[at][node] += scale * (sum.forward[node] / baseForwards[node] - 1);
            }
            for (int step = 0; step < sum.steps; step++) {
                ticks[at][step] += scale * (sum.tick(step) - baseTicks[step]);
            }
            logMultipliers[at] += scale * (sum.multiplier / baseMultiplier - 1);
        }
        sum.move(shift, SignedSum.ALL, 0);
    }
}
