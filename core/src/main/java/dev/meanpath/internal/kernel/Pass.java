package dev.meanpath.internal.kernel;

/**
 * One loop over rows of cells. Its subclasses are generated; each has a {@code run} method that takes every operand by
 * name, and a {@link Body} for each side and precision.
 *
 * <p>C2 puts vectors on the heap once it runs out of inlining budget, so a body must never be inlined into its caller.
 * Operands therefore travel in fields, which lets every body be called from one call site with many receivers.
 */
public abstract class Pass {
    /** What a count is in a {@link Rehearsal}: enough to enter an unrolled loop and the loop for its remainder. */
    protected static final int REHEARSAL_COUNT = 5;

    protected static final Table REHEARSAL_TABLE = Table.of(new double[StepTable.PER_CHUNK]);

    final Cells cells;

    /** Whether it works on floats. */
    private final boolean single;

    /** The cells in each row. */
    private int length;

    /** The body to run. */
    Body chosen = Changeover.UNDECIDED;

    protected Pass(Cells cells, boolean single) {
        this.cells = cells;
        this.single = single;
    }

    public final Cells cells() {
        return cells;
    }

    public final int length() {
        return length;
    }

    protected final boolean isSingle() {
        return single;
    }

    protected final void execute(int cellCount) {
        length = cellCount;
        chosen.run(this);
    }

    /** A new pass of this kind on other cells, with operands that are fit for a rehearsal. */
    protected abstract Pass on(Cells other);

    /** Asking for the vector body loads the Vector API. */
    protected abstract Body body(boolean vector);
}
