package dev.meanpath.internal.simulation;

import static dev.meanpath.internal.kernel.Layout.LEVEL;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WALK_STRIDE;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.average.Leg;
import dev.meanpath.internal.average.LegProblem;
import dev.meanpath.internal.average.Outputs;
import dev.meanpath.internal.average.Shift;
import dev.meanpath.internal.average.Tangent;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;

/** Samples an arithmetic leg's payoff and its derivatives, each less the same figure of the geometric control. */
final class PayoffEstimator extends Estimator implements Walk.Visitor {
    // The walk's sums: the average, its derivative by each shift, then its two derivatives along the factor's normal.
    private static final int SLOPE = 1 + LegProblem.SHIFTS.size();
    private static final int CURVATURE = SLOPE + 1;

    private final Walk walk = new Walk();
    private final FactorRows control = new FactorRows();
    private final PathwiseTerms pathwise;
    private int density;
    private int scratch;
    private int keptNormal;
    private double lastBeta;
    private double[] densityWeights = {};

    PayoffEstimator(LegProblem problem) {
        super(problem);
        pathwise = new PathwiseTerms(problem);
    }

    @Override
    boolean prepareRows(int mirror) {
        Leg leg = problem.leg;
        int first = problem.factor.first;
        int sums = problem.greeks ? CURVATURE + 1 : 1;
        walk.prepare(leg, first, sums, take(Walk.cells(sums)));
        control.prepare(problem.factor, take(FactorRows.CELLS));
        control.loadings(leg, walk.table, 2, WALK_STRIDE);
        density = take(WIDE);
        scratch = take(WIDE);
        for (int step = 0; step < steps; step++) {
            walk.setWeight(0, step, leg.amount(first + step) * drift(first + step));
        }
        if (problem.greeks) {
            prepareGreeks();
        }
        double variance = leg.endsNegative() ? problem.factor.variance : leg.matchedVariance();
        for (int k = 0; k < strikeCount; k++) {
            if (!decided[k]) {
                for (int slot = 0; controlled && slot < problem.slots(); slot++) {
                    offset[k * problem.slots() + slot] = payoffs[k].mean(slot);
                    controlMean[k * problem.slots() + slot] = payoffs[k].mean(slot);
                }
                double paying = paying(payoffs[k].strike, variance);
                // The control must pay too, or its coefficient cannot be fitted.
                double rarity = controlled ? Math.min(paying, problem.factor.probability(payoffs[k].strike)) : paying;
                if (leg.endsNegative()) {
                    // The negative last amount leaves the put unbounded too.
                    trust[k].setPayoff(controlled, rarity, leg.variance[leg.size - 1], 0);
                } else {
                    trust[k].setPayoff(controlled, rarity, variance, leg.sign > 0 ? 0 : 1 - paying);
                }
            }
        }
        return true;
    }

    @Override
    void samplePaths(Sampler sampler) {
        Lanes lanes = sampler.lanes;
        walk.run(sampler);
        if (controlled || problem.greeks) {
            control.fill(lanes, problem.slots() > 1);
        }
        if (problem.greeks) {
            fillDensity(lanes);
        }
        double scale = problem.leg.sign * problem.leg.multiplier;
        for (int k = 0; k < strikeCount; k++) {
            if (!decided[k]) {
                record(sampler, k, Outputs.PRICE, scale, walk.sum(0), -scale * netStrikes[k]);
                if (problem.greeks) {
                    recordGreeks(sampler, k, scale);
                }
            }
        }
        if (problem.forwardDeltas > 0) {
            for (int node = 0; node < problem.factor.first; node++) {
                record(sampler, 0, forwardSlot(node), 0, ZEROS, scale * pathwise.certainExposure(node));
            }
            walk.replay(sampler, this);
        }
    }

    @Override
    public void visit(Sampler sampler, int step, int levels) {
        Leg leg = problem.leg;
        int node = problem.factor.first + step;
        if (leg.fixing[node] != Leg.NO_FIXING) {
            double scale = leg.sign * leg.multiplier * walk.weight(0, step) / leg.forward[node];
            record(sampler, 0, forwardSlot(node), scale, levels, 0);
        }
    }

    private int forwardSlot(int node) {
        return Outputs.firstForwardSlot(problem.greeks) + problem.leg.fixing[node];
    }

    private double drift(int node) {
        return Exponential.exp(-problem.leg.variance[node] / 2);
    }

    /** The share of paths that pay, from a lognormal with the average's moments. */
    private double paying(double strike, double variance) {
        double mean = problem.leg.amounts(problem.factor.first, problem.factor.end);
        double deviation = Math.sqrt(variance);
        double matched =
                strike <= 0 ? Double.POSITIVE_INFINITY : StrictMath.log(mean / strike) / deviation - deviation / 2;
        return Normal.cdf(problem.leg.sign * matched);
    }

