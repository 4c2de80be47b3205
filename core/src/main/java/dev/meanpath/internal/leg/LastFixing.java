package dev.meanpath.internal.leg;

import static dev.meanpath.internal.lanes.GridLanes.BELOW;
import static dev.meanpath.internal.lanes.GridLanes.TAPS;

import dev.meanpath.internal.lanes.GridLanes;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.GaussRule;
import java.util.Arrays;

/**
 * The put's payoff at the last fixing, as weights for the points of a grid. The payoff has a kink between two points, so
 * the weights are those that integrate the grid's interpolant from its top down to there.
 */
final class LastFixing {
    /** It is exact for the interpolant. */
    private static final GaussRule RULE = GaussRule.EIGHT;

    // The row of positions: the rule over a whole cell, the rule over the kink's part of its cell, and the kink.
    private static final int PART = RULE.size();
    private static final int KINK = 2 * RULE.size();

    private final double[] positions = new double[KINK + 1];

    /**
     * Returns the put as a share of the first strike. It leaves the weights for the payoff's slope, which is a step at
     * the amount, and for its level times its curvature, which is a spike there.
     */
    double value(GridLanes lanes, LogGrid density, double amount, LogGrid slope, LogGrid bend) {
        double spacing = density.spacing;
        double kink = StrictMath.log(density.top / amount) / spacing;
        double held = Math.max(Math.min(kink, density.size + TAPS), -TAPS);
        int cell = (int) Math.floor(held);
        // A position on a point could be placed in either cell.
        double part = Math.max(Math.min(held - cell, 1 - 1e-13), 1e-13);
        Arrays.setAll(positions, i -> i < PART ? RULE.node(i) : i < KINK ? part * RULE.node(i - PART) : part);
        lanes.place(positions);
        slope.clear(density.top, spacing, density.size);
        bend.clear(density.top, spacing, density.size);
        int firstTap = cell - BELOW;
        for (int point = 0; point < Math.min(firstTap, density.size); point++) {
            slope.set(point, spacing);
        }
        double wholeCells = 0;
        for (int tap = TAPS - 1; tap >= 0; tap--) {
            int point = firstTap + tap;
            if (point >= 0 && point < density.size) {
                slope.set(point, spacing * (wholeCells + part * integral(lanes, PART, tap)));
                bend.set(point, lanes.weight(KINK, tap));
            }
            wholeCells += integral(lanes, 0, tap);
        }
        double put = 0;
        for (int point = 0; point < Math.min(firstTap + TAPS, density.size); point++) {
            put -= slope.get(point) * density.get(point) * Exponential.expm1((point - kink) * spacing);
        }
        return put;
    }

    private static double integral(GridLanes lanes, int firstNode, int tap) {
        double sum = 0;
        for (int i = 0; i < RULE.size(); i++) {
            sum += RULE.weight(i) * lanes.weight(firstNode + i, tap);
        }
        return sum;
    }
}
