package dev.meanpath.internal.run;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Candidate;
import dev.meanpath.internal.estimator.GeneralEstimator;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.leg.LegCandidate;
import dev.meanpath.internal.local.LocalPaths;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.smile.SmileCandidate;
import dev.meanpath.internal.smile.SmilePaths;
import dev.meanpath.internal.sum.BarrierPaths;
import dev.meanpath.internal.sum.GaussianPaths;
import dev.meanpath.internal.sum.SumCandidate;
import dev.meanpath.internal.sum.SwapCandidate;
import dev.meanpath.market.Market;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One part of a claim in a market. This is the one place that knows the candidates and the models: it asks each in turn. */
public final class ResolvedPart {
    final Part part;
    final PriceProcess process;

    /** Of one unit. */
    final ResultSlots figures = new ResultSlots();

    // Made at their first use, so that a job loads no classes that it does not use.
    private @Nullable Candidate leg;
    private @Nullable Candidate sum;
    private @Nullable Candidate smile;
    private @Nullable Candidate swap;
    private @Nullable BlendCandidate blend;
    private final @Nullable GeneralEstimator[] generals = new GeneralEstimator[Kind.values().length];

    private @Nullable Candidate first;
    private @Nullable Candidate serving;
    private @Nullable Market market;
    private boolean generalOnly;

    private enum Kind {
        LOCAL,
        SMILE,
        BARRIER,
        GAUSSIAN
    }

    ResolvedPart(Part part) {
        this.part = part;
        process = new PriceProcess(part.looks());
    }

    /** The paths of a process's model. */
    public static Paths pathsOf(Part part, PriceProcess process, Scenarios scenarios) {
        return switch (kindOfPaths(part, process)) {
            case LOCAL -> new LocalPaths(part, process, scenarios);
            case SMILE -> new SmilePaths(part, process, scenarios);
            case BARRIER -> new BarrierPaths(process, scenarios);
            case GAUSSIAN -> new GaussianPaths(process, scenarios);
        };
    }

    /** Finds the instruments, and the first candidate that applies. */
    void layOut(Market given, boolean onlyGeneral) {
        market = given;
        generalOnly = onlyGeneral;
        process.layOut(market);
        if (SwapCandidate.carries(part, process)) {
            swap = swap == null ? new SwapCandidate(part, process, figures) : swap;
            first = swap;
        } else if (part.isHosted()
                || part.barrier().isPresent()
                || isLocal(part, process)
                || (generalOnly && process.steps() > 0)) {
            first = general();
        } else if (LegCandidate.carries(part, process)) {
            if (leg == null) {
                leg = new LegCandidate(part, process, figures);
            }
            first = leg;
        } else if (SumCandidate.carries(part, process)) {
            sum = sum == null ? new SumCandidate(part, process, figures) : sum;
            first = sum;
        } else if (SmileCandidate.carries(part, process)) {
            smile = smile == null ? new SmileCandidate(part, process, figures) : smile;
            first = smile;
        } else {
            first = general();
        }
    }

    void layOutLike(ResolvedPart other) {
        layOut(Objects.requireNonNull(other.market), other.generalOnly);
    }

    boolean isGeneral() {
        return first instanceof GeneralEstimator;
    }

    /** Whether every method has its exact price. */
    boolean isLinear() {
        return first == swap;
    }

    /** Has a candidate read the process, which has been read, for a formula or for a scheme. */
    void read(@Nullable Scheme scheme, int periods) {
        if (isLinear() || !BlendCandidate.isNeeded(this)) {
            readAlone(scheme != null);
            return;
        }
        blend = blend == null ? new BlendCandidate(this) : blend;
        blend.conditions = scheme != null && scheme.conditions();
        blend.periods = periods;
        serving = blend.read(scheme != null);
    }

    /** The same for one option, with Greeks of its own. */
    void readAlone(boolean simulated) {
        Candidate taker = first().read(simulated);
        serving = taker != null ? taker : general().read(simulated);
    }

    /** About what its buffers have grown with. */
    int size() {
        return process.nodes() * (serving instanceof BlendCandidate blended ? blended.members() : 1);
    }

    Candidate first() {
        return Objects.requireNonNull(first);
    }

    /** The one that prices it, once it is read. */
    Candidate serving() {
        return Objects.requireNonNull(serving);
    }

    GeneralEstimator general() {
        int model = kindOfPaths(part, process).ordinal();
        GeneralEstimator general = generals[model];
        if (general == null) {
            var scenarios = new Scenarios(process, figures);
            general = new GeneralEstimator(part, process, figures, scenarios, pathsOf(part, process, scenarios));
            generals[model] = general;
        }
        return general;
    }

    private static Kind kindOfPaths(Part part, PriceProcess process) {
        if (isLocal(part, process)) {
            return Kind.LOCAL;
        }
        if (process.smile().isPresent()) {
            return Kind.SMILE;
        }
        return BarrierPaths.carry(part, process) ? Kind.BARRIER : Kind.GAUSSIAN;
    }

    /** What is decided today needs no model, and a host's control is paid on the shadow of its paths. */
    private static boolean isLocal(Part part, PriceProcess process) {
        return process.isLocal() && part.looks().lastChance() > 0 && !part.followsHost();
    }
}
