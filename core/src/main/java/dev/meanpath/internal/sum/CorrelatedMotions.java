package dev.meanpath.internal.sum;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.draw.Conditioning;
import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.lanes.StepLanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;

/**
 * Draws the Brownian motions of a {@link PriceProcess}'s underlyings, batch by batch. What it keeps for each underlying is
 * <em>minus</em> its motion: see {@link CorrelatedPaths}.
 */
final class CorrelatedMotions {
    private static final int MOST_PROJECTIONS = 2;

    final Factors factors;
    final Batches batches = new Batches();

    private final Conditioning conditioning = new Conditioning();
    private final Table[] loadings = {new Table(), new Table()};
    private final Table shares = new Table();
    private double[] byNode = {};
    private double[] byNormal = {};
    private final PriceProcess process;
    private int projections;
    private boolean conditioned;

    // Rows.
    private int states;
    private int normals;
    private int openings;
    private int projected;
    private int remainder;
    private int scratch;

    CorrelatedMotions(PriceProcess process) {
        this.process = process;
        factors = new Factors(process);
    }

    void prepare(RowAllocator rows) {
        factors.read();
        batches.read(factors, process.width());
        projections = 0;
        conditioned = false;
        states = rows.take(process.width() * ROW);
        normals = rows.take(Draws.rowsFor(process.width() * batches.longest) * ROW);
        openings = rows.take((factors.size + 1) * ROW);
        projected = rows.take(MOST_PROJECTIONS * ROW);
        remainder = rows.take(ROW);
        scratch = rows.take(ROW);
        shares.clear(process.steps());
        for (int batch = 0; factors.remembers && batch < batches.count; batch++) {
            for (int row = 0; !batches.opens(batch) && row < batches.steps[batch]; row++) {
                shares.set(
                        batches.firstStep[batch] + row,
                        factors.share(batches.stretch[batch], batches.step(batch, row)));
            }
        }
    }

    /** See {@link CorrelatedPaths#project}. */
    int project(double[] nodeWeights) {
        pullBack(nodeWeights);
        Table table = loadings[projections];
        table.clear(batches.normals);
        for (int normal = 0; normal < batches.normals; normal++) {
            table.set(normal, -byNormal[normal]);
        }
        return projected + projections++ * ROW;
    }

    void condition(double[] nodeWeights) {
        pullBack(nodeWeights);
        conditioning.set(byNormal, 0, batches.normals);
        conditioned = true;
    }

    /** The row of minus an underlying's motion. */
    int state(int owner) {
        return states + owner * ROW;
    }

    /** The rows of an underlying's correlated normals, after {@link #draw} of a batch that opens no stretch. */
    int increments(int batch, int owner) {
        return normals + owner * batches.steps[batch] * ROW;
    }

    /** Only a run that projects may disturb the projections' rows. */
    void begin(StepLanes lanes, boolean projects) {
        lanes.fill(states, process.width() * ROW, 0);
        lanes.fill(remainder, ROW, 0);
        lanes.fill(projected, projects ? projections * ROW : 0, 0);
    }

    void end(StepLanes lanes) {
        lanes.toLanes(projected, 1, projections * ROW);
    }

    /** Moves every state to an opening, or leaves the {@link #increments} of later steps for the caller to add. */
    void draw(Draws draws, int batch, boolean projects) {
        StepLanes lanes = draws.stepLanes();
        int stretch = batches.stretch[batch];
        int steps = batches.steps[batch];
        int first = batches.firstNormal[batch];
        int out = batches.opens(batch) ? openings + factors.column(stretch) * ROW : normals;
        draws.pseudoRandom(out, first, steps * process.width());
        for (int factor = 0; factor < process.width(); factor++) {
            draws.shape(batches.strand(batch, factor), out + factor * steps * ROW, batches.inStrand(batch), steps);
        }
        if (conditioned) {
            conditioning.apply(lanes, remainder, out, first, steps * process.width());
        }
        for (int index = 0; projects && index < projections; index++) {
            lanes.addWeighted(projected + index * ROW, out, loadings[index], first, steps * process.width(), ROW);
        }
        if (batches.opens(batch)) {
            open(lanes, stretch);
        } else {
            correlate(lanes, batch);
        }
    }

    private void open(StepLanes lanes, int stretch) {
        int first = factors.column(stretch);
        double scale = factors.openingScale(stretch);
        for (int owner = 0; owner < process.width(); owner++) {
            int from = factors.firstColumn(stretch, owner);
            int count = first + owner + 1 - from;
            lanes.mix(scratch, openings + from * ROW, factors.root, Factors.start(first + owner) + from, count, ROW);
            lanes.times(factors.carried(stretch, owner), state(owner))
                    .plus(scale, scratch)
                    .into(state(owner), ROW);
        }
        if (factors.remembers && factors.hasInnerSteps(stretch)) {
            lanes.fill(openings + factors.innerColumn(stretch) * ROW, process.width() * ROW, 0);
        }
    }

    /** In place, from the last underlying to the second, as each needs only the normals up to its own. */
    private void correlate(StepLanes lanes, int batch) {
        int inner = factors.innerColumn(batches.stretch[batch]);
        int steps = batches.steps[batch];
        for (int factor = 0; factors.remembers && factor < process.width(); factor++) {
            int total = openings + (inner + factor) * ROW;
            lanes.addWeighted(total, increments(batch, factor), shares, batches.firstStep[batch], steps, ROW);
        }
        for (int owner = process.width() - 1; owner > 0; owner--) {
            int row = Factors.start(inner + owner) + inner;
            lanes.mix(increments(batch, owner), normals, factors.root, row, owner + 1, steps * ROW);
        }
    }

    private void pullBack(double[] nodeWeights) {
        byNode = Buffers.atLeast(byNode, process.nodes());
        byNormal = Buffers.zeros(byNormal, batches.normals);
        factors.pullBack(nodeWeights, byNode);
        for (int batch = 0; batch < batches.count; batch++) {
            int normal = batches.firstNormal[batch];
            for (int factor = 0; factor < process.width(); factor++) {
                for (int row = 0; row < batches.steps[batch]; row++) {
                    byNormal[normal++] = byNode[batches.step(batch, row) * process.width() + factor];
                }
            }
        }
    }
}
