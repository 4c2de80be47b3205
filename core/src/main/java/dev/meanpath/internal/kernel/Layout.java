package dev.meanpath.internal.kernel;

/**
 * Where things stand in a thread's cells. A <em>row</em> has one cell for each path of a block. A <em>wide
 * row</em> is a row followed by the row of the mirrored paths.
 */
public final class Layout {
    /** Paths in a block. It fixes which draw a path gets, so changing it changes every simulated price. */
    public static final int ROW = 128;

    public static final int WIDE = 2 * ROW;

    /** The most fixings that are handled between two calls of a pass. */
    public static final int CHUNK = 32;

    /** The most steps whose normals a family draws at once. */
    public static final int RUN = 16;

    /** The cells that hold one figure of such a run's composed steps: a wide row for each four. */
    public static final int COMPOSED = RUN / 4 * WIDE;

    /** Partial sums in a reduction, whatever the vector width, so that the order of addition is fixed. */
    public static final int PARTIALS = 8;

    /** One row of normals for each fixing of the chunk. */
    public static final int NORMALS = 0;

    /** One wide row for each fixing of the chunk, if the walk keeps them: the factors by which the step moves a path. */
    public static final int GROWTHS = NORMALS + CHUNK * ROW;

    /** Wide: always zero. */
    public static final int ZEROS = GROWTHS + CHUNK * WIDE;

    /** The first cell that is the caller's to assign. */
    public static final int FREE = ZEROS + WIDE;

    private Layout() {}
}
