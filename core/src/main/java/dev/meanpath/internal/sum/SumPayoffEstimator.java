package dev.meanpath.internal.sum;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import java.util.Arrays;

/** Samples a signed sum's payoff and its derivatives, for any kind of average. Every figure has the price's {@link SumControl}. */
final class SumPayoffEstimator extends SumEstimator {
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

    // Wide rows(): for each side, and single ones.
    private int means;
    private int ratios;
    private int excess;
    private int exercised;
    private int widths;
    private int scratch;

    SumPayoffEstimator(SumCandidate trade, CorrelatedPaths paths) {
        super(trade, paths);
    }

    @Override
    protected double jump(int strike, int slot) {
        return jumps[slot];
    }

    @Override
    protected double rarity(int strike) {
        return Math.min(law.paying(), 1 - law.paying());
    }

    @Override
    protected double bias(int slot, double value) {
        boolean smoothed = slot == ResultSlots.GAMMA || slot == ResultSlots.THETA;
        return super.bias(slot, value) + (smoothed ? KERNEL_BIAS * Math.abs(value) : 0);
    }

    @Override
    protected boolean prepareRows(Request request) {
        boolean harmonic = process.looks().mean() == Mean.HARMONIC;
        orientation = harmonic ? -1 : 1;
        paths.prepare(harmonic ? 2 : process.looks().mean() == Mean.ARITHMETIC ? 1 : 0, rows(), family());
        setWeights();
        residual.measure();
        law.read(projection, residual);
        usesControl = isControlled() && projection.deviation > 0;
        boolean needsLogs = usesControl || wanted.hasGreeks() || process.looks().mean() == Mean.GEOMETRIC;
        control.prepare(residual, paths, needsLogs, orientation, rows());
        means = rows().take(2 * WIDE);
        ratios = rows().take(2 * WIDE);
        excess = rows().take(WIDE);
        exercised = rows().take(WIDE);
        scratch = rows().take(WIDE);
        setControlMeans(0, usesControl ? process.discount() * control.mean : 0);
        offsets()[ResultSlots.PRICE] = controlMean(ResultSlots.PRICE);
        jumps = Buffers.zeros(jumps, slots());
        double deviation = law.width() * (sum.gross() + Math.abs(projection.strike));
        jumps[ResultSlots.PRICE] = missedPayoff(law.paying(), process.discount() * deviation);
        if (wanted.hasGreeks()) {
            greeks.prepare(rows(), false);
            widths = rows().take(WIDE);
            greeks.addJumps(jumps, deviation, BANDWIDTH);
        }
        setRules();
        paths.finish(request.singleSteps());
        return true;
    }

    @Override
    protected void samplePaths(Block block) {
        Lanes lanes = block.lanes();
        paths.run(block.draws());
        fillExcess(lanes);
        double scale = part.sign() * process.discount();
        lanes.times(scale, excess).where(part.sign(), excess, 0).pairsInto(Block.SAMPLE, block.mirror());
        if (usesControl) {
            control.sample(block, process.discount());
            // Taking off the control first keeps the fit's digits.
            lanes.row(Block.SAMPLE).minusRow(Block.CONTROL).into(Block.SAMPLE, ROW);
        }
        block.record(ResultSlots.PRICE, usesControl ? Block.CONTROL : ZEROS);
        if (wanted.hasGreeks()) {
            recordGreeks(block);
        }
    }

    @Override
    public void visit(Block block, int node, int levels) {
        Lanes lanes = block.lanes();
        int ratio = ratios + Looks.side(sum.amount(node)) * WIDE;
        double weight = sum.amount(node) * Exponential.exp(-orientation * process.variance(node) / 2);
        if (process.looks().mean() == Mean.GEOMETRIC) {
            lanes.times(sum.amount(node), ratio).into(greeks.slope, WIDE);
        } else {
            lanes.times(weight, levels).into(greeks.slope, WIDE);
        }
        if (process.looks().mean() == Mean.HARMONIC) {
            lanes.multiply(greeks.slope, greeks.slope, ratio, WIDE);
            lanes.multiply(greeks.slope, greeks.slope, ratio, WIDE);
        }
        lanes.multiply(greeks.exposure, greeks.slope, exercised, WIDE);
        greeks.add(lanes, node, paths.motion(lanes, node), orientation);
    }

    private void setWeights() {
        Arrays.fill(certainShares, 1);
        for (int node = 0; node < process.nodes() && process.looks().mean() != Mean.GEOMETRIC; node++) {
            double amount = projection.amount[node];
            double correction = Exponential.exp(-orientation * process.variance(node) / 2);
            int side = Looks.side(amount);
            if (process.looks().mean() == Mean.ARITHMETIC) {
                paths.setWeight(0, node, amount * correction);
            } else if (amount != 0) {
                paths.setWeight(side, node, amount / sum.mean(side) * correction);
                certainShares[side] -= amount / sum.mean(side);
            }
        }
    }

    private void setRules() {
        double paying = law.paying();
        if (sum.gross() > 0) {
            double variance = 0;
            for (int side = 0; side < 2; side++) {
                variance = Math.max(variance, control.variance[side] + control.drag[side]);
            }
            // The control must pay too, or its coefficient cannot be fitted.
            double controlPaying = Normal.cdf(-part.sign() * projection.threshold);
            boolean fitted = usesControl && controlPaying > LEAST_OVERLAP * paying;
            double rarity = fitted ? Math.min(paying, controlPaying) : paying;
            boolean bounded = control.total[part.sign() > 0 ? 0 : 1] == 0;
            rules(0).setPayoff(usesControl, rarity, variance, bounded ? 1 - paying : 0);
        }
    }

    /** The sum less the strike. A side's ratio is its mean over what that would be at the forwards. */
    private void fillExcess(Lanes lanes) {
        if (process.looks().mean() == Mean.ARITHMETIC) {
            lanes.row(paths.sum(0)).plus(-projection.strike).into(excess, WIDE);
            return;
        }
        for (int side = 0; side < 2; side++) {
            int ratio = ratios + side * WIDE;
            if (process.looks().mean() == Mean.HARMONIC) {
                lanes.row(paths.sum(side)).plus(certainShares[side]).into(ratio, WIDE);
                lanes.reciprocal(ratio, ratio, scratch, WIDE);
            } else {
                double power = control.total[side] == 0 ? 0 : control.total[side] / sum.mean(side);
                double drift = -power * (control.drag[side] + control.variance[side] / 2);
                control.fillPower(lanes, ratio, side, Exponential.exp(drift), power);
            }
            lanes.times(sum.mean(side), ratio).into(means + side * WIDE, WIDE);
        }
        lanes.row(means).plusRow(means + WIDE).plus(-part.strike()).into(excess, WIDE);
    }

    private void recordGreeks(Block block) {
        Lanes lanes = block.lanes();
        for (int half = 0; half < WIDE; half += ROW) {
            lanes.times(0, ZEROS)
                    .plus(part.sign())
                    .where(part.sign(), excess + half, 0)
                    .pairsInto(exercised + half, 0);
        }
        control.fillSize(lanes, widths);
        greeks.begin(lanes);
        paths.replay(block.draws(), this, block);
        if (process.looks().mean() != Mean.ARITHMETIC) {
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
        lanes.times(-height, excess).plus(3 * height).into(excess, WIDE);
        lanes.multiply(scratch, scratch, excess, WIDE);
        lanes.multiply(scratch, scratch, widths, WIDE);
        greeks.record(block, process.discount(), exercised, scratch, usesControl ? Block.CONTROL : ZEROS);
    }
}
