package dev.meanpath.internal.kernel;

/** Where the numbers of a step under stochastic vol and jumps stand in a table. */
public final class SmileStep {
    public static final int KEPT = 0;
    public static final int PULL = 1;
    public static final int REFILL = 2;
    public static final int PER_WAIT = 3;
    public static final int PER_SQUARE = 4;
    public static final int PER_LOSS = 5;
    public static final int VARIANCE_PER_SURPRISE = 6;
    public static final int SPREAD = 7;
    public static final int SPREAD_PER_VARIANCE = 8;
    public static final int DRIFT = 9;
    public static final int DRIFT_PER_VARIANCE = 10;
    public static final int DRIFT_PER_SURPRISE = 11;
    public static final int PER_STEP = 12;

    private SmileStep() {}
}
