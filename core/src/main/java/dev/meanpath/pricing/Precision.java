package dev.meanpath.pricing;

import dev.meanpath.result.Warning;

/** The numbers in which a simulation steps its paths. Payoffs, and sums over paths, are always doubles. */
public enum Precision {
    /** 64 bits. */
    DOUBLE,
    /**
     * 32 bits: over twice as fast, on other draws. Its bias is within 1e-6 of the trade's size, which is about
     * the spot, and no error is reported below that. A trade or tolerance that it cannot serve runs in double precision,
     * with {@link Warning#DOUBLE_PRECISION_USED}.
     */
    SINGLE
}
