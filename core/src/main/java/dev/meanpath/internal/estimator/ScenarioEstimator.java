package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.model.SteppedModel;
import dev.meanpath.internal.sensitivity.Scenarios;
import dev.meanpath.internal.sensitivity.WholeTrade;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.result.Warning;

/** An estimator whose Greeks are differences between {@link Scenarios} on the same draws. */
abstract class ScenarioEstimator extends Estimator {
    /**
     * The time steps' bias is held below this share of the average's standard error, which is under a tenth of that of an option
     * near the money. It is the same at every strike and spot, so that a shift in those keeps the steps.
     */
    private static final double BIAS_SHARE = 0.025;

    private final WholeTrade trade;
    private final SteppedModel paths;
    private final double caution;

    // Each is a row of samples, then a row of their controls.
    private int base;
    private int moved;
    private int greeks;

    /** @param caution the share of the usual bias that its steps may have */
    ScenarioEstimator(WholeTrade trade, SteppedModel paths, double caution) {
        super(paths);
        this.trade = trade;
        this.paths = paths;
        this.caution = caution;
    }

    /** Bias is a share of the stake. What a control leaves has about the same ratio of bias to error as the payoff. */
    @Override
    public final boolean refineFor(double samples) {
        if (steps == 0) {
            return false;
        }
        double allowed = caution * BIAS_SHARE * Math.sqrt(Math.min(trade.typicalVariance(), 1) / samples);
        boolean changed = paths.refine(allowed);
        rules[0].setDoubt(Warning.COARSE_STEPS, paths.bias() > 2 * allowed);
        return changed;
    }

    /** A path that a move takes across the strike gains about that move's share of the deviation; far out, more. */
    @Override
    double jump(int strike, int slot) {
        double jump = 0;
        for (int scenario = 1; scenario < scenarios().count(); scenario++) {
            jump += Math.abs(scenarios().weight(slot, scenario));
        }
        return jump * scenarios().share * trade.stake() * Math.sqrt(Math.min(trade.typicalVariance(), 1));
    }

    /** A difference is out by about the square of its move, in the part that is sampled. */
    @Override
    final double bias(int slot, double value) {
        return scenarios().share * scenarios().share * Math.abs(value - offset[slot] - controlMean[slot]) / 2;
    }

    abstract Scenarios scenarios();

    /** Writes to rows each pair of paths' discounted sample, and its control. Scenarios come in order. */
    abstract void sampleScenario(Block block, int scenario, int sample, int control);

    /** Whether the Greeks' controls have their means set, as the price's has. */
    abstract boolean controlsGreeks();

    final void takeScenarioRows() {
        base = rows.take(2 * ROW);
        moved = rows.take(2 * ROW);
        greeks = rows.take(2 * slots() * ROW);
    }

    @Override
    final int slots() {
        return scenarios().slots();
    }

    @Override
    final void samplePaths(Block block) {
        Lanes lanes = block.lanes();
        sampleScenario(block, 0, base, base + ROW);
        lanes.fill(greeks, 2 * slots() * ROW, 0);
        for (int scenario = 1; scenario < scenarios().count(); scenario++) {
            sampleScenario(block, scenario, moved, moved + ROW);
            lanes.affine(moved, 1, moved, -1, base, 0, 2 * ROW);
            for (int slot = 1; slot < slots(); slot++) {
                int row = greeks + 2 * slot * ROW;
                lanes.affine(row, 1, row, scenarios().weight(slot, scenario), moved, 0, 2 * ROW);
            }
        }
        for (int slot = 0; slot < slots(); slot++) {
            int row = slot == ResultSlots.PRICE ? base : greeks + 2 * slot * ROW;
            lanes.copy(Block.SAMPLE, row, ROW);
            block.record(slot, slot == ResultSlots.PRICE || controlsGreeks() ? row + ROW : Layout.ZEROS);
        }
    }
}
