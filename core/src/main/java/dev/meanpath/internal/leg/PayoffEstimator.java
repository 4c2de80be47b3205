package dev.meanpath.internal.leg;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.process.Shift;

/** Samples an arithmetic leg's payoff and its derivatives, each less the same figure of the geometric control. */
final class PayoffEstimator extends LegEstimator implements Paths.Visitor<Block> {
    // The model's sums: the average, its derivative by each shift, then its two derivatives along the proxy's normal.
    private static final int SLOPE = 1 + LegWithTangents.SHIFTS.size();
    private static final int CURVATURE = SLOPE + 1;

    private final ProxyRows control = new ProxyRows();
    private final PathwiseTerms pathwise;
    private int density;
    private int scratch;
    private int keptNormal;
    private double[] densityWeights = {};

    PayoffEstimator(LegWithTangents problem, BrownianPaths paths) {
        super(problem, paths);
        pathwise = new PathwiseTerms(problem);
    }

    @Override
    protected double jump(int strike, int slot) {
        AverageProxy proxy = problem.proxy;
        double deviation = problem.leg.multiplier * proxy.mean * Math.sqrt(Math.min(proxy.variance, 1));
        return slot == ResultSlots.PRICE
                ? missedPayoff(proxy.probability(payoffs[strike].strike), deviation)
                : super.jump(strike, slot);
    }

    @Override
    protected boolean prepareRows(Request request) {
        Leg leg = problem.leg;
        int first = problem.proxy.first;
        int sums = problem.wanted.hasGreeks() ? CURVATURE + 1 : 1;
        paths.prepare(sums, rows(), family());
        control.prepare(this, rows());
        density = rows().take(WIDE);
        scratch = rows().take(WIDE);
        for (int step = 0; step < steps; step++) {
            paths.setWeight(0, step, leg.amount(first + step) * paths.meanCorrection(step));
        }
        if (problem.wanted.hasGreeks()) {
            prepareGreeks();
        }
        double variance = leg.endsNegative() ? problem.proxy.variance : leg.matchedVariance();
        for (int k = 0; k < strikeCount; k++) {
            if (!isDecided(k)) {
                for (int slot = 0; isControlled() && slot < problem.slots(); slot++) {
                    offsets()[k * problem.slots() + slot] = payoffs[k].mean(slot);
                    setControlMean(k * problem.slots() + slot, payoffs[k].mean(slot));
                }
                double paying = paying(payoffs[k].strike, variance);
                // The control must pay too, or its coefficient cannot be fitted.
                double rarity =
                        isControlled() ? Math.min(paying, problem.proxy.probability(payoffs[k].strike)) : paying;
                if (leg.endsNegative()) {
                    // The negative last amount leaves the put unbounded too.
                    rules(k).setPayoff(isControlled(), rarity, leg.variance[leg.size - 1], 0);
                } else {
                    rules(k).setPayoff(isControlled(), rarity, variance, leg.sign > 0 ? 0 : 1 - paying);
                }
            }
        }
        paths.finish(request.singleSteps());
        return true;
    }

    @Override
    protected void samplePaths(Block block) {
        Lanes lanes = block.lanes();
        paths.run(block.draws());
        if (isControlled() || problem.wanted.hasGreeks()) {
            control.fill(lanes, paths.proxyNormal(), problem.slots() > 1);
        }
        if (problem.wanted.hasGreeks()) {
            fillDensity(lanes);
        }
        double scale = problem.leg.sign * problem.leg.multiplier;
        for (int k = 0; k < strikeCount; k++) {
            if (!isDecided(k)) {
                record(block, k, ResultSlots.PRICE, scale, paths.sum(0), -scale * netStrikes[k]);
                if (problem.wanted.hasGreeks()) {
                    recordGreeks(block, k, scale);
                }
            }
        }
        if (problem.wanted.forwardDeltas() > 0) {
            for (int node = 0; node < problem.proxy.first; node++) {
                record(block, 0, forwardSlot(node), 0, ZEROS, scale * pathwise.certainExposure(node));
            }
            paths.replay(block.draws(), this, block);
        }
    }

    @Override
    public void visit(Block block, int step, int levels) {
        Leg leg = problem.leg;
        int node = problem.proxy.first + step;
        if (leg.fixing[node] != Leg.NO_FIXING) {
            double scale = leg.sign * leg.multiplier * paths.weight(0, step) / leg.forward[node];
            record(block, 0, forwardSlot(node), scale, levels, 0);
        }
    }

    /** The share of paths that pay, from a lognormal with the average's moments. */
    private double paying(double strike, double variance) {
        double mean = problem.leg.amounts(problem.proxy.first, problem.proxy.end);
        double deviation = Math.sqrt(variance);
        double matched =
                strike <= 0 ? Double.POSITIVE_INFINITY : StrictMath.log(mean / strike) / deviation - deviation / 2;
        return Normal.cdf(problem.leg.sign * matched);
    }

