package dev.meanpath.internal.smile;

import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Strand;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.lanes.StepLanes;
import dev.meanpath.internal.passes.Passes;

/**
 * Steps the log of the price over its forward from node to node. A step depends on the variance before it, so these go forwards. Sobol
 * points shape a strand from its last row to its first, so the first step takes the last row.
 */
final class SmileMotion {
    /** The latest nodes whose logs are at hand, unless all are kept. */
    static final int BATCH = 8;

    /** Five rows are drawn for a step where Black-Scholes has one, so this share of a chunk stays in the first-level cache. */
    private static final int CHUNK_DIVISOR = 4;

    /** Four runs of floats: uniforms, turns, room, and normal shocks. They become a variance's draws, in either precision. */
    private static final int ARRIVALS = NORMALS + Layout.CHUNK / CHUNK_DIVISOR * ROW;

    final SmileSteps steps;

    /** Wide. */
    int variances;

    /** For a kept path, two wide rows: the part of Y that is normal, given the variance's path and the jumps' count, and its variance. */
    int parts;

    private final SmileTrade trade;
    private final JumpRows jumps = new JumpRows();
    private final Strand ofPrice = new Strand();
    private final Strand ofVariance = new Strand();
    private boolean moves;
    private boolean keeps;
    private int firstLogs;

    SmileMotion(SmileTrade trade) {
        this.trade = trade;
        steps = new SmileSteps(trade);
    }

    void prepare(boolean keepsPath, RowAllocator rows) {
        keeps = keepsPath;
        moves = trade.leg(0).process.volOfVol > 0;
        jumps.prepare(rows);
        variances = rows.take(WIDE);
        parts = rows.take(2 * WIDE);
        firstLogs = rows.take((keeps ? 2 * trade.leg(0).size : BATCH) * WIDE);
    }

    /** Once the steps are chosen. */
    void shareDimensions() {
        int strands = moves ? 2 : 1;
        int groups = Math.min(steps.count, Draws.SOBOL_DIMENSIONS / strands);
        ofPrice.set(steps.count, groups, 0, 0, strands);
        ofVariance.set(steps.count, groups, groups, 1, strands);
    }

    void begin(StepLanes lanes, int scenario) {
        lanes.fill(variances, WIDE, trade.leg(scenario).process.variance);
        lanes.fill(parts, keeps ? 2 * WIDE : 0, 0);
    }

    /** Takes the steps to a node, with so many done. */
    void reach(Draws draws, int scenario, int node, int done) {
        SmileLeg leg = trade.leg(scenario);
        Passes passes = draws.stepLanes().passes();
        Table table = steps.table;
        int chunk = draws.chunk() / CHUNK_DIVISOR;
        int at = steps.start(scenario, node);
        int to = logs(node);
        int levers = levers(node);
        double reach = leg.reach(node);
        for (int cut = 0; cut < steps.cuts[node]; cut++) {
            int index = steps.count - 1 - done - cut;
            int first = index & -chunk;
            int rows = Math.min(chunk, steps.count - first);
            if (index == first + rows - 1) {
                draw(draws, first, rows);
            }
            int from = cut > 0 ? to : logs(node - 1);
            int earlier = cut > 0 ? levers : levers(node - 1);
            int normals = NORMALS + (index - first) * ROW;
            int arrivals = ARRIVALS + (index - first) * ROW;
            int apart = rows * ROW;
            int leaps = leg.process.jumpRate == 0
                    ? ZEROS
                    : jumps.draw(draws, leg.process, done + cut, leg.span[node] / steps.cuts[node]);
            if (moves && keeps) {
                passes.trackedVariance(
                        to, from, normals, leaps, table, at, levers, earlier, parts, reach, variances, arrivals, apart,
                        ROW);
            } else if (moves && leaps == ZEROS) {
                passes.variance(to, from, normals, table, at, variances, arrivals, apart, ROW);
            } else if (moves) {
                passes.jumpVariance(to, from, normals, leaps, table, at, variances, arrivals, apart, ROW);
            } else if (keeps) {
                passes.trackedDiffuse(to, from, normals, leaps, table, at, levers, earlier, parts, reach, ROW);
            } else {
                passes.diffuse(to, from, normals, leaps, table, at, ROW);
            }
        }
    }

    /** The wide row of a node's logs, while it is at hand. Node -1 is today. */
    int logs(int node) {
        return node < 0 ? ZEROS : firstLogs + (keeps ? node : node % BATCH) * WIDE;
    }

    /** A kept path's covariances with the normal part of Y. */
    int levers(int node) {
        return node < 0 ? ZEROS : firstLogs + (trade.leg(0).size + node) * WIDE;
    }

    private void draw(Draws draws, int first, int rows) {
        draws.pseudoRandom(NORMALS, first, rows);
        draws.shape(ofPrice, NORMALS, first, rows);
        if (moves) {
            StepLanes floats = draws.lanes().steps(true);
            int shocks = ARRIVALS + 3 * rows * ROW;
            draws.uniforms(floats, shocks, 2L * first, Draws.rowsFor(rows));
            floats.boxMuller(shocks, Draws.rowsFor(rows));
            draws.shape(floats, ofVariance, shocks, first, rows);
            draws.uniforms(floats, ARRIVALS, 2L * first + 1, 2 * rows);
            int run = rows * ROW;
            floats.passes().arrival(ARRIVALS, ARRIVALS + run, ARRIVALS + 2 * run, shocks, steps.rules, run);
        }
    }
}
