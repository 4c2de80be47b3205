package dev.meanpath.internal.model;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.sensitivity.LegWithTangents;

/**
 * The seam between draws and estimators: it turns a block's draws into rows of prices, for one leg.
 *
 * <p>A <em>step</em> leads to one of the leg's random fixings, counted from 0. A path's <em>level</em> there, times
 * {@link #meanCorrection}, is its price over the forward. No path is stored, so an estimator says beforehand which
 * weighted sums of the levels it wants, and finds them in wide rows after {@link #run}.
 *
 * <p>One thread calls {@link #prepare}, sets the sums up and calls {@link #finish}. Any thread may then run it.
 */
public interface PathModel {
    /**
     * Sees the levels at each step.
     *
     * @param <T> what it needs beside them
     */
    interface Visitor<T> {
        void visit(T context, int step, int levels);
    }

    /** Starts afresh, with every weight zero. With no sums, only {@link #proxyNormal} is simulated. */
    void prepare(LegWithTangents leg, int sums, RowAllocator rows);

    /** The normals that one path takes. */
    int normals();

    /** What turns a step's level into a variable whose mean is 1. */
    double meanCorrection(int step);

    /** The covariance of a step's log level with {@link #proxyNormal}, which is what the controls need. */
    double proxyCovariance(int step);

    void setWeight(int sum, int step, double weight);

    double weight(int sum, int step);

    /**
     * Adds to the {@code count} sums from {@code target} the first {@code count} sums' derivatives as the steps'
     * deviations change at these rates.
     */
    void addTangent(double[] deviationChanges, int target, int count);

    /** Draws only paths whose normals are orthogonal to a unit direction, whose step 0 is at {@code first}. */
    void condition(double[] direction, int first);

    /** Keeps one step's normal in the row that is returned. */
    int keepNormal(int step);

    /** Ends the setting up, for steps in single or in double precision. The rows that it gives are always doubles. */
    void finish(boolean single);

    /** Simulates the block that the draws have selected. */
    void run(Draws draws);

    /** After {@link #run}, shows a visitor the same paths at every step, in any order, and leaves the sums alone. */
    <T> void replay(Draws draws, Visitor<T> visitor, T context);

    /** The wide row of a sum. Sums stand one after another. */
    int sum(int index);

    /** The wide row of the last step's levels, if the leg wants forward deltas, or is reversed and wants Greeks. */
    int lastLevel();

    /** The row of the standard normal that drives the leg's {@code AverageProxy}. A mirrored path has minus that. */
    int proxyNormal();
}
