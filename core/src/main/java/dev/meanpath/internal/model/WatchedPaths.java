package dev.meanpath.internal.model;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.sensitivity.HostTrade;
import dev.meanpath.internal.sensitivity.Scenarios;
import java.util.stream.Stream;

/** Replays {@link SmilePaths} under a smile, and otherwise {@link CorrelatedLevels}, of which each scenario has its own. */
public final class WatchedPaths implements WatchedModel {
    private final CorrelatedLevels[] brownian =
            Stream.generate(CorrelatedLevels::new).limit(Scenarios.MOST).toArray(CorrelatedLevels[]::new);
    private final SmilePaths smile = new SmilePaths();
    private HostTrade trade = new HostTrade();
    private double[] scales = {};
    private double[] shifts = {};
    private int nodes;
    private boolean projects;

    /** By point. */
    private double[] logWeights = {};

    @Override
    public void prepare(HostTrade prepared, RowAllocator rows) {
        trade = prepared;
        nodes = trade.sum(0).nodes;
        scales = Buffers.atLeast(scales, trade.scenarios().count() * nodes);
        shifts = Buffers.atLeast(shifts, scales.length);
        projects = false;
        if (trade.hasSmile) {
            smile.prepare(trade.smile, SmileModel.Output.LOGS, rows);
        }
        // Replays run one after another, so they share their rows.
        int first = rows.end();
        for (int scenario = 0; scenario < trade.scenarios().count(); scenario++) {
            SignedSum sum = trade.sum(scenario);
            if (hasBrownianReplay(scenario)) {
                rows.startAt(first);
                brownian[scenario].prepare(sum, rows);
            }
            for (int node = 0; node < nodes; node++) {
                double median = trade.hasSmile ? 1 : Exponential.exp(-sum.variance(node) / 2);
                scales[scenario * nodes + node] =
                        sum.normal ? sum.volAt(node) * sum.loading[node] : sum.forward[node] * median;
                shifts[scenario * nodes + node] = sum.normal ? sum.forward[node] : 0;
            }
        }
    }

    @Override
    public void finish(boolean single) {
        if (trade.hasSmile) {
            smile.finish(single);
        }
        for (int scenario = 0; scenario < trade.scenarios().count(); scenario++) {
            if (hasBrownianReplay(scenario)) {
                brownian[scenario].finish(projects ? logWeights : null);
            }
        }
    }

    /** At least 1, as even a payoff that sees only today has to be run. */
    @Override
    public int normals() {
        return Math.max(trade.hasSmile ? smile.normals() : brownian[0].normals(), 1);
    }

    @Override
    public boolean refine(double allowedBias) {
        return trade.hasSmile && smile.refine(allowedBias);
    }

    @Override
    public double bias() {
        return trade.hasSmile ? smile.bias() : 0;
    }

    @Override
    public <T> void replay(Draws draws, int scenario, PathModel.Visitor<T> visitor, T context) {
        if (trade.hasSmile) {
            smile.replay(draws, scenario, projects ? logWeights : null, visitor, context);
        } else {
            brownian[scenario].replay(draws, visitor, context);
        }
    }

    @Override
    public int firstNode() {
        return trade.hasSmile ? nodes - trade.smile.leg(0).size : 0;
    }

    @Override
    public double[] scales() {
        return scales;
    }

    @Override
    public double[] shifts() {
        return shifts;
    }

    @Override
    public void project(double[] nodeWeights) {
        projects = true;
        logWeights = Buffers.atLeast(logWeights, nodes);
        System.arraycopy(nodeWeights, firstNode(), logWeights, 0, nodes - firstNode());
    }

    @Override
    public int projection() {
        return trade.hasSmile ? smile.driver() : brownian[0].projection();
    }

    private boolean hasBrownianReplay(int scenario) {
        return !trade.hasSmile && (scenario == 0 || scenario >= trade.onOwnPaths());
    }
}
