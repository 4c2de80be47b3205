package dev.meanpath.internal.run;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Candidate;
import dev.meanpath.internal.estimator.GeneralEstimator;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.leg.LegCandidate;
import dev.meanpath.internal.local.LocalPaths;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.smile.SmileCandidate;
import dev.meanpath.internal.smile.SmilePaths;
import dev.meanpath.internal.sum.GaussianPaths;
import dev.meanpath.internal.sum.SumCandidate;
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
    private final @Nullable GeneralEstimator[] generals = new GeneralEstimator[3];

    private @Nullable Candidate first;
    private @Nullable Candidate serving;

    ResolvedPart(Part part) {
        this.part = part;
        process = new PriceProcess(part.looks());
    }

    /** The paths of a process's model. */
    public static Paths pathsOf(Part part, PriceProcess process, Scenarios scenarios) {
        if (isLocal(part, process)) {
            return new LocalPaths(part, process, scenarios);
        }
        return process.smile().isPresent()
                ? new SmilePaths(part, process, scenarios)
                : new GaussianPaths(process, scenarios);
    }

    /** Finds the instruments, and the first candidate that applies. */
    void layOut(Market market, boolean generalOnly) {
        process.layOut(market);
        if (part.isHosted() || isLocal(part, process) || (generalOnly && process.steps() > 0)) {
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

    /** Has the candidate read the process, which has been read. */
    void read(boolean simulated) {
        Candidate taker = first().read(simulated);
        serving = taker != null ? taker : general().read(simulated);
    }

    Candidate first() {
        return Objects.requireNonNull(first);
    }

    /** The one that prices it, once it is read. */
    Candidate serving() {
        return Objects.requireNonNull(serving);
    }

    GeneralEstimator general() {
        int model = isLocal(part, process) ? 2 : process.smile().isPresent() ? 1 : 0;
        GeneralEstimator general = generals[model];
        if (general == null) {
            var scenarios = new Scenarios(process, figures);
            general = new GeneralEstimator(part, process, figures, scenarios, pathsOf(part, process, scenarios));
            generals[model] = general;
        }
        return general;
    }

    /** What is decided today needs no model, and a host's control is paid on the shadow of its paths. */
    private static boolean isLocal(Part part, PriceProcess process) {
        return process.isLocal() && part.looks().lastChance() > 0 && !part.followsHost();
    }
}
