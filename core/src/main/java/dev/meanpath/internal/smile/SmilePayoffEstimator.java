package dev.meanpath.internal.smile;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;

/**
 * Samples the payoff under stochastic vol and jumps. An arithmetic average's control is the option on its geometric stand-in,
 * scaled to the same mean. A trade that is its own geometric form has only its forward as a control, so that the simulation
 * still checks the formula.
 */
final class SmilePayoffEstimator extends SmileEstimator {
    /** A forward whose {@link Sides#cube} is larger is itself too hard to sample, and would spoil a bounded payoff. */
    private static final double HEAVIEST_FORWARD = 20;

    private final Sides sides = new Sides();

    // By scenario: what multiplies each side's exponential.
    private double[] longFactor = {};
    private double[] shortFactor = {};

    private boolean usesControl;
    private int excess;
    private int shortSide;

    SmilePayoffEstimator(ResultSlots wanted, SmileFigures figures, SmilePaths paths) {
        super(wanted, figures, paths);
    }

    @Override
    void readFormula() {
        figures.ofSides(offsets(), !takesFormula());
    }

    @Override
    boolean takesFormula() {
        return isControlled() && !trade.leg(0).geometric;
    }

    @Override
    void setRules(boolean inTheMoney) {
        SmileLeg leg = trade.leg(0);
        usesControl =
                isControlled() && (!leg.geometric || Math.max(trade.cube(true), trade.cube(false)) < HEAVIEST_FORWARD);
        SmileRules.setPayoff(rules(0), trade, usesControl, inTheMoney && !usesControl ? 1 : rarity);
    }

    @Override
    SmilePaths.Output output() {
        return trade.leg(0).geometric ? SmilePaths.Output.LOGS : SmilePaths.Output.SUMS;
    }

    @Override
    void prepareScenarios() {
        excess = rows().take(WIDE);
        shortSide = rows().take(WIDE);
        longFactor = Buffers.atLeast(longFactor, trade.scenarios.count());
        shortFactor = Buffers.atLeast(shortFactor, longFactor.length);
        for (int scenario = 0; scenario < trade.scenarios.count(); scenario++) {
            SmileLeg leg = trade.leg(scenario);
            sides.readGrowths(leg);
            longFactor[scenario] = sides.longMean(leg) * Exponential.exp(-sides.longGrowth);
            shortFactor[scenario] = sides.shortMean(leg) * Exponential.exp(-sides.shortGrowth);
        }
        SmileLeg leg = trade.leg(0);
        setControlMean(
                ResultSlots.PRICE,
                !usesControl ? 0 : leg.geometric ? leg.sign * trade.forward() : offsets()[ResultSlots.PRICE]);
    }

    @Override
    void sampleRun(Block block, int scenario, int sample, int control) {
        Lanes lanes = block.lanes();
        SmileLeg leg = trade.leg(scenario);
        double signed = leg.sign * leg.discount;
        lanes.fill(control, ROW, 0);
        if (leg.geometric || usesControl) {
            lanes.row(paths.driver()).plusRow(paths.shortLog()).into(excess, WIDE);
            lanes.exp(excess, 1, excess, 0, WIDE);
            lanes.exp(shortSide, 1, paths.shortLog(), 0, WIDE);
            lanes.times(longFactor[scenario], excess)
                    .plus(-shortFactor[scenario], shortSide)
                    .into(excess, WIDE);
            lanes.times(signed, excess)
                    .where(leg.sign, excess, 0)
                    .pairsInto(leg.geometric ? sample : control, block.mirror());
        }
        if (!leg.geometric) {
            lanes.times(scale[scenario], paths.sum(scenario)).plus(leg.constant).into(excess, WIDE);
            lanes.times(signed, excess).where(leg.sign, excess, 0).pairsInto(sample, block.mirror());
            lanes.row(sample).minusRow(control).into(sample, ROW);
        } else if (usesControl) {
            lanes.meanOfPairs(control, leg.discount, excess, block.mirror());
        }
    }
}
