package dev.meanpath.internal.formula;

import dev.meanpath.internal.closedform.SumCovariance;
import dev.meanpath.internal.closedform.SumProjection;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.sensitivity.TradeWithTangents;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.result.Method;

/**
 * Levy's and Curran's formulas and the lower bound, for an arithmetic {@link SignedSum} under Black-Scholes. Sensitivities are
 * differences, of two more values each. One thread uses it, and may reuse it.
 */
final class SumFormulas {
    /** Balances a second-order difference's truncation against rounding. */
    private static final double STEP = 1e-5;

    /** The same for gamma, as a share of the move in the prices that shifts the sum by its deviation. */
    private static final double GAMMA_STEP = 1e-3;

    // Where the mean given Z is searched for meetings with the strike. Two within one stride enclose next to nothing.
    private static final double REACH = 9;
    private static final double STRIDE = 0.25;

    private final SumProjection projection = new SumProjection();
    private SignedSum sum = new SignedSum();
    private Method method = Method.LOWER_BOUND;

    /** Fills every slot. The method must apply. */
    void price(SignedSum source, Method formula, ResultSlots outputs) {
        sum = source;
        method = formula;
        double price = value();
        outputs.value[ResultSlots.PRICE] = price;
        if (!outputs.greeks) {
            return;
        }
        projection.read(sum);
        double deviation = Math.max(projection.deviation, 1e-6 * sum.gross);
        double years = Math.max(sum.observations.time[sum.steps - 1], 1);
        double scale = priceScale(SignedSum.ALL, deviation);
        outputs.value[ResultSlots.DELTA] = derivative(Shift.SPOT, SignedSum.ALL, STEP * scale, price);
        double step = GAMMA_STEP * scale;
        outputs.value[ResultSlots.GAMMA] = (moved(Shift.SPOT, SignedSum.ALL, step)
                        + moved(Shift.SPOT, SignedSum.ALL, -step)
                        - 2 * price)
                / (step * step);
        outputs.value[ResultSlots.VEGA] = derivative(Shift.VOL, SignedSum.ALL, STEP / 10, price);
        outputs.value[ResultSlots.RHO] = derivative(Shift.RATE, SignedSum.ALL, STEP / years, price);
        outputs.value[ResultSlots.THETA] = derivative(Shift.TIME, SignedSum.ALL, -STEP / 10, price);
        for (int instrument = 0; 2 * instrument < outputs.riskSlots; instrument++) {
            int slot = ResultSlots.riskSlot(instrument);
            outputs.value[slot] = derivative(Shift.SPOT, instrument, STEP * priceScale(instrument, deviation), price);
            outputs.value[slot + 1] = derivative(Shift.VOL, instrument, STEP / 10, price);
        }
    }

    /** The move in a price, or in all, that shifts the sum by at most its deviation and no price by more than itself. */
    private double priceScale(int instrument, double deviation) {
        double exposure = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int node = 0; node < sum.nodes; node++) {
            int read = sum.instruments.ofNode[node];
            if (instrument == SignedSum.ALL || read == instrument) {
                exposure += Math.abs(sum.amount[node]) / sum.price[read];
                least = Math.min(least, sum.price[read]);
            }
        }
        return Math.min(least, deviation / exposure);
    }

    private double derivative(Shift shift, int instrument, double step, double price) {
        return TradeWithTangents.weightOf(1, step) * (moved(shift, instrument, step) - price)
                + TradeWithTangents.weightOf(2, step) * (moved(shift, instrument, 2 * step) - price);
    }

    private double moved(Shift shift, int instrument, double size) {
        sum.move(shift, instrument, size);
        double value = value();
        sum.move(shift, instrument, 0);
        return value;
    }

    private double value() {
        LegFormula.checkInterrupt();
        projection.read(sum);
        double mean = 0;
        for (int node = 0; node < sum.nodes; node++) {
            mean += projection.amount[node];
        }
        double intrinsic = Math.max(sum.sign * (mean - projection.strike), 0);
        double value =
                switch (method) {
                    case LEVY -> levy(mean);
                    case CURRAN -> curran(mean);
                    default -> lowerBound();
                };
        return sum.multiplier * Math.max(value, intrinsic);
    }

    private double levy(double mean) {
        double variance = projection.covariance.pairs(sum, projection.amount, SumCovariance.Pair.LOGNORMAL);
        return MomentFits.fit(sum.sign, true, mean, StrictMath.log1p(Math.max(variance, 0) / (mean * mean)))
                .option(projection.strike);
    }

    /** Each log price counts in the geometric mean by its node's amount. */
    private double curran(double mean) {
        if (projection.deviation == 0 || projection.strike <= 0) {
            return 0;
        }
        double logMedian = 0;
        for (int node = 0; node < sum.nodes; node++) {
            logMedian -= projection.amount[node] / mean * sum.variance(node) / 2;
        }
        double deviation = projection.deviation / mean;
        double atStrike = (StrictMath.log(projection.strike / mean) - logMedian) / deviation;
        double level = 2 * projection.strike - projection.expected(atStrike);
        return level > 0
                ? projection.exerciseValue(sum.sign, (StrictMath.log(level / mean) - logMedian) / deviation)
                : 0;
    }

    /** Exercises wherever the mean given Z is in the money, which for a spread may be on two stretches. */
    private double lowerBound() {
        projection.aim();
        if (projection.deviation == 0 || projection.isOrdered()) {
            return projection.deviation == 0 ? 0 : projection.exerciseValue(sum.sign, projection.threshold);
        }
        // Walking in from the end at which the option's own exercise value vanishes.
        double z = sum.sign * REACH;
        boolean paying = sum.sign * projection.logRatio(z) > 0;
        double value = 0;
        for (int stride = 0; stride < 2 * REACH / STRIDE; stride++) {
            double next = z - sum.sign * STRIDE;
            if (sum.sign * projection.logRatio(next) > 0 != paying) {
                double turn = paying ? 1 : -1;
                double edge = projection.crossing((z + next) / 2, Math.min(z, next), Math.max(z, next), turn);
                value += turn * projection.exerciseValue(sum.sign, edge);
                paying = !paying;
            }
            z = next;
        }
        return value + (paying ? projection.exerciseValue(sum.sign, -sum.sign * Double.POSITIVE_INFINITY) : 0);
    }
}
