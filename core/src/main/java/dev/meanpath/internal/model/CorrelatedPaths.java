package dev.meanpath.internal.model;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.kernel.StepLanes;
import dev.meanpath.internal.kernel.StepTable;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.resolved.SignedSum;

/**
 * Correlated lognormal instruments, of which only one for each underlying is stepped at a time: see {@link Factors}.
 *
 * <p>A roll needs the motions so far, so paths run forwards. They still use the kernel's backward walk, as Horner's rule
 * serves both ways: dividing by each step's growth and adding its weight gives a stretch's sum over its last level. The walk
 * therefore steps minus the motion, and each stretch ends with one exponential.
 */
public final class CorrelatedPaths implements SumModel {
    private final CorrelatedMotions motions = new CorrelatedMotions();
    private final Factors factors = motions.factors;
    private final Batches batches = motions.batches;
    private final StepTable stepTable = new StepTable();

    /** For each sum, what each place of the step table adds. */
    private final Table scaled = new Table();

    private double[] weights = {};

    // By stretch and underlying: the first sum that has a weight there, and the one after the last.
    private int[] firstSums = {};
    private int[] endSums = {};

    private SignedSum source = new SignedSum();
    private int sums;
    private double scale;

    // Rows.
    private int totals;
    private int partials;
    private int levels;
    private int motion;

    @Override
    public void prepare(SignedSum sum, int sumCount, RowAllocator rows) {
        source = sum;
        sums = sumCount;
        motions.prepare(sum, rows);
        weights = Buffers.zeros(weights, sums * sum.nodes);
        totals = rows.take(sums * WIDE);
        partials = rows.take(sum.width * sums * WIDE);
        levels = rows.take(WIDE);
        motion = rows.take(WIDE);
    }

    @Override
    public int normals() {
        return batches.normals;
    }

    @Override
    public void setWeight(int sum, int node, double weight) {
        weights[sum * source.nodes + node] = weight;
    }

    @Override
    public double weight(int sum, int node) {
        return weights[sum * source.nodes + node];
    }

    @Override
    public int project(double[] nodeWeights) {
        return motions.project(nodeWeights);
    }

    @Override
    public void condition(double[] nodeWeights) {
        motions.condition(nodeWeights);
    }

    @Override
    public void finish(boolean single) {
        double largest = 0;
        for (int i = 0; i < sums * source.nodes; i++) {
            largest = Math.max(largest, Math.abs(weights[i]));
        }
        scale = SumWeights.scaleFor(largest, single);
        firstSums = Buffers.atLeast(firstSums, factors.stretches * source.width);
        endSums = Buffers.atLeast(endSums, factors.stretches * source.width);
        for (int run = 0; run < factors.stretches * source.width; run++) {
            findSums(run);
        }
        stepTable.clear(batches.places, single);
        scaled.clear(sums * batches.places);
        for (int batch = 0; batch < batches.count && sums > 0; batch++) {
            for (int owner = 0; owner < source.width && !batches.opens(batch); owner++) {
                tabulate(batch, owner);
            }
        }
    }

    @Override
    public void run(Draws draws) {
        StepLanes lanes = draws.stepLanes();
        motions.begin(lanes, true);
        draws.lanes().fill(totals, sums * WIDE, 0);
        for (int batch = 0; batch < batches.count; batch++) {
            motions.draw(draws, batch, true);
            for (int owner = 0; owner < source.width && sums > 0; owner++) {
                if (!batches.opens(batch)) {
                    walk(lanes, batch, owner);
                } else if (!batches.closes(batch)) {
                    open(lanes, batch, owner);
                }
                if (batches.closes(batch)) {
                    close(draws, batch, owner);
                }
            }
        }
        motions.end(lanes);
    }

    @Override
    public <T> void replay(Draws draws, Visitor<T> visitor, T context) {
        StepLanes stepLanes = draws.stepLanes();
        motions.begin(stepLanes, false);
        for (int batch = 0; batch < batches.count; batch++) {
            motions.draw(draws, batch, false);
            for (int row = batches.steps[batch] - 1; row >= 0; row--) {
                int step = batches.step(batch, row);
                for (int owner = 0; owner < source.width; owner++) {
                    int state = motions.state(owner);
                    if (!batches.opens(batch)) {
                        int normal = motions.increments(batch, owner) + row * ROW;
                        stepLanes.combine(state, 1, state, Math.sqrt(source.tick(step)), normal, ROW);
                    }
                    fillLevels(draws, step * source.width + owner, state);
                    visitor.visit(context, step * source.width + owner, levels);
                }
            }
        }
    }

