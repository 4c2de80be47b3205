package dev.meanpath.internal.sum;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.kernel.StepTable;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.process.PriceProcess;
import org.jspecify.annotations.Nullable;

/**
 * Shows the level at every node of the motions that {@link CorrelatedPaths} only adds up, in double precision. A level is {@code
 * exp(vol W)}, or under Bachelier the noise that vol and carry scale. W is the motions' state, as its sign does not matter here.
 *
 * <p>Under Bachelier, spot assets with different dividends each get their exact variance, but a correlation that is too large by a share of
 * {@code (difference in dividend x step)^2 / 24}.
 */
final class CorrelatedLevels {
    /** The steps whose levels are made at once. With their normals they stay in the first-level cache. */
    private static final int MOST_KEPT_STEPS = 8;

    final PriceProcess process;
    final CorrelatedMotions ownMotions;
    private final StepTable stepTable = new StepTable();
    private CorrelatedMotions motions;
    private Batches batches;
    private int keptSteps;

    /** By node, what its step's move in W counts for: in the projection, or under Bachelier in the noise. */
    private double[] effects = {};

    // Wide rows.
    private int latest;
    private int kept;
    private int projection;

    CorrelatedLevels(PriceProcess process) {
        this.process = process;
        ownMotions = new CorrelatedMotions(process);
        motions = ownMotions;
        batches = motions.batches;
    }

    /** The motions have been prepared. They may be those of a process that differs only in a flat vol. */
    void prepare(CorrelatedMotions drawn, RowAllocator rows) {
        motions = drawn;
        batches = drawn.batches;
        latest = rows.take(process.width() * WIDE);
        keptSteps = Math.min(MOST_KEPT_STEPS, batches.longest);
        kept = rows.take(process.isNormal() ? 0 : process.width() * keptSteps * WIDE);
        projection = rows.take(WIDE);
    }

    /** Ends the setting up. The weights, if there are any, are those of the log levels in {@link #projection}. */
    void finish(double @Nullable [] logWeights) {
        effects = Buffers.zeros(effects, process.nodes());
        for (int step = process.steps() - 1; step >= 0; step--) {
            // An opening draws on the whole of W, so a move counts for the later nodes of its own stretch alone.
            boolean lasts = step + 1 < process.steps() && !process.rollsAt(step + 1);
            for (int node = step * process.width(); node < (step + 1) * process.width(); node++) {
                if (process.isNormal()) {
                    // Carry scales what came earlier, so each step's noise is first taken back to today.
                    int own = process.instruments().at(node);
                    double decay = -2 * process.noiseCarry(own);
                    effects[node] = Math.sqrt(Exponential.exp(decay * process.clock(step))
                            * Exponential.mean(-decay * process.tick(step))
                            * (carriesNoise(node)
                                    ? process.curveEffect(
                                            own, own, process.clock(step) - process.tick(step), process.clock(step))
                                    : 1));
                } else if (logWeights != null) {
                    effects[node] =
                            logWeights[node] * process.volAt(node) + (lasts ? effects[node + process.width()] : 0);
                }
            }
        }
        stepTable.clear(batches.places, false);
        for (int batch = 0; batch < batches.count && !process.isNormal(); batch++) {
            for (int owner = 0; owner < process.width() && !batches.opens(batch); owner++) {
                tabulate(batch, owner);
            }
        }
    }

    int normals() {
        return batches.normals;
    }

    /** Shows the nodes in order. */
    <T> void replay(Draws draws, Paths.Visitor<T> visitor, T context) {
        Lanes lanes = draws.lanes();
        motions.begin(draws, false);
        lanes.fill(latest, process.width() * WIDE, 0);
        lanes.fill(projection, ROW, 0);
        for (int batch = 0; batch < batches.count; batch++) {
            if (process.isNormal()) {
                replayNoise(draws, batch, visitor, context);
            } else if (batches.opens(batch)) {
                replayOpening(draws, batch, visitor, context);
            } else {
                replaySteps(draws, batch, visitor, context);
            }
        }
        lanes.times(-1, projection).into(projection + ROW, ROW);
    }

