package dev.meanpath.result;

/** A side of the simulation kernel. Both give the same bits. */
public enum Kernel {
    /** Vector where this JVM can run it and there is enough work to repay compiling it; otherwise scalar. */
    AUTO,
    /** SIMD, on the Vector API. */
    VECTOR,
    /** Plain Java. */
    SCALAR
}
