package dev.meanpath.internal.sum;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Cholesky;
import dev.meanpath.internal.process.Correlations;
import dev.meanpath.internal.process.PriceProcess;

/**
 * The linear map from independent normals, one for each node, to the Brownian motions at a {@link PriceProcess}'s nodes.
 *
 * <p>A <em>stretch</em> is a run of steps between rolls. After its first step, its <em>opening</em>, the motions only gain
 * increments, mixed by the root of the correlations of the instruments that it reads. Other contracts are not stepped at all:
 * the opening draws a contract's motion given what is known. Mostly that is only the contract before, as with one strip or no
 * decay. Otherwise the map <em>remembers</em> the normals of every earlier opening, and the total of each earlier stretch's
 * others, and the opening weighs them by the root of the covariances at the stretches' ends.
 */
final class Factors {
    /** The root takes about a second at this size. */
    private static final int MOST_REMEMBERED = 2600;

    /** The rows of the lower-triangular root, one after another. */
    final Table root = new Table();

    int stretches;

    /** Each stretch's opening, and then the number of steps. */
    int[] openings = {};

    boolean remembers;

    /** The order of the root. */
    int size;

    private final Cholesky cholesky = new Cholesky();
    private final Cholesky.Matrix covariances = this::covariance;
    private final PriceProcess process;
    private int[] columns = {};
    private int[] nodeOfColumn = {};
    private double[] byMotion = {};
    private double[] byColumn = {};

    Factors(PriceProcess process) {
        this.process = process;
    }

    void read() {
        findStretches();
        size = remembers ? columns[stretches] : process.width();
        if (size > MOST_REMEMBERED) {
            throw InvalidInputException.of(
                    "decay",
                    process.correlations().decay(),
                    "with a decay or a daily conversion, underlyings times dates on which any of them rolls must be at most "
                            + MOST_REMEMBERED / 2 + "; give fewer, or use method lower-bound");
        }
        nodeOfColumn = Buffers.atLeast(nodeOfColumn, size);
        for (int stretch = 0; stretch < (remembers ? stretches : 1); stretch++) {
            for (int owner = 0; owner < process.width(); owner++) {
                nodeOfColumn[innerColumn(stretch) + owner] = (openings[stretch + 1] - 1) * process.width() + owner;
                nodeOfColumn[column(stretch) + owner] = openings[stretch] * process.width() + owner;
            }
        }
        Correlations.requireRoot(cholesky.factor(covariances, size));
        tabulate();
    }

    /** Where a row of the root starts. */
    static int start(int row) {
        return row * (row + 1) / 2;
    }

    /** The root's column, and row, for the first underlying at a stretch's opening. */
    int column(int stretch) {
        return remembers ? columns[stretch] : 0;
    }

    /** The same for its later steps. */
    int innerColumn(int stretch) {
        return remembers && hasInnerSteps(stretch) ? columns[stretch] + process.width() : column(stretch);
    }

    boolean hasInnerSteps(int stretch) {
        return openings[stretch + 1] - openings[stretch] > 1;
    }

    /** The first column that an underlying's opening draws on. */
    int firstColumn(int stretch, int owner) {
        return remembers && rolls(stretch, owner) ? 0 : column(stretch);
    }

    /** What an underlying's motion at an opening keeps of that at the step before. */
    double carried(int stretch, int owner) {
        int node = openings[stretch] * process.width() + owner;
        if (stretch == 0 || (remembers && rolls(stretch, owner))) {
            return 0;
        }
        return process.correlations()
                .entry(process.instruments().at(node), process.instruments().at(node - process.width()));
    }

    /** What multiplies the root's row at an opening. */
    double openingScale(int stretch) {
        int step = openings[stretch];
        double kept = carried(stretch, 0);
        return remembers
                ? Math.sqrt(process.clock(process.steps() - 1))
                : Math.sqrt(process.tick(step) + (step == 0 ? 0 : (1 - kept * kept) * process.clock(step - 1)));
    }

    /** The weight of a later step's normal in its stretch's total, which is a standard normal too. */
    double share(int stretch, int step) {
        return process.tick(step) == 0 ? 0 : Math.sqrt(process.tick(step) / span(stretch));
    }

