package dev.meanpath.internal.estimator;

import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Quantiles;
import dev.meanpath.internal.model.DrawnModel;
import dev.meanpath.internal.slots.ResultSlots;
import java.util.Arrays;

/**
 * Turns the paths of a leg, or of a whole trade, into samples. For each strike it has one slot for each figure, whose estimate is the slot's
 * offset plus the mean of its samples, corrected by its control. It is prepared by one thread, then only read.
 */
public abstract class Estimator {
    /** With so many events added to those that were seen, an interval covers a Poisson count of any mean (after Agresti and Coull). */
    private static final double UNSEEN_EVENTS = 5;

    /** Samples that vary as much as this many events would are near enough to normal. */
    private static final double ENOUGH_EVENTS = 100;

    /** Of a Greek that starts from differences of the inputs: its error as a share of itself, and of its usual size. */
    private static final double TANGENT_TRUNCATION = 1e-7;

    private static final double TANGENT_ROUNDING = 1e-9;

    private final DrawnModel model;
    final RowAllocator rows = new RowAllocator();

    /** The prices that a path draws; 0 if the outcome is decided at every strike. */
    int steps;

    double[] offset = {};
    double[] controlMean = {};
    int strikeCount;
    boolean[] decided = {};
    IntervalRules[] rules = {};
    boolean controlled;

    Estimator(DrawnModel model) {
        this.model = model;
    }

    /** Gets ready for these strikes, with rows from the cell {@code free}; false if it does not apply. */
    public final boolean prepare(
            double[] strikes, int count, boolean withControl, int mirror, boolean single, int free) {
        reserve(count);
        controlled = withControl;
        rows.startAt(free);
        steps = readStrikes(strikes);
        if (steps == 0) {
            return true;
        }
        boolean applies = prepareRows(mirror);
        if (applies) {
            model.finish(single);
        }
        return applies;
    }

    /** Simulates the block and records every slot that is not decided. */
    public final void sample(Block block) {
        if (steps > 0) {
            samplePaths(block);
        }
    }

    /** The normals that a path takes; 0 if nothing is left to chance. */
    public final int normals() {
        return steps == 0 ? 0 : model.normals();
    }

    /** The cell after the last that it uses. */
    public final int cells() {
        return rows.end();
    }

    public final double offset(int slot) {
        return offset[slot];
    }

    /** The true mean of a slot's control. */
    public final double controlMean(int slot) {
        return controlMean[slot];
    }

    public final boolean isDecided(int strike) {
        return decided[strike];
    }

    /** See {@link IntervalRules#degreesOfFreedom}. */
    public final int degreesOfFreedom(int strike, long samples, long replicates) {
        return rules[strike].degreesOfFreedom(samples, replicates, steps);
    }

    public final IntervalRules rules(int strike) {
        return rules[strike];
    }

    /**
     * The variance to report for a figure whose samples show this one.
     *
     * <p>A Greek's sample, or a digital's, jumps at the strike. The control or the mirrored path mostly jumps with it, so the noise
     * may lie in a few paths, or in none, on which the two part. Sobol points add another way to miss a jump: it falls within one
     * stratum, and every replicate may land on the same side of it. No more can be missed than lies on its rarer side.
     *
     * @param replicates of Sobol points, or 0
     */
    public final double reportedVariance(
            int strike, int slot, double value, double sampled, long paths, long replicates, int degrees) {
        double event = jump(strike, slot) / (double) paths;
        double rarer = rarity(strike) * (double) paths;
        double unseen = Math.min(UNSEEN_EVENTS, rarer) * Math.max(event * event - sampled / ENOUGH_EVENTS, 0);
        double stratum = event * Math.min(Math.sqrt((double) replicates / 12), rarer);
        if (slot == ResultSlots.PRICE) {
            return Math.max(sampled + unseen, stratum * stratum);
        }
        // A Greek has no interval of its own to widen, so its error does what Student's quantile does for the price.
        double widening = Quantiles.widening(degrees);
        double bias = bias(slot, value);
        return Math.max(widening * widening * sampled + unseen, stratum * stratum) + bias * bias;
    }

    /** Takes the time steps that the error of this many independent samples calls for; true if its paths have changed. */
    public boolean refineFor(double samples) {
        return false;
    }

    /** The least variance that a figure may claim, for what its samples cannot show, given the variance of the price. */
    public double leastVariance(int slot, boolean single, long samples, double priceVariance) {
        return 0;
    }

    /** The bits of the warnings that the price's variance, as it was sampled, calls for. */
    public int warningsFor(double priceVariance) {
        return 0;
    }

    /** False if it applies, but so poorly that sampling the payoff is safer. */
    public boolean suits() {
        return true;
    }

    /** Whether a control is fitted across Sobol replicates. Most estimators take theirs away with a fixed coefficient. */
    public boolean fitsReplicates() {
        return false;
    }

    abstract boolean prepareRows(int mirror);

    abstract void samplePaths(Block block);

    /** The figures for each strike. */
    abstract int slots();

    /** Sets whether each strike is decided, and its offsets. Returns the {@link #steps}. */
    abstract int readStrikes(double[] strikes);

    /** What a slot's sample jumps by at the strike. */
    double jump(int strike, int slot) {
        return 0;
    }

    /** The {@link #jump} of an uncontrolled price. Deep in the money, mirrored paths leave no noise but that of the few that miss. */
    final double missedPayoff(double paying, double deviation) {
        return controlled || paying <= 0.5 ? 0 : deviation / 2;
    }

    /** The probability of the rarer side of a strike at which a sample jumps. */
    double rarity(int strike) {
        return 0;
    }

    /** A bound on what a Greek is out by, however many paths there are. */
    double bias(int slot, double value) {
        return 0;
    }

    /** The {@link #bias} of a Greek that is made of tangents, given what is at stake and the size of a price. */
    static double tangentBias(int slot, double value, double stake, double price) {
        boolean ofPrice = slot != ResultSlots.VEGA && slot != ResultSlots.RHO && slot != ResultSlots.THETA;
        double usual = stake / (ofPrice ? price : 1) / (slot == ResultSlots.GAMMA ? price : 1);
        return TANGENT_TRUNCATION * Math.abs(value) + TANGENT_ROUNDING * usual;
    }

    private void reserve(int count) {
        strikeCount = count;
        if (rules.length < count) {
            rules = new IntervalRules[count];
            Arrays.setAll(rules, k -> new IntervalRules());
            decided = new boolean[count];
        }
        for (int k = 0; k < count; k++) {
            rules[k].clear();
        }
        offset = Buffers.atLeast(offset, count * slots());
        controlMean = Buffers.zeros(controlMean, count * slots());
    }
}
