package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.model.SumModel;
import dev.meanpath.internal.resolved.Mean;
import dev.meanpath.internal.sensitivity.SumWithTangents;
import dev.meanpath.internal.slots.ResultSlots;
import java.util.Arrays;

/**
 * The {@link ConditionalEstimator} for an arithmetic signed sum. Gains and losses each have a series, and a path's exercise point
 * is where the two meet. It applies if a direction can be found along which they meet only once.
 */
public final class SumConditionalEstimator extends SumEstimator {
    /**
     * Bending Z can leave it so little of the sum's noise that paths meet the strike deviations apart. The value then lies in rare
     * paths, far past the reach of Newton's few steps.
     */
    private static final double WIDEST_SPREAD = 0.5;

    /**
     * A Greek's noise is about the price's, over the deviation, times a polynomial in the threshold. Near a root of that, as delta
     * has at the money, what is left is too skewed to show its own size. So the polynomial counts for at least this.
     */
    private static final double LEAST_FACTOR = 0.2;

    private final Expansion expansion = new Expansion();
    private final ExerciseRegion region = new ExerciseRegion(expansion);

    /** For each node, and then for the strike, the coefficients of its series. */
    private final Table series = new Table();

    /** By slot: how far its input moves the discounted sum. */
    private double[] moves = {};

    private boolean hasLosses;
    private int gain;
    private int scratch;
    private int derivative;
    private int control;

    /** The multiplier times the normal density at the threshold, which the region's integrals leave out. */
    private double scale;

    public SumConditionalEstimator(SumWithTangents problem, SumModel paths) {
        super(problem, paths);
    }

    @Override
    public boolean suits() {
        return !hasLosses || expansion.spread <= WIDEST_SPREAD;
    }

    @Override
    public double leastVariance(int slot, boolean single, long samples, double priceVariance) {
        double factor = moves[slot] == 0 ? 0 : LEAST_FACTOR * moves[slot] / (sum.multiplier * residual.slope);
        return factor * factor * priceVariance;
    }

    @Override
    boolean prepareRows(int mirror) {
        if (sum.average != Mean.ARITHMETIC) {
            return false;
        }
        projection.aim();
        if (!residual.bendUntilSafe()) {
            return false;
        }
        residual.measure();
        hasLosses = sum.hasSide(1);
        if (!expansion.prepare(projection, residual, hasLosses)) {
            return false;
        }
        paths.prepare(sum, (hasLosses ? 2 : 1) * expansion.terms, rows);
        paths.condition(projection.weight);
        region.prepare(rows);
        gain = rows.take(WIDE);
        scratch = rows.take(WIDE);
        derivative = rows.take(WIDE);
        scale = sum.multiplier * Normal.density(expansion.threshold);
        setSeries();
        double bound = projection.exerciseValue(sum.sign, expansion.threshold);
        offset[ResultSlots.PRICE] = sum.multiplier * bound;
        moves = Buffers.zeros(moves, slots());
        if (problem.greeks) {
            greeks.prepare(rows, true);
            greeks.addJumps(moves, residual.slope, Normal.DENSITY_AT_ZERO);
            greeks.addOffsets(offset, bound);
        }
        boolean useControl = controlled && expansion.suitsControl();
        control = useControl ? Block.CONTROL : ZEROS;
        Arrays.fill(controlMean, 0, slots(), useControl ? projection.expected(expansion.threshold) : 0);
        rules[0].setConditional(expansion, useControl, scale * Expansion.deviation(residual.variance, residual.slope));
        return true;
    }

    @Override
    void samplePaths(Block block) {
        Lanes lanes = block.lanes();
        paths.run(block.draws());
        int gains = paths.sum(0);
        int losses = hasLosses ? paths.sum(expansion.terms) : ZEROS;
        lanes.affine(scratch, 0.5, gains, -0.5, losses, 0, WIDE);
        lanes.affine(Block.CONTROL, 1, scratch, 1, scratch + block.mirror(), 0, ROW);
        if (hasLosses) {
            int withStrike = projection.strike > 0 ? losses : gains;
            for (int k = 0; k < expansion.terms; k++) {
                int row = withStrike + k * WIDE;
                lanes.affine(row, 1, row, series.get(sum.nodes * expansion.terms + k), WIDE);
            }
            region.solveBetween(lanes, gains, losses);
            for (int k = 0; k < expansion.terms; k++) {
                lanes.affine(gains + k * WIDE, 1, gains + k * WIDE, -1, losses + k * WIDE, 0, WIDE);
            }
        } else {
            region.solve(lanes, gains, projection.strike);
        }
        region.integrate(lanes);
        region.integral(lanes, gain, gains, hasLosses ? 0 : projection.strike);
        block.recordPairs(ResultSlots.PRICE, scale, gain, control);
        if (problem.greeks) {
            greeks.begin(lanes);
            lanes.fill(derivative, WIDE, 0);
            paths.replay(block.draws(), this, block);
            fillDensity(lanes);
            greeks.record(block, scale, gain, scratch, control);
        }
    }

    @Override
    public void visit(Block block, int node, int levels) {
        Lanes lanes = block.lanes();
        int terms = expansion.terms;
        lanes.fill(greeks.exposure, WIDE, 0);
        lanes.addWeighted(greeks.exposure, region.moments, series, node * terms, terms, WIDE);
        lanes.multiply(greeks.exposure, greeks.exposure, levels, WIDE);
        lanes.fill(greeks.moment, WIDE, 0);
        lanes.addWeighted(greeks.moment, region.moments + WIDE, series, node * terms, terms - 1, WIDE);
        lanes.multiply(greeks.moment, greeks.moment, levels, WIDE);
        lanes.exp(scratch, projection.beta[node], region.distance, 0, WIDE);
        lanes.affine(greeks.slope, series.get(node * terms), levels, 0, WIDE);
        lanes.multiply(greeks.slope, greeks.slope, scratch, WIDE);
        lanes.affine(derivative, projection.beta[node], greeks.slope, 1, derivative, 0, WIDE);
        greeks.add(lanes, node, paths.motion(lanes, node), 1);
    }

    private void setSeries() {
        int terms = expansion.terms;
        series.clear((sum.nodes + 1) * terms);
        for (int node = 0; node <= sum.nodes; node++) {
            double beta = node < sum.nodes ? projection.beta[node] : 0;
            double term = node < sum.nodes
                    ? sum.amount[node] * Exponential.exp(beta * expansion.threshold - sum.variance(node) / 2)
                    : Math.abs(projection.strike);
            boolean walked = node < sum.nodes && projection.amount[node] != 0;
            double side = Math.signum(term);
            for (int k = 0; k < terms; k++) {
                series.set(node * terms + k, term);
                if (walked) {
                    paths.setWeight((side < 0 ? terms : 0) + k, node, side * term);
                }
                term *= (beta - expansion.centre) / (k + 1);
            }
        }
    }

    /** Given the rest of the path, the sum's density at the strike is the normal's over the sum's derivative by Z. */
    private void fillDensity(Lanes lanes) {
        lanes.affine(scratch, -0.5, region.distance, -expansion.threshold, WIDE);
        lanes.multiply(scratch, scratch, region.distance, WIDE);
        lanes.exp(scratch, 1, scratch, 0, WIDE);
        // A path whose exercise point is out of range need not rise there; its density is nil.
        lanes.clamp(derivative, 1e-4 * residual.slope, 1e200, WIDE);
        lanes.divide(scratch, scratch, derivative, WIDE);
    }
}
