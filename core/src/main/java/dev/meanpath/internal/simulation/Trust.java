package dev.meanpath.internal.simulation;

import dev.meanpath.internal.average.Outputs;
import dev.meanpath.result.Warning;

/**
 * How many samples an estimator needs before its interval can be believed. The rules look at the trade, not at the
 * samples, which by their nature miss what is rare. Their constants come from the coverage study in the validation
 * report.
 */
final class Trust {
    /** Half the conditional correction's kurtosis: it is about the square of a chi-square variable. */
    private static final double SAMPLES_PER_DEGREE = 200;

    private boolean conditional;
    private double always;
    private double forRareEvent;
    private double forHeavyTail;

    void clear() {
        conditional = false;
        always = 0;
        forRareEvent = 0;
        forHeavyTail = 0;
    }

    /**
     * For a sampled payoff.
     *
     * @param rarity the probability of the rarer side of the strike that matters
     * @param tailVariance the log variance of an unbounded payoff, or 0; a lognormal's squared skew grows as exp(3 v)
     */
    void setPayoff(boolean controlled, double rarity, double tailVariance) {
        always = controlled ? 2048 : 512;
        forRareEvent = (controlled ? 1000 : 250) / rarity;
        forHeavyTail = (controlled ? 1000 : 250) * StrictMath.exp(3 * tailVariance);
    }

    /**
     * For the conditional correction.
     *
     * @param spread the scale of the exercise point's distance from its estimate, in deviations
     * @param threshold that estimate; far from the money the density is steep across the spread
     */
    void setConditional(double spread, double threshold) {
        conditional = true;
        always = 4096;
        forHeavyTail = always * StrictMath.exp(Math.min(4 * spread * Math.abs(threshold), 700)) / 2;
    }

    /**
     * The degrees of freedom of the standard error, or 0 if they are too many to matter. The variance of a heavy-tailed
     * sample is known only as well as that of a far smaller normal one (Satterthwaite).
     */
    int degreesOfFreedom(long samples, long replicates) {
        double inverse = (conditional ? SAMPLES_PER_DEGREE / (double) samples : 0)
                + (replicates > 1 ? 1.0 / (double) (replicates - 1) : 0);
        return inverse == 0 ? 0 : (int) Math.max(Math.round(1 / inverse), 2);
    }

    double samplesNeeded() {
        return Math.max(always, Math.max(forRareEvent, forHeavyTail));
    }

    /** The bit of the warning that a run of this size deserves, or 0. */
    int warning(long samples) {
        if (samples >= samplesNeeded()) {
            return 0;
        }
        if (samplesNeeded() < 4 * always) {
            return Outputs.bit(Warning.FEW_PATHS);
        }
        return Outputs.bit(forRareEvent > forHeavyTail ? Warning.RARE_EVENT : Warning.HEAVY_TAIL);
    }
}
