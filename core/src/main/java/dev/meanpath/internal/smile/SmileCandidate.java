package dev.meanpath.internal.smile;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Candidate;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import org.jspecify.annotations.Nullable;

/** Prices a part under stochastic vol or jumps as a {@link SmileLeg}: by its transform, and by simulating what that leaves. */
public final class SmileCandidate implements Candidate {
    private final ResultSlots wanted;
    private final SmileTrade trade;
    private final SmileFigures figures;
    private final FloatLimits floats = new FloatLimits();
    private @Nullable Estimators estimators;

    private record Estimators(Estimator gap, Estimator payoff) {}

    public SmileCandidate(Part part, PriceProcess process, ResultSlots wanted) {
        this.wanted = wanted;
        trade = new SmileTrade(part, process, new Scenarios(process, wanted));
        figures = new SmileFigures(trade);
    }

    /** A geometric mean must be all of its side, and be known when exercise is decided. */
    public static boolean carries(Part part, PriceProcess process) {
        Looks looks = part.looks();
        boolean whole = looks.horizon() == looks.expiry() && (looks.hasKnownStrike() || !part.hasStrike());
        return process.smile().isPresent()
                && looks.width() == 1
                && process.instruments().units(0) > 0
                && (looks.mean() == Mean.ARITHMETIC || (looks.mean() == Mean.GEOMETRIC && whole));
    }

    @Override
    public @Nullable String obstacle(Method method) {
        Looks looks = trade.prices.looks();
        boolean arithmetic = looks.isAveraged() && looks.mean() == Mean.ARITHMETIC;
        if (method == Method.EXACT) {
            boolean closed = !arithmetic || (!looks.isContinuous() && looks.steps() <= 1);
            return closed ? null : trade.prices.smile().name() + " has no exact price for an arithmetic average";
        }
        if (method == Method.LOWER_BOUND) {
            return arithmetic ? null : "it applies only to an arithmetic average";
        }
        return trade.prices.smile().name() + " does not have this method";
    }

    /** Its estimators know no payoff that jumps. */
    @Override
    public @Nullable Candidate read(boolean simulated) {
        trade.read();
        return simulated && trade.leg(0).paysLongSide && !trade.leg(0).isDecided() ? null : this;
    }

    @Override
    public Formula formula(Method method, Kernel side) {
        return figures;
    }

    @Override
    public Estimator estimator(Request request) {
        if (estimators == null) {
            var paths = new SmilePaths(trade);
            estimators = new Estimators(
                    new GapEstimator(wanted, figures, paths), new SmilePayoffEstimator(wanted, figures, paths));
        }
        return !trade.leg(0).geometric && estimators.gap.volunteers(request)
                ? estimators.gap
                : estimators.payoff.prepared(request, request.scheme().isControlled());
    }

    @Override
    public double stake() {
        return trade.stake();
    }

    @Override
    public double typicalVariance() {
        return trade.typicalVariance();
    }

    /** A span is held to the limits of a step, with the variance at its mean and a normal jump's own. */
    @Override
    public boolean servesFloats() {
        SmileLeg leg = trade.leg(0);
        LogProcess process = leg.process;
        double years = 0;
        for (int node = 0; node < leg.size; node++) {
            double variance = process.meanIntegral(years + leg.span[node]) - process.meanIntegral(years);
            years += leg.span[node];
            // The variance's own step, as a share of itself, is rounded as the price's is.
            double ofVariance = process.volOfVol == 0
                    ? 1
                    : process.volOfVol * process.volOfVol * leg.span[node] * leg.span[node] / variance;
            floats.step(
                    Math.min(variance, ofVariance),
                    Math.max(variance + process.jumpVol * process.jumpVol, Double.MIN_NORMAL));
        }
        return floats.serve(process.meanIntegral(years) + process.jumpVariance() * years);
    }
}
