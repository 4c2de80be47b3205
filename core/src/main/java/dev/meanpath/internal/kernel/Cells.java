package dev.meanpath.internal.kernel;

/**
 * The memory that one thread's passes work on, and the choice of the side that they run on. A cell has the same number
 * among the doubles and the floats.
 */
public final class Cells {
    /** Bytes in a cache line, and so the furthest that rows slide to be aligned. */
    public static final int LINE = 64;

    final Changeover changeover = new Changeover();

    private double[] doubles = {};
    private float[] floats = {};

    // The indices of cell 0.
    private int doubleOrigin;
    private int floatOrigin;

    /** Makes room for cells up to {@code end}. */
    public Cells reserve(int end, boolean single) {
        if (!single && doubles.length < end + LINE) {
            doubles = new double[end + LINE];
        } else if (single && floats.length < end + LINE) {
            floats = new float[end + LINE];
        }
        return this;
    }

    public double[] doubles() {
        return doubles;
    }

    public float[] floats() {
        return floats;
    }

    public int doubleOrigin() {
        return doubleOrigin;
    }

    public int floatOrigin() {
        return floatOrigin;
    }

    /** Moves cell 0 of one precision to this index. */
    public Cells slideTo(int origin, boolean single) {
        floatOrigin = single ? origin : floatOrigin;
        doubleOrigin = single ? doubleOrigin : origin;
        return this;
    }

    public Changeover changeover() {
        return changeover;
    }
}
