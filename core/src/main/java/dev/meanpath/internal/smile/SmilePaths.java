package dev.meanpath.internal.smile;

import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.smile.SmileMotion.BATCH;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.estimator.IntervalRules;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.estimator.StandIn;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.lanes.StepLanes;
import dev.meanpath.internal.passes.Passes;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;
import org.jspecify.annotations.Nullable;

/**
 * Heston's, Merton's, Kou's and Bates's paths, whose level is the price over its forward. Beside a replay it can {@link #run} without showing them, for one weighted sum in each scenario.
 */
public final class SmilePaths implements Paths {

    private final SmileMotion motion;
    private final SmileSteps steps;

    /** Each scenario's weights, then Y's loadings, which all share. */
    private final Table weights = new Table();

    final SmileTrade trade;
    private final Sides sides = new Sides();
    private final SmileLeg standIn = new SmileLeg();
    private final GeometricPrice formula = new GeometricPrice();
    private final RateRows rate = new RateRows();
    private double @Nullable [] logWeights;
    private Output output = Output.SUMS;
    private int nodes;

    // Wide rows.
    private int spare;
    private int driver;
    private int firstSum;
    private int slope;

    /** What a run leaves, beside Y. */
    enum Output {
        /** Nothing more. */
        LOGS,
        /** The sums. */
        SUMS,
        /** The whole path, for {@link #slide}. */
        PATH
    }

    public SmilePaths(Part part, PriceProcess process, Scenarios scenarios) {
        this(new SmileTrade(part, process, scenarios));
    }

    SmilePaths(SmileTrade trade) {
        this.trade = trade;
        motion = new SmileMotion(trade);
        steps = motion.steps;
    }

    @Override
    public void read() {
        trade.read();
    }

    @Override
    public double scale(Shift input, int instrument) {
        return trade.scale(input, instrument);
    }

    @Override
    public double scale(PriceProcess scenario, int node) {
        return scenario.forward(node);
    }

    @Override
    public double typicalVariance(SignedSum sum) {
        return trade.typicalVariance();
    }

    @Override
    public void allowForTails(IntervalRules rules, boolean controlled, double rarity) {
        SmileRules.setPayoff(rules, trade, controlled, rarity);
    }

    @Override
    public double value(StandIn sidesOfPart, PriceProcess scenario, boolean ofLongSide) {
        standIn.read(sidesOfPart, scenario, ofLongSide);
        return formula.price(standIn);
    }

    @Override
    public double laterGrowth(PriceProcess scenario, double[] powers, double state) {
        standIn.process.read(scenario);
        return sides.laterGrowth(standIn.process, scenario, powers, state);
    }

    @Override
    public int state() {
        return motion.variances;
    }

    @Override
    public int project(double[] nodeWeights) {
        if (logWeights != null) {
            return NONE;
        }
        logWeights = nodeWeights;
        return driver;
    }

    @Override
    public void prepare(RowAllocator rows, Family family) {
        prepare(Output.LOGS, rows);
        rate.prepare(trade, rows);
    }

    void prepare(Output wanted, RowAllocator rows) {
        trade.readScenarios();
        output = wanted;
        logWeights = null;
        nodes = trade.leg(0).size;
        weights.clear((trade.scenarios.count() + 1) * nodes);
        motion.prepare(output == Output.PATH, rows);
        spare = rows.take(WIDE);
        driver = rows.take(2 * WIDE);
        firstSum = rows.take(trade.scenarios.count() * WIDE);
        slope = rows.take(2 * WIDE);
    }

    @Override
    public int normals() {
        return steps.count;
    }

    public void setWeight(int sum, int point, double weight) {
        weights.set(sum * nodes + point, weight);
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
        steps.prepare();
        motion.shareDimensions();
    }

    @Override
    public boolean refine(double allowedBias) {
        int before = steps.count;
        steps.refine(allowedBias);
        motion.shareDimensions();
        return steps.count != before;
    }

    @Override
    public double bias() {
        return steps.bias;
    }

