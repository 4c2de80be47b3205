package dev.meanpath.internal.model;

import static dev.meanpath.internal.kernel.Layout.AVERAGE;
import static dev.meanpath.internal.kernel.Layout.CHUNK;
import static dev.meanpath.internal.kernel.Layout.FACTOR;
import static dev.meanpath.internal.kernel.Layout.LEVEL;
import static dev.meanpath.internal.kernel.Layout.LEVELS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.TANGENTS;
import static dev.meanpath.internal.kernel.Layout.WALK_GROUP;
import static dev.meanpath.internal.kernel.Layout.WALK_STRIDE;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.sensitivity.LegWithTangents;
import java.util.Arrays;

/**
 * One Brownian motion with deterministic variance, which serves Black-Scholes and Bachelier. Its levels are the motion's
 * exponentials. Sum 0 comes from the kernel's fused walk; the others from the levels that the walk leaves behind.
 */
public final class BrownianPaths implements PathModel {
    /** Only the vol and the date can move variances. */
    private static final int MOST_TANGENTS = 2;

    /** Rows besides the sums: one for each tangent, the conditioning's remainder, and a kept normal. */
    private static final int OTHER_CELLS = (MOST_TANGENTS + 2) * ROW;

    /** Weights come from differences, so that is as nearly as two proportional ones agree. */
    private static final double SAME_WEIGHT = 1e-7;

    /** The kernel's table: see {@link Layout#WALK_STRIDE}. */
    private double[] table = {};

    private double[] weights = {};
    private double[] conditioning = {};
    private int[] sources = {};
    private double[] multiples = {};
    private final double[][] tangentSteps = {{}, {}};
    private final int[] tangentTargets = new int[MOST_TANGENTS];
    private int tangents;
    private int tangentSums;
    private int steps;
    private int padded;
    private int sums;
    private int base;
    private boolean conditioned;
    private int keptStep;

    private Leg leg = new Leg();
    private int firstNode;
    private double[] loadings = {};
    private double[] covariances = {};

    @Override
    public void prepare(LegWithTangents source, int sumCount, RowAllocator rows) {
        leg = source.leg;
        firstNode = source.proxy.first;
        steps = leg.size - firstNode;
        padded = Draws.rowsFor(steps);
        sums = sumCount;
        base = rows.take(sums * WIDE + OTHER_CELLS);
        tangents = 0;
        conditioned = false;
        keptStep = -1;
        sources = Buffers.atLeast(sources, sums);
        multiples = Buffers.atLeast(multiples, sums);
        for (int sum = 0; sum < sums; sum++) {
            sources[sum] = sum;
        }
        table = Buffers.atLeast(table, WALK_STRIDE * (padded + WALK_GROUP));
        weights = Buffers.atLeast(weights, sums * padded);
        Arrays.fill(table, 0, WALK_STRIDE * (padded + WALK_GROUP), 0);
        Arrays.fill(weights, 0, sums * padded, 0);
        loadings = Buffers.atLeast(loadings, padded);
        covariances = Buffers.atLeast(covariances, steps);
        loadings[padded - 1] = 0;
        source.proxy.loadings(leg, loadings);
        double covariance = 0;
        for (int step = 0; step < steps; step++) {
            table[WALK_STRIDE * step] = Math.sqrt(leg.step(firstNode + step));
            table[WALK_STRIDE * step + 2] = loadings[step];
            covariance += table[WALK_STRIDE * step] * loadings[step];
            covariances[step] = covariance;
        }
    }

    @Override
    public int normals() {
        return steps;
    }

    @Override
    public double meanCorrection(int step) {
        return Exponential.exp(-leg.variance[firstNode + step] / 2);
    }

    @Override
    public double proxyCovariance(int step) {
        return covariances[step];
    }

    @Override
    public int lastLevel() {
        return LEVEL;
    }

    @Override
    public int proxyNormal() {
        return FACTOR;
    }

    @Override
    public int sum(int index) {
        return base + index * WIDE;
    }

    @Override
    public double weight(int sum, int step) {
        return weights[sum * padded + step];
    }

    @Override
    public void setWeight(int sum, int step, double weight) {
        weights[sum * padded + step] = weight;
        if (sum == 0) {
            table[WALK_STRIDE * step + 1] = weight;
        }
    }

    @Override
    public void addTangent(double[] deviationChanges, int target, int count) {
        tangentSteps[tangents] = deviationChanges;
        tangentTargets[tangents++] = target;
        tangentSums = count;
    }

    @Override
    public int keepNormal(int step) {
        keptStep = step;
        return otherRow(MOST_TANGENTS + 1);
    }

    /** Draws only paths whose normals are orthogonal to a unit direction, each given those before it. */
    @Override
    public void condition(double[] direction, int first) {
        conditioned = true;
        conditioning = Buffers.atLeast(conditioning, 3 * steps);
        double later = 0;
        for (int step = steps - 1; step >= 0; step--) {
            double weight = direction[first + step];
            double remaining = later + weight * weight;
            conditioning[3 * step] = remaining == 0 ? 0 : weight / remaining;
            conditioning[3 * step + 1] = remaining == 0 ? 1 : Math.sqrt(later / remaining);
            conditioning[3 * step + 2] = weight;
            later = remaining;
        }
    }