    @Override
    public int sum(int index) {
        return totals + index * WIDE;
    }

    @Override
    public int motion(Lanes lanes, int node) {
        lanes.affine(motion, -1, minusMotion(node), 0, ROW);
        lanes.copy(motion + ROW, minusMotion(node), ROW);
        return motion;
    }

    @Override
    public int minusMotion(int node) {
        return motions.state(node % source.width);
    }

    private void open(StepLanes lanes, int batch, int owner) {
        int run = batches.stretch[batch] * source.width + owner;
        int node = batches.firstStep[batch] * source.width + owner;
        for (int sum = firstSums[run]; sum < endSums[run]; sum++) {
            lanes.fill(partial(owner, sum), WIDE, weight(sum, node) / scale);
        }
    }

    private void walk(StepLanes lanes, int batch, int owner) {
        int run = batches.stretch[batch] * source.width + owner;
        int lead = firstSums[run];
        int place = batches.firstPlace(batch, owner);
        int steps = batches.steps[batch];
        int normals = motions.increments(batch, owner);
        lanes.walk(
                partial(owner, lead), motions.state(owner), normals, stepTable, place, steps, endSums[run] > lead + 1);
        for (int sum = lead + 1; sum < endSums[run]; sum++) {
            lanes.horner(partial(owner, sum), scaled, sum * batches.places + place, steps);
        }
    }

    private void close(Draws draws, int batch, int owner) {
        Lanes lanes = draws.lanes();
        int run = batches.stretch[batch] * source.width + owner;
        int node = batches.step(batch, 0) * source.width + owner;
        fillLevels(draws, node, motions.state(owner));
        for (int sum = firstSums[run]; sum < endSums[run]; sum++) {
            if (batches.opens(batch)) {
                lanes.affine(sum(sum), weight(sum, node), levels, 1, sum(sum), 0, WIDE);
            } else {
                draws.stepLanes().toLanes(partial(owner, sum), scale, WIDE);
                lanes.multiplyAdd(sum(sum), partial(owner, sum), levels, sum(sum), WIDE);
            }
        }
    }

    private void fillLevels(Draws draws, int node, int state) {
        draws.stepLanes().toLanes(state, 1, ROW);
        draws.lanes().mirroredExp(levels, 1, -source.volAt(node), state);
    }

    /** A spread's underlyings each have weights in only half the sums. One sum is always walked, as that moves the state. */
    private void findSums(int run) {
        int stretch = run / source.width;
        firstSums[run] = Math.max(sums - 1, 0);
        endSums[run] = 0;
        for (int sum = 0; sum < sums; sum++) {
            for (int step = factors.openings[stretch]; step < factors.openings[stretch + 1]; step++) {
                if (weight(sum, step * source.width + run % source.width) != 0) {
                    firstSums[run] = Math.min(firstSums[run], sum);
                    endSums[run] = sum + 1;
                    break;
                }
            }
        }
        endSums[run] = Math.max(endSums[run], firstSums[run] + 1);
    }

    private void tabulate(int batch, int owner) {
        int run = batches.stretch[batch] * source.width + owner;
        for (int row = 0; row < batches.steps[batch]; row++) {
            int step = batches.step(batch, row);
            int node = step * source.width + owner;
            int place = batches.firstPlace(batch, owner) + row;
            double root = Math.sqrt(source.tick(step));
            stepTable.set(place, source.volAt(node) * root, weight(firstSums[run], node) / scale, root);
            for (int sum = firstSums[run] + 1; sum < endSums[run]; sum++) {
                scaled.set(sum * batches.places + place, weight(sum, node) / scale);
            }
        }
    }

    private int partial(int owner, int sum) {
        return partials + (owner * sums + sum) * WIDE;
    }
}
