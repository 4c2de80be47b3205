package dev.meanpath.contract;

/** How fixings are averaged. */
public enum Average {
    /** The weighted sum. */
    ARITHMETIC,
    /** The product, each fixing raised to its weight. */
    GEOMETRIC
}
