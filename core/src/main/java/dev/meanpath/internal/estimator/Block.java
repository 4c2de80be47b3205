package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.lanes.Lanes;

/** The block of paths that a thread has reached, as an estimator sees it: where draws come from and samples go. */
public interface Block {
    /** The row in which an estimator builds a sample. */
    int SAMPLE = Layout.FREE;

    /** The row in which an estimator may build its control. */
    int CONTROL = SAMPLE + ROW;

    /** The first cell after those. */
    int FREE = CONTROL + ROW;

    Lanes lanes();

    Draws draws();

    /** This thread's place in a replay of the general estimator. */
    Replay replay();

    /** The distance from a path to its partner in a wide row; 0 pairs each path with itself. */
    int mirror();

    /** Takes a slot's samples from {@link #SAMPLE}, with those of its control from the row {@code control}. */
    void record(int slot, int control);

    /** Records {@code scale} times the mean of each path of a wide row and its partner. */
    default void recordPairs(int slot, double scale, int wide, int control) {
        lanes().meanOfPairs(SAMPLE, scale, wide, mirror());
        record(slot, control);
    }
}
