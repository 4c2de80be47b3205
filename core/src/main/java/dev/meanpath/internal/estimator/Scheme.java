package dev.meanpath.internal.estimator;

/** How paths are drawn and what corrects them. */
public enum Scheme {
    UNCONTROLLED,
    GEOMETRIC,
    CONDITIONAL,
    /** Sobol points under the conditional estimator, or the geometric one where that does not apply. */
    SOBOL,
    /** The conditional estimator where it applies: on pseudo-random paths in a short run, on Sobol points in a long one. */
    BEST;

    public boolean isControlled() {
        return this != UNCONTROLLED;
    }

    /** Whether it asks for an estimator that takes what it can from a formula. */
    public boolean conditions() {
        return this != UNCONTROLLED && this != GEOMETRIC;
    }
}
