package dev.meanpath.internal.smile;

import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.ScenarioEstimator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.result.Warning;
import java.util.Arrays;

/**
 * What estimators share under stochastic vol and jumps. A formula gives the figures of some part of the payoff, and the paths
 * sample the rest in each of the trade's scenarios.
 */
abstract class SmileEstimator extends ScenarioEstimator {
    // A scenario's move, as a share of its input's scale. The bias in what is sampled is about its square.
    // They blur a gamma only where the density has a spike, as at a correlation of 1 or -1.
    private static final double MOVE_OF_WHOLE = 1.0 / 64;
    private static final double MOVE_OF_REST = 1.0 / 16;

    /** What the formula's own differences may be out by, as a share of a Greek. */
    private static final double GREEK_ACCURACY = 1e-6;

    /** The rounding of one scenario's mean, as a share of the stake, in double and in single precision. */
    private static final double[] ROUNDING = {1e-11, 1e-8};

    /** Fewer events than this do not show their own variance. */
    private static final double ENOUGH_EVENTS = 50;

    final SmileTrade trade;
    final SmileFigures figures;
    final SmilePaths paths;

    /** By scenario: the sum of the sizes of the amounts, which the model's sum is over. */
    double[] scale = {};

    /** About the probability of the rarer side of the strike. */
    double rarity;

    private double timeValue;

    SmileEstimator(ResultSlots wanted, SmileFigures figures, SmilePaths paths) {
        super(wanted, paths.trade.scenarios, paths);
        trade = paths.trade;
        this.figures = figures;
        this.paths = paths;
    }

    @Override
    public final double stake() {
        return trade.stake();
    }

    @Override
    public final double typicalVariance() {
        return trade.typicalVariance();
    }

    @Override
    public final double leastVariance(int slot, boolean single, long samples, double priceVariance) {
        double error = FourierPrice.ACCURACY * trade.stake();
        if (slot != ResultSlots.PRICE) {
            error = GREEK_ACCURACY * Math.abs(offsets()[slot])
                    + ROUNDING[single ? 1 : 0] * stake() * trade.scenarios.gain(slot);
        }
        if (slot == ResultSlots.PRICE && !takesFormula() && rarity * (double) samples < ENOUGH_EVENTS) {
            // So few paths beyond the strike say little of their variance, but the formula does.
            error += Math.sqrt(
                    timeValue * trade.stake() * Math.min(trade.sides.deviation, 1) / (2.0 * (double) samples));
        }
        if (slot == ResultSlots.GAMMA && !takesFormula()) {
            // Only paths that end near the strike show gamma. Its error is at least what two of them give.
            SmileLeg leg = trade.leg(0);
            double kink = leg.discount * trade.sides.shortMean(leg) * (trade.leg(1).spot / leg.spot - 1);
            error += Math.abs(kink) * trade.scenarios.gain(slot) / (double) samples;
        }
        return error * error + (slot == ResultSlots.THETA ? unseenJumps((double) samples, priceVariance) : 0);
    }

    /** Where a formula takes most of the payoff, a path gains no more than the gap between them: about the squared deviation. */
    @Override
    protected double jump(int strike, int slot) {
        double left = takesFormula() ? Math.min(trade.sides.deviation / (2 * MOVE_OF_REST), 1) : 1;
        return left * super.jump(strike, slot);
    }

    @Override
    protected final double rarity(int strike) {
        return rarity;
    }

    @Override
    protected final int readStrikes(double[] strikes) {
        readFormula();
        if (figures.certain) {
            return 0;
        }
        SmileLeg leg = trade.leg(0);
        double forward = trade.forward();
        timeValue = Math.max(offsets()[ResultSlots.PRICE] - Math.max(forward, 0), 0);
        // Within a factor of two of the truth for a normal law, out to four deviations.
        rarity = Math.min(2 * timeValue / (trade.stake() * Math.min(trade.sides.deviation, 1)), 0.5);
        setRules(forward > 0);
        if (!takesFormula()) {
            Arrays.fill(offsets(), 0, slots(), 0);
        }
        rules(0).setDoubt(Warning.ACCURACY_NOT_REACHED, takesFormula() && !figures.accurate);
        return leg.size;
    }

    @Override
    protected final boolean prepareRows(Request request) {
        trade.scenarios.choose(takesFormula() ? MOVE_OF_REST : MOVE_OF_WHOLE, trade);
        takeScenarioRows();
        paths.prepare(output(), rows());
        scale = Buffers.atLeast(scale, trade.scenarios.count());
        for (int scenario = 0; scenario < trade.scenarios.count(); scenario++) {
            SmileLeg leg = trade.leg(scenario);
            scale[scenario] = 0;
            for (int node = 0; node < leg.size; node++) {
                scale[scenario] += Math.abs(leg.amount[node]);
            }
            for (int node = 0; node < leg.size; node++) {
                paths.setWeight(scenario, node, leg.amount[node] / scale[scenario]);
            }
        }
        prepareScenarios();
        paths.finish(request.singleSteps());
        return true;
    }

    @Override
    protected final void sampleScenario(Block block, int scenario, int sample, int control) {
        if (scenario == 0 || scenario >= trade.scenarios.sharing()) {
            paths.run(block.draws(), scenario);
        }
        sampleRun(block, scenario, sample, control);
    }

    /** Theta learns of jumps from the few that fall in its move in time. If those may be none, this is their variance. */
    private double unseenJumps(double samples, double priceVariance) {
        LogProcess process = trade.leg(0).process;
        double move =
                trade.leg(trade.scenarios.count() - 1).years() - trade.leg(0).years();
        if (process.jumpRate * move * samples > ENOUGH_EVENTS) {
            return 0;
        }
        double ofWhole = trade.stake() * trade.stake() * Math.min(process.jumpMoment(2), 1);
        double squaredEffect = takesFormula() ? Math.min(4 * samples * priceVariance, ofWhole) : ofWhole;
        return 8 * process.jumpRate * squaredEffect / (move * samples);
    }

    /** Writes a formula's figures to the offsets. At least its price is needed, to judge how rare exercise is. */
    abstract void readFormula();

    /** Whether the samples leave out what the formula prices. */
    abstract boolean takesFormula();

    abstract void setRules(boolean inTheMoney);

    abstract SmilePaths.Output output();

    /** Takes its own rows(), and reads what it needs of each scenario. */
    abstract void prepareScenarios();

    /** See {@link #sampleScenario}. The paths have been run. */
    abstract void sampleRun(Block block, int scenario, int sample, int control);
}