    /**
     * Finds the sums that are a multiple of another, the last step aside, so that they cost nothing at each step. In a
     * flat market that is most of the Greeks'. Call it once the weights and tangents are set.
     */
    @Override
    public void finish() {
        for (int round = 0; round < 2 && tangents > 0; round++) {
            for (int sum = 1; sum < sums; sum++) {
                // A sum that takes a tangent can copy another but not be copied, so those go last.
                for (int source = sum % tangentSums;
                        source < sums && takesTangent(sum) == (round == 1);
                        source += tangentSums) {
                    boolean usable = sources[source] == source && !takesTangent(source) && (source < sum || round == 1);
                    if (usable && sources[sum] == sum && isMultiple(sum, source)) {
                        sources[sum] = source;
                    }
                }
            }
        }
    }

    @Override
    public void run(Draws draws) {
        Lanes lanes = draws.lanes();
        if (sums == 0) {
            runProxyAlone(draws);
            return;
        }
        begin(lanes);
        lanes.fill(sum(1), (sums - 1) * WIDE + tangents * ROW, 0);
        for (int first = 0; first < steps; first += CHUNK) {
            int rows = advance(draws, first, sums > 1);
            for (int sum = 1; sum < sums; sum++) {
                if (sources[sum] == sum) {
                    lanes.addWeighted(sum(sum), LEVELS, weights, sum * padded + first, rows, WIDE);
                }
            }
            for (int tangent = 0; tangent < tangents; tangent++) {
                lanes.tangent(otherRow(tangent), tangentSteps[tangent], first, rows);
                for (int sum = 0; sum < tangentSums; sum++) {
                    lanes.addWeighted(
                            sum(tangentTargets[tangent] + sum), TANGENTS, weights, sum * padded + first, rows, WIDE);
                }
            }
        }
        lanes.copy(sum(0), AVERAGE, WIDE);
        for (int sum = 1; sum < sums; sum++) {
            if (sources[sum] != sum) {
                double rest = weight(sum, steps - 1) - multiples[sum] * weight(sources[sum], steps - 1);
                lanes.affine(sum(sum), 1, sum(sum), multiples[sum], sum(sources[sum]), 0, WIDE);
                lanes.affine(sum(sum), 1, sum(sum), rest, LEVEL, 0, WIDE);
            }
        }
    }

    /** Walks the same paths again, leaving the sums alone. The counter makes that cheaper than storing them. */
    @Override
    public <T> void replay(Draws draws, Visitor<T> visitor, T context) {
        begin(draws.lanes());
        for (int first = 0; first < steps; first += CHUNK) {
            advance(draws, first, true);
            for (int step = first; step < Math.min(first + CHUNK, steps); step++) {
                visitor.visit(context, step, LEVELS + (step - first) * WIDE);
            }
        }
    }

    private void runProxyAlone(Draws draws) {
        draws.lanes().fill(FACTOR, ROW, 0);
        for (int first = 0; first < steps; first += CHUNK) {
            int rows = Math.min(CHUNK, padded - first);
            draws.normals(first, rows);
            draws.lanes().addWeighted(FACTOR, NORMALS, loadings, first, rows, ROW);
        }
    }

    private boolean takesTangent(int sum) {
        for (int tangent = 0; tangent < tangents; tangent++) {
            if (sum >= tangentTargets[tangent] && sum < tangentTargets[tangent] + tangentSums) {
                return true;
            }
        }
        return false;
    }

    private boolean isMultiple(int sum, int source) {
        double products = 0;
        double squares = 0;
        for (int step = 0; step < steps - 1; step++) {
            products += weight(sum, step) * weight(source, step);
            squares += weight(source, step) * weight(source, step);
        }
        multiples[sum] = products / squares;
        for (int step = 0; step < steps - 1; step++) {
            double weight = weight(sum, step);
            if (!(Math.abs(weight - multiples[sum] * weight(source, step)) <= SAME_WEIGHT * Math.abs(weight))) {
                return false;
            }
        }
        return steps > 1;
    }

    private void begin(Lanes lanes) {
        lanes.fill(LEVEL, WIDE, 1);
        lanes.fill(AVERAGE, WIDE, 0);
        lanes.fill(FACTOR, ROW, 0);
        if (conditioned) {
            lanes.fill(otherRow(MOST_TANGENTS), ROW, 0);
        }
    }

    private int advance(Draws draws, int first, boolean keepLevels) {
        Lanes lanes = draws.lanes();
        int rows = Math.min(CHUNK, padded - first);
        draws.normals(first, rows);
        int remainder = otherRow(MOST_TANGENTS);
        for (int step = first; conditioned && step < Math.min(first + rows, steps); step++) {
            int normal = NORMALS + (step - first) * ROW;
            lanes.affine(normal, conditioning[3 * step], remainder, conditioning[3 * step + 1], normal, 0, ROW);
            lanes.affine(remainder, 1, remainder, -conditioning[3 * step + 2], normal, 0, ROW);
        }
        if (keptStep >= first && keptStep < first + rows) {
            lanes.copy(otherRow(MOST_TANGENTS + 1), NORMALS + (keptStep - first) * ROW, ROW);
        }
        lanes.walk(table, first, rows, keepLevels);
        return rows;
    }

    private int otherRow(int index) {
        return sum(sums) + index * ROW;
    }
}
