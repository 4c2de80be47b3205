package dev.meanpath.internal.local;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.estimator.ControlVariate;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.estimator.StandIn;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;
import dev.meanpath.internal.sum.GaussianPaths;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@link Paths} of local vol, whose level is the price over its forward. No product of them has a known mean, so the sums of logs
 * that it offers are those of their {@linkplain Noise#loadings shadow}. A control is then an option under the market's rule.
 */
public final class LocalPaths implements Paths {
    /** A stand-in's two sides. */
    private static final int MOST_SUMS = 2;

    private final Part part;
    private final PriceProcess process;
    private final Scenarios scenarios;
    private final GaussianPaths shadow;
    private final SignedSum sum;
    private final Europeans europeans;
    private final TimeGrid grid;
    private final Noise noise;
    private final Chains chains;
    private final List<double[]> logWeights = new ArrayList<>();

    /** By scenario and sum: each move's weight, and then a constant. */
    private final Table loadings = new Table();

    private double[] scratch = {};
    private RowAllocator rows = new RowAllocator();
    private boolean ready;

    // Wide rows: the sums, a row of ones, and each instrument's states and levels. Then a row for each move.
    private int sums;
    private int ones;
    private int states;
    private int normals;

    public LocalPaths(Part part, PriceProcess process, Scenarios scenarios) {
        this.part = part;
        this.process = process;
        this.scenarios = scenarios;
        shadow = new GaussianPaths(process, scenarios);
        sum = new SignedSum(process);
        europeans = new Europeans(part, process, sum);
        grid = new TimeGrid(process);
        noise = new Noise(process, grid);
        chains = new Chains(sum, scenarios, grid, noise);
    }

    @Override
    public void read() {
        sum.read(process);
        chains.read();
    }

    @Override
    public double scale(Shift input, int instrument) {
        return shadow.scale(input, instrument);
    }

    @Override
    public double scale(PriceProcess scenario, int node) {
        return scenario.forward(node);
    }

    @Override
    public double value(StandIn standIn, PriceProcess scenario, boolean ofLongSide) {
        return shadow.value(standIn, scenario, ofLongSide);
    }

    @Override
    public ControlVariate control(StandIn standIn) {
        return grid.isLate() && europeans.serves() ? europeans : standIn;
    }

    /** No formula gives it, so a chooser that would ask is refused. */
    @Override
    public double laterGrowth(PriceProcess scenario, double[] powers, double state) {
        throw new UnsupportedOperationException();
    }

    /** Only the normals are floats, so what counts is the tail that they leave out of one long step. */
    @Override
    public boolean servesFloats() {
        return Math.sqrt(sum.typicalVariance()) <= FloatLimits.LARGEST_STEP;
    }

    @Override
    public void prepare(RowAllocator allocator, Family family) {
        rows = allocator;
        logWeights.clear();
        sums = rows.take(MOST_SUMS * WIDE);
        ones = rows.take(WIDE);
        states = rows.take(2 * process.instruments().count() * WIDE);
    }

    @Override
    public int project(double[] nodeWeights) {
        logWeights.add(nodeWeights);
        return sums + (logWeights.size() - 1) * WIDE;
    }

    @Override
    public void finish(boolean single) {
        ready = false;
    }

    @Override
    public int normals() {
        return grid.moves;
    }

    @Override
    public boolean refine(double allowedBias) {
        boolean changed = chains.refine(allowedBias) || !ready;
        if (changed) {
            readShadows();
            normals = rows.take(Draws.rowsFor(grid.moves) * ROW);
        }
        ready = true;
        return changed;
    }

    @Override
    public double bias() {
        return chains.bias();
    }

    /** Nothing says how large a host's cash is, so there the steps can only be kept fine. */
    @Override
    public boolean countsBias() {
        return !part.isHosted();
    }

    @Override
    public <T> void replay(Draws draws, int scenario, Visitor<T> visitor, T context) {
        Lanes lanes = draws.lanes();
        if (scenario == 0) {
            noise.draw(draws, normals);
            lanes.fill(ones, grid.pointOfLook[0] < 0 ? WIDE : 0, 1);
        }
        for (int index = 0; index < logWeights.size(); index++) {
            int at = (scenario * MOST_SUMS + index) * (grid.moves + 1);
            int row = sums + index * WIDE;
            lanes.mix(row, normals, loadings, at, grid.moves, ROW);
            lanes.times(-1, row).plus(loadings.get(at + grid.moves)).into(row + ROW, ROW);
            lanes.row(row).plus(loadings.get(at + grid.moves)).into(row, ROW);
        }
        for (int node = 0, move = 0; node < process.nodes(); node++) {
            int point = grid.pointOfLook[node / process.width()];
            for (; move < grid.moves && grid.ends[move] <= point; move++) {
                int own = states + 2 * grid.instruments[move] * WIDE;
                chains.of(scenario, grid.instruments[move])
                        .advance(lanes, grid.ordinals[move], normals + move * ROW, own, own + WIDE);
            }
            visitor.visit(
                    context,
                    node,
                    point < 0 ? ones : states + (2 * process.instruments().at(node) + 1) * WIDE);
        }
    }

    private void readShadows() {
        int length = grid.moves + 1;
        loadings.clear(scenarios.count() * MOST_SUMS * length);
        scratch = Buffers.atLeast(scratch, length);
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            PriceProcess moved = scenarios.moved(scenario);
            for (int index = 0; index < logWeights.size(); index++) {
                noise.loadings(moved, logWeights.get(index), scratch);
                scratch[grid.moves] = 0;
                for (int node = 0; node < process.nodes(); node++) {
                    scratch[grid.moves] -= logWeights.get(index)[node] * moved.variance(node) / 2;
                }
                for (int i = 0; i < length; i++) {
                    loadings.set((scenario * MOST_SUMS + index) * length + i, scratch[i]);
                }
            }
        }
    }
}
