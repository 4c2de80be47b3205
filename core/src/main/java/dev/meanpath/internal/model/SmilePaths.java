package dev.meanpath.internal.model;

import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Strand;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.kernel.SmileLanes;
import dev.meanpath.internal.kernel.StepLanes;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.resolved.SmileLeg;
import dev.meanpath.internal.sensitivity.Scenarios;
import dev.meanpath.internal.sensitivity.SmileTrade;
import org.jspecify.annotations.Nullable;

/**
 * Heston's, Merton's, Kou's and Bates's paths. A step depends on the variance before it, so these go forwards. Sobol points
 * shape a strand from its last row to its first, so the first step takes the last row.
 */
public final class SmilePaths implements SmileModel {
    /** Five rows are drawn for a step where Black-Scholes has one, so this share of a chunk stays in the first-level cache. */
    private static final int CHUNK_DIVISOR = 4;

    /** The nodes whose logs are observed at once. */
    private static final int BATCH = 8;

    private static final int ARRIVALS = NORMALS + Layout.CHUNK / CHUNK_DIVISOR * ROW;

    private final SmileSteps steps = new SmileSteps();
    private final JumpRows jumps = new JumpRows();
    private final Strand ofPrice = new Strand();
    private final Strand ofVariance = new Strand();

    /** Each scenario's weights, then Y's loadings, which all share. */
    private final Table weights = new Table();

    private SmileTrade trade = new SmileTrade();
    private Output output = Output.SUMS;
    private int nodes;
    private boolean moves;

    // Wide rows.
    private int variances;
    private int spare;
    private int driver;
    private int firstSum;
    private int slope;
    private int firstLogs;

    @Override
    public void prepare(SmileTrade prepared, Output wanted, RowAllocator rows) {
        trade = prepared;
        output = wanted;
        nodes = trade.leg(0).size;
        moves = trade.leg(0).process.volOfVol > 0;
        weights.clear((trade.scenarios.count() + 1) * nodes);
        jumps.prepare(rows);
        variances = rows.take(WIDE);
        spare = rows.take(WIDE);
        driver = rows.take(4 * WIDE);
        firstSum = rows.take(trade.scenarios.count() * WIDE);
        slope = rows.take(2 * WIDE);
        firstLogs = rows.take((output == Output.PATH ? 2 * nodes : BATCH) * WIDE);
    }

    @Override
    public int normals() {
        return steps.count;
    }

    @Override
    public void setWeight(int sum, int point, double weight) {
        weights.set(sum * nodes + point, weight);
    }

    @Override
    public double weight(int sum, int point) {
        return weights.get(sum * nodes + point);
    }

    @Override
    public void finish(boolean single) {
        SmileLeg leg = trade.leg(0);
        for (int node = 0; node < nodes; node++) {
            setWeight(
                    trade.scenarios.count(),
                    node,
                    leg.loading(leg.longReach, node) - leg.loading(leg.shortReach, node));
        }
        steps.prepare(trade);
        shareDimensions();
    }

    @Override
    public boolean refine(double allowedBias) {
        boolean changed = steps.refine(allowedBias);
        shareDimensions();
        return changed;
    }

    @Override
    public double bias() {
        return steps.bias;
    }

    @Override
    public void run(Draws draws) {
        run(draws, 0);
    }

    @Override
    public void run(Draws draws, int scenario) {
        StepLanes lanes = draws.stepLanes();
        int sums = output != Output.SUMS
                ? 0
                : scenario > 0 ? 1 : Math.min(trade.scenarios.count(), Scenarios.ON_OWN_PATHS);
        begin(lanes, scenario);
        lanes.fill(sum(scenario), sums * WIDE, 0);
        for (int node = 0, done = 0; node < nodes; done += steps.cuts[node++]) {
            reach(draws, scenario, node, done);
            observe(lanes, scenario, node, sums);
        }
        lanes.toLanes(driver, 1, 4 * WIDE);
        if (sums > 0) {
            lanes.toLanes(sum(scenario), 1, sums * WIDE);
        }
    }

    /** The points come in order of time. */
    @Override
    public <T> void replay(Draws draws, Visitor<T> visitor, T context) {
        replay(draws, 0, null, visitor, context);
    }

    /** The weights, if there are any, are those of the points' logs in a sum that is left in {@link #driver}. */
    <T> void replay(Draws draws, int scenario, double @Nullable [] logWeights, Visitor<T> visitor, T context) {
        begin(draws.stepLanes(), scenario);
        for (int node = 0, done = 0; node < nodes; done += steps.cuts[node++]) {
            reach(draws, scenario, node, done);
            draws.stepLanes().toLanes(logs(node), 1, WIDE);
            if (logWeights != null) {
                draws.lanes().affine(driver, 1, driver, logWeights[node], logs(node), 0, WIDE);
            }
            draws.lanes().exp(spare, 1, logs(node), 0, WIDE);
            visitor.visit(context, node, spare);
        }
    }

