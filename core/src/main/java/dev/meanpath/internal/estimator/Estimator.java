package dev.meanpath.internal.estimator;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Quantiles;
import java.util.Arrays;

/**
 * Turns the paths of a part into samples. For each strike it has one slot for each figure, whose estimate is the slot's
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

    private final ResultSlots wanted;
    private final RowAllocator rows = new RowAllocator();
    private final Family family = new Family();

    /** The prices that a path draws; 0 if the outcome is decided at every strike. */
    private int steps;

    private double[] offsets = {};
    private double[] controlMeans = {};
    private IntervalRules[] rules = {};
    private boolean controlled;
    private boolean conditional;

    protected Estimator(ResultSlots wanted) {
        this.wanted = wanted;
    }

    /** Makes ready an estimator that always applies. */
    public final Estimator prepared(Request request, boolean withControl) {
        prepare(request, withControl);
        return this;
    }

    /** Whether a conditional estimator is wanted and applies. If so it is ready. Sobol points need no control beside it. */
    public final boolean volunteers(Request request) {
        conditional = request.scheme().conditions() && prepare(request, request.scheme() != Scheme.SOBOL);
        return conditional;
    }

    private boolean prepare(Request request, boolean withControl) {
        reserve(Math.max(request.strikes().length, 1));
        controlled = withControl;
        rows.startAt(request.firstFree());
        steps = readStrikes(request.strikes());
        family.clear(request.pairs());
        boolean ready = steps == 0 || prepareRows(request);
        family.rows().takeStore(rows, ready ? normals() : 0);
        return ready;
    }

    /** Simulates one pair of each of the block's families, and records every slot that is not decided. */
    public final void sample(Block block) {
        if (steps > 0) {
            samplePaths(block);
        }
    }

    /** The normals that a path takes; 0 if nothing is left to chance. */
    public final int normals() {
        return steps == 0 ? 0 : pathNormals();
    }

    /** How the pairs of a sample share their normals. */
    public Family family() {
        return family;
    }

    /** The cell after the last that it uses. */
    public int cells() {
        return rows.end();
    }

    public final double offset(int slot) {
        return offsets[slot];
    }

    /** The true mean of a slot's control. */
    public final double controlMean(int slot) {
        return controlMeans[slot];
    }

    public boolean isDecided(int strike) {
        return steps == 0;
    }

    /** See {@link IntervalRules#degreesOfFreedom}. */
    public final int degreesOfFreedom(int strike, long samples, long replicates) {
        return rules(strike).degreesOfFreedom(samples, replicates, steps);
    }

    public IntervalRules rules(int strike) {
        return rules[strike];
    }

    /**
     * The noise to report, as a variance, for a figure whose samples show this one.
     *
     * <p>A Greek's sample, or a digital's, jumps at the strike. The control or the mirrored path mostly jumps with it, so the noise
     * may lie in a few paths, or in none, on which the two part. Sobol points add another way to miss a jump: it falls within one
     * stratum, and every replicate may land on the same side of it. No more can be missed than lies on its rarer side.
     *
     * @param replicates of Sobol points, or 0
     */
    public final double reportedVariance(
            int strike, int slot, double sampled, long paths, long replicates, int degrees) {
        double event = jump(strike, slot) / (double) paths;
        double rarer = rarity(strike) * (double) paths;
        double unseen = Math.min(UNSEEN_EVENTS, rarer) * Math.max(event * event - sampled / ENOUGH_EVENTS, 0);
        double stratum = event * Math.min(Math.sqrt((double) replicates / 12), rarer);
        if (slot == ResultSlots.PRICE) {
            return Math.max(sampled + unseen, stratum * stratum);
        }
        // A Greek has no interval of its own to widen, so its error does what Student's quantile does for the price.
        double widening = Quantiles.widening(degrees);
        return Math.max(widening * widening * sampled + unseen, stratum * stratum);
    }

    /** The square of what a figure may be out by, however many paths there are. */
    public final double squaredBias(int slot, double value) {
        double bias = slot == ResultSlots.PRICE ? 0 : bias(slot, value);
        return bias * bias + stepBias(slot) * stepBias(slot);
    }

    /**
     * Takes the time steps that the error of this many independent samples calls for; true if its paths have changed.
     *
     * @param aim the error at which the run will stop, or 0
     */
    public boolean refineFor(double samples, double aim) {
        return false;
    }

    /** What the price's error counts for time steps that can be made no finer, or 0. */
    public double lastingBias() {
        return 0;
    }

    /** The least variance that a figure may claim, for what its samples cannot show, given the variance of the price. */
    public double leastVariance(int slot, boolean single, long samples, double priceVariance) {
        return 0;
    }

    /** The bits of the warnings that the price's variance, as it was sampled, calls for. */
    public int warningsFor(double priceVariance) {
        return 0;
    }

    /** Whether a control is fitted across Sobol replicates. Most estimators take theirs away with a fixed coefficient. */
    public boolean fitsReplicates() {
        return false;
    }

    protected abstract boolean prepareRows(Request request);

    protected abstract void samplePaths(Block block);

    /** The normals that its paths take. */
    protected abstract int pathNormals();

    /** The figures for each strike. */
    protected final int slots() {
        return wanted.slots();
    }

    protected final RowAllocator rows() {
        return rows;
    }

    /** By strike and slot. They start at zero. */
    protected final double[] offsets() {
        return offsets;
    }

    protected final void setControlMean(int slot, double mean) {
        controlMeans[slot] = mean;
    }

    /** Gives every slot of a strike one control. */
    protected final void setControlMeans(int strike, double mean) {
        Arrays.fill(controlMeans, strike * slots(), (strike + 1) * slots(), mean);
    }

    /** The prices that a path draws. */
    final int dimensions() {
        return steps;
    }

    /** Whether it has {@linkplain #volunteers volunteered}. */
    final boolean isConditional() {
        return conditional;
    }

    protected final boolean isControlled() {
        return controlled;
    }

    /** For a conditional estimator that does not apply. A run that named it is refused, and any other falls back. */
    protected static boolean decline(Request request) {
        if (request.scheme() == Scheme.CONDITIONAL) {
            throw InvalidInputException.of(
                    "control",
                    "conditional",
                    "it needs an arithmetic average, vol squared times years below about 25, no floating strike on a"
                            + " negative past average, and for a spread a direction along which it rises;"
                            + " use control geometric");
        }
        return false;
    }

    /** Reads what is known without paths. Returns the prices that a path draws, or 0 if the outcome is decided at every strike. */
    protected abstract int readStrikes(double[] strikes);

    /** What a slot's sample jumps by at the strike. */
    protected double jump(int strike, int slot) {
        return 0;
    }

    /** The {@link #jump} of an uncontrolled price. Deep in the money, mirrored paths leave no noise but that of the few that miss. */
    protected final double missedPayoff(double paying, double deviation) {
        return controlled || paying <= 0.5 ? 0 : deviation / 2;
    }

    /** The probability of the rarer side of a strike at which a sample jumps. */
    protected double rarity(int strike) {
        return 0;
    }

    /** What a figure's error counts for the time steps. */
    protected double stepBias(int slot) {
        return 0;
    }

    /** A bound on what a Greek is out by, however many paths there are. */
    protected double bias(int slot, double value) {
        return 0;
    }

    /** The {@link #bias} of a Greek that is made of tangents, given what is at stake and the size of a price. */
    protected static double tangentBias(int slot, double value, double stake, double price) {
        boolean ofPrice = slot != ResultSlots.VEGA && slot != ResultSlots.RHO && slot != ResultSlots.THETA;
        double usual = stake / (ofPrice ? price : 1) / (slot == ResultSlots.GAMMA ? price : 1);
        return TANGENT_TRUNCATION * Math.abs(value) + TANGENT_ROUNDING * usual;
    }

    private void reserve(int strikes) {
        if (rules.length < strikes) {
            rules = new IntervalRules[strikes];
            Arrays.setAll(rules, k -> new IntervalRules());
        }
        for (int k = 0; k < strikes; k++) {
            rules[k].clear();
        }
        offsets = Buffers.zeros(offsets, strikes * slots());
        controlMeans = Buffers.zeros(controlMeans, strikes * slots());
    }
}
