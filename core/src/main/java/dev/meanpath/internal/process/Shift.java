package dev.meanpath.internal.process;

/** The input that is moved to measure a sensitivity. */
public enum Shift {
    SPOT,
    VOL,
    RATE,
    /** Moves the valuation date; what fixes today is then known, at the spot. */
    TIME
}
