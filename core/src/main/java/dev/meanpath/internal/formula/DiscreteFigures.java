package dev.meanpath.internal.formula;

import java.util.OptionalDouble;

/** A formula's figures for the trade as it was last resolved, and what it takes to carry them to a continuous average. */
interface DiscreteFigures {
    /** Writes a leg's figures to slots that are all zero. */
    void fill(int leg, double[] figures);

    /** What the limit may be out by, as a share of its {@link #size}: a little above the formula's own noise. */
    double tolerance(int leg);

    /** What errors are measured against, given about the price. */
    double size(int leg, double price);

    /** The fixings that stand for the average. */
    int nodes(int leg);

    /** A continuous average's price, if there is a way to it that needs no limit. */
    default OptionalDouble continuousPrice(int leg) {
        return OptionalDouble.empty();
    }

    /** Whether the last {@link #fill} ended within its work limit. */
    default boolean isAccurate() {
        return true;
    }
}