    private void prepareGreeks() {
        Leg leg = problem.leg;
        int first = problem.proxy.first;
        pathwise.prepare();
        for (int step = 0; step < steps; step++) {
            double drift = paths.meanCorrection(step);
            for (int q = 0; q < LegWithTangents.SHIFTS.size(); q++) {
                paths.setWeight(1 + q, step, drift * pathwise.drifted(LegWithTangents.SHIFTS.get(q), first + step));
            }
            double beta = paths.proxyCovariance(step);
            paths.setWeight(SLOPE, step, paths.weight(0, step) * beta);
            paths.setWeight(CURVATURE, step, paths.weight(0, step) * beta * beta);
        }
        for (int q = 0; q < LegWithTangents.SHIFTS.size(); q++) {
            if (pathwise.movesVariance(LegWithTangents.SHIFTS.get(q))) {
                paths.addTangent(pathwise.deviations(LegWithTangents.SHIFTS.get(q)), 1 + q, 1);
            }
        }
        if (leg.endsNegative()) {
            keptNormal = paths.keepNormal(leg.firstOfLast() - first);
        }
        densityWeights = Buffers.atLeast(densityWeights, 2 * strikeCount);
        for (int k = 0; k < strikeCount; k++) {
            double scale = leg.endsNegative() || isDecided(k) ? 1 : 1 / netStrikes[k];
            densityWeights[2 * k] = scale * pathwise.densityWeight(ResultSlots.GAMMA, netStrikes[k]);
            densityWeights[2 * k + 1] = scale * pathwise.densityWeight(ResultSlots.THETA, netStrikes[k]);
        }
    }

    /**
     * A weight whose mean over paths above the strike is the density there, times the strike. Integrating by parts
     * along the proxy's normal Z smooths the step at the strike; with A the average, it is {@code (Z + A''/A') A/A' -
     * 1}.
     */
    private void fillDensity(Lanes lanes) {
        Leg leg = problem.leg;
        if (leg.endsNegative()) {
            // A need not rise along Z, but it falls along the last step's normal.
            int last = leg.firstOfLast();
            double deviation = Math.sqrt(leg.step(last));
            double scale = paths.meanCorrection(last - problem.proxy.first) / (leg.amounts(last, leg.size) * deviation);
            lanes.times(scale, keptNormal).plus(-scale * deviation).into(density, ROW);
            lanes.times(-scale, keptNormal).plus(-scale * deviation).into(density + ROW, ROW);
            lanes.multiply(density, density, paths.lastLevel(), WIDE);
            return;
        }
        lanes.divide(density, paths.sum(CURVATURE), paths.sum(SLOPE), WIDE);
        lanes.row(density)
                .plusRow(control.normal)
                .plus(leg.reversed ? -2 * paths.proxyCovariance(steps - 1) : 0)
                .into(density, WIDE);
        lanes.divide(scratch, paths.sum(0), paths.sum(SLOPE), WIDE);
        lanes.multiply(density, density, scratch, WIDE);
        lanes.row(density).plus(-1).into(density, WIDE);
        if (leg.reversed) {
            lanes.times(paths.meanCorrection(steps - 1), paths.lastLevel()).into(scratch, WIDE);
            lanes.multiply(scratch, scratch, scratch, WIDE);
            lanes.multiply(density, density, scratch, WIDE);
        }
    }

    private void recordGreeks(Block block, int k, double scale) {
        Lanes lanes = block.lanes();
        record(block, k, ResultSlots.GAMMA, scale * densityWeights[2 * k], density, 0);
        for (int q = 0; q < LegWithTangents.SHIFTS.size(); q++) {
            Shift shift = LegWithTangents.SHIFTS.get(q);
            Tangent tangent = problem.tangent(shift);
            double discounting = problem.leg.sign * tangent.multiplier;
            lanes.times(scale, paths.sum(1 + q)).plus(discounting, paths.sum(0)).into(scratch, WIDE);
            if (shift == Shift.TIME) {
                lanes.add(scratch, scale * densityWeights[2 * k + 1], density, WIDE);
            }
            record(
                    block,
                    k,
                    ResultSlots.slot(shift),
                    1,
                    scratch,
                    -scale * tangent.netStrike - discounting * netStrikes[k]);
        }
    }

    /** Records {@code scale row + constant} on exercised paths. Taking off the control first keeps the fit's digits. */
    private void record(Block block, int k, int slot, double scale, int row, double constant) {
        Lanes lanes = block.lanes();
        lanes.times(scale, row)
                .plus(constant)
                .where(problem.leg.sign, paths.sum(0), netStrikes[k])
                .pairsInto(Block.SAMPLE, block.mirror());
        if (isControlled()) {
            control.sample(block, Block.CONTROL, k, slot);
            lanes.row(Block.SAMPLE).minusRow(Block.CONTROL).into(Block.SAMPLE, ROW);
        }
        block.record(k * problem.slots() + slot, isControlled() ? Block.CONTROL : ZEROS);
    }
}
