package dev.meanpath.internal.estimator;

/** What a run asks of an {@link Estimator}. */
public interface Request {
    Scheme scheme();

    /** Those of a ladder; none if the part keeps its own. */
    double[] strikes();

    /** See {@link Block#mirror}. */
    int mirror();

    /** Whether paths are stepped in floats. */
    boolean singleSteps();

    /** The first cell that the estimator may assign. */
    int firstFree();
}
