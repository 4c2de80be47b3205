package dev.meanpath.internal.kernel;

/** The memory that one thread's passes work on, and the choice of the side that they run on. */
final class Cells {
    /** Doubles in a cache line, and so the furthest that rows slide to be aligned. */
    static final int LINE = 8;

    final Changeover changeover = new Changeover();

    double[] doubles = new double[Layout.FREE + LINE];

    /** The index of cell 0. */
    int doubleOrigin;
}