    private void prepareGreeks() {
        Leg leg = problem.leg;
        int first = problem.factor.first;
        pathwise.prepare();
        lastBeta = 0;
        for (int step = 0; step < steps; step++) {
            double drift = drift(first + step);
            for (int q = 0; q < LegProblem.SHIFTS.size(); q++) {
                walk.setWeight(1 + q, step, drift * pathwise.drifted(LegProblem.SHIFTS.get(q), first + step));
            }
            lastBeta += walk.table[WALK_STRIDE * step] * walk.table[WALK_STRIDE * step + 2];
            walk.setWeight(SLOPE, step, walk.weight(0, step) * lastBeta);
            walk.setWeight(CURVATURE, step, walk.weight(0, step) * lastBeta * lastBeta);
        }
        for (int q = 0; q < LegProblem.SHIFTS.size(); q++) {
            if (pathwise.movesVariance(LegProblem.SHIFTS.get(q))) {
                walk.addTangent(pathwise.deviations(LegProblem.SHIFTS.get(q)), 1 + q, 1);
            }
        }
        walk.shareSums();
        if (leg.endsNegative()) {
            keptNormal = walk.keepNormal(leg.firstOfLast() - first);
        }
        densityWeights = Buffers.atLeast(densityWeights, 2 * strikeCount);
        for (int k = 0; k < strikeCount; k++) {
            double scale = leg.endsNegative() || decided[k] ? 1 : 1 / netStrikes[k];
            densityWeights[2 * k] = scale * pathwise.densityWeight(Outputs.GAMMA, netStrikes[k]);
            densityWeights[2 * k + 1] = scale * pathwise.densityWeight(Outputs.THETA, netStrikes[k]);
        }
    }

    /**
     * A weight whose mean over paths above the strike is the density there, times the strike. Integrating by parts
     * along the factor's normal Z smooths the step at the strike; with A the average, it is {@code (Z + A''/A') A/A' -
     * 1}.
     */
    private void fillDensity(Lanes lanes) {
        Leg leg = problem.leg;
        if (leg.endsNegative()) {
            // A need not rise along Z, but it falls along the last step's normal.
            int last = leg.firstOfLast();
            double deviation = Math.sqrt(leg.step(last));
            double scale = drift(last) / (leg.amounts(last, leg.size) * deviation);
            lanes.affine(density, scale, keptNormal, -scale * deviation, ROW);
            lanes.affine(density + ROW, -scale, keptNormal, -scale * deviation, ROW);
            lanes.multiply(density, density, LEVEL, WIDE);
            return;
        }
        lanes.divide(density, walk.sum(CURVATURE), walk.sum(SLOPE), WIDE);
        lanes.affine(density, 1, density, 1, control.normal, leg.reversed ? -2 * lastBeta : 0, WIDE);
        lanes.divide(scratch, walk.sum(0), walk.sum(SLOPE), WIDE);
        lanes.multiply(density, density, scratch, WIDE);
        lanes.affine(density, 1, density, -1, WIDE);
        if (leg.reversed) {
            lanes.affine(scratch, drift(leg.size - 1), LEVEL, 0, WIDE);
            lanes.multiply(scratch, scratch, scratch, WIDE);
            lanes.multiply(density, density, scratch, WIDE);
        }
    }

    private void recordGreeks(Sampler sampler, int k, double scale) {
        Lanes lanes = sampler.lanes;
        record(sampler, k, Outputs.GAMMA, scale * densityWeights[2 * k], density, 0);
        for (int q = 0; q < LegProblem.SHIFTS.size(); q++) {
            Shift shift = LegProblem.SHIFTS.get(q);
            Tangent tangent = problem.tangent(shift);
            double discounting = problem.leg.sign * tangent.multiplier;
            lanes.affine(scratch, scale, walk.sum(1 + q), discounting, walk.sum(0), 0, WIDE);
            if (shift == Shift.TIME) {
                lanes.affine(scratch, 1, scratch, scale * densityWeights[2 * k + 1], density, 0, WIDE);
            }
            record(
                    sampler,
                    k,
                    Outputs.slot(shift),
                    1,
                    scratch,
                    -scale * tangent.netStrike - discounting * netStrikes[k]);
        }
    }

    /** Records {@code scale row + constant} on exercised paths. Taking off the control first keeps the fit's digits. */
    private void record(Sampler sampler, int k, int slot, double scale, int row, double constant) {
        Lanes lanes = sampler.lanes;
        lanes.payoff(
                Sampler.SAMPLE, problem.leg.sign, walk.sum(0), netStrikes[k], scale, row, constant, sampler.mirror());
        if (controlled) {
            control.sample(sampler, Sampler.CONTROL, payoffs[k], slot);
            lanes.affine(Sampler.SAMPLE, 1, Sampler.SAMPLE, -1, Sampler.CONTROL, 0, ROW);
        }
        sampler.record(k * problem.slots() + slot, controlled ? Sampler.CONTROL : ZEROS);
    }
}
