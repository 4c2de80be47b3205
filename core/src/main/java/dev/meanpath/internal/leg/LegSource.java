package dev.meanpath.internal.leg;

import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;

/** What a {@link Leg} stands for. */
public interface LegSource {
    /** Adds the nodes to a leg that has none, and has the part's own terms. */
    void write(PriceProcess process, Leg leg);

    /** The price of which the leg's mean is a power, as last written. */
    double spot();

    /** Of a leg of one node, as last written: the derivative of its mean by an instrument's price, or else by its vol. */
    default double meanBy(Shift input, int instrument) {
        return 0;
    }

    /** The same for its variance, by the vol. */
    default double varianceByVol(int instrument) {
        return 0;
    }
}
