package dev.meanpath.internal.leg;

import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.Limits;
import dev.meanpath.internal.process.Shift;
import java.util.Arrays;

/**
 * What both arithmetic estimators need for Greeks. First derivatives are pathwise. Gamma is a density at the strike,
 * and so is the part of theta from the step next to today, whose deviation has no bounded derivative as a fixing nears.
 */
final class PathwiseTerms {

    private final LegWithTangents problem;
    private final double[][] deviations = {{}, {}, {}, {}};
    private final double[][] variances = {{}, {}, {}, {}};
    private int nearest;

    PathwiseTerms(LegWithTangents problem) {
        this.problem = problem;
    }

    void prepare() {
        Leg leg = problem.leg;
        int first = problem.proxy.first;
        nearest = leg.reversed ? leg.firstOfLast() : first;
        for (int q = 0; q < LegWithTangents.SHIFTS.size(); q++) {
            Shift shift = LegWithTangents.SHIFTS.get(q);
            int steps = leg.size - first;
            deviations[q] = Buffers.atLeast(deviations[q], steps);
            variances[q] = Buffers.atLeast(variances[q], steps);
            Arrays.fill(deviations[q], 0, steps, 0);
            Arrays.fill(variances[q], 0, steps, 0);
            double total = 0;
            for (int i = first; i < leg.size && movesVariance(shift); i++) {
                double change = shift == Shift.TIME && i == nearest
                        ? 0
                        : problem.tangent(shift).step(i);
                if (leg.step(i) > 0) {
                    deviations[q][i - first] = change / (2 * Math.sqrt(leg.step(i)));
                    total += change;
                } else {
                    Limits.requireStill(change, leg.variance[leg.size - 1]);
                }
                variances[q][i - first] = total;
            }
        }
    }

    boolean movesVariance(Shift shift) {
        return shift == Shift.VOL || (shift == Shift.TIME && problem.process.clockHasVols());
    }

    /** The rate of change of each step's deviation. */
    double[] deviations(Shift shift) {
        return deviations[shift.ordinal()];
    }

    /** The rate of change of a node's amount with its drift, {@code amount exp(-variance / 2)}, over that factor. */
    double drifted(Shift shift, int node) {
        return problem.tangent(shift).amount[node]
                - problem.leg.amount(node) * variances[shift.ordinal()][node - problem.proxy.first] / 2;
    }

    /**
     * What multiplies, in a slot, the density of the average at the strike. For a reversed leg the density is weighted
     * by the square of the last node's martingale.
     */
    double densityWeight(int slot, double netStrike) {
        Leg leg = problem.leg;
        if (slot == ResultSlots.GAMMA) {
            double held = leg.heldFromSpot(netStrike);
            return held * held / (problem.spot * problem.spot);
        }
        if (slot == ResultSlots.THETA) {
            double held = leg.reversed ? leg.amounts(nearest, leg.size) : netStrike;
            return held * held * problem.tangent(Shift.TIME).step(nearest) / 2;
        }
        return 0;
    }

    /** How the average less the strike moves with the forward of a node that is certain. */
    double certainExposure(int node) {
        Leg leg = problem.leg;
        return leg.weight[node] - (leg.fixing[node] == leg.strikeFixing ? 1 : 0);
    }
}
