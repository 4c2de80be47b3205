package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.process.PriceProcess;

/**
 * The seam between a model and the {@link GeneralEstimator}: it turns a block's draws into a row of <em>levels</em> at each node of a
 * {@link PriceProcess}, in each of its {@link Scenarios}. A node's price is its {@link #scale} times its level, plus under Bachelier its
 * forward. One thread prepares it; any may then replay it.
 */
public interface Paths extends Scenarios.Scales {
    /** Stands for a row that a model does not offer. */
    int NONE = -1;

    /**
     * Sees the wide row of levels at each node.
     *
     * @param <T> what it needs beside them
     */
    interface Visitor<T> {
        void visit(T context, int node, int levels);
    }

    /** Reads the process as it stands. Its {@linkplain #scale(Shift, int) scales} are then known. */
    default void read() {}

    /** Starts the setting up, once the scenarios are chosen. */
    void prepare(RowAllocator rows, Family family);

    /** Asks a replay to add up the logs of the levels with these weights, and returns the wide row of that sum, or {@link #NONE}. */
    int project(double[] nodeWeights);

    /** Whether a replay shows no levels, but {@linkplain #summarise summarises} them. */
    default boolean summarises() {
        return false;
    }

    /** Returns the wide row of a weighted sum of the levels. The next has the largest of them times other weights, none negative. */
    default int summarise(double[] sumWeights, double[] peakWeights) {
        return NONE;
    }

    /** Ends the setting up, for steps in single or in double precision. The rows that it shows are always doubles. */
    void finish(boolean single);

    /** See {@link Candidate#servesFloats}. Nothing bounds what any payoff makes of a level that floats have rounded. */
    default boolean servesFloats() {
        return false;
    }

    /** The normals that one path takes. */
    int normals();

    /** Shows the nodes in order. The rows of scenario 0 serve all those that {@linkplain Scenarios#sharing share} its paths. */
    <T> void replay(Draws draws, int scenario, Visitor<T> visitor, T context);

    double scale(PriceProcess scenario, int node);

    /** The undiscounted value of the option on a stand-in's sides, or only the mean of its long side on exercise. */
    double value(StandIn standIn, PriceProcess scenario, boolean ofLongSide);

    /** The best control variate for a part that has this stand-in. */
    default ControlVariate control(StandIn standIn) {
        return standIn;
    }

    /**
     * The log of what a product of powers of the prices is expected to gain after the horizon, if the {@link #state} is then this. It is
     * linear in the state.
     */
    double laterGrowth(PriceProcess scenario, double[] powers, double state);

    /** After a replay, the wide row of anything beside the prices that their future depends on. */
    default int state() {
        return ZEROS;
    }

    /** See {@link Candidate#typicalVariance}. */
    default double typicalVariance(SignedSum sum) {
        return sum.typicalVariance();
    }

    /** Adds to a sampled payoff's rules what tails heavier than a lognormal's call for. */
    default void allowForTails(IntervalRules rules, boolean controlled, double rarity) {}

    /** After {@link #finish}, takes more time steps until their {@link #bias} is within this, or they reach their limit; true if it did. It comes before any replay. */
    default boolean refine(double allowedBias) {
        return false;
    }

    /** How far the time steps can move a price, as a share of the stake; 0 where they are exact. */
    default double bias() {
        return 0;
    }

    /** Whether that is an estimate, which every error is to include, and not a bound that is kept far below it. */
    default boolean countsBias() {
        return false;
    }
}
