package dev.meanpath.internal.leg;

import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.process.Shift;
import dev.meanpath.result.Method;

/**
 * The Greeks and forward deltas of a leg that has no closed form, from its method's {@link Gradient}. A Greek is that
 * gradient times the change in the leg's inputs, which are all but linear in the market, so one small shift measures it.
 * A seasoned floating strike's theta is in doubt once the next fixing is under 1e-16 of the expiry away.
 */
final class FormulaGreeks {
    /** Balances the inputs' curvature against their rounding; both are near 1e-8. */
    private static final double STEP = 3e-8;

    private final LegWithTangents problem;
    private final LegFormula formula;
    private final Gradient gradient = new Gradient();
    private final Gradient atMovedSpot = new Gradient();

    FormulaGreeks(LegWithTangents problem, LegFormula formula) {
        this.problem = problem;
        this.formula = formula;
    }

    /** Fills every slot of the leg. */
    void fill(double[] figures) {
        Leg leg = problem.leg;
        double value = formula.value(leg, gradient);
        figures[ResultSlots.PRICE] = leg.multiplier * value;
        for (int q = 0; problem.wanted.hasGreeks() && q < LegWithTangents.SHIFTS.size(); q++) {
            Shift shift = LegWithTangents.SHIFTS.get(q);
            double step = step(shift);
            Leg moved = problem.shifted(shift, step);
            double change = gradient.change(leg, moved);
            figures[ResultSlots.slot(shift)] =
                    (leg.multiplier * change + (moved.multiplier - leg.multiplier) * value) / step;
            if (shift == Shift.SPOT) {
                figures[ResultSlots.GAMMA] = leg.multiplier
                        * (formula.method == Method.EXACT ? exactGamma() : bend(leg, moved, change) / (step * step));
            }
        }
        if (problem.wanted.forwardDeltas() > 0) {
            addForwardDeltas(leg, figures, problem.wanted.forwardSlot(0));
        }
    }

    private double step(Shift shift) {
        return switch (shift) {
            // The inputs are exactly linear in the spot, and the exact gamma needs no small step.
            case SPOT -> formula.method == Method.EXACT ? problem.spot : spotStep();
            case VOL ->
                STEP
                        * Math.sqrt(problem.leg.finalVariance
                                / problem.process.looks().expiry());
            case RATE -> STEP / problem.process.looks().payment();
            case TIME -> problem.process.timeStep(10 * STEP);
        };
    }

    /** It serves gamma too, so it is small beside the average's deviation and large beside the spot's rounding. */
    private double spotStep() {
        double size = Math.abs(problem.spot);
        double deviation = Math.sqrt(problem.proxy.variance);
        deviation = problem.proxy.lognormal ? size * Math.min(deviation, 1) : deviation;
        double step = 3 * STEP * Math.sqrt(Math.max(deviation, 1e-12 * size) * Math.max(size, deviation));
        return (problem.spot + step) - problem.spot;
    }

    /** An approximation's gamma is the change in its delta. */
    private double bend(Leg leg, Leg moved, double change) {
        formula.value(moved, atMovedSpot);
        return atMovedSpot.change(leg, moved) - change;
    }

    /**
     * A true price obeys the diffusion equation, so its gamma is twice its derivative by the variance of the step next to
     * today, scaled by the share of the strike that the spot does not move.
     */
    private double exactGamma() {
        Leg leg = problem.leg;
        double byNearestStep = 0;
        for (int i = leg.reversed ? leg.firstOfLast() : 0; i < leg.size; i++) {
            byNearestStep += gradient.byVariance[i];
        }
        if (byNearestStep == 0) {
            return 0;
        }
        double netStrike = leg.netStrike(leg.strike);
        double share =
                leg.heldFromSpot(netStrike) / (leg.reversed ? leg.amounts(leg.firstOfLast(), leg.size) : netStrike);
        return 2 * byNearestStep * (share / problem.spot) * (share / problem.spot);
    }

    private void addForwardDeltas(Leg leg, double[] figures, int firstSlot) {
        for (int i = 0; i < leg.size; i++) {
            if (leg.fixing[i] != Leg.NO_FIXING) {
                figures[firstSlot + leg.fixing[i]] += leg.multiplier * leg.weight[i] * gradient.byAmount[i];
            }
        }
        if (leg.strikeFixing != Leg.NO_FIXING) {
            figures[firstSlot + leg.strikeFixing] += leg.multiplier * gradient.byStrike;
        }
    }
}
