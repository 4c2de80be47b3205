package dev.meanpath.internal.estimator;

import dev.meanpath.result.Warning;

/**
 * How many samples an estimator needs before its interval can be believed. The rules look at the trade, not at the
 * samples, which by their nature miss what is rare. Their constants come from the coverage study in the validation
 * report.
 */
public final class IntervalRules {
    /** Half the conditional correction's kurtosis: it is about the square of a chi-square variable. */
    private static final double SAMPLES_PER_DEGREE = 200;

    /** Added to those, they make Student's interval cover 95% from a short run up. */
    private static final double FIRST_DEGREES = 2.5;

    // The conditional correction has much the same law for any trade up to this heaviness, and a short run will do.
    private static final double TAME = 1.6;
    private static final double SHORT_RUN = 512;
    private static final double LONG_RUN = 4096;

    /** A scenario reuses its base's path count, so a run is kept short only with room for a shifted market. */
    private static final double WELL_WITHIN_TAME = 1.4;

    /** With one of so few normals integrated out, a replicate's error is all but that of its one farthest point. */
    private static final int FEW_DIMENSIONS = 3;

    private static final double SURE_DEGREES = 30;

    private boolean conditional;

    /** 0 if the samples are near enough to normal. */
    private double samplesPerDegree;

    private double deviation;
    private double always;
    private double forRareEvent;
    private double forHeavyTail;
    private int doubts;

    void clear() {
        conditional = false;
        samplesPerDegree = 0;
        deviation = 0;
        always = 0;
        forRareEvent = 0;
        forHeavyTail = 0;
        doubts = 0;
    }

    /**
     * For a sampled payoff.
     *
     * @param rarity the probability of the rarer side of the strike that matters
     * @param variance of the average's logarithm; a lognormal's squared skew grows as exp(3 variance)
     * @param cutOff the probability of the upper tail that the payoff leaves out; once samples reach it, it is tame
     */
    public void setPayoff(boolean controlled, double rarity, double variance, double cutOff) {
        double events = controlled ? 1000 : 250;
        always = controlled ? 2048 : 512;
        deviation = Double.POSITIVE_INFINITY;
        forRareEvent = events / rarity;
        forHeavyTail = events * Math.min(StrictMath.exp(3 * variance), 1 / cutOff);
    }

    /**
     * For a sample that is known to be skewed: the samples that it needs at least, for its rare events and for its tail, and
     * those that count as one degree of freedom.
     */
    public void setSkewed(double least, double forEvents, double forTail, double perDegree) {
        always = least;
        deviation = Double.POSITIVE_INFINITY;
        forRareEvent = forEvents;
        forHeavyTail = forTail;
        samplesPerDegree = perDegree;
    }

    /** For a payoff that is made from this one's: the samples that it needs at least, and for a rare event of its own. */
    void require(double least, double forEvents) {
        always = Math.max(always, least);
        deviation = Double.POSITIVE_INFINITY;
        forRareEvent = Math.max(forRareEvent, forEvents);
    }

    /** Adds or takes back a warning that holds at any size of run. */
    public void setDoubt(Warning warning, boolean holds) {
        doubts = holds ? doubts | ResultSlots.bit(warning) : doubts & ~ResultSlots.bit(warning);
    }

    /**
     * For the conditional correction.
     *
     * @param heaviness how many times its usual skew it has
     * @param controlled whether it has its own control, and so is on pseudo-random paths
     * @param foreseen about the deviation of one sample
     */
    public void setConditional(double heaviness, boolean controlled, double foreseen) {
        boolean tame = controlled && heaviness <= TAME;
        conditional = true;
        samplesPerDegree = SAMPLES_PER_DEGREE;
        always = tame ? SHORT_RUN : LONG_RUN;
        forHeavyTail = tame ? 0 : always / 2 * heaviness;
        deviation = tame && heaviness <= WELL_WITHIN_TAME ? foreseen : Double.POSITIVE_INFINITY;
    }

    /** The standard deviation of one sample of the price, as foreseen from the trade; infinite if a short run will not do. */
    public double deviation() {
        return deviation;
    }

    /**
     * The degrees of freedom of the standard error, or 0 if they are too many to matter. The variance of a heavy-tailed
     * sample is known only as well as that of a far smaller normal one (Satterthwaite).
     */
    int degreesOfFreedom(long samples, long replicates, int dimensions) {
        double inverse = samplesPerDegree > 0 ? 1 / (FIRST_DEGREES + (double) samples / samplesPerDegree) : 0;
        if (replicates > 1) {
            // A replicate's error comes mostly from its few farthest points, so it stays skewed however long it is.
            double normal = 1.0 / (double) (replicates - 1);
            inverse = (conditional && dimensions <= FEW_DIMENSIONS ? 3 : 1) * normal + Math.max(inverse, normal);
        }
        return inverse == 0 ? 0 : (int) Math.max(Math.round(1 / inverse), 2);
    }

    public double samplesNeeded() {
        return Math.max(always, Math.max(forRareEvent, forHeavyTail));
    }

    /** The samples from which it has no warning, and Student's quantile is within a few percent of the normal one. */
    public double samplesForSureError() {
        return Math.max(samplesNeeded(), SURE_DEGREES * samplesPerDegree);
    }

    /** Whether it is for a rare event, and not for a heavy tail, that it needs many samples. */
    public boolean awaitsRareEvent() {
        return forRareEvent > forHeavyTail;
    }

    /** The bits of the warnings that a run of this size deserves. */
    public int warnings(long samples) {
        return doubts | sizeWarning(samples);
    }

    private int sizeWarning(long samples) {
        if (samples >= samplesNeeded()) {
            return 0;
        }
        if (samplesNeeded() < 4 * always) {
            return ResultSlots.bit(Warning.FEW_PATHS);
        }
        return ResultSlots.bit(awaitsRareEvent() ? Warning.RARE_EVENT : Warning.HEAVY_TAIL);
    }
}
