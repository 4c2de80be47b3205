package dev.meanpath.internal.run;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.IntervalRules;
import dev.meanpath.internal.estimator.ResultSlots;

/** Decides how long a run to a tolerance is. It sizes each round from those before, never from the clock or threads. */
final class Stopping {
    /** The samples in a first round that cannot be foreseen; twice this under a stated tolerance, lest it stop on a lucky small error. */
    static final int FIRST_ROUND = 4096;

    // Without paths or a tolerance: a standard error of 1e-4 of the price, but no less than 1e-6 of the average.
    private static final double DEFAULT_OF_PRICE = 1e-4;
    private static final double DEFAULT_OF_AVERAGE = 1e-6;

    /** Missing the default by less than this is still about four digits. */
    private static final double DEFAULT_SLACK = 5;

    // A run that nobody sized stops after a few seconds.
    private static final double DEFAULT_MOST_SAMPLES = 1 << 24;
    private static final double DEFAULT_MOST_WORK = 2e9;

    /** About what a conditional path on Sobol points costs in plain ones, with its trial rounds. */
    private static final double SOBOL_COST = 16;

    /** Aims past the predicted size, as the error is itself an estimate. */
    private static final double OVERSHOOT = 1.1;

    /** A foreseen size aims this far below the tolerance, so that the first round nearly always meets it. */
    private static final double FORESIGHT_MARGIN = 1.3;

    /** Sobol errors fall as the points to the power 0.8 or faster. */
    private static final double SOBOL_EXPONENT = 1.25;

    /** Aims this far below the tolerance, so that the deciding round almost always meets it. */
    private static final double SOBOL_MARGIN = 1.4;

    /** A longer leap than this is made through another trial, as the rate of fall is only a guess. */
    private static final int SOBOL_LEAP = 32;

    /** Moving to families throws away the samples so far, which repays itself if this many times as many are wanted. */
    private static final double RESTART = 4;

    /** A run that nobody sized stops once its noise is no more than a bias that it cannot be rid of. */
    private static final double ABOVE_BIAS = 1.5;

    /** A stated tolerance must leave room for some noise beside that bias. */
    private static final double BIAS_MARGIN = 1.1;

    private final Plan plan;

    Stopping(Plan plan) {
        this.plan = plan;
    }

    /** The samples of the first round: enough for the interval to be trusted, unless that is out of reach. */
    long first() {
        checkAbove(Math.sqrt(plan.estimator(0).leastVariance(ResultSlots.PRICE, false, Long.MAX_VALUE, 0)), "formulas");
        plan.aim = tolerance(foreseenPrice());
        double samples = Math.min(plan.settings.tolerance > 0 ? 2 * FIRST_ROUND : FIRST_ROUND, foreseen());
        for (int part = 0; part < plan.parts(); part++) {
            for (int k = 0; k < plan.strikeCount(); k++) {
                IntervalRules rules = plan.estimator(part).rules(k);
                double needed = rules.samplesNeeded();
                boolean affordable = needed <= unsizedLimit() / (plan.mayUseSobol() ? SOBOL_COST : 1);
                if (!affordable && rules.awaitsRareEvent() && needed <= unsizedLimit() / 2 && plan.mayChoose()) {
                    // Only the number of paths reaches a rare event, and pseudo-random ones are the cheapest.
                    plan.stayOffSobol();
                    affordable = true;
                }
                samples = Math.max(samples, affordable ? needed : 0);
            }
        }
        if (plan.moveToSobolFor(paths(roundUp(samples)))) {
            samples = Math.max(samples, plan.sobolWinsFrom() / paths(1));
        }
        // A few skewed replicates that are kept for their small error are low too, so the first only size the next.
        plan.trial = plan.sobol;
        return roundUp(samples);
    }

    /** The samples of the next round, given the results of one with this many; 0 to stop. */
    long next(long samples, ResultSlots[] outputs) {
        boolean sized = plan.settings.tolerance > 0;
        double excess = excess(outputs, sized ? 0 : ABOVE_BIAS * lastingBias());
        if (!plan.trial && (excess <= 1 || (!sized && (double) samples >= limit()))) {
            return 0;
        }
        plan.aim = tolerance(outputs[0].value(ResultSlots.PRICE));
        double wanted = (double) samples * OVERSHOOT * excess * excess;
        double least = (double) samples;
        if (samples < FIRST_ROUND) {
            // Many small steps would give a short run as many chances to stop on a lucky error.
            wanted = Math.max(wanted, 2 * least);
        }
        if (plan.moveToSobolFor(paths(roundUp(Math.min(wanted, DEFAULT_MOST_SAMPLES))))) {
            least = Math.max(least, plan.sobolWinsFrom() / paths(1));
        }
        if (plan.sobol) {
            wanted = Math.max((double) samples * StrictMath.pow(SOBOL_MARGIN * excess, SOBOL_EXPONENT), least);
        }
        if (wanted >= RESTART * least
                && plan.moveToFamiliesFor(paths((long) Math.min(wanted, sized ? Settings.MOST_PATHS : limit())))) {
            wanted /= plan.pairs();
            least = 0;
        }
        // More samples may take more time steps, and so more work.
        if (sized) {
            checkReachable(wanted);
            plan.refineFor(wanted);
            checkAbove(
                    lastingBias() * BIAS_MARGIN,
                    plan.trade.part(0).process.isLocal() ? "time steps and surface" : "differences in the strike");
            checkReachable(wanted);
        } else {
            plan.refineFor(Math.min(wanted, limit()));
            wanted = Math.max(Math.min(wanted, limit()), least);
        }
        plan.trial = plan.sobol && wanted > (double) samples * SOBOL_LEAP;
        return roundUp(plan.trial ? (double) samples * SOBOL_LEAP / 4 : wanted);
    }

