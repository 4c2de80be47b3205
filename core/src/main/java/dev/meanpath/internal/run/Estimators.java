package dev.meanpath.internal.run;

import dev.meanpath.internal.estimator.ClosedFormEstimator;
import dev.meanpath.internal.estimator.ConditionalEstimator;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.GapEstimator;
import dev.meanpath.internal.estimator.HostEstimator;
import dev.meanpath.internal.estimator.PayoffEstimator;
import dev.meanpath.internal.estimator.SmilePayoffEstimator;
import dev.meanpath.internal.estimator.SumConditionalEstimator;
import dev.meanpath.internal.estimator.SumPayoffEstimator;
import dev.meanpath.internal.model.BrownianPaths;
import dev.meanpath.internal.model.CorrelatedPaths;
import dev.meanpath.internal.model.LegModel;
import dev.meanpath.internal.model.SmileModel;
import dev.meanpath.internal.model.SmilePaths;
import dev.meanpath.internal.model.SumModel;
import dev.meanpath.internal.model.WatchedPaths;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.internal.sensitivity.LegWithTangents;
import dev.meanpath.internal.sensitivity.TradeWithTangents;
import org.jspecify.annotations.Nullable;

/** The estimators among which a {@link Plan} chooses. Only a leg's are made at once, so that a job loads no classes that it does not use. */
final class Estimators {
    /** One that samples the payoff as it is, and one that takes what it can from a formula. */
    record Choice(Estimator payoff, Estimator conditional) {}

    private final TradeWithTangents trade;
    private final Choice[] ofClosedForms = new Choice[Resolved.MOST_LEGS];
    private final Choice[] ofLegs = new Choice[Resolved.MOST_LEGS];
    private @Nullable Choice ofSums;
    private @Nullable Choice ofSmiles;
    private @Nullable Estimator ofHosts;

    Estimators(TradeWithTangents trade) {
        this.trade = trade;
        for (int index = 0; index < ofLegs.length; index++) {
            LegWithTangents leg = trade.leg(index);
            LegModel paths = new BrownianPaths();
            ofClosedForms[index] =
                    new Choice(new ClosedFormEstimator(leg, paths, false), new ClosedFormEstimator(leg, paths, true));
            ofLegs[index] = new Choice(new PayoffEstimator(leg, paths), new ConditionalEstimator(leg, paths));
        }
    }

    Choice closedForm(int leg) {
        return ofClosedForms[leg];
    }

    /** For the form that the trade has now. */
    Choice of(int leg) {
        return trade.isSum() ? sums() : trade.isSmile() ? smiles() : ofLegs[leg];
    }

    Estimator host() {
        if (ofHosts == null) {
            ofHosts = new HostEstimator(trade.host(), new WatchedPaths());
        }
        return ofHosts;
    }

    private Choice sums() {
        if (ofSums == null) {
            SumModel paths = new CorrelatedPaths();
            ofSums = new Choice(
                    new SumPayoffEstimator(trade.sum(), paths), new SumConditionalEstimator(trade.sum(), paths));
        }
        return ofSums;
    }

    private Choice smiles() {
        if (ofSmiles == null) {
            SmileModel paths = new SmilePaths();
            ofSmiles =
                    new Choice(new SmilePayoffEstimator(trade.smile(), paths), new GapEstimator(trade.smile(), paths));
        }
        return ofSmiles;
    }
}
