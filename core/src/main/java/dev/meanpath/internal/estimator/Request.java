package dev.meanpath.internal.estimator;

/** What a run asks of an {@link Estimator}. */
public interface Request {
    Scheme scheme();

    /** Those of a ladder; none if the part keeps its own. */
    double[] strikes();

    /** See {@link Block#mirror}. */
    int mirror();

    /** The antithetic pairs in a sample: 1, or those of a family. */
    int pairs();

    /** Whether paths are stepped in floats. */
    boolean singleSteps();

    /** The first cell that the estimator may assign. */
    int firstFree();
}