    @Override
    public void slide(Draws draws, int scenario) {
        StepLanes lanes = draws.stepLanes();
        lanes.fromLanes(shifts(), WIDE);
        lanes.fill(sum(scenario), WIDE, 0);
        lanes.fill(slope, WIDE, 0);
        for (int node = 0; node < nodes; node += BATCH) {
            int rows = Math.min(BATCH, nodes - node);
            lanes.smile()
                    .slide(
                            sum(scenario),
                            slope,
                            shifts(),
                            logs(node),
                            levers(node),
                            weights,
                            scenario * nodes + node,
                            rows);
        }
        lanes.toLanes(sum(scenario), 1, WIDE);
        lanes.toLanes(slope, 1, WIDE);
    }

    @Override
    public int sum(int index) {
        return firstSum + index * WIDE;
    }

    @Override
    public int driver() {
        return driver;
    }

    @Override
    public int shortLog() {
        return driver + WIDE;
    }

    @Override
    public int normalPart() {
        return driver + 2 * WIDE;
    }

    @Override
    public int normalVariance() {
        return driver + 3 * WIDE;
    }

    @Override
    public int slope() {
        return slope;
    }

    @Override
    public int shifts() {
        return slope + WIDE;
    }

    private void shareDimensions() {
        int strands = moves ? 2 : 1;
        int groups = Math.min(steps.count, Draws.SOBOL_DIMENSIONS / strands);
        ofPrice.set(steps.count, groups, 0, 0, strands);
        ofVariance.set(steps.count, groups, groups, 1, strands);
    }

    private void begin(StepLanes lanes, int scenario) {
        lanes.fill(variances, WIDE, trade.leg(scenario).process.variance);
        lanes.fill(driver, 4 * WIDE, 0);
        SmileLanes.Step step = lanes.smile().step;
        step.to = ZEROS;
        step.levers = ZEROS;
        step.moves = moves;
        step.variances = variances;
        step.tracked = output == Output.PATH;
        step.parts = normalPart();
    }

    /** Takes the steps to a node, with so many done. */
    private void reach(Draws draws, int scenario, int node, int done) {
        SmileLeg leg = trade.leg(scenario);
        SmileLanes lanes = draws.stepLanes().smile();
        SmileLanes.Step step = lanes.step;
        int chunk = draws.chunk() / CHUNK_DIVISOR;
        step.at = steps.start(scenario, node);
        step.reach = leg.reach(node);
        for (int cut = 0; cut < steps.cuts[node]; cut++) {
            int index = steps.count - 1 - done - cut;
            int first = index & -chunk;
            int rows = Math.min(chunk, steps.count - first);
            if (index == first + rows - 1) {
                draw(draws, first, rows);
            }
            step.from = step.to;
            step.to = logs(node);
            step.earlierLevers = step.levers;
            step.levers = levers(node);
            step.normals = NORMALS + (index - first) * ROW;
            step.arrivals = ARRIVALS + (index - first) * ROW;
            step.apart = rows * ROW;
            step.jumps = leg.process.jumpRate == 0
                    ? ZEROS
                    : jumps.draw(draws, leg.process, done + cut, leg.span[node] / steps.cuts[node]);
            lanes.advance(steps.table);
        }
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
            floats.smile().arrivals(ARRIVALS, steps.rules, rows * ROW);
        }
    }

    private void observe(StepLanes lanes, int scenario, int node, int sums) {
        SmileLeg leg = trade.leg(scenario);
        double shortLoading = leg.loading(leg.shortReach, node);
        if (shortLoading != 0 && output != Output.PATH) {
            lanes.combine(shortLog(), 1, shortLog(), shortLoading, logs(node), WIDE);
        }
        int loadings = trade.scenarios.count() * nodes;
        if (sums == 0) {
            lanes.combine(driver, 1, driver, weights.get(loadings + node), logs(node), WIDE);
        } else if (node % BATCH == BATCH - 1 || node == nodes - 1) {
            int first = node - node % BATCH;
            for (int sum = scenario; sum < scenario + sums; sum++) {
                int drivers = sum == scenario ? driver : spare;
                lanes.smile()
                        .observe(
                                sum(sum),
                                drivers,
                                firstLogs,
                                weights,
                                sum * nodes + first,
                                loadings + first,
                                node - first + 1);
            }
        }
    }

    /** The wide row of a node's logs, while it is the latest. */
    private int logs(int node) {
        return firstLogs + (output == Output.PATH ? node : node % BATCH) * WIDE;
    }

    /** A kept path's covariances with the normal part of Y. */
    private int levers(int node) {
        return firstLogs + (nodes + node) * WIDE;
    }
}
