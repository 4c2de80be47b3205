package dev.meanpath.internal.model;

import static dev.meanpath.internal.kernel.Layout.GROWTHS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.kernel.StepLanes;
import dev.meanpath.internal.kernel.StepTable;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.sensitivity.LegWithTangents;

/**
 * One Brownian motion with deterministic variance, which serves Black-Scholes and Bachelier. Its levels are the motion's
 * exponentials. Sum 0 comes from the kernel's fused walk, and the others from the growths that the walk leaves behind.
 * Paths run from the last step to the first: see {@link SumWeights}.
 */
public final class BrownianPaths implements LegModel {
    private final SumWeights weights = new SumWeights();
    private final StepTable stepTable = new StepTable();
    private final Table loadings = new Table();
    private final Conditioning conditioning = new Conditioning();
    private double[] covariances = {};
    private Leg leg = new Leg();
    private RowAllocator allocator = new RowAllocator();
    private int firstNode;
    private int steps;
    private int sums;
    private boolean conditioned;
    private int keptStep;

    // Rows.
    private int firstSum;
    private int proxy;
    private int remainder;
    private int keptNormal;
    private int spare;

    @Override
    public void prepare(LegWithTangents source, int sumCount, RowAllocator rows) {
        leg = source.leg;
        firstNode = source.proxy.first;
        steps = leg.size - firstNode;
        sums = sumCount;
        conditioned = false;
        keptStep = -1;
        allocator = rows;
        weights.clear(leg, firstNode, sums, source.forwardDeltas > 0 || (source.greeks && leg.reversed));
        firstSum = rows.take(weights.count() * WIDE);
        proxy = rows.take(ROW);
        remainder = rows.take(ROW);
        keptNormal = rows.take(ROW);
        covariances = Buffers.atLeast(covariances, steps);
        source.proxy.loadings(leg, covariances);
        loadings.clear(steps);
        double covariance = 0;
        for (int step = 0; step < steps; step++) {
            loadings.set(step, covariances[step]);
            covariance += deviation(step) * loadings.get(step);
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
    public void setWeight(int sum, int step, double weight) {
        weights.set(sum, step, weight);
    }

    @Override
    public double weight(int sum, int step) {
        return weights.get(sum, step);
    }

    @Override
    public void addTangent(double[] deviationChanges, int target, int count) {
        weights.addTangent(deviationChanges, target, count);
    }

    @Override
    public void condition(double[] direction, int first) {
        conditioned = true;
        conditioning.set(direction, first, steps);
    }

    @Override
    public int keepNormal(int step) {
        keptStep = step;
        return keptNormal;
    }

    @Override
    public void finish(boolean single) {
        if (sums == 0) {
            return;
        }
        weights.finish(single);
        // A tangent needs its own copy of each sum that it differentiates; a replay needs three rows of scratch.
        spare = allocator.take(
                Math.max(weights.tangents() * weights.tangentSums(), weights.hasLastLevel() ? 3 : 0) * WIDE);
        stepTable.clear(steps, single);
        for (int step = 0; step < steps; step++) {
            stepTable.set(step, deviation(step), weights.table.get(weights.start(0) + step), loadings.get(step));
        }
    }

    @Override
    public void run(Draws draws) {
        StepLanes lanes = draws.stepLanes();
        begin(lanes);
        for (int first = lastChunk(draws); first >= 0; first -= draws.chunk()) {
            int rows = draw(draws, first);
            if (sums == 0) {
                lanes.addWeighted(proxy, NORMALS, loadings, first, rows);
            } else {
                lanes.walk(sum(0), proxy, NORMALS, stepTable, first, rows, weights.count() > 1);
                advanceOtherSums(lanes, first, rows);
            }
        }
        lanes.toLanes(proxy, 1, ROW);
        if (keptStep >= 0) {
            lanes.toLanes(keptNormal, 1, ROW);
        }
        for (int sum = 0; sum < weights.count(); sum++) {
            if (!weights.isShared(sum)) {
                lanes.toLanes(sum(sum), weights.scale(sum), WIDE);
            }
        }
        int last = weights.hasLastLevel() ? lastLevel() : ZEROS;
        for (int sum = 1; sum < sums; sum++) {
            if (weights.isShared(sum)) {
                int source = sum(weights.source(sum));
                draws.lanes().affine(sum(sum), weights.multiple(sum), source, weights.rest(sum), last, 0, WIDE);
            }
        }
    }

    /** The counter makes drawing the paths again cheaper than storing them. */
    @Override
    public <T> void replay(Draws draws, Visitor<T> visitor, T context) {
        StepLanes stepLanes = draws.stepLanes();
        Lanes lanes = draws.lanes();
        int levels = spare + 2 * WIDE;
        lanes.copy(levels, lastLevel(), WIDE);
        stepLanes.fill(spare, 2 * WIDE, 0);
        stepLanes.fill(remainder, ROW, 0);
        for (int first = lastChunk(draws); first >= 0; first -= draws.chunk()) {
            int rows = draw(draws, first);
            stepLanes.walk(spare, spare + WIDE, NORMALS, stepTable, first, rows, true);
            stepLanes.toLanes(GROWTHS, 1, rows * WIDE);
            for (int row = rows - 1; row >= 0; row--) {
                visitor.visit(context, first + row, levels);
                stepBack(lanes, levels, GROWTHS + row * WIDE, stepLanes.isSingle());
            }
        }
    }

    @Override
    public int sum(int index) {
        return firstSum + index * WIDE;
    }

    @Override
    public int lastLevel() {
        return sum(sums);
    }

    @Override
    public int proxyNormal() {
        return proxy;
    }

    private void begin(StepLanes lanes) {
        lanes.fill(proxy, ROW, 0);
        if (conditioned) {
            lanes.fill(remainder, ROW, 0);
        }
        for (int sum = 0; sum < weights.count(); sum++) {
            if (!weights.isShared(sum)) {
                lanes.fill(sum(sum), WIDE, weights.initial(sum));
            }
        }
        for (int tangent = 0; tangent < weights.tangents(); tangent++) {
            for (int sum = 0; sum < weights.tangentSums(); sum++) {
                lanes.fill(differentiated(tangent, sum), WIDE, weights.initial(sum));
            }
        }
    }

    /** Draws a chunk's normals, and returns how many steps it has. */
    private int draw(Draws draws, int first) {
        int rows = Math.min(draws.chunk(), steps - first);
        draws.normals(first, rows);
        if (conditioned) {
            conditioning.apply(draws.stepLanes(), remainder, NORMALS, first, rows);
        }
        if (keptStep >= first && keptStep < first + rows) {
            draws.stepLanes().copy(keptNormal, NORMALS + (keptStep - first) * ROW, ROW);
        }
        return rows;
    }

    private void advanceOtherSums(StepLanes lanes, int first, int rows) {
        for (int sum = Math.max(weights.tangentSums(), 1); sum < weights.count(); sum++) {
            if (!weights.isShared(sum) && !weights.takesTangent(sum)) {
                lanes.horner(sum(sum), weights.table, weights.start(sum) + first, rows);
            }
        }
        for (int tangent = 0; tangent < weights.tangents(); tangent++) {
            for (int sum = 0; sum < weights.tangentSums(); sum++) {
                int target = weights.tangentTarget(tangent) + sum;
                lanes.tangent(
                        differentiated(tangent, sum),
                        sum(target),
                        weights.table,
                        weights.start(sum) + first,
                        weights.start(target) + first,
                        weights.ratesStart(tangent, false) + first,
                        weights.ratesStart(tangent, true) + first,
                        rows);
            }
        }
    }

    /** A mirrored growth is the reciprocal, and far cheaper than a division, but not closely enough in floats. */
    private static void stepBack(Lanes lanes, int levels, int growths, boolean single) {
        if (single) {
            lanes.divide(levels, levels, growths, WIDE);
        } else {
            lanes.multiply(levels, levels, growths + ROW, ROW);
            lanes.multiply(levels + ROW, levels + ROW, growths, ROW);
        }
    }

    /** Where a tangent carries a sum. The first tangent carries the sum itself, unless the walk does. */
    private int differentiated(int tangent, int sum) {
        return tangent == 0 && sum > 0 ? sum(sum) : spare + (tangent * weights.tangentSums() + sum) * WIDE;
    }

    private int lastChunk(Draws draws) {
        return (steps - 1) / draws.chunk() * draws.chunk();
    }

    private double deviation(int step) {
        return Math.sqrt(leg.step(firstNode + step));
    }
}
