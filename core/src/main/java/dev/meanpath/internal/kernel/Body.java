package dev.meanpath.internal.kernel;

/** The loop of one {@link Pass}, on one side of the kernel. It has no state, and returns at once if the length is 0. */
public abstract class Body {
    protected abstract void run(Pass operands);
}
