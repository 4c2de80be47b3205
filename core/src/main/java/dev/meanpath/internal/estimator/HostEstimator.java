package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.model.PathModel;
import dev.meanpath.internal.model.WatchedModel;
import dev.meanpath.internal.sensitivity.HostTrade;
import dev.meanpath.internal.sensitivity.Scenarios;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.result.Warning;
import java.util.Arrays;

/** Samples a host's own payoff. Nothing is known of it, so it has only the control that the host names. */
public final class HostEstimator extends ScenarioEstimator implements PathModel.Visitor<HostView> {
    /** The steps are judged by an option on the average, and a host's payoff may feel them more. */
    private static final double CAUTION = 0.5;

    /** What an exact price may be out by, as a share of the stake or of a Greek. It shows if the control is the payoff itself. */
    private static final double[] CONTROL_ACCURACY = {1e-9, 1e-6};

    private final HostTrade trade;
    private final WatchedModel paths;
    private final HostControl builtIn = new HostControl();
    private boolean controlWatches;

    // Wide rows.
    private int ones;
    private int cash;

    public HostEstimator(HostTrade trade, WatchedModel paths) {
        super(trade, paths, CAUTION);
        this.trade = trade;
        this.paths = paths;
    }

    @Override
    public double leastVariance(int slot, boolean single, long samples, double priceVariance) {
        double error = slot == ResultSlots.PRICE
                ? CONTROL_ACCURACY[0] * trade.stake()
                : CONTROL_ACCURACY[1] * controlMean[slot];
        return controlled ? error * error : 0;
    }

    /** If prices move and every path pays the same, what the payoff turns on has not been reached. */
    @Override
    public int warningsFor(double priceVariance) {
        return priceVariance == 0 && trade.typicalVariance() > 0 && !controlled
                ? ResultSlots.bit(Warning.RARE_EVENT)
                : 0;
    }

    @Override
    public boolean fitsReplicates() {
        return controlled;
    }

    @Override
    public void visit(HostView view, int point, int levels) {
        if (controlWatches) {
            for (int scenario = view.firstScenario; scenario < view.endScenario; scenario++) {
                builtIn.observe(view.lanes, paths, scenario, paths.firstNode() + point, levels);
            }
        }
        view.show(levels);
    }

    @Override
    double rarity(int strike) {
        return 0.5;
    }

    @Override
    Scenarios scenarios() {
        return trade.scenarios();
    }

    @Override
    boolean controlsGreeks() {
        return controlled;
    }

    @Override
    int readStrikes(double[] strikes) {
        decided[0] = false;
        controlled &= trade.contract().control().isPresent();
        Arrays.fill(offset, 0, slots(), 0);
        if (controlled) {
            System.arraycopy(trade.controlFigures.value, 0, controlMean, 0, slots());
        }
        // Only a control tells how rarely the payoff pays: about twice its price over the deviation.
        double deviation = trade.stake() * Math.sqrt(Math.min(trade.typicalVariance(), 1));
        double paying = controlled && deviation > 0 ? 2 * controlMean[ResultSlots.PRICE] / deviation : 1;
        rules[0].setPayoff(controlled, paying > 0 ? Math.min(paying, 0.5) : 0.5, 0, 1);
        return trade.sum(0).nodes;
    }

    @Override
    boolean prepareRows(int mirror) {
        takeScenarioRows();
        ones = rows.take(WIDE);
        cash = rows.take(WIDE);
        paths.prepare(trade, rows);
        if (controlled) {
            builtIn.prepare(trade.contract().control().orElseThrow(), trade, paths, rows);
        }
        controlWatches = controlled && builtIn.needsLevels();
        return true;
    }

    @Override
    void sampleScenario(Block block, int scenario, int sample, int control) {
        Lanes lanes = block.lanes();
        if (scenario == 0 || scenario >= trade.onOwnPaths()) {
            replay(block, scenario, scenario == 0 ? trade.onOwnPaths() : scenario + 1);
        }
        block.hostView().collect(scenario, cash);
        double half = trade.sum(scenario).multiplier / 2;
        lanes.affine(sample, half, cash, half, cash + block.mirror(), 0, ROW);
        if (controlled) {
            builtIn.pay(block, paths, scenario, control);
        } else {
            lanes.fill(control, ROW, 0);
        }
    }

    /** Shows one set of paths to all the scenarios that share it. */
    private void replay(Block block, int first, int end) {
        HostView view = block.hostView();
        view.start(paths, first, end);
        for (int scenario = first; controlled && scenario < end; scenario++) {
            builtIn.begin(block.lanes(), scenario);
        }
        if (paths.firstNode() > 0) {
            block.lanes().fill(ones, WIDE, 1);
            visit(view, -1, ones);
        }
        paths.replay(block.draws(), first, this, view);
    }
}