    /** Writes the weight that each node's normal has in a weighted sum of the log levels: the map's transpose. */
    void pullBack(double[] nodeWeights, double[] out) {
        int width = process.width();
        byMotion = Buffers.zeros(byMotion, width);
        byColumn = Buffers.zeros(byColumn, size);
        for (int stretch = stretches - 1; stretch >= 0; stretch--) {
            int inner = innerColumn(stretch);
            for (int step = openings[stretch + 1] - 1; step >= openings[stretch]; step--) {
                for (int owner = 0; owner < width; owner++) {
                    byMotion[owner] += nodeWeights[step * width + owner] * process.volAt(step * width + owner);
                }
                for (int factor = 0; step > openings[stretch] && factor < width; factor++) {
                    double total = 0;
                    for (int owner = factor; owner < width; owner++) {
                        total += root.get(start(inner + owner) + inner + factor) * byMotion[owner];
                    }
                    out[step * width + factor] = Math.sqrt(process.tick(step)) * total
                            + (remembers ? share(stretch, step) * byColumn[inner + factor] : 0);
                }
            }
            pullBackOpening(stretch, out);
        }
    }

    private void pullBackOpening(int stretch, double[] out) {
        int first = column(stretch);
        double scale = openingScale(stretch);
        for (int owner = 0; owner < process.width(); owner++) {
            for (int column = firstColumn(stretch, owner); column <= first + owner; column++) {
                byColumn[column] += scale * root.get(start(first + owner) + column) * byMotion[owner];
            }
            byMotion[owner] *= carried(stretch, owner);
        }
        for (int factor = 0; factor < process.width(); factor++) {
            out[openings[stretch] * process.width() + factor] = byColumn[first + factor];
            byColumn[first + factor] = 0;
        }
    }

    private void findStretches() {
        openings = Buffers.atLeast(openings, process.steps() + 1);
        columns = Buffers.atLeast(columns, process.steps() + 1);
        stretches = 0;
        boolean inStep = true;
        for (int step = 0; step < process.steps(); step++) {
            if (step == 0 || process.rollsAt(step)) {
                openings[stretches++] = step;
                for (int node = step * process.width(); node < (step + 1) * process.width(); node++) {
                    inStep &= expiry(node) == expiry(step * process.width());
                }
            }
        }
        openings[stretches] = process.steps();
        remembers = stretches > 1
                && ((process.correlations().decay() > 0 && !inStep)
                        || !process.correlations().isChained())
                && process.clock(process.steps() - 1) > 0;
        columns[0] = 0;
        for (int stretch = 0; stretch < stretches; stretch++) {
            columns[stretch + 1] = columns[stretch] + (hasInnerSteps(stretch) ? 2 : 1) * process.width();
        }
    }

    private void tabulate() {
        root.clear(start(size));
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                root.set(start(row) + column, cholesky.root(row, column));
            }
        }
        // The rows for a stretch's end serve only to mix its increments, for which they are scaled to correlations.
        for (int stretch = 0; remembers && stretch < stretches; stretch++) {
            int inner = innerColumn(stretch);
            for (int row = inner; hasInnerSteps(stretch) && row < inner + process.width(); row++) {
                double squares = 0;
                for (int column = inner; column <= row; column++) {
                    squares += cholesky.root(row, column) * cholesky.root(row, column);
                }
                for (int column = inner; column <= row && squares > 0; column++) {
                    root.set(start(row) + column, cholesky.root(row, column) / Math.sqrt(squares));
                }
            }
        }
    }

    private double covariance(int row, int column) {
        int first = nodeOfColumn[row];
        int second = nodeOfColumn[column];
        double correlation = process.correlations()
                .entry(process.instruments().at(first), process.instruments().at(second));
        return remembers
                ? correlation
                        * process.clock(Math.min(first, second) / process.width())
                        / process.clock(process.steps() - 1)
                : correlation;
    }

    private double span(int stretch) {
        return process.clock(openings[stretch + 1] - 1) - process.clock(openings[stretch]);
    }

    private boolean rolls(int stretch, int owner) {
        int node = openings[stretch] * process.width() + owner;
        return stretch == 0
                || process.instruments().at(node) != process.instruments().at(node - process.width());
    }

    private double expiry(int node) {
        return process.instruments().expiry(process.instruments().at(node));
    }
}