    /** After a replay, the wide row of the weighted sum of the log levels. */
    int projection() {
        return projection;
    }

    private <T> void replayOpening(Draws draws, int batch, Paths.Visitor<T> visitor, T context) {
        Lanes lanes = draws.lanes();
        motions.draw(draws, batch, false);
        for (int owner = 0; owner < process.width(); owner++) {
            int node = batches.firstStep[batch] * process.width() + owner;
            lanes.add(projection, effects[node], motions.state(owner), ROW);
            lanes.mirroredExp(latest(owner), 1, process.volAt(node), motions.state(owner));
            visitor.visit(context, node, latest(owner));
        }
    }

    private <T> void replaySteps(Draws draws, int batch, Paths.Visitor<T> visitor, T context) {
        motions.draw(draws, batch, false);
        for (int end = batches.steps[batch]; end > 0; end -= keptSteps) {
            int first = Math.max(end - keptSteps, 0);
            for (int owner = 0; owner < process.width(); owner++) {
                draws.lanes()
                        .levels(
                                latest(owner),
                                motions.state(owner),
                                projection,
                                motions.increments(batch, owner) + first * ROW,
                                kept(owner, 0),
                                stepTable,
                                batches.firstPlace(batch, owner) + first,
                                end - first);
            }
            showKept(batches.step(batch, end - 1) * process.width(), end - first, visitor, context);
        }
    }

    /** One flat loop, as with one underlying an inner one would be set up for a single turn at every fixing. */
    private <T> void showKept(int firstNode, int steps, Paths.Visitor<T> visitor, T context) {
        int width = process.width();
        int row = steps - 1;
        int owner = 0;
        for (int node = firstNode; row >= 0; node++) {
            visitor.visit(context, node, kept(owner, row));
            if (++owner == width) {
                owner = 0;
                row--;
            }
        }
    }

    /**
     * With no carry the noise is W, which a roll draws on. With carry there is no roll, so the state is cleared before an
     * opening, and then holds only that step's move.
     */
    private <T> void replayNoise(Draws draws, int batch, Paths.Visitor<T> visitor, T context) {
        Lanes lanes = draws.lanes();
        boolean opens = batches.opens(batch);
        for (int owner = 0; opens && owner < process.width(); owner++) {
            lanes.times(carriesNoise(owner) ? 0 : 1, latest(owner)).into(motions.state(owner), ROW);
        }
        motions.draw(draws, batch, false);
        for (int row = batches.steps[batch] - 1; row >= 0; row--) {
            int step = batches.step(batch, row);
            for (int owner = 0; owner < process.width(); owner++) {
                int node = step * process.width() + owner;
                int noise = latest(owner);
                if (opens) {
                    double stays = carriesNoise(node) ? 1 : 0;
                    lanes.times(stays, noise)
                            .plus(effects[node], motions.state(owner))
                            .into(noise, ROW);
                } else {
                    int normals = motions.increments(batch, owner) + row * ROW;
                    lanes.add(noise, effects[node] * Math.sqrt(process.tick(step)), normals, ROW);
                }
                lanes.times(-1, noise).into(noise + ROW, ROW);
                visitor.visit(context, node, noise);
            }
        }
    }

    private void tabulate(int batch, int owner) {
        for (int row = 0; row < batches.steps[batch]; row++) {
            int step = batches.step(batch, row);
            int node = step * process.width() + owner;
            double root = Math.sqrt(process.tick(step));
            stepTable.set(
                    batches.firstPlace(batch, owner) + row, process.volAt(node) * root, effects[node] * root, root);
        }
    }

    private boolean carriesNoise(int node) {
        return process.carriesNoise(process.instruments().at(node));
    }

    private int latest(int owner) {
        return latest + owner * WIDE;
    }

    private int kept(int owner, int row) {
        return kept + (owner * keptSteps + row) * WIDE;
    }
}
