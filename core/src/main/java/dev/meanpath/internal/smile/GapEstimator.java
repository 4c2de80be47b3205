package dev.meanpath.internal.smile;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Normal;

/**
 * Samples only the gap between an arithmetic average's payoff and its {@link LowerBound}: the size of the excess on the few
 * paths where its sign disagrees with Y's side of the level.
 *
 * <p>Where it can, it makes every path count. Given the variance's path and the jumps, one standard normal z moves Y most, and
 * along it the gap lies between two near points: where Y meets the level, and where the excess is zero. So the path is slid
 * to the first, Newton's step guesses the distance to the second, and z is drawn afresh from about there and weighted by its
 * density. The guess only shapes the draw, so nothing is biased.
 */
final class GapEstimator extends SmileEstimator {
    /** The normal's density is below 1e-14 from here on. */
    private static final double FARTHEST = 8;

    /**
     * The draw is t Newton's steps, where {@code P(T > t) = (1 + t / SPREAD)^-4}. That is near the gap's own triangle, and has
     * a tail for a poor guess.
     */
    private static final double SPREAD = 1.6;

    /** With less of Y's variance than this along z, the points are too far apart for the slide to pay. */
    private static final double LEAST_NORMAL_SHARE = 0.05;

    /** The kept path takes 4 KB for each node. */
    private static final int MOST_KEPT_NODES = 3000;

    /** Keeps a path with no variance from dividing by zero. Its levers are then 0 too. */
    private static final double LEAST_VARIANCE = 1e-24;

    private static final long KEY = -1;

    private final Sides sides = new Sides();
    private double[] level = {};
    private boolean slides;

    // Wide rows().
    private int excess;
    private int gap;
    private int deviation;
    private int own;
    private int point;
    private int distance;
    private int multiples;
    private int densities;

    GapEstimator(ResultSlots wanted, SmileFigures figures, SmilePaths paths) {
        super(wanted, figures, paths);
    }

    @Override
    void readFormula() {
        figures.ofBound(offsets(), true);
        SmileLeg leg = trade.leg(0);
        LogProcess process = leg.process;
        double diffusion = process.meanIntegral(leg.years());
        double normal = (1 - process.correlation * process.correlation) * diffusion;
        slides = normal > LEAST_NORMAL_SHARE * (diffusion + process.jumpVariance() * leg.years())
                && leg.size <= MOST_KEPT_NODES
                && leg.risesOnce();
    }

    /** A slid path is drawn across the strike in every scenario. */
    @Override
    protected double jump(int strike, int slot) {
        return slides ? 0 : super.jump(strike, slot);
    }

    @Override
    boolean takesFormula() {
        return true;
    }

    @Override
    void setRules(boolean inTheMoney) {
        SmileRules.setGap(rules(0), trade, slides, rarity);
    }

    @Override
    SmilePaths.Output output() {
        return slides ? SmilePaths.Output.PATH : SmilePaths.Output.SUMS;
    }

    @Override
    void prepareScenarios() {
        excess = rows().take(WIDE);
        gap = rows().take(WIDE);
        deviation = rows().take(WIDE);
        own = rows().take(WIDE);
        point = rows().take(WIDE);
        distance = rows().take(WIDE);
        multiples = rows().take(WIDE);
        densities = rows().take(WIDE);
        level = Buffers.atLeast(level, trade.scenarios.count());
        for (int scenario = 0; scenario < trade.scenarios.count(); scenario++) {
            SmileLeg leg = trade.leg(scenario);
            sides.readGrowths(leg);
            level[scenario] = leg.isDecided() ? -Double.MAX_VALUE : sides.anchor(leg) + figures.bound.offset();
        }
    }

    @Override
    void sampleRun(Block block, int scenario, int sample, int control) {
        Lanes lanes = block.lanes();
        SmileLeg leg = trade.leg(scenario);
        lanes.fill(control, ROW, 0);
        if (slides) {
            slide(block, scenario);
            lanes.times(leg.discount, gap).where(1, gap, 0).pairsInto(sample, block.mirror());
            return;
        }
        lanes.times(scale[scenario], paths.sum(scenario)).plus(leg.constant).into(excess, WIDE);
        lanes.times(leg.discount, excess).where(1, excess, 0).pairsInto(sample, block.mirror());
        lanes.times(leg.discount, excess)
                .where(1, paths.driver(), level[scenario])
                .pairsInto(gap, block.mirror());
        lanes.row(sample).minusRow(gap).into(sample, ROW);
    }

    /** Leaves in {@link #gap} each path's weighted gap, or a negative number where the draw went past the root. */
    private void slide(Block block, int scenario) {
        Lanes lanes = block.lanes();
        if (scenario == 0) {
            drawMultiples(block);
        }
        lanes.row(paths.normalVariance()).plus(LEAST_VARIANCE).into(deviation, WIDE);
        lanes.root(deviation, deviation, WIDE);
        lanes.divide(own, paths.normalPart(), deviation, WIDE);
        lanes.row(paths.normalPart())
                .minusRow(paths.driver())
                .plus(Math.max(level[scenario], -1e6))
                .into(point, WIDE);
        lanes.divide(point, point, deviation, WIDE);
        lanes.clamp(point, -FARTHEST, FARTHEST, WIDE);
        excessAtPoint(block, scenario);

        lanes.divide(distance, paths.slope(), deviation, WIDE);
        lanes.clamp(distance, 1e-30, Double.MAX_VALUE, WIDE);
        lanes.times(-scale[scenario], distance).into(distance, WIDE);
        lanes.divide(distance, excess, distance, WIDE);
        lanes.clamp(distance, -FARTHEST, FARTHEST, WIDE);
        lanes.multiplyAdd(gap, distance, multiples, point, WIDE);
        lanes.copy(point, gap, WIDE);
        lanes.clamp(point, -FARTHEST, FARTHEST, WIDE);
        excessAtPoint(block, scenario);

        // The excess and the distance have opposite signs until the root is passed.
        lanes.multiply(gap, gap, gap, WIDE);
        lanes.exp(gap, -0.5, gap, 0, WIDE);
        lanes.multiply(gap, gap, densities, WIDE);
        lanes.multiply(gap, gap, distance, WIDE);
        lanes.multiply(gap, gap, excess, WIDE);
    }

    private void excessAtPoint(Block block, int scenario) {
        Lanes lanes = block.lanes();
        lanes.row(point).minusRow(own).into(paths.shifts(), WIDE);
        lanes.divide(paths.shifts(), paths.shifts(), deviation, WIDE);
        paths.slide(block.draws(), scenario);
        lanes.times(scale[scenario], paths.sum(scenario))
                .plus(trade.leg(scenario).constant)
                .into(excess, WIDE);
    }

    /** Draws each path's t, and minus the normal's density at 0 over that of t. A mirrored path takes the opposite quantile. */
    private void drawMultiples(Block block) {
        Lanes lanes = block.lanes();
        block.draws().uniforms(lanes.steps(false), multiples, KEY, 2);
        lanes.times(-1, multiples).plus(1).into(multiples + ROW, ROW);
        lanes.minusTwoLog(multiples, multiples, WIDE);
        lanes.exp(densities, 5.0 / 8, multiples, 0, WIDE);
        lanes.times(-Normal.DENSITY_AT_ZERO * SPREAD / 4, densities).into(densities, WIDE);
        lanes.exp(multiples, 1.0 / 8, multiples, 0, WIDE);
        lanes.times(SPREAD, multiples).plus(-SPREAD).into(multiples, WIDE);
    }
}
