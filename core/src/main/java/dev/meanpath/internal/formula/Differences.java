package dev.meanpath.internal.formula;

import dev.meanpath.contract.Contract;
import dev.meanpath.internal.closedform.AverageProxy;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.sensitivity.LegWithTangents;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Market;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The Greeks of a leg that has no closed form, by fourth-order differences with steps that follow its deviation. */
final class Differences {
    /** Steps in deviations of the average: truncation is near 1e-6 and the quadrature's noise far below it. */
    private static final double CENTRAL_STEP = 0.04;

    private static final double TIME_STEP = 0.004;
    private static final double FORWARD_STEP = 0.002;

    /** The value with one input moved. */
    interface Shifted {
        double value(Shift shift, int fixing, double size);
    }

    private final LegWithTangents problem;
    private final Shifted shifted;
    private final double deviation;

    Differences(LegWithTangents problem, Shifted shifted) {
        this.problem = problem;
        this.shifted = shifted;
        AverageProxy proxy = problem.proxy;
        double relative = proxy.lognormal ? proxy.variance : proxy.variance / (problem.spot * problem.spot);
        deviation = Math.max(Math.min(Math.sqrt(relative), 0.5), 1e-7);
    }

    /** Fills the Greeks' slots, given the price's. */
    void greeks(double[] figures, Contract contract, Market market, DoubleUnaryOperator timeStep) {
        Leg leg = problem.leg;
        AverageProxy proxy = problem.proxy;
        double price = figures[ResultSlots.PRICE];
        double random = leg.amounts(proxy.first, leg.size);
        double spotStep = proxy.lognormal
                ? CENTRAL_STEP * deviation * market.spot() * random / leg.amounts(0, leg.size)
                : CENTRAL_STEP * Math.sqrt(leg.finalVariance);
        double[] bySpot = around(Shift.SPOT, spotStep);
        figures[ResultSlots.DELTA] = slope(bySpot, spotStep);
        figures[ResultSlots.GAMMA] = (16 * (bySpot[1] + bySpot[2] - 2 * price) - (bySpot[0] + bySpot[3] - 2 * price))
                / (12 * spotStep * spotStep);
        double volStep = CENTRAL_STEP / 4 * Math.sqrt(leg.finalVariance / contract.expiry());
        figures[ResultSlots.VEGA] = slope(around(Shift.VOL, volStep), volStep);
        double rateStep = CENTRAL_STEP * deviation / Math.max(contract.payment(), 1e-3);
        figures[ResultSlots.RHO] = slope(around(Shift.RATE, rateStep), rateStep);
        double life = contract.expiry() * proxy.variance / leg.finalVariance;
        double drift = deviation / Math.abs(market.rate() - market.dividend());
        figures[ResultSlots.THETA] =
                theta(price, timeStep.applyAsDouble(TIME_STEP * Math.min(Math.min(life, drift), 1)));
    }

    /** Fills the forward deltas' slots. */
    void forwardDeltas(double[] figures) {
        Leg leg = problem.leg;
        for (int i = 0; i < leg.size; i++) {
            int fixing = leg.fixing[i];
            if (fixing != Leg.NO_FIXING) {
                double step = FORWARD_STEP
                        * (problem.proxy.lognormal ? deviation * leg.forward[i] : Math.sqrt(leg.finalVariance));
                double rise = shifted.value(Shift.FORWARD, fixing, step) - shifted.value(Shift.FORWARD, fixing, -step);
                figures[ResultSlots.firstForwardSlot(problem.greeks) + fixing] = rise / (2 * step);
            }
        }
    }

    private double theta(double price, double step) {
        double[] weights = {48, -36, 16, -3};
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * (shifted.value(Shift.TIME, 0, (k + 1) * step) - price);
        }
        return sum / (12 * step);
    }

    private double[] around(Shift shift, double step) {
        return IntStream.of(-2, -1, 1, 2)
                .mapToDouble(k -> shifted.value(shift, 0, k * step))
                .toArray();
    }

    private static double slope(double[] values, double step) {
        return (8 * (values[2] - values[1]) - (values[3] - values[0])) / (12 * step);
    }
}
