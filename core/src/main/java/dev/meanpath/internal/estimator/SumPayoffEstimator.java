package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.closedform.StrikeLaw;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.model.SumModel;
import dev.meanpath.internal.resolved.Mean;
import dev.meanpath.internal.resolved.Observations;
import dev.meanpath.internal.sensitivity.SumWithTangents;
import dev.meanpath.internal.slots.ResultSlots;
import java.util.Arrays;

/** Samples a signed sum's payoff and its derivatives, for any kind of average. Every figure has the price's {@link SumControl}. */
public final class SumPayoffEstimator extends SumEstimator {
    /**
     * The sum need not rise along any direction, so its density at the strike is taken with a Gaussian kernel of the fourth order,
     * this share of its deviation wide. It is narrower on a path whose prices are low, as such paths crowd about the strike.
     */
    private static final double BANDWIDTH = 1.0 / 16;

    /** As a share of the Greek. The kernel's bias is 6e-6 at the centre of a normal law, and grows in the tails and with skew. */
    private static final double KERNEL_BIAS = 3e-4;

    /** A control that pays on a smaller share of the payoff's paths than this leaves the run all but uncontrolled. */
    private static final double LEAST_OVERLAP = 0.05;

    private final SumControl control = new SumControl(projection);

    /** For each side of a harmonic average, the share of its reciprocal that is certain. */
    private final double[] certainShares = new double[2];

    private final StrikeLaw law = new StrikeLaw();
    private double[] jumps = {};
    private boolean usesControl;

    /** A harmonic average sums reciprocals, which the model's levels are if the motions are taken as minus its own. */
    private double orientation;

    // Wide rows: for each side, and single ones.
    private int means;
    private int ratios;
    private int excess;
    private int exercised;
    private int widths;
    private int scratch;

    public SumPayoffEstimator(SumWithTangents problem, SumModel paths) {
        super(problem, paths);
    }

    @Override
    double jump(int strike, int slot) {
        return jumps[slot];
    }

    @Override
    double rarity(int strike) {
        return Math.min(law.paying(), 1 - law.paying());
    }

    @Override
    double bias(int slot, double value) {
        boolean smoothed = slot == ResultSlots.GAMMA || slot == ResultSlots.THETA;
        return super.bias(slot, value) + (smoothed ? KERNEL_BIAS * Math.abs(value) : 0);
    }

    @Override
    boolean prepareRows(int mirror) {
        boolean harmonic = sum.average == Mean.HARMONIC;
        orientation = harmonic ? -1 : 1;
        paths.prepare(sum, harmonic ? 2 : sum.average == Mean.ARITHMETIC ? 1 : 0, rows);
        setWeights();
        residual.measure();
        law.read(projection, residual);
        usesControl = controlled && projection.deviation > 0;
        boolean needsLogs = usesControl || problem.greeks || sum.average == Mean.GEOMETRIC;
        control.prepare(sum, residual, paths, needsLogs, orientation, rows);
        means = rows.take(2 * WIDE);
        ratios = rows.take(2 * WIDE);
        excess = rows.take(WIDE);
        exercised = rows.take(WIDE);
        scratch = rows.take(WIDE);
        Arrays.fill(controlMean, 0, slots(), usesControl ? sum.multiplier * control.mean : 0);
        offset[ResultSlots.PRICE] = controlMean[ResultSlots.PRICE];
        jumps = Buffers.zeros(jumps, slots());
        double deviation = law.width() * (sum.gross + Math.abs(projection.strike));
        jumps[ResultSlots.PRICE] = missedPayoff(law.paying(), sum.multiplier * deviation);
        if (problem.greeks) {
            greeks.prepare(rows, false);
            widths = rows.take(WIDE);
            greeks.addJumps(jumps, deviation, BANDWIDTH);
        }
        setRules();
        return true;
    }

    @Override
    void samplePaths(Block block) {
        Lanes lanes = block.lanes();
        paths.run(block.draws());
        fillExcess(lanes);
        double scale = sum.sign * sum.multiplier;
        lanes.payoff(Block.SAMPLE, sum.sign, excess, 0, scale, excess, 0, block.mirror());
        if (usesControl) {
            control.sample(block, sum.multiplier);
            // Taking off the control first keeps the fit's digits.
            lanes.affine(Block.SAMPLE, 1, Block.SAMPLE, -1, Block.CONTROL, 0, ROW);
        }
        block.record(ResultSlots.PRICE, usesControl ? Block.CONTROL : ZEROS);
        if (problem.greeks) {
            recordGreeks(block);
        }
    }

