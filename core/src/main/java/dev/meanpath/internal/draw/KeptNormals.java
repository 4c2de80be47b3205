package dev.meanpath.internal.draw;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.Cells;
import dev.meanpath.internal.lanes.StepLanes;

/**
 * The first normals of the last run, in the order in which it drew them. A run in a shifted market asks for the same again, and a copy costs far
 * less than a draw. Each batch is known by all that decides it, so no result depends on what is kept.
 */
final class KeptNormals {
    /** 4 MB of doubles. Much more would leave the processor's caches, and then be no quicker than drawing. */
    private static final int MOST_ROWS = 4096;

    private final Cells store = new Cells();

    // Of the batch that starts at each row: the generator's state, and its rows, which are negative for floats.
    private long[] states = {};
    private int[] sizes = {};

    /** Where the kept batches end, and where the next one would start. */
    private int end;

    private int next = MOST_ROWS;
    private boolean hasRun;

    void rewind(boolean keeps) {
        // Some buffers serve only one run, as a helper thread's do, and would pay for a store that nothing reads.
        boolean worthKeeping = keeps && hasRun;
        hasRun = true;
        next = worthKeeping ? 0 : MOST_ROWS;
        if (worthKeeping && states.length == 0) {
            states = new long[MOST_ROWS];
            sizes = new int[MOST_ROWS];
        }
    }

    /** See {@link StepLanes#normals}. */
    void normals(StepLanes lanes, int out, long state, int rows) {
        if (next + rows > MOST_ROWS) {
            next = MOST_ROWS;
            lanes.normals(out, state, rows);
            return;
        }
        int size = lanes.isSingle() ? -rows : rows;
        boolean isNew = next >= end || states[next] != state || sizes[next] != size;
        if (isNew) {
            lanes.normals(out, state, rows);
            store.reserve(MOST_ROWS * ROW, lanes.isSingle());
            states[next] = state;
            sizes[next] = size;
            end = next + rows;
        }
        lanes.exchange(out, rows * ROW, store, next * ROW, isNew);
        next += rows;
    }
}
