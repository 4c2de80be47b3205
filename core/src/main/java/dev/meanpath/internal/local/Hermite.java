package dev.meanpath.internal.local;

/** A piecewise cubic with given values and slopes at its knots, which goes on straight past them. It is reused, so it is mutable. */
final class Hermite {
    private final double[] knots = new double[Axis.NODES];
    private final double[] values = new double[Axis.NODES];
    private final double[] slopes = new double[Axis.NODES];
    private int size;

    void clear() {
        size = 0;
    }

    /** Knots must rise. */
    void add(double knot, double value, double slope) {
        knots[size] = knot;
        values[size] = value;
        slopes[size++] = slope;
    }

    int size() {
        return size;
    }

    double slope(int knot) {
        return slopes[knot];
    }

    /** Writes its values at a multiple of some rising points. */
    void sample(double scale, double[] points, double[] into) {
        for (int i = 0, low = 0; i < points.length; i++) {
            double point = scale * points[i];
            while (low < size - 1 && knots[low + 1] <= point) {
                low++;
            }
            double past = point - knots[low];
            double slope = slopes[low];
            if (past > 0 && low < size - 1) {
                double inverse = 1 / (knots[low + 1] - knots[low]);
                double chord = (values[low + 1] - values[low]) * inverse;
                double share = past * inverse;
                slope += share * (chord - slope + (share - 1) * (slope + slopes[low + 1] - 2 * chord));
            }
            into[i] = values[low] + past * slope;
        }
    }
}
