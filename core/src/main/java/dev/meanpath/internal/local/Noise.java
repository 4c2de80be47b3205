package dev.meanpath.internal.local;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.draw.Directions;
import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Cholesky;
import dev.meanpath.internal.process.Correlations;
import dev.meanpath.internal.process.PriceProcess;
import java.util.Arrays;

/**
 * A standard normal for each move of a {@link TimeGrid}: the rise of its instrument's Brownian motion. Moves in one step correlate by
 * the time that they share. One thread sets it; then any may read it.
 */
final class Noise implements Cholesky.Matrix {
    // Sobol dimensions for each underlying, and in all. More cost more than they gain.
    private static final int DIRECTIONS_EACH = 8;
    private static final int DIRECTIONS_IF_LATE = 4;
    private static final int MOST_DIRECTIONS = 16;

    /** That of the sum, to first order. */
    double deviation;

    private final PriceProcess process;
    private final TimeGrid grid;
    private final Cholesky cholesky = new Cholesky();
    private final Directions directions = new Directions();
    private final Table weights = new Table();

    // By move: the first normal that it draws on, and where its weights start.
    private int[] firsts = {};
    private int[] starts = {};

    private double[] roots = {};
    private double[] clocks = {};
    private double[] later = {};
    private double[] byNode = {};
    private double[] byMove = {};
    private int stepStart;

    Noise(PriceProcess process, TimeGrid grid) {
        this.process = process;
        this.grid = grid;
    }

    /** Reads the grid, and aims Sobol points at a sum. */
    void read(SignedSum sum) {
        factor();
        int width = process.width();
        int wanted = Math.min(width * (grid.isLate() ? DIRECTIONS_IF_LATE : DIRECTIONS_EACH), MOST_DIRECTIONS);
        directions.clear(grid.moves, wanted);
        byNode = Buffers.atLeast(byNode, process.nodes());
        byMove = Buffers.atLeast(byMove, grid.moves);
        // After the sum itself come each underlying's waves in time, which are close to its principal components.
        for (int trial = 0; trial <= 2 * wanted && !directions.isFull(); trial++) {
            int halfWaves = (trial - 1) / width;
            for (int node = 0; node < process.nodes(); node++) {
                int look = node / width;
                double halfTurns = halfWaves * (look + 0.5) / process.steps();
                double wave = node % width == (trial - 1) % width ? cosine(halfTurns) : 0;
                byNode[node] = trial == 0 ? sum.amount(node) : wave * Math.abs(sum.amount(node));
            }
            loadings(process, byNode, byMove);
            pullBack(byMove);
            double size = directions.add(byMove);
            deviation = trial == 0 ? size : deviation;
        }
        directions.finish();
    }

    /**
     * Writes each move's weight in a weighted sum of the nodes' log levels, as they would be under the market's rule. That is their
     * <em>shadow</em>, a lognormal path on the same normals.
     */
    void loadings(PriceProcess scenario, double[] nodeWeights, double[] into) {
        clocks = Buffers.zeros(clocks, grid.points + 1);
        for (int look = 0, before = -1; look < process.steps(); before = grid.pointOfLook[look++]) {
            int point = grid.pointOfLook[look];
            for (int cut = before + 1; cut <= point; cut++) {
                double share = (grid.time(cut) - grid.time(before)) / (grid.time(point) - grid.time(before));
                clocks[cut + 1] = clocks[before + 1] + share * scenario.tick(look);
            }
        }
        later = Buffers.zeros(later, process.instruments().count());
        for (int move = grid.moves - 1, node = process.nodes() - 1; move >= 0; move--) {
            for (; node >= 0 && grid.pointOfLook[node / process.width()] >= grid.ends[move]; node--) {
                later[process.instruments().at(node)] += nodeWeights[node] * scenario.volAt(node);
            }
            double tick = clocks[grid.ends[move] + 1] - clocks[grid.begin(move) + 1];
            into[move] = later[grid.instruments[move]] * Math.sqrt(tick);
        }
    }

    /** Fills a row for each move, in doubles. An odd count spoils one more. */
    void draw(Draws draws, int rows) {
        Lanes lanes = draws.lanes();
        draws.pseudoRandom(rows, 0, grid.moves);
        draws.stepLanes().toLanes(rows, 1, grid.moves * ROW);
        draws.align(directions, rows);
        for (int move = grid.moves - 1; move >= 0; move--) {
            if (firsts[move] < move) {
                lanes.mix(
                        rows + move * ROW,
                        rows + firsts[move] * ROW,
                        weights,
                        starts[move],
                        move + 1 - firsts[move],
                        ROW);
            }
        }
    }

    @Override
    public double entry(int row, int column) {
        int one = stepStart + row;
        int other = stepStart + column;
        double shared = grid.time(Math.min(grid.ends[one], grid.ends[other]))
                - grid.time(Math.max(grid.begin(one), grid.begin(other)));
        double correlation = process.correlations().entry(grid.instruments[one], grid.instruments[other]);
        return row == column ? 1 : shared > 0 ? correlation * shared / rootYears(one) / rootYears(other) : 0;
    }

    private void factor() {
        firsts = Buffers.atLeast(firsts, grid.moves);
        starts = Buffers.atLeast(starts, grid.moves);
        int size = 0;
        stepStart = 0;
        for (int end = 1; end <= grid.moves; end++) {
            int point = grid.ends[end - 1];
            if (end == grid.moves || (grid.ends[end] > point && grid.endsStep(point))) {
                Correlations.requireRoot(cholesky.factor(this, end - stepStart));
                for (int move = stepStart; move < end; move++) {
                    size = keepRow(move, size);
                }
                stepStart = end;
            }
        }
        weights.clear(size);
        for (int i = 0; i < size; i++) {
            weights.set(i, roots[i]);
        }
    }

    /** Keeps a row of the root from its first entry that is not 0, and returns where it ends. */
    private int keepRow(int move, int start) {
        int first = stepStart;
        while (first < move && cholesky.root(move - stepStart, first - stepStart) == 0) {
            first++;
        }
        firsts[move] = first;
        starts[move] = start;
        int end = start + move + 1 - first;
        roots = roots.length < end ? Arrays.copyOf(roots, 2 * end) : roots;
        for (int column = first; column <= move; column++) {
            roots[start + column - first] = cholesky.root(move - stepStart, column - stepStart);
        }
        return end;
    }

    /** Turns weights of the moves' normals into those of the independent ones. */
    private void pullBack(double[] loadings) {
        for (int move = 0; move < grid.moves; move++) {
            double own = loadings[move];
            loadings[move] = 0;
            for (int column = firsts[move]; column <= move; column++) {
                loadings[column] += own * roots[starts[move] + column - firsts[move]];
            }
        }
    }

    private double rootYears(int move) {
        return Math.sqrt(grid.time(grid.ends[move]) - grid.time(grid.begin(move)));
    }

    /** By its Taylor series, as {@link StrictMath#cos} allocates on JDK 25. */
    private static double cosine(double halfTurns) {
        double angle = Math.PI * (halfTurns - 2 * Math.rint(halfTurns / 2));
        double sum = 1;
        for (int power = 28; power > 0; power -= 2) {
            sum = 1 - sum * (angle * angle / (power * (power - 1)));
        }
        return sum;
    }
}
