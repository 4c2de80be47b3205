package dev.meanpath.internal.kernel;

/** One side of the kernel, vector or scalar. Both do the same exactly rounded operations in the same order. */
public abstract class Passes {
    Passes() {}

    /** The number of doubles that one instruction handles. */
    public abstract int width();

    /** Runs a pass on the operands that {@code lanes} holds. */
    abstract void run(Op op, Lanes lanes);
}
