package dev.meanpath.result;

/** A side of the simulation kernel. Both give the same bits. */
public enum Kernel {
    /** Scalar in a cold JVM, and vector as soon as that has been compiled, even in the middle of a run. */
    AUTO,
    /** SIMD, on the Vector API. In a cold JVM a run first waits for it to be compiled, whatever its deadline. */
    VECTOR,
    /** Plain Java. */
    SCALAR
}
