package dev.meanpath.internal.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * The memory that one thread's passes work on, and the choice of the side that they run on. A cell has the same number
 * among the doubles and the floats.
 */
final class Cells {
    /** Bytes in a cache line, and so the furthest that rows slide to be aligned. */
    static final int LINE = 64;

    final Changeover changeover = new Changeover();
    final List<Pass> passes = new ArrayList<>();

    double[] doubles = {};
    float[] floats = {};

    // The indices of cell 0.
    int doubleOrigin;
    int floatOrigin;

    /** Makes room for cells up to {@code end}. */
    Cells reserve(int end, boolean single) {
        if (!single && doubles.length < end + LINE) {
            doubles = new double[end + LINE];
        } else if (single && floats.length < end + LINE) {
            floats = new float[end + LINE];
        }
        return this;
    }
}
