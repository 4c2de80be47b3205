package dev.meanpath.internal.local;

import static dev.meanpath.internal.local.Axis.CELLS;
import static dev.meanpath.internal.local.Axis.NODES;

import dev.meanpath.internal.kernel.Lines;

/**
 * The rising function that gives a state another law, as a line in each cell. Each cell gets exactly its share of that law's mean, so
 * forwards are met, and so are options that are struck between cells. It is reused, so it is mutable.
 */
final class QuantileMap {
    /** The mean of a cell with less probability would be rounding. */
    private static final double LEAST_MASS = 1e-13;

    /** A level must have a logarithm. */
    private static final double LEAST_GAIN = -1 + 1e-15;

    /** At the cells' centres. It is as long as an {@link Axis#blur} needs. */
    final double[] values = new double[NODES];

    /** The other law's mean, which is 0, as the map has it. The rest lies past the end of the axis. */
    double mean;

    private final double[] parts = new double[NODES];
    private final double[] masses = new double[CELLS];
    private final double[] means = new double[CELLS];
    private final double[] slopes = new double[CELLS];

    /** Takes the state's distribution at the nodes, and the other law's {@linkplain Marginal partial mean}. */
    void read(double[] distribution, Hermite partialMean) {
        partialMean.sample(1, distribution, parts);
        double least = partialMean.slope(0);
        double most = partialMean.slope(partialMean.size() - 1);
        for (int cell = 0; cell < CELLS; cell++) {
            masses[cell] = distribution[cell + 1] - distribution[cell];
            double own = masses[cell] > LEAST_MASS ? (parts[cell + 1] - parts[cell]) / masses[cell] : least;
            least = own < least ? least : own > most ? most : own;
            means[cell] = least;
        }
        mean = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            mean += masses[cell] * means[cell];
            slopes[cell] = 0;
            values[cell] = means[cell];
            if (cell > 0 && cell < CELLS - 1 && masses[cell] > LEAST_MASS) {
                // No line passes its neighbours' means.
                double gentler = Math.min(means[cell + 1] - means[cell], means[cell] - means[cell - 1]);
                slopes[cell] = Math.min((means[cell + 1] - means[cell - 1]) / 2, 1.5 * gentler);
                double centroid = (masses[cell + 1] - masses[cell - 1]) / (24 * masses[cell]);
                values[cell] -= Math.abs(centroid) < 0.1 ? slopes[cell] * centroid : 0;
            }
        }
    }

    /** Writes the lines of a gain as those of a level. */
    void writeLevels(double[] lines) {
        for (int cell = 0; cell < CELLS; cell++) {
            double level = 1 + Math.max(values[cell], LEAST_GAIN);
            lines[cell] = Lines.pack(level, Math.min(slopes[cell], level));
        }
    }

    /** Writes the lines of another state, as positions. */
    void writeStates(double[] lines) {
        for (int cell = 0; cell < CELLS; cell++) {
            lines[cell] = Lines.pack(Lines.MIDDLE + values[cell] / Axis.WIDTH, slopes[cell] / Axis.WIDTH);
        }
    }

    /** How far it is from one straight line: the standard deviation of its slope, over its mean slope. */
    double bend() {
        double first = 0;
        double second = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            first += masses[cell] * slopes[cell];
            second += masses[cell] * slopes[cell] * slopes[cell];
        }
        return Math.sqrt(Math.max(second / (first * first) - 1, 0));
    }
}
