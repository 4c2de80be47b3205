package dev.meanpath.internal.leg;

import static dev.meanpath.internal.lanes.GridLanes.PAD;

import dev.meanpath.internal.math.Exponential;
import java.util.Arrays;

/**
 * A smooth function of a level that vanishes outside a window. Its point i is at {@code top exp(-i spacing)}. It is
 * reused, so it is mutable.
 */
final class LogGrid {
    /** Normal deviations beyond which a density is below 1e-15 of its peak. */
    static final double REACH = 8.3;

    double top;
    double spacing;
    int size;

    /** With the zeros that {@link dev.meanpath.internal.kernel.GridLanes} needs on both sides. */
    double[] values = {};

    /** Lays out points whose values are yet to be set. */
    void reset(double level, double step, int points) {
        top = level;
        spacing = step;
        size = points;
        if (values.length < size + 2 * PAD) {
            values = new double[size + size / 2 + 2 * PAD];
        }
        Arrays.fill(values, 0, PAD, 0);
        Arrays.fill(values, PAD + size, size + 2 * PAD, 0);
    }

    /** Lays out points that are all zero. */
    void clear(double level, double step, int points) {
        reset(level, step, points);
        Arrays.fill(values, PAD, PAD + size, 0);
    }

    double get(int point) {
        return values[PAD + point];
    }

    void set(int point, double value) {
        values[PAD + point] = value;
    }

    double level(double position) {
        return top * Exponential.exp(-position * spacing);
    }

    LogGrid copy() {
        var copy = new LogGrid();
        copy.values = Arrays.copyOf(values, size + 2 * PAD);
        copy.reset(top, spacing, size);
        return copy;
    }

    /** Keeps the points {@code from} up to {@code to}. */
    void crop(int from, int to) {
        System.arraycopy(values, PAD + from, values, PAD, to - from);
        reset(level(from), spacing, to - from);
    }
}
