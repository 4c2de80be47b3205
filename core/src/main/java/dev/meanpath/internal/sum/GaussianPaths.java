package dev.meanpath.internal.sum;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.estimator.StandIn;
import dev.meanpath.internal.estimator.SumCovariance;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.process.MarketView;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@link Paths} of Black-Scholes and Bachelier, for any instruments. Each scenario with paths of its own has its {@link CorrelatedLevels}. */
public sealed class GaussianPaths implements Paths permits BarrierPaths {
    private final PriceProcess process;
    private final Scenarios scenarios;
    private final MoveScales scales;
    private final SumCovariance covariance = new SumCovariance();
    private final List<CorrelatedLevels> levels = new ArrayList<>();
    private double @Nullable [] logWeights;
    private double[] gaps = {};
    private double[] scratch = {};

    public GaussianPaths(PriceProcess process, Scenarios scenarios) {
        this.process = process;
        this.scenarios = scenarios;
        scales = new MoveScales(process);
    }

    @Override
    public double scale(Shift input, int instrument) {
        return scales.scale(input, instrument);
    }

    @Override
    public double scale(PriceProcess scenario, int node) {
        return scenario.isNormal()
                ? scenario.volAt(node) * scenario.loading(node)
                : scenario.forward(node) * Exponential.exp(-scenario.variance(node) / 2);
    }

    @Override
    public void prepare(RowAllocator rows, Family family) {
        logWeights = null;
        // Replays run one after another, so they share their rows.
        int first = rows.end();
        int afterMotions = first;
        for (int scenario = 0; scenario < scenarios.count(); scenario = Math.max(scenario + 1, scenarios.sharing())) {
            if (levels.size() == scenarios.pathsOf(scenario)) {
                levels.add(new CorrelatedLevels(new PriceProcess(process)));
            }
            CorrelatedLevels own = levelsOf(scenario);
            own.process.copy(scenarios.moved(scenario));
            CorrelatedMotions motions = levelsOf(scenarios.isOfInstrument(scenario) ? 0 : scenario).ownMotions;
            if (!scenarios.isOfInstrument(scenario)) {
                rows.startAt(first);
                motions.prepare(rows, family);
                afterMotions = rows.end();
            }
            rows.startAt(afterMotions);
            own.prepare(motions, rows);
        }
    }

    @Override
    public int project(double[] nodeWeights) {
        if (logWeights != null) {
            return NONE;
        }
        logWeights = nodeWeights;
        return levelsOf(0).projection();
    }

    @Override
    public void finish(boolean single) {
        for (int index = 0; index <= scenarios.pathsOf(scenarios.count() - 1); index++) {
            levels.get(index).finish(logWeights);
        }
    }

    @Override
    public int normals() {
        return levelsOf(0).normals();
    }

    @Override
    public <T> void replay(Draws draws, int scenario, Visitor<T> visitor, T context) {
        levelsOf(scenario).replay(draws, visitor, context);
    }

    /** Margrabe's formula. */
    @Override
    public double value(StandIn standIn, PriceProcess scenario, boolean ofLongSide) {
        double gains = standIn.size(scenario, 0) * Exponential.exp(growth(scenario, standIn.powers(0)));
        double losses = standIn.size(scenario, 1) * Exponential.exp(growth(scenario, standIn.powers(1)));
        gaps = Buffers.atLeast(gaps, process.nodes());
        for (int node = 0; node < process.nodes(); node++) {
            gaps[node] = standIn.powers(0)[node] - standIn.powers(1)[node];
        }
        double deviation = Math.sqrt(Math.max(variance(scenario, gaps), MarketView.LEAST_VARIANCE));
        double sign = standIn.sign();
        double distance = StrictMath.log(gains / losses) / deviation;
        double longSide = gains * Normal.cdf(sign * (distance + deviation / 2));
        return ofLongSide
                ? longSide
                : Math.max(sign * (longSide - losses * Normal.cdf(sign * (distance - deviation / 2))), 0);
    }

    @Override
    public double laterGrowth(PriceProcess scenario, double[] powers, double state) {
        return growth(scenario.unstopped(), powers) - growth(scenario, powers);
    }

    /** The log of the mean of a product of powers of the prices over their forwards. */
    private double growth(PriceProcess scenario, double[] powers) {
        double growth = variance(scenario, powers) / 2;
        for (int node = 0; node < process.nodes(); node++) {
            growth -= powers[node] * scenario.variance(node) / 2;
        }
        return growth;
    }

    private double variance(PriceProcess scenario, double[] weights) {
        scratch = Buffers.atLeast(scratch, process.nodes());
        return covariance.motions(scenario, weights, scratch);
    }

    private CorrelatedLevels levelsOf(int scenario) {
        return levels.get(scenarios.pathsOf(scenario));
    }
}
