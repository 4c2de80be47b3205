package dev.meanpath.contract;

/** How fixings are averaged. */
public enum Average {
    /** The weighted sum. */
    ARITHMETIC,
    /** The product, each fixing raised to its weight. */
    GEOMETRIC,
    /** The reciprocal of the weighted sum of reciprocals, as in FX average-rate options. It is priced by simulation. */
    HARMONIC
}
