package dev.meanpath.internal.simulation;

import static dev.meanpath.internal.kernel.Layout.LEVEL;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.average.Leg;
import dev.meanpath.internal.average.LegProblem;
import dev.meanpath.internal.average.Outputs;
import dev.meanpath.internal.average.Shift;
import dev.meanpath.internal.average.Tangent;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import java.util.Arrays;

/**
 * Curran's control with the geometric direction integrated out. Exercising wherever that direction's normal passes a
 * threshold has a closed form, the lower bound. What is simulated is only the gain from exercising each path at its own
 * point instead, which is the same for a call and a put. It prices one strike.
 */
final class ConditionalEstimator extends Estimator implements Walk.Visitor {
    /** Above this residual the average at the threshold is too skewed to be a control. */
    private static final double LARGEST_CONTROL_RESIDUAL = 0.05;

    private final Expansion expansion = new Expansion();
    private final ExerciseRegion region = new ExerciseRegion(expansion);
    private final Walk walk = new Walk();
    private final PathwiseTerms pathwise;
    private int gain;
    private int density;
    private int scratch;
    private int control;

    /** The normal density at the threshold, which the region's integrals leave out. */
    private double edge;

    private double gammaWeight;
    private double thetaWeight;

    ConditionalEstimator(LegProblem problem) {
        super(problem);
        pathwise = new PathwiseTerms(problem);
    }

    @Override
    boolean prepareRows(int mirror) {
        Leg leg = problem.leg;
        int first = problem.factor.first;
        if (leg.endsNegative() || !expansion.prepare(leg, first, netStrikes[0])) {
            return false;
        }
        int sums = expansion.terms * (problem.greeks ? 1 + LegProblem.SHIFTS.size() : 1);
        walk.prepare(leg, first, sums, take(Walk.cells(sums)));
        walk.condition(expansion.projection.direction, first);
        region.prepare(this);
        gain = take(WIDE);
        density = take(WIDE);
        scratch = take(WIDE);
        edge = Normal.density(expansion.threshold);
        for (int node = first; node < leg.size; node++) {
            setSeries(0, node, leg.amount(node), 0);
        }
        double bound = expansion.projection.exerciseValue(expansion.threshold, netStrikes[0]);
        offset[Outputs.PRICE] = leg.multiplier * bound;
        if (problem.greeks) {
            prepareGreeks(bound);
        }
        for (int node = 0; node < leg.size && problem.forwardDeltas > 0; node++) {
            if (leg.fixing[node] != Leg.NO_FIXING) {
                double exposure = node < first ? pathwise.certainExposure(node) : leg.weight[node];
                offset[forwardSlot(node)] = leg.multiplier * exposure * exercised(node < first ? 0 : beta(node));
            }
        }
        boolean useControl = controlled && expansion.residual < LARGEST_CONTROL_RESIDUAL;
        control = useControl ? Sampler.CONTROL : ZEROS;
        Arrays.fill(
                controlMean, 0, problem.slots(), useControl ? expansion.projection.expected(expansion.threshold) : 0);
        trust[0].setConditional(expansion);
        return true;
    }

    @Override
    void samplePaths(Sampler sampler) {
        Lanes lanes = sampler.lanes;
        walk.run(sampler);
        sampler.pair(Sampler.CONTROL, walk.sum(0));
        region.solve(lanes, walk.sum(0), netStrikes[0]);
        region.integrate(lanes);
        region.integral(lanes, gain, walk.sum(0), netStrikes[0]);
        double scale = problem.leg.multiplier * edge;
        record(sampler, Outputs.PRICE, scale, gain);
        if (problem.greeks) {
            recordGreeks(sampler, scale);
        }
        if (problem.forwardDeltas > 0) {
            for (int node = 0; node < problem.factor.first; node++) {
                record(sampler, forwardSlot(node), scale * pathwise.certainExposure(node), region.mass);
            }
            walk.replay(sampler, this);
        }
    }

    @Override
    public void visit(Sampler sampler, int step, int levels) {
        Lanes lanes = sampler.lanes;
        int node = problem.factor.first + step;
        if (problem.leg.fixing[node] != Leg.NO_FIXING) {
            lanes.fill(scratch, WIDE, 0);
            for (int k = 0; k < expansion.terms; k++) {
                lanes.affine(scratch, walk.weight(k, step), region.moments + k * WIDE, 1, scratch, 0, WIDE);
            }
            lanes.multiply(scratch, scratch, levels, WIDE);
            record(sampler, forwardSlot(node), problem.leg.multiplier * edge / problem.leg.forward[node], scratch);
        }
    }

