package dev.meanpath.internal.model;

import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.sensitivity.LegWithTangents;

/**
 * A model of one leg. Its points are <em>steps</em>, each of which leads to one of the leg's random fixings. A path's level
 * there, times {@link #meanCorrection}, is its price over the forward.
 */
public interface LegModel extends PathModel {
    /** Starts afresh, with every weight zero. With no sums, only {@link #proxyNormal} is simulated. */
    void prepare(LegWithTangents leg, int sums, RowAllocator rows);

    /** What turns a step's level into a variable whose mean is 1. */
    double meanCorrection(int step);

    /** The covariance of a step's log level with {@link #proxyNormal}, which is what the controls need. */
    double proxyCovariance(int step);

    /**
     * Adds to the {@code count} sums from {@code target} the first {@code count} sums' derivatives as the steps'
     * deviations change at these rates.
     */
    void addTangent(double[] deviationChanges, int target, int count);

    /** Draws only paths whose normals are orthogonal to a unit direction, whose step 0 is at {@code first}. */
    void condition(double[] direction, int first);

    /** Keeps one step's normal in the row that is returned. */
    int keepNormal(int step);

    /** The wide row of the last step's levels, if the leg wants forward deltas, or is reversed and wants Greeks. */
    int lastLevel();

    /** The row of the standard normal that drives the leg's {@code AverageProxy}. A mirrored path has minus that. */
    int proxyNormal();
}