    @Override
    public void visit(Block block, int node, int levels) {
        Lanes lanes = block.lanes();
        int ratio = ratios + Observations.side(sum.amount[node]) * WIDE;
        double weight = sum.amount[node] * Exponential.exp(-orientation * sum.variance(node) / 2);
        if (sum.average == Mean.GEOMETRIC) {
            lanes.affine(greeks.slope, sum.amount[node], ratio, 0, WIDE);
        } else {
            lanes.affine(greeks.slope, weight, levels, 0, WIDE);
        }
        if (sum.average == Mean.HARMONIC) {
            lanes.multiply(greeks.slope, greeks.slope, ratio, WIDE);
            lanes.multiply(greeks.slope, greeks.slope, ratio, WIDE);
        }
        lanes.multiply(greeks.exposure, greeks.slope, exercised, WIDE);
        greeks.add(lanes, node, paths.motion(lanes, node), orientation);
    }

    private void setWeights() {
        Arrays.fill(certainShares, 1);
        for (int node = 0; node < sum.nodes && sum.average != Mean.GEOMETRIC; node++) {
            double amount = projection.amount[node];
            double correction = Exponential.exp(-orientation * sum.variance(node) / 2);
            int side = Observations.side(amount);
            if (sum.average == Mean.ARITHMETIC) {
                paths.setWeight(0, node, amount * correction);
            } else if (amount != 0) {
                paths.setWeight(side, node, amount / sum.mean[side] * correction);
                certainShares[side] -= amount / sum.mean[side];
            }
        }
    }

    private void setRules() {
        double paying = law.paying();
        if (sum.gross > 0) {
            double variance = 0;
            for (int side = 0; side < 2; side++) {
                variance = Math.max(variance, control.variance[side] + control.drag[side]);
            }
            // The control must pay too, or its coefficient cannot be fitted.
            double controlPaying = Normal.cdf(-sum.sign * projection.threshold);
            boolean fitted = usesControl && controlPaying > LEAST_OVERLAP * paying;
            double rarity = fitted ? Math.min(paying, controlPaying) : paying;
            boolean bounded = control.total[sum.sign > 0 ? 0 : 1] == 0;
            rules[0].setPayoff(usesControl, rarity, variance, bounded ? 1 - paying : 0);
        }
    }

    /** The sum less the strike. A side's ratio is its mean over what that would be at the forwards. */
    private void fillExcess(Lanes lanes) {
        if (sum.average == Mean.ARITHMETIC) {
            lanes.affine(excess, 1, paths.sum(0), -projection.strike, WIDE);
            return;
        }
        for (int side = 0; side < 2; side++) {
            int ratio = ratios + side * WIDE;
            if (sum.average == Mean.HARMONIC) {
                lanes.affine(ratio, 1, paths.sum(side), certainShares[side], WIDE);
                lanes.fill(scratch, WIDE, 1);
                lanes.divide(ratio, scratch, ratio, WIDE);
            } else {
                double power = control.total[side] == 0 ? 0 : control.total[side] / sum.mean[side];
                double drift = -power * (control.drag[side] + control.variance[side] / 2);
                control.fillPower(lanes, ratio, side, Exponential.exp(drift), power);
            }
            lanes.affine(means + side * WIDE, sum.mean[side], ratio, 0, WIDE);
        }
        lanes.affine(excess, 1, means, 1, means + WIDE, -sum.strike, WIDE);
    }

    private void recordGreeks(Block block) {
        Lanes lanes = block.lanes();
        for (int half = 0; half < WIDE; half += ROW) {
            lanes.payoff(exercised + half, sum.sign, excess + half, 0, 0, ZEROS, sum.sign, 0);
        }
        control.fillSize(lanes, widths);
        greeks.begin(lanes);
        paths.replay(block.draws(), this, block);
        if (sum.average != Mean.ARITHMETIC) {
            greeks.addCurvature(lanes, means, exercised);
        }
        lanes.multiply(exercised, exercised, excess, WIDE);
        greeks.slideToStrike(lanes, excess);
        // From here on it holds their reciprocals.
        lanes.fill(scratch, WIDE, law.width() > 0 ? 1 / (BANDWIDTH * law.width()) : 0);
        lanes.clamp(widths, 1e-100, Double.MAX_VALUE, WIDE);
        lanes.divide(widths, scratch, widths, WIDE);
        lanes.multiply(excess, excess, widths, WIDE);
        lanes.multiply(excess, excess, excess, WIDE);
        lanes.clamp(excess, 0, 1000, WIDE);
        lanes.exp(scratch, -0.5, excess, 0, WIDE);
        double height = Normal.DENSITY_AT_ZERO / 2;
        lanes.affine(excess, -height, excess, 3 * height, WIDE);
        lanes.multiply(scratch, scratch, excess, WIDE);
        lanes.multiply(scratch, scratch, widths, WIDE);
        greeks.record(block, sum.multiplier, exercised, scratch, usesControl ? Block.CONTROL : ZEROS);
    }
}
