package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.fourier.LowerBound;
import dev.meanpath.internal.fourier.Sides;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.model.SmileModel;
import dev.meanpath.internal.resolved.LogProcess;
import dev.meanpath.internal.resolved.SmileLeg;
import dev.meanpath.internal.sensitivity.Scenarios;
import dev.meanpath.internal.sensitivity.SmileTrade;

/**
 * Samples only the gap between an arithmetic average's payoff and its {@link LowerBound}: the size of the excess on the few
 * paths where its sign disagrees with Y's side of the level.
 *
 * <p>Where it can, it makes every path count. Given the variance's path and the jumps, one standard normal z moves Y most, and
 * along it the gap lies between two near points: where Y meets the level, and where the excess is zero. So the path is slid
 * to the first, Newton's step guesses the distance to the second, and z is drawn afresh from about there and weighted by its
 * density. The guess only shapes the draw, so nothing is biased.
 */
public final class GapEstimator extends SmileEstimator {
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
    private final double[] level = new double[Scenarios.MOST];
    private boolean slides;

    // Wide rows.
    private int excess;
    private int gap;
    private int deviation;
    private int own;
    private int point;
    private int distance;
    private int multiples;
    private int densities;

    public GapEstimator(SmileTrade trade, SmileModel paths) {
        super(trade, paths);
    }

    @Override
    void readFormula() {
        trade.boundFigures(offset, true);
        SmileLeg leg = trade.leg(0);
        LogProcess process = leg.process;
        double diffusion = process.meanIntegral(leg.years());
        double normal = (1 - process.correlation * process.correlation) * diffusion;
        // On a negative past average a floating strike's excess has two roots.
        slides = normal > LEAST_NORMAL_SHARE * (diffusion + process.jumpVariance() * leg.years())
                && leg.size <= MOST_KEPT_NODES
                && leg.constant <= 0;
    }

    /** A slid path is drawn across the strike in every scenario. */
    @Override
    double jump(int strike, int slot) {
        return slides ? 0 : super.jump(strike, slot);
    }

    @Override
    boolean takesFormula() {
        return true;
    }

    @Override
    void setRules(boolean inTheMoney) {
        SmileRules.setGap(rules[0], trade, slides, rarity);
    }

    @Override
    SmileModel.Output output() {
        return slides ? SmileModel.Output.PATH : SmileModel.Output.SUMS;
    }

    @Override
    void prepareScenarios() {
        excess = rows.take(WIDE);
        gap = rows.take(WIDE);
        deviation = rows.take(WIDE);
        own = rows.take(WIDE);
        point = rows.take(WIDE);
        distance = rows.take(WIDE);
        multiples = rows.take(WIDE);
        densities = rows.take(WIDE);
        for (int scenario = 0; scenario < trade.scenarios.count(); scenario++) {
            SmileLeg leg = trade.leg(scenario);
            sides.readGrowths(leg);
            level[scenario] = leg.isDecided() ? -Double.MAX_VALUE : sides.anchor(leg) + trade.offset();
        }
    }

    @Override
    void sampleRun(Block block, int scenario, int sample, int control) {
        Lanes lanes = block.lanes();
        SmileLeg leg = trade.leg(scenario);
        lanes.fill(control, ROW, 0);
        if (slides) {
            slide(block, scenario);
            lanes.payoff(sample, 1, gap, 0, leg.discount, gap, 0, block.mirror());
            return;
        }
        lanes.affine(excess, scale[scenario], paths.sum(scenario), leg.constant, WIDE);
        lanes.payoff(sample, 1, excess, 0, leg.discount, excess, 0, block.mirror());
        lanes.payoff(gap, 1, paths.driver(), level[scenario], leg.discount, excess, 0, block.mirror());
        lanes.affine(sample, 1, sample, -1, gap, 0, ROW);
    }

    /** Leaves in {@link #gap} each path's weighted gap, or a negative number where the draw went past the root. */
    private void slide(Block block, int scenario) {
        Lanes lanes = block.lanes();
        if (scenario == 0) {
            drawMultiples(block);
        }
        lanes.affine(deviation, 1, paths.normalVariance(), LEAST_VARIANCE, WIDE);
        lanes.root(deviation, deviation, WIDE);
        lanes.divide(own, paths.normalPart(), deviation, WIDE);
        lanes.affine(point, 1, paths.normalPart(), -1, paths.driver(), Math.max(level[scenario], -1e6), WIDE);
        lanes.divide(point, point, deviation, WIDE);
        lanes.clamp(point, -FARTHEST, FARTHEST, WIDE);
        excessAtPoint(block, scenario);

        lanes.divide(distance, paths.slope(), deviation, WIDE);
        lanes.clamp(distance, 1e-30, Double.MAX_VALUE, WIDE);
        lanes.affine(distance, -scale[scenario], distance, 0, WIDE);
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
        lanes.affine(paths.shifts(), 1, point, -1, own, 0, WIDE);
        lanes.divide(paths.shifts(), paths.shifts(), deviation, WIDE);
        paths.slide(block.draws(), scenario);
        lanes.affine(excess, scale[scenario], paths.sum(scenario), trade.leg(scenario).constant, WIDE);
    }

    /** Draws each path's t, and minus the normal's density at 0 over that of t. A mirrored path takes the opposite quantile. */
    private void drawMultiples(Block block) {
        Lanes lanes = block.lanes();
        block.draws().uniforms(lanes.steps(false), multiples, KEY, 2);
        lanes.affine(multiples + ROW, -1, multiples, 1, ROW);
        lanes.minusTwoLog(multiples, multiples, WIDE);
        lanes.exp(densities, 5.0 / 8, multiples, 0, WIDE);
        lanes.affine(densities, -Normal.DENSITY_AT_ZERO * SPREAD / 4, densities, 0, WIDE);
        lanes.exp(multiples, 1.0 / 8, multiples, 0, WIDE);
        lanes.affine(multiples, SPREAD, multiples, -SPREAD, WIDE);
    }
}
