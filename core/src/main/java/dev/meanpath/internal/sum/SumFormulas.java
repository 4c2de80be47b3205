package dev.meanpath.internal.sum;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.estimator.SumCovariance;
import dev.meanpath.internal.leg.LegCandidate;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.result.Method;
import java.util.function.ToDoubleFunction;

/**
 * Levy's and Curran's formulas and the lower bound, for an arithmetic {@link SignedSum} under Black-Scholes. Sensitivities are
 * differences, of two more values each. One thread uses it, and may reuse it.
 */
final class SumFormulas implements Formula, ToDoubleFunction<PriceProcess> {
    // Where the mean given Z is searched for meetings with the strike. Two within one stride enclose next to nothing.
    private static final double REACH = 9;
    private static final double STRIDE = 0.25;

    private final Part part;
    private final SumProjection projection;
    private final SignedSum sum;
    private final Scenarios scenarios;
    private final MoveScales scales;
    private PriceProcess process;
    private Method method = Method.LOWER_BOUND;

    SumFormulas(SumCandidate trade) {
        part = trade.part;
        process = trade.process;
        projection = new SumProjection(part, process);
        sum = new SignedSum(process);
        scenarios = new Scenarios(process, trade.wanted);
        scales = new MoveScales(process);
    }

    Formula by(Method formula) {
        method = formula;
        return this;
    }

    @Override
    public boolean fill(double[] figures) {
        figures[ResultSlots.PRICE] = applyAsDouble(scenarios.moved(0));
        scenarios.choose(Scenarios.FINE, scales);
        scenarios.differences(this, figures[ResultSlots.PRICE], figures);
        return true;
    }

    @Override
    public double applyAsDouble(PriceProcess scenario) {
        Formula.checkInterrupt();
        process = scenario;
        sum.read(process);
        projection.read(sum);
        double mean = 0;
        for (int node = 0; node < process.nodes(); node++) {
            mean += projection.amount[node];
        }
        double intrinsic = Math.max(part.sign() * (mean - projection.strike), 0);
        double value =
                switch (method) {
                    case LEVY -> levy(mean);
                    case CURRAN -> curran(mean);
                    default -> lowerBound();
                };
        return process.discount() * Math.max(value, intrinsic);
    }

    private double levy(double mean) {
        double variance = projection.covariance.pairs(process, projection.amount, SumCovariance.Pair.LOGNORMAL);
        return LegCandidate.black(
                part.sign(), mean, StrictMath.log1p(Math.max(variance, 0) / (mean * mean)), projection.strike);
    }

    /** Each log price counts in the geometric mean by its node's amount. */
    private double curran(double mean) {
        if (projection.deviation == 0 || projection.strike <= 0) {
            return 0;
        }
        double logMedian = 0;
        for (int node = 0; node < process.nodes(); node++) {
            logMedian -= projection.amount[node] / mean * process.variance(node) / 2;
        }
        double deviation = projection.deviation / mean;
        double atStrike = (StrictMath.log(projection.strike / mean) - logMedian) / deviation;
        double level = 2 * projection.strike - projection.expected(atStrike);
        return level > 0
                ? projection.exerciseValue(part.sign(), (StrictMath.log(level / mean) - logMedian) / deviation)
                : 0;
    }

    /** Exercises wherever the mean given Z is in the money, which for a spread may be on two stretches. */
    private double lowerBound() {
        projection.aim();
        if (projection.deviation == 0 || projection.isOrdered()) {
            return projection.deviation == 0 ? 0 : projection.exerciseValue(part.sign(), projection.threshold);
        }
        // Walking in from the end at which the option's own exercise value vanishes.
        double z = part.sign() * REACH;
        boolean paying = part.sign() * projection.logRatio(z) > 0;
        double value = 0;
        for (int stride = 0; stride < 2 * REACH / STRIDE; stride++) {
            double next = z - part.sign() * STRIDE;
            if (part.sign() * projection.logRatio(next) > 0 != paying) {
                double turn = paying ? 1 : -1;
                double edge = projection.crossing((z + next) / 2, Math.min(z, next), Math.max(z, next), turn);
                value += turn * projection.exerciseValue(part.sign(), edge);
                paying = !paying;
            }
            z = next;
        }
        return value + (paying ? projection.exerciseValue(part.sign(), -part.sign() * Double.POSITIVE_INFINITY) : 0);
    }
}
