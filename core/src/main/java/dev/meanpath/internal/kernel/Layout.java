package dev.meanpath.internal.kernel;

/**
 * Where things stand in a {@link Lanes}' cells. A <em>row</em> has one cell for each path of a block. A <em>wide
 * row</em> is a row followed by the row of the mirrored paths.
 */
public final class Layout {
    /** Paths in a block. It fixes which draw a path gets, so changing it changes every simulated price. */
    public static final int ROW = 128;

    public static final int WIDE = 2 * ROW;

    /** Fixings handled between two calls of a pass; sized to stay in a 32 KB cache. It too fixes the draws. */
    public static final int CHUNK = 16;

    /** Partial sums in a reduction, whatever the vector width, so that the order of addition is fixed. */
    public static final int PARTIALS = 8;

    /** One row of normals for each fixing of the chunk. */
    public static final int NORMALS = 0;

    /** Wide: the exponential of the path so far, without drift. */
    public static final int LEVEL = NORMALS + CHUNK * ROW;

    /** Wide: the weighted sum of the levels so far. */
    public static final int AVERAGE = LEVEL + WIDE;

    /** The weighted sum of the normals so far. */
    public static final int FACTOR = AVERAGE + WIDE;

    /** One wide row of levels for each fixing of the chunk, if the walk keeps them. */
    public static final int LEVELS = FACTOR + ROW;

    /** Like {@link #LEVELS}, times the derivative of their logarithm. */
    public static final int TANGENTS = LEVELS + CHUNK * WIDE;

    /** Wide: always zero. */
    public static final int ZEROS = TANGENTS + CHUNK * WIDE;

    /** The first cell that is the caller's to assign. */
    public static final int FREE = ZEROS + WIDE;

    /** Entries for each fixing in a walk's table: its step's deviation, its weight, and its normal's weight. */
    public static final int WALK_STRIDE = 3;

    /** A walk may read its table to the next multiple of this many fixings, so it is padded with zeros. */
    public static final int WALK_GROUP = 4;

    private Layout() {}
}
