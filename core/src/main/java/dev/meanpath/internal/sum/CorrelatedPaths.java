package dev.meanpath.internal.sum;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.kernel.StepTable;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.FamilyLanes;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.lanes.StepLanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;

/**
 * Correlated lognormal instruments, of which only one for each underlying is stepped at a time: see {@link Factors}. A
 * node's level is {@code exp(vol W)}. An estimator says which weighted sums of the levels it wants, and finds them after {@link #run}.
 *
 * <p>A roll needs the motions so far, so paths run forwards. They still use the kernel's backward walk, as Horner's rule
 * serves both ways: dividing by each step's growth and adding its weight gives a stretch's sum over its last level. The walk
 * therefore steps minus the motion, and each stretch ends with one exponential.
 */
final class CorrelatedPaths {
    private final PriceProcess process;
    private final CorrelatedMotions motions;
    private final Factors factors;
    private final Batches batches;
    private final StepTable stepTable = new StepTable();

    /** For each sum, what each place of the step table adds. */
    private final Table scaled = new Table();

    private double[] weights = {};

    // By stretch and underlying: the first sum that has a weight there, and the one after the last.
    private int[] firstSums = {};
    private int[] endSums = {};

    private int sums;
    private double scale;

    /** The sum that is instead the largest of its terms, or -1. */
    private int peak;

    /** The conditional estimator's Greeks are small differences of its sums, which therefore leave the floats at each stretch's end. */
    private boolean sumsInDoubles;

    // Rows.
    private int totals;
    private int partials;
    private int levels;
    private int motion;

    CorrelatedPaths(PriceProcess process) {
        this.process = process;
        motions = new CorrelatedMotions(process);
        factors = motions.factors;
        batches = motions.batches;
    }

    /** Starts afresh, with every weight zero. */
    void prepare(int sumCount, RowAllocator rows, Family family) {
        layOut(sumCount, rows, family, false);
    }

    /** The same for one sum, and after it the largest of another's terms, whose weights may not be negative. */
    void prepareWithPeak(RowAllocator rows, Family family) {
        layOut(2, rows, family, false);
        peak = 1;
    }

    /** The same for paths on which this weighted sum of the log levels is 0. */
    void prepareConditioned(int sumCount, RowAllocator rows, Family family, double[] nodeWeights) {
        layOut(sumCount, rows, family, true);
        motions.condition(nodeWeights);
    }

    private void layOut(int sumCount, RowAllocator rows, Family family, boolean conditioned) {
        sums = sumCount;
        peak = -1;
        sumsInDoubles = conditioned;
        motions.prepare(rows, family);
        weights = Buffers.zeros(weights, sums * process.nodes());
        totals = rows.take(sums * WIDE);
        partials = rows.take(process.width() * sums * WIDE);
        family.rows().takeFrames(rows, motions.state(0), conditioned);
        levels = rows.take(WIDE);
        motion = rows.take(WIDE);
    }

    int normals() {
        return batches.normals;
    }

    void setWeight(int sum, int node, double weight) {
        weights[sum * process.nodes() + node] = weight;
    }

    double weight(int sum, int node) {
        return weights[sum * process.nodes() + node];
    }

    /** Has one of at most two weighted sums of the log levels simulated, and returns its row. A mirrored path has minus that. */
    int project(double[] nodeWeights) {
        return motions.project(nodeWeights);
    }

    void finish(boolean single) {
        double largest = 0;
        for (int i = 0; i < sums * process.nodes(); i++) {
            largest = Math.max(largest, Math.abs(weights[i]));
        }
        scale = StepTable.scaleFor(largest, single);
        firstSums = Buffers.atLeast(firstSums, factors.stretches * process.width());
        endSums = Buffers.atLeast(endSums, factors.stretches * process.width());
        for (int run = 0; run < factors.stretches * process.width(); run++) {
            findSums(run);
        }
        stepTable.clear(batches.places, single);
        scaled.clear(sums * batches.places);
        for (int batch = 0; batch < batches.count && sums > 0; batch++) {
            for (int owner = 0; owner < process.width() && !batches.opens(batch); owner++) {
                tabulate(batch, owner);
            }
        }
    }

    void run(Draws draws) {
        if (!draws.isWalked()) {
            walk(draws);
        }
        summing(draws).toLanes(totals, scale, totals + draws.frame(), sums * WIDE);
        motions.end(draws);
    }

    /** After a run, shows the same paths at every node in order, and leaves the sums alone. */
    <T> void replay(Draws draws, Paths.Visitor<T> visitor, T context) {
        StepLanes stepLanes = draws.stepLanes();
        motions.begin(draws, false);
        for (int batch = 0; batch < batches.count; batch++) {
            motions.draw(draws, batch, false);
            for (int row = batches.steps[batch] - 1; row >= 0; row--) {
                int step = batches.step(batch, row);
                for (int owner = 0; owner < process.width(); owner++) {
                    int state = motions.state(owner);
                    if (!batches.opens(batch)) {
                        int normal = motions.increments(batch, owner) + row * ROW;
                        stepLanes.add(state, Math.sqrt(process.tick(step)), normal, ROW);
                    }
                    int node = step * process.width() + owner;
                    stepLanes.toLanes(state, 1, ROW);
                    draws.lanes().mirroredExp(levels, 1, -process.volAt(node), state);
                    visitor.visit(context, node, levels);
                }
            }
        }
    }

    int sum(int index) {
        return totals + index * WIDE;
    }

