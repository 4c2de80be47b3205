package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.result.Warning;

/** An estimator whose Greeks and risks are differences between {@link Scenarios} on the same draws. */
public abstract class ScenarioEstimator extends Estimator {
    /**
     * The time steps' bias is held below this share of the average's standard error, which is under a tenth of that of an option
     * near the money. It is the same at every strike and spot, so that a shift in those keeps the steps.
     */
    private static final double BIAS_SHARE = 0.025;

    /** A bias that the error counts may be this share of the error that a run aims for. */
    private static final double AIM_SHARE = 0.4;

    /** Past a strike that is this rarely reached, the steps' bias falls. */
    private static final double FAR_OUT = 0.05;

    private final Scenarios scenarios;
    private final Paths paths;
    private boolean exhausted;

    // Each is a row of samples, then a row of their controls.
    private int base;
    private int moved;
    private int greeks;

    protected ScenarioEstimator(ResultSlots wanted, Scenarios scenarios, Paths paths) {
        super(wanted);
        this.scenarios = scenarios;
        this.paths = paths;
    }

    /** Bias is a share of the stake. What a control leaves has about the same ratio of bias to error as the payoff. */
    @Override
    public final boolean refineFor(double samples, double aim) {
        if (normals() == 0) {
            return false;
        }
        double allowed = caution() * BIAS_SHARE * Math.sqrt(Math.min(typicalVariance(), 1) / samples);
        allowed = paths.countsBias() ? Math.max(allowed, AIM_SHARE * aim / exposure()) : allowed;
        boolean changed = paths.refine(allowed);
        rules(0).setDoubt(Warning.COARSE_STEPS, paths.bias() > 2 * allowed && !paths.countsBias());
        exhausted = paths.bias() > allowed;
        return changed;
    }

    @Override
    public final double lastingBias() {
        return normals() > 0 && exhausted ? stepBias(ResultSlots.PRICE) : 0;
    }

    /** It changes by about twice itself as an input moves by its scale. */
    @Override
    protected final double stepBias(int slot) {
        if (!paths.countsBias()) {
            return 0;
        }
        double perMove = 2 * scenarios.share() * (slot == ResultSlots.GAMMA ? scenarios.share() : 1);
        double ofPrice = paths.bias() * exposure();
        return slot == ResultSlots.PRICE ? ofPrice : ofPrice * perMove * scenarios.gain(slot);
    }

    public abstract double stake();

    public abstract double typicalVariance();

    /** About the standard deviation of what is at stake. */
    protected final double deviation() {
        return stake() * Math.sqrt(Math.min(typicalVariance(), 1));
    }

    /** A path that a move takes across the strike gains about that move's share of the deviation; far out, more. */
    @Override
    protected double jump(int strike, int slot) {
        return scenarios.gain(slot) * scenarios.share() * deviation();
    }

    /** A difference is out by about the square of its move, in the part that is sampled. */
    @Override
    protected final double bias(int slot, double value) {
        double unsampled = offset(slot) + (controlOf(slot) == slot ? controlMean(slot) : 0);
        return scenarios.share() * scenarios.share() * Math.abs(value - unsampled) / 2;
    }

    /** At least 1, as even a payoff that sees only today has to be run. */
    @Override
    protected final int pathNormals() {
        return Math.max(paths.normals(), 1);
    }

    /** The share of the usual bias that its time steps may have. */
    protected double caution() {
        return 1;
    }

    /** Whether the Greeks' controls have their means set, as the price's has. */
    protected boolean controlsGreeks() {
        return false;
    }

    /** Writes to rows each pair of paths' discounted sample, and its control. Scenarios come in order. */
    protected abstract void sampleScenario(Block block, int scenario, int sample, int control);

    /** A risk takes the control of its Greek, so that the risks still add up to that. */
    static int controlOf(int slot) {
        return slot <= ResultSlots.THETA
                ? slot
                : slot % 2 == ResultSlots.riskSlot(0) % 2 ? ResultSlots.DELTA : ResultSlots.VEGA;
    }

    protected final void takeScenarioRows() {
        scenarios.checkSize();
        base = rows().take(2 * ROW);
        moved = rows().take(2 * ROW);
        greeks = rows().take(2 * slots() * ROW);
    }

    @Override
    protected final void samplePaths(Block block) {
        Lanes lanes = block.lanes();
        sampleScenario(block, 0, base, base + ROW);
        lanes.fill(greeks, 2 * slots() * ROW, 0);
        for (int scenario = 1; scenario < scenarios.count(); scenario++) {
            sampleScenario(block, scenario, moved, moved + ROW);
            lanes.row(moved).minusRow(base).into(moved, 2 * ROW);
            for (int use = 0; use < Scenarios.USES; use++) {
                lanes.add(row(scenarios.slot(scenario, use)), scenarios.weight(scenario, use), moved, 2 * ROW);
            }
        }
        for (int slot = 0; slot < slots(); slot++) {
            lanes.copy(Block.SAMPLE, row(slot), ROW);
            block.record(slot, slot == ResultSlots.PRICE || controlsGreeks() ? row(controlOf(slot)) + ROW : ZEROS);
        }
    }

    /** What the steps' bias is a share of. */
    private double exposure() {
        return stake() * Math.min(Math.sqrt(Math.max(rarity(0), Double.MIN_NORMAL) / FAR_OUT), 1);
    }

    private int row(int slot) {
        return slot == ResultSlots.PRICE ? base : greeks + 2 * slot * ROW;
    }
}
