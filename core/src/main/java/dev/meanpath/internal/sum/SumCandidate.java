package dev.meanpath.internal.sum;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Candidate;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.leg.LegCandidate;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import org.jspecify.annotations.Nullable;

/** Prices a part as a {@link SignedSum} of correlated instruments: by the formulas for sums, and with pathwise Greeks and risks. */
public final class SumCandidate implements Candidate {
    final Part part;
    final PriceProcess process;
    final ResultSlots wanted;
    final SignedSum sum;
    final SumTangents tangents = new SumTangents();
    private final OneFactorSum oneFactor;
    private final LegCandidate asLeg;
    private final FloatLimits floats = new FloatLimits();

    // Made at their first use, so that a job loads no classes that it does not use.
    private @Nullable SumFormulas formulas;
    private @Nullable Estimators estimators;

    private record Estimators(Estimator conditional, Estimator payoff) {}

    public SumCandidate(Part part, PriceProcess process, ResultSlots wanted) {
        this.part = part;
        this.process = process;
        this.wanted = wanted;
        sum = new SignedSum(process);
        oneFactor = new OneFactorSum(process);
        asLeg = new LegCandidate(part, process, wanted, oneFactor);
    }

    /** Its pathwise Greeks need a payoff with no jump, and its curved means are of one underlying's own prices. */
    public static boolean carries(Part part, PriceProcess process) {
        Looks looks = part.looks();
        return !process.smile().isPresent()
                && !looks.averagesRate()
                && (!part.paysAsset() || process.isNormal() || looks.horizon() == 0)
                && (looks.mean() == Mean.ARITHMETIC
                        || looks.steps() == 0
                        || (looks.width() == 1 && looks.horizon() == looks.expiry()));
    }

    @Override
    public @Nullable String obstacle(Method method) {
        Looks looks = part.looks();
        if (method == Method.EXACT) {
            boolean closed = process.isNormal() || (looks.mean() == Mean.GEOMETRIC && looks.hasKnownStrike());
            return closed || looks.steps() == 0 || part.paysAsset()
                    ? null
                    : "there is no exact price for several instruments, an average strike or a harmonic average";
        }
        if (method == Method.ROOT3 || method == Method.UPPER_BOUND) {
            return "it applies only to one instrument, with no average strike or harmonic average";
        }
        if (looks.mean() != Mean.ARITHMETIC || process.isNormal()) {
            return LegCandidate.ONLY_ARITHMETIC;
        }
        boolean positive = looks.hasKnownStrike();
        for (int instrument = 0; instrument < process.instruments().count(); instrument++) {
            positive &= process.instruments().units(instrument) >= 0;
        }
        return positive || method == Method.LOWER_BOUND
                ? null
                : "it needs a sum that stays positive, and so no negative amount and a fixed strike";
    }

    @Override
    public Candidate read(boolean simulated) {
        if (part.looks().join()) {
            process.readAgain();
        }
        sum.read(process);
        if (oneFactor.accepts(sum, part.strike())) {
            return asLeg.read(simulated);
        }
        if (simulated && wanted.hasGreeks()) {
            tangents.read(process);
        }
        return this;
    }

    @Override
    public Formula formula(Method method, Kernel side) {
        formulas = formulas == null ? new SumFormulas(this) : formulas;
        return formulas.by(method);
    }

    @Override
    public Estimator estimator(Request request) {
        if (estimators == null) {
            var paths = new CorrelatedPaths(process);
            estimators = new Estimators(new SumConditionalEstimator(this, paths), new SumPayoffEstimator(this, paths));
        }
        return estimators.conditional.volunteers(request)
                ? estimators.conditional
                : estimators.payoff.prepared(request, request.scheme().isControlled());
    }

    @Override
    public double stake() {
        return sum.stake();
    }

    @Override
    public double typicalVariance() {
        return sum.typicalVariance();
    }

    @Override
    public boolean servesFloats() {
        return servesFloats(process, floats);
    }

    /** Each underlying is held to the limits of a leg. At a roll, the step includes what the new contract does not share. */
    static boolean servesFloats(PriceProcess process, FloatLimits floats) {
        Instruments read = process.instruments();
        boolean serves = true;
        int stillTerms = 0;
        for (int owner = 0; owner < process.width(); owner++) {
            double largest = 0;
            for (int step = 0, node = owner; step < process.steps(); step++, node += process.width()) {
                double kept =
                        step == 0 ? 0 : process.correlations().entry(read.at(node), read.at(node - process.width()));
                double years = process.clock(step) - kept * kept * (process.clock(step) - process.tick(step));
                double variance = process.volAt(node) * process.volAt(node) * years;
                floats.step(variance, variance);
                largest = Math.max(largest, process.variance(node));
                boolean endsTerm = step == process.steps() - 1 || process.rollsAt(step + 1);
                stillTerms += endsTerm && Math.sqrt(process.variance(node)) < FloatLimits.SMALLEST_STEP ? 1 : 0;
            }
            serves &= floats.serve(largest);
        }
        return serves && stillTerms <= FloatLimits.MOST_STILL_TERMS;
    }
}