    private int forwardSlot(int node) {
        return Outputs.firstForwardSlot(problem.greeks) + problem.leg.fixing[node];
    }

    private double beta(int node) {
        return expansion.projection.beta[node];
    }

    /** The signed expectation, over the lower bound's region, of a martingale with this beta. */
    private double exercised(double beta) {
        return problem.leg.sign * Normal.cdf(problem.leg.sign * (beta - expansion.threshold));
    }

    /** Sets a node's weights in the series from {@code firstSum} of {@code (constant + linear d) exp(beta d)}. */
    private void setSeries(int firstSum, int node, double constant, double linear) {
        double term = Exponential.exp(beta(node) * expansion.threshold - problem.leg.variance[node] / 2);
        double previous = 0;
        for (int k = 0; k < expansion.terms; k++) {
            walk.setWeight(firstSum + k, node - problem.factor.first, constant * term + linear * previous);
            previous = term;
            term *= (beta(node) - expansion.centre) / (k + 1);
        }
    }

    /** The price does not depend on the direction or the threshold, so both are held. */
    private void prepareGreeks(double bound) {
        Leg leg = problem.leg;
        int first = problem.factor.first;
        pathwise.prepare();
        for (int q = 0; q < LegProblem.SHIFTS.size(); q++) {
            Shift shift = LegProblem.SHIFTS.get(q);
            Tangent tangent = problem.tangent(shift);
            double boundChange = -tangent.netStrike * exercised(0);
            double betaChange = 0;
            for (int node = first; node < leg.size; node++) {
                betaChange += pathwise.deviations(shift)[node - first] * expansion.projection.direction[node];
                double linear = leg.amount(node) * betaChange;
                setSeries(
                        (1 + q) * expansion.terms,
                        node,
                        pathwise.drifted(shift, node) + linear * expansion.threshold,
                        linear);
                boundChange += tangent.amount[node] * exercised(beta(node))
                        + linear * Normal.density(beta(node) - expansion.threshold);
            }
            if (pathwise.movesVariance(shift)) {
                walk.addTangent(pathwise.deviations(shift), (1 + q) * expansion.terms, expansion.terms);
            }
            offset[Outputs.slot(shift)] = leg.multiplier * boundChange + tangent.multiplier * bound;
        }
        walk.shareSums();
        gammaWeight = pathwise.densityWeight(Outputs.GAMMA, netStrikes[0]) / netStrikes[0];
        thetaWeight = pathwise.densityWeight(Outputs.THETA, netStrikes[0]) / netStrikes[0];
    }

    private void recordGreeks(Sampler sampler, double scale) {
        Lanes lanes = sampler.lanes;
        fillDensity(lanes);
        record(sampler, Outputs.GAMMA, scale * gammaWeight, density);
        for (int q = 0; q < LegProblem.SHIFTS.size(); q++) {
            Shift shift = LegProblem.SHIFTS.get(q);
            Tangent tangent = problem.tangent(shift);
            region.integral(lanes, scratch, walk.sum((1 + q) * expansion.terms), tangent.netStrike);
            lanes.affine(scratch, 1, scratch, tangent.multiplier / problem.leg.multiplier, gain, 0, WIDE);
            if (shift == Shift.TIME) {
                lanes.affine(scratch, 1, scratch, thetaWeight, density, 0, WIDE);
            }
            record(sampler, Outputs.slot(shift), scale, scratch);
        }
    }

    /** Given the rest of the path, the average's density at the strike is the normal's over the average's slope. */
    private void fillDensity(Lanes lanes) {
        Leg leg = problem.leg;
        double beta = leg.reversed ? beta(leg.size - 1) : 0;
        double drift = leg.reversed ? 2 * beta * expansion.threshold - leg.variance[leg.size - 1] : 0;
        region.evaluate(lanes, walk.sum(0), expansion.terms);
        lanes.affine(density, -0.5, region.distance, 2 * beta - expansion.threshold, WIDE);
        lanes.multiply(density, density, region.distance, WIDE);
        lanes.exp(density, 1, density, drift, WIDE);
        lanes.divide(density, density, region.slope, WIDE);
        if (leg.reversed) {
            lanes.multiply(density, density, LEVEL, WIDE);
            lanes.multiply(density, density, LEVEL, WIDE);
        }
    }

    private void record(Sampler sampler, int slot, double scale, int wide) {
        sampler.lanes.affine(Sampler.SAMPLE, scale / 2, wide, scale / 2, wide + sampler.mirror(), 0, ROW);
        sampler.record(slot, control);
    }
}