    /** Whether a run that nobody sized has stopped well short of four digits. */
    boolean fellShort(ResultSlots[] outputs) {
        return excess(outputs, 0) > DEFAULT_SLACK;
    }

    /**
     * The samples that the tolerance needs, where the estimators can tell from the trade alone. A run that is sized before
     * its first sample cannot stop on a lucky small error, and so may be short.
     */
    private double foreseen() {
        double variance = 0;
        for (int part = 0; part < plan.parts(); part++) {
            double deviation = plan.trade.part(part).part.quantity()
                    * plan.estimator(part).rules(0).deviation();
            variance += deviation * deviation;
        }
        double aim = plan.aim / FORESIGHT_MARGIN;
        return plan.strikeCount() > 1 || !(aim * aim > 0)
                ? Double.POSITIVE_INFINITY
                : Math.max(variance / (aim * aim), 1);
    }

    private double foreseenPrice() {
        double price = 0;
        for (int part = 0; part < plan.parts(); part++) {
            price +=
                    plan.trade.part(part).part.quantity() * plan.estimator(part).offset(ResultSlots.PRICE);
        }
        return price;
    }

    private double unsizedLimit() {
        return Math.min(DEFAULT_MOST_SAMPLES, DEFAULT_MOST_WORK / plan.work(1));
    }

    private double limit() {
        return plan.sobol ? unsizedLimit() / SOBOL_COST : unsizedLimit();
    }

    private double paths(long samples) {
        return (double) samples * plan.pathsPerSample();
    }

    /** See {@link Estimator#lastingBias}. */
    private double lastingBias() {
        double variance = 0;
        for (int part = 0; part < plan.parts(); part++) {
            double bias =
                    plan.trade.part(part).part.quantity() * plan.estimator(part).lastingBias();
            variance += bias * bias;
        }
        return Math.sqrt(plan.trade.periods() * variance);
    }

    /** No number of paths brings an error below that of what is behind it. */
    private void checkAbove(double floor, String cause) {
        if (plan.settings.tolerance > 0 && plan.settings.tolerance < floor) {
            throw InvalidInputException.of(
                    "tolerance",
                    plan.settings.tolerance,
                    "this trade's " + cause + " are good only to " + (float) floor + "; give more than that");
        }
    }

    private void checkReachable(double samples) {
        // Rounding Sobol points up may double them.
        double most = samples * (plan.sobol ? 2 : 1);
        if (most * paths(1) > (double) Settings.MOST_PATHS || plan.work(most) > Settings.MOST_PATH_STEPS) {
            throw InvalidInputException.of(
                    "tolerance",
                    plan.settings.tolerance,
                    "it would take over 1e11 paths or 1e13 path-steps; raise it, or use method exact if it applies");
        }
    }

    /** Whole blocks; for Sobol points a power of two, at which they are most even. */
    private long roundUp(double samples) {
        long whole = (long) Math.ceil(samples);
        return plan.sobol ? Long.highestOneBit(whole - 1) * 2 : (whole + ROW - 1) / ROW * ROW;
    }

    /** The largest ratio of a price's standard error to its tolerance, or to some more that is enough. */
    private double excess(ResultSlots[] outputs, double enough) {
        double largest = 0;
        for (int k = 0; k < plan.strikeCount(); k++) {
            double error = outputs[k].error(ResultSlots.PRICE);
            largest = error > 0
                    ? Math.max(largest, error / Math.max(tolerance(outputs[k].value(ResultSlots.PRICE)), enough))
                    : largest;
        }
        return largest;
    }

    private double tolerance(double price) {
        if (plan.settings.tolerance > 0) {
            return plan.settings.tolerance;
        }
        double size = plan.trade.averageSize();
        return Math.max(
                DEFAULT_OF_PRICE * Math.abs(price),
                Math.max(DEFAULT_OF_AVERAGE * size, plan.singleSteps() ? plan.trade.floatBound() : 0));
    }
}
