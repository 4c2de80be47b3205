package dev.meanpath.internal.estimator;

import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/** A formula's figures for a part as it was last read, and what it takes to carry them to a continuous average. */
public interface Formula {
    /** Writes to slots that are all zero. Returns false if it stopped at its work limit. */
    boolean fill(double[] figures);

    /** What the limit may be out by, as a share of its {@link #size}: a little above the formula's own noise. */
    default double tolerance() {
        return 1e-10;
    }

    /** What errors are measured against, given about the price. */
    default double size(double price) {
        return price;
    }

    /** A continuous average's price, if there is a way to it that needs no limit. */
    default OptionalDouble continuousPrice() {
        return OptionalDouble.empty();
    }

    static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the pricing was interrupted");
        }
    }
}
