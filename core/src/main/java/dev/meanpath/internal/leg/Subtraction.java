package dev.meanpath.internal.leg;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.lanes.GridLanes;
import dev.meanpath.internal.math.Exponential;

/**
 * Takes one fixing's amount off the levels of a {@link LogGrid}, which stretches it, and samples it evenly again. The
 * two grids' tops correspond.
 *
 * @param amount what is taken off
 * @param oldTop the level of the first point before
 * @param oldSpacing the spacing before
 * @param oldSize the points before
 * @param spacing the spacing after
 * @param size the points after
 */
record Subtraction(double amount, double oldTop, double oldSpacing, int oldSize, double spacing, int size) {
    double top() {
        return oldTop - amount;
    }

    /** A density in the logarithm gains one factor of new level over old, and its weighting by the level another. */
    void apply(GridLanes lanes, LogGrid before, LogGrid after) {
        after.reset(top(), spacing, size);
        for (int first = 0; first < size; first += ROW) {
            lanes.gather(before.values, oldSize, after.values, first, locate(lanes, first));
        }
    }

    /** The transpose, for weights that stand for a value's slope and for its level times its curvature. */
    void applyBack(GridLanes lanes, LogGrid slope, LogGrid bend, LogGrid oldSlope, LogGrid oldBend) {
        oldSlope.clear(oldTop, oldSpacing, oldSize);
        oldBend.clear(oldTop, oldSpacing, oldSize);
        for (int first = 0; first < size; first += ROW) {
            int count = locate(lanes, first);
            lanes.scatter(slope.values, bend.values, first, count, oldSlope.values, oldBend.values, oldSize);
        }
    }

    /** Near the top the change keeps the digits of a narrow window; far below it, what is kept has a small amount's. */
    private int locate(GridLanes lanes, int first) {
        double share = top() / oldTop;
        double kept = share * Exponential.exp(-first * spacing);
        double change = share * Exponential.expm1(-first * spacing);
        double fall = Exponential.expm1(-spacing);
        int count = Math.min(size - first, ROW);
        for (int point = 0; point < count; point++) {
            lanes.setPoint(point, kept, change);
            double loss = kept * fall;
            kept += loss;
            change += loss;
        }
        lanes.locate(count, amount / oldTop, -1 / oldSpacing);
        return count;
    }
}
