package dev.meanpath.internal.run;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Blend;
import dev.meanpath.internal.estimator.BlendEstimator;
import dev.meanpath.internal.estimator.Candidate;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prices a part as a {@link Blend}, each of whose members finds its own candidate. */
final class BlendCandidate implements Candidate {
    /** How far apart the members lie. Wider ones have less noise, which samples with a corner need, and narrower ones less bias. */
    private enum Spacing {
        FORMULA(1.0 / 64, 1.0 / 512),
        CONDITIONAL(1.0 / 32, 1.0 / 256),
        PAYOFF(1.0 / 16, 1.0 / 32);

        /** A digital's strikes, in deviations of the average. */
        private final double ofStrikes;

        /** A twin's move, as a share of its input's scale. */
        private final double ofTwins;

        Spacing(double ofStrikes, double ofTwins) {
            this.ofStrikes = ofStrikes;
            this.ofTwins = ofTwins;
        }
    }

    /** Of a digital's cash. */
    private static final double LARGEST_FLOAT_BIAS = 1e-3;

    /** Members times nodes. Each takes about a kilobyte. */
    private static final int MOST_KEPT = 1_500_000;

    /** What a member takes beside its nodes. */
    private static final int NODES_OF_A_MEMBER = 50;

    private final ResolvedPart whole;
    private final Blend blend;
    private final BlendEstimator estimator;
    private final List<ResolvedPart> members = new ArrayList<>();

    /** Whether the run asks for conditional estimators. */
    boolean conditions;

    /** Those of the claim, each of which may need a blend like this. */
    int periods;

    BlendCandidate(ResolvedPart whole) {
        this.whole = whole;
        blend = new Blend(whole.part, whole.process, whole.figures);
        estimator = new BlendEstimator(blend, whole.figures);
    }

    /** Whether a part that has been read needs one. */
    static boolean isNeeded(ResolvedPart each) {
        return hasOptions(each.part) || needsTwins(each);
    }

    /** Whether the market decides which options a part is made of. */
    static boolean hasOptions(Part part) {
        return part.pays() == Part.Pays.CASH
                || part.pays() == Part.Pays.SWAP
                || part.barrier().isPresent();
    }

    /** Only a lone lognormal leg's Greeks follow a conversion by themselves, and they have none for the exchange rate. */
    private static boolean needsTwins(ResolvedPart each) {
        boolean follows = each.first().followsFixings() && !each.figures.hasRisks() && !each.process.isNormal();
        return each.figures.hasGreeks()
                && (each.part.barrier().isPresent() || (each.process.exchange().isPresent() && !follows));
    }

    @Override
    public @Nullable String obstacle(Method method) {
        return whole.first().obstacle(method);
    }

    @Override
    public Candidate read(boolean simulated) {
        // The members share the looks, so none may change them under the others.
        if (!whole.part.barrier().isPresent() && whole.part.looks().join()) {
            whole.process.readAgain();
        }
        Spacing spacing =
                !simulated ? Spacing.FORMULA : conditions && !whole.isGeneral() ? Spacing.CONDITIONAL : Spacing.PAYOFF;
        blend.read(spacing.ofStrikes);
        if (needsTwins(whole)) {
            blend.addTwins(spacing.ofTwins, whole.general().scales());
        }
        if ((long) blend.members() * (whole.process.nodes() + NODES_OF_A_MEMBER) * periods > MOST_KEPT) {
            throw InvalidInputException.of(
                    "fixings",
                    whole.process.steps(),
                    "this trade and its Greeks take " + (long) blend.members() * periods
                            + " options, which is too many to hold at that length; give fewer fixings or periods, or ask for fewer figures");
        }
        for (int index = 0; index < blend.members(); index++) {
            readMember(index, simulated);
        }
        return this;
    }

    int members() {
        return blend.members();
    }

    /** Each member has its own formula, and any limit of its own. */
    void fill(Method method, Kernel side) {
        ResultSlots figures = whole.figures;
        for (int index = 0; index < blend.members(); index++) {
            ResolvedPart member = members.get(index);
            Formulas.fill(member, method, side);
            figures.warn(member.figures.warnings());
            for (int slot = 0; slot < figures.slots(); slot++) {
                figures.add(slot, blend.weight(index, slot), member.figures, blend.source(slot));
            }
        }
    }

    @Override
    public Formula formula(Method method, Kernel side) {
        throw new UnsupportedOperationException("its members have the formulas");
    }

    @Override
    public Estimator estimator(Request request) {
        estimator.members().clear();
        for (int index = 0; index < blend.members(); index++) {
            estimator.members().add(members.get(index).serving().estimator(request));
        }
        return estimator.prepared(request, request.scheme().isControlled());
    }

    @Override
    public double stake() {
        return estimator.gain() * lead().stake();
    }

    @Override
    public double typicalVariance() {
        return lead().typicalVariance();
    }

    /** A twin is so near its option that the limits of floats hold for both or neither, unless it alone has paths. */
    @Override
    public boolean servesFloats() {
        boolean tooNarrow = whole.part.pays() == Part.Pays.CASH && FloatLimits.BIAS * floatScale() > LARGEST_FLOAT_BIAS;
        boolean serves = !tooNarrow && (!blend.hasTwins() || lead().typicalVariance() > 0);
        for (int index = 0; index < blend.options(); index++) {
            serves &= members.get(index).serving().servesFloats();
        }
        return serves;
    }

    @Override
    public double floatScale() {
        return estimator.stepGain() * lead().floatScale();
    }

    private Candidate lead() {
        return members.get(0).serving();
    }

    private void readMember(int index, boolean simulated) {
        if (members.size() == index) {
            members.add(new ResolvedPart(new Part(whole.part.looks())));
        }
        ResolvedPart member = members.get(index);
        blend.describe(index, member.part);
        member.layOutLike(whole);
        member.process.read(member.part.strikeOnSurface());
        blend.shift(index, member.process);
        boolean greeks = whole.figures.hasGreeks() && !blend.hasTwins();
        member.figures.reset(
                greeks,
                0,
                greeks && whole.figures.hasRisks()
                        ? member.process.instruments().count()
                        : 0);
        member.readAlone(simulated);
    }
}
