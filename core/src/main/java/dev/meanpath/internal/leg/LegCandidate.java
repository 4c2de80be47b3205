package dev.meanpath.internal.leg;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Candidate;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import org.jspecify.annotations.Nullable;

/** Prices a part that one Brownian motion carries as a {@link Leg}: by every formula, and by the fastest simulation. */
public final class LegCandidate implements Candidate {
    public static final String ONLY_ARITHMETIC = "it applies only to an arithmetic average under Black-Scholes";

    private final LegWithTangents problem;
    private final Leg leg;
    private final FloatLimits floats = new FloatLimits();

    // Made at their first use, so that a job loads no classes that it does not use.
    private @Nullable LegFigures figures;
    private @Nullable Estimators estimators;

    private record Estimators(Estimator closedForm, Estimator conditional, Estimator payoff) {}

    public LegCandidate(Part part, PriceProcess process, ResultSlots wanted) {
        this(part, process, wanted, new FixingLegs());
    }

    /** For a part that some other form turns into a leg. */
    public LegCandidate(Part part, PriceProcess process, ResultSlots wanted, LegSource source) {
        problem = new LegWithTangents(part, process, wanted, source);
        leg = problem.leg;
    }

    public static boolean carries(Part part, PriceProcess process) {
        return !process.smile().isPresent()
                && part.looks().isPlain()
                && !(part.looks().isFloating() && part.hasStrike())
                && process.instruments().count() == 1;
    }

    /** The undiscounted value of an option on a lognormal. */
    public static double black(double sign, double mean, double variance, double strike) {
        return MomentFits.fit(sign, true, mean, variance).option(strike);
    }

    @Override
    public @Nullable String obstacle(Method method) {
        Looks looks = problem.process.looks();
        boolean arithmetic = looks.isAveraged() && looks.mean() == Mean.ARITHMETIC;
        if (method == Method.ROOT3) {
            boolean applies = arithmetic && !looks.isFloating() && looks.horizon() == looks.expiry();
            return applies ? null : "it applies only to a fixed-strike arithmetic Asian option";
        }
        if (!arithmetic || problem.process.isNormal()) {
            return method == Method.EXACT ? null : ONLY_ARITHMETIC;
        }
        return looks.pastTerm(1) < 0 ? "it does not apply to a floating strike on a negative past average" : null;
    }

    @Override
    public Candidate read(boolean simulated) {
        problem.read();
        if (simulated) {
            problem.differentiate();
        }
        return this;
    }

    @Override
    public Formula formula(Method method, Kernel side) {
        if (figures == null) {
            figures = new LegFigures(problem);
        }
        return figures.by(method, side);
    }

    @Override
    public Estimator estimator(Request request) {
        if (estimators == null) {
            var paths = new BrownianPaths(problem);
            estimators = new Estimators(
                    new ClosedFormEstimator(problem, paths),
                    new ConditionalEstimator(problem, paths),
                    new PayoffEstimator(problem, paths));
        }
        Scheme scheme = request.scheme();
        if (leg.isOneFactor()) {
            return estimators.closedForm.prepared(request, scheme.isControlled() && scheme != Scheme.SOBOL);
        }
        return estimators.conditional.volunteers(request)
                ? estimators.conditional
                : estimators.payoff.prepared(request, scheme.isControlled());
    }

    @Override
    public double stake() {
        return leg.multiplier * (problem.proxy.lognormal ? problem.proxy.mean : Math.sqrt(problem.proxy.variance));
    }

    @Override
    public double typicalVariance() {
        return problem.proxy.lognormal ? problem.proxy.variance : 1;
    }

    @Override
    public boolean servesFloats() {
        if (leg.kind == Leg.Kind.NORMAL || leg.size == 0) {
            return true;
        }
        for (int node = 0; node < leg.size; node++) {
            floats.step(leg.step(node), leg.step(node));
        }
        return floats.serve(leg.variance[leg.size - 1]);
    }

    /**
     * The spot times the weight of the fixings to come or, if more, their discounted forward. Under Bachelier the level plays no part
     * unless it is paid whole, and it is the average's discounted deviation.
     */
    @Override
    public double floatScale() {
        if (leg.kind == Leg.Kind.NORMAL) {
            return stake() + (leg.paysAsset ? leg.multiplier * Math.abs(problem.proxy.mean) : 0);
        }
        double weight = leg.weights(problem.proxy.first);
        double amounts = 0;
        for (int node = problem.proxy.first; node < leg.size; node++) {
            amounts += Math.abs(leg.amount(node));
        }
        amounts = leg.kind == Leg.Kind.GEOMETRIC ? weight * problem.proxy.mean : amounts;
        return Math.max(weight * problem.nominal(), leg.multiplier * amounts);
    }

    @Override
    public boolean followsFixings() {
        return true;
    }
}
