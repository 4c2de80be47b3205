package dev.meanpath.internal.simulation;

/** How paths are drawn and what corrects them. */
public enum Scheme {
    UNCONTROLLED,
    GEOMETRIC,
    CONDITIONAL,
    /** Sobol points under the conditional estimator, or the geometric one where that does not apply. */
    SOBOL,
    /** The most efficient of the others for the trade. */
    BEST
}
