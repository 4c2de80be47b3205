package dev.meanpath.internal.local;

import dev.meanpath.internal.kernel.Lines;
import dev.meanpath.internal.math.Normal;
import java.util.Arrays;

/** The even grid on which a state's law is followed, in about its standard deviations. Its nodes are the edges of the {@link Lines}' cells. */
final class Axis {
    static final int CELLS = Lines.CELLS;
    static final int NODES = CELLS + 1;

    /** A normal law has 1e-10 beyond it. */
    static final double REACH = 6.375;

    static final double WIDTH = 2 * REACH / CELLS;

    // By node: its place, and the standard normal's distribution and density there.
    static final double[] PLACES = new double[NODES];
    static final double[] NORMAL = new double[NODES];
    static final double[] DENSITY = new double[NODES];

    /** In cells squared. A narrower bell, sampled at the nodes, would have the wrong variance. */
    private static final double LEAST_SAMPLED = 0.64;

    static {
        Arrays.setAll(PLACES, node -> node * WIDTH - REACH);
        Arrays.setAll(NORMAL, node -> Normal.cdf(PLACES[node]));
        Arrays.setAll(DENSITY, node -> Normal.density(PLACES[node]));
    }

    private final double[] padded = new double[3 * NODES];
    private final double[] bell = new double[NODES];

    /** Replaces the first values by their means under a normal move, whose variance is in cells squared. They are level past the ends. */
    void blur(double[] values, int count, double variance) {
        int reach = variance < LEAST_SAMPLED ? 1 : (int) Math.min(REACH * Math.sqrt(variance) + 1, CELLS);
        double total = 1;
        for (int offset = 1; offset <= reach; offset++) {
            bell[offset] = reach == 1
                    ? variance / 2 / (1 - variance)
                    : Normal.density(offset / Math.sqrt(variance)) / Normal.DENSITY_AT_ZERO;
            total += 2 * bell[offset];
        }
        Arrays.fill(padded, NODES - reach, NODES, values[0]);
        System.arraycopy(values, 0, padded, NODES, count);
        Arrays.fill(padded, NODES + count, 2 * NODES + reach, values[count - 1]);
        // Four at a time, so that no sum waits for the one before.
        for (int first = 0, at = NODES; first < NODES; first += 4, at += 4) {
            double a = padded[at];
            double b = padded[at + 1];
            double c = padded[at + 2];
            double d = padded[at + 3];
            for (int offset = 1; offset <= reach; offset++) {
                a += bell[offset] * (padded[at - offset] + padded[at + offset]);
                b += bell[offset] * (padded[at + 1 - offset] + padded[at + 1 + offset]);
                c += bell[offset] * (padded[at + 2 - offset] + padded[at + 2 + offset]);
                d += bell[offset] * (padded[at + 3 - offset] + padded[at + 3 + offset]);
            }
            values[first] = a / total;
            values[first + 1] = b / total;
            values[first + 2] = c / total;
            values[first + 3] = d / total;
        }
    }

    /** The cubic through the values at the four cells' centres that are nearest to a place. */
    static double between(double[] values, double place) {
        double position = place / WIDTH + (CELLS - 1) / 2.0;
        int cell = Math.max(Math.min((int) position, CELLS - 3), 1);
        double x = position - cell;
        double outer = (x + 1) * values[cell + 2] - (x - 2) * values[cell - 1];
        double inner = (x - 1) * values[cell] - x * values[cell + 1];
        return x * (x - 1) * outer / 6 + (x + 1) * (x - 2) * inner / 2;
    }
}