    /** While a replay shows a node, returns the wide row of its Brownian motion. */
    int motion(Lanes lanes, int node) {
        int minus = motions.state(node % process.width());
        lanes.times(-1, minus).into(motion, ROW);
        lanes.copy(motion + ROW, minus, ROW);
        return motion;
    }

    private void walk(Draws draws) {
        FamilyLanes lanes = motions.begin(draws, true);
        for (int pair = 0; pair < lanes.pairs(); pair++) {
            summing(draws).fill(totals + lanes.frame(pair), sums * WIDE, 0);
        }
        for (int batch = 0; batch < batches.count; batch++) {
            for (int turn = 0; turn < draws.turns(batches.firstNormal[batch]); turn++) {
                draws.takeTurn(batches.firstNormal[batch], turn);
                motions.draw(draws, batch, true);
                for (int owner = 0; owner < process.width() && sums > 0; owner++) {
                    if (!batches.opens(batch)) {
                        walk(lanes, batch, owner);
                    } else if (!batches.closes(batch)) {
                        open(lanes, batch, owner);
                    }
                }
            }
            if (batches.closes(batch)) {
                motions.settle(lanes, batch);
                for (int owner = 0; owner < process.width() && sums > 0; owner++) {
                    close(draws, batch, owner);
                }
            }
        }
    }

    private void open(FamilyLanes lanes, int batch, int owner) {
        int run = batches.stretch[batch] * process.width() + owner;
        int node = batches.firstStep[batch] * process.width() + owner;
        for (int sum = firstSums[run]; sum < endSums[run]; sum++) {
            lanes.fill(partial(owner, sum), WIDE, weight(sum, node) / scale);
        }
    }

    private void walk(FamilyLanes lanes, int batch, int owner) {
        int run = batches.stretch[batch] * process.width() + owner;
        int lead = firstSums[run];
        int place = batches.firstPlace(batch, owner);
        int steps = batches.steps[batch];
        int normals = motions.increments(batch, owner);
        lanes.walk(
                partial(owner, lead), motions.state(owner), normals, stepTable, place, steps, endSums[run] > lead + 1);
        for (int sum = lead + 1; sum < endSums[run]; sum++) {
            if (sum == peak) {
                lanes.peak(partial(owner, sum), scaled, sum * batches.places + place, steps);
            } else {
                lanes.horner(partial(owner, sum), scaled, sum * batches.places + place, steps);
            }
        }
    }

    private void close(Draws draws, int batch, int owner) {
        StepLanes lanes = summing(draws);
        int run = batches.stretch[batch] * process.width() + owner;
        int node = batches.step(batch, 0) * process.width() + owner;
        for (int pair = 0; pair < draws.walk().pairs(); pair++) {
            int frame = draws.walk().frame(pair);
            lanes.mirroredExp(levels, 1, -process.volAt(node), forSumming(draws, motions.state(owner) + frame, 1, ROW));
            for (int sum = firstSums[run]; sum < endSums[run]; sum++) {
                int total = sum(sum) + frame;
                if (sum == peak && batches.opens(batch)) {
                    lanes.raise(total, weight(sum, node) / scale, levels, 0, WIDE);
                } else if (sum == peak) {
                    lanes.multiplyAdd(motion, partial(owner, sum) + frame, levels, ZEROS, WIDE);
                    lanes.raise(total, 1, motion, 0, WIDE);
                } else if (batches.opens(batch)) {
                    lanes.add(total, weight(sum, node) / (sumsInDoubles ? 1 : scale), levels, WIDE);
                } else {
                    lanes.multiplyAdd(
                            total, forSumming(draws, partial(owner, sum) + frame, scale, WIDE), levels, total, WIDE);
                }
            }
        }
    }

    private StepLanes summing(Draws draws) {
        return sumsInDoubles ? draws.lanes() : draws.stepLanes();
    }

    /** Makes a row of the steps readable in {@link #summing}. Floats take their scale only when the walk ends. */
    private int forSumming(Draws draws, int row, double rowScale, int length) {
        if (sumsInDoubles) {
            draws.stepLanes().toLanes(row, rowScale, length);
        }
        return row;
    }

    /** A spread's underlyings each have weights in only half the sums. One sum is always walked, as that moves the state. */
    private void findSums(int run) {
        int stretch = run / process.width();
        firstSums[run] = peak < 0 ? Math.max(sums - 1, 0) : 0;
        endSums[run] = 0;
        for (int sum = 0; sum < sums; sum++) {
            for (int step = factors.openings[stretch]; step < factors.openings[stretch + 1]; step++) {
                if (weight(sum, step * process.width() + run % process.width()) != 0) {
                    firstSums[run] = Math.min(firstSums[run], sum);
                    endSums[run] = sum + 1;
                    break;
                }
            }
        }
        endSums[run] = Math.max(endSums[run], firstSums[run] + 1);
    }

    private void tabulate(int batch, int owner) {
        int run = batches.stretch[batch] * process.width() + owner;
        for (int row = 0; row < batches.steps[batch]; row++) {
            int step = batches.step(batch, row);
            int node = step * process.width() + owner;
            int place = batches.firstPlace(batch, owner) + row;
            double root = Math.sqrt(process.tick(step));
            stepTable.set(place, process.volAt(node) * root, weight(firstSums[run], node) / scale, root);
            for (int sum = firstSums[run] + 1; sum < endSums[run]; sum++) {
                scaled.set(sum * batches.places + place, weight(sum, node) / scale);
            }
        }
    }

    private int partial(int owner, int sum) {
        return partials + (owner * sums + sum) * WIDE;
    }
}