    public void run(Draws draws, int scenario) {
        StepLanes lanes = draws.stepLanes();
        int sums = output != Output.SUMS ? 0 : scenario > 0 ? 1 : trade.scenarios.sharing();
        motion.begin(lanes, scenario);
        lanes.fill(driver, 2 * WIDE, 0);
        lanes.fill(sum(scenario), sums * WIDE, 0);
        for (int node = 0, done = 0; node < nodes; done += steps.cuts[node++]) {
            motion.reach(draws, scenario, node, done);
            observe(lanes, scenario, node, sums);
        }
        lanes.toLanes(driver, 1, 2 * WIDE);
        if (output == Output.PATH) {
            lanes.toLanes(motion.parts, 1, 2 * WIDE);
        }
        if (sums > 0) {
            lanes.toLanes(sum(scenario), 1, sums * WIDE);
        }
    }

    @Override
    public <T> void replay(Draws draws, int scenario, Visitor<T> visitor, T context) {
        Lanes lanes = draws.lanes();
        int[] nodeOfStep = trade.leg(0).nodeOfStep;
        motion.begin(draws.stepLanes(), scenario);
        draws.stepLanes().fill(driver, 2 * WIDE, 0);
        lanes.fill(spare, WIDE, 1);
        int width = trade.prices.width();
        int members = trade.prices.looks().members();
        for (int step = 0, node = -1, done = 0; step < trade.prices.steps(); step++) {
            if (nodeOfStep[step] > node) {
                motion.reach(draws, scenario, ++node, done);
                done += steps.cuts[node];
                draws.stepLanes().toLanes(motion.logs(node), 1, WIDE);
                lanes.exp(spare, 1, motion.logs(node), 0, WIDE);
            }
            for (int at = step * width; at < step * width + members; at++) {
                if (logWeights != null) {
                    lanes.add(driver, logWeights[at], motion.logs(node), WIDE);
                }
                visitor.visit(context, at, spare);
            }
            if (width > members) {
                visitor.visit(context, step * width + members, rate.step(draws, step, motion.logs(node)));
            }
        }
    }

    /** Moves a kept path's normals in the direction that changes Y most, by {@link #shifts} times {@link #normalVariance}. It leaves the
     * moved path's {@link #sum}, and that sum's derivative by the shift in {@link #slope}. */
    public void slide(Draws draws, int scenario) {
        StepLanes lanes = draws.stepLanes();
        Passes passes = lanes.passes();
        lanes.fromLanes(shifts(), WIDE);
        lanes.fill(sum(scenario), WIDE, 0);
        lanes.fill(slope, WIDE, 0);
        for (int node = 0; node < nodes; node += BATCH) {
            int rows = Math.min(BATCH, nodes - node);
            int first = scenario * nodes + node;
            passes.slide(
                    sum(scenario), slope, shifts(), motion.logs(node), motion.levers(node), weights, first, rows, WIDE);
        }
        lanes.toLanes(sum(scenario), 1, WIDE);
        lanes.toLanes(slope, 1, WIDE);
    }

    public int sum(int index) {
        return firstSum + index * WIDE;
    }

    /** Y, the log of the long side over the short one, less their sizes. */
    public int driver() {
        return driver;
    }

    /** The short side's log, less its size. */
    int shortLog() {
        return driver + WIDE;
    }

    /** For a kept path, the part of Y that is normal, given the variance's path and the jumps' count. */
    int normalPart() {
        return motion.parts;
    }

    int normalVariance() {
        return motion.parts + WIDE;
    }

    public int slope() {
        return slope;
    }

    public int shifts() {
        return slope + WIDE;
    }

    private void observe(StepLanes lanes, int scenario, int node, int sums) {
        SmileLeg leg = trade.leg(scenario);
        double shortLoading = leg.loading(leg.shortReach, node);
        if (shortLoading != 0 && output != Output.PATH) {
            lanes.add(shortLog(), shortLoading, motion.logs(node), WIDE);
        }
        int loadings = trade.scenarios.count() * nodes;
        if (sums == 0) {
            lanes.add(driver, weights.get(loadings + node), motion.logs(node), WIDE);
        } else if (node % BATCH == BATCH - 1 || node == nodes - 1) {
            int first = node - node % BATCH;
            int count = node - first + 1;
            int logs = motion.logs(first);
            Passes passes = lanes.passes();
            for (int sum = scenario; sum < scenario + sums; sum++) {
                int drivers = sum == scenario ? driver : spare;
                passes.observe(sum(sum), drivers, logs, weights, sum * nodes + first, loadings + first, count, WIDE);
            }
        }
    }
}
