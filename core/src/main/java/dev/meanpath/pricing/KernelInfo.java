package dev.meanpath.pricing;

import dev.meanpath.internal.kernel.Kernels;
import dev.meanpath.result.Kernel;

/** Which side of the kernel this JVM runs once it is warm, and why. Immutable. */
public final class KernelInfo {
    private final int lanes;
    private final String reason;

    private KernelInfo(int lanes, String reason) {
        this.lanes = lanes;
        this.reason = reason;
    }

    /** Returns what this JVM offers. */
    public static KernelInfo detect() {
        String obstacle = Kernels.obstacle();
        return new KernelInfo(
                Kernels.width(),
                obstacle == null
                        ? "the Vector API, C2 and FMA are present; a cold JVM runs the scalar twin until the passes are compiled"
                        : obstacle);
    }

    /** Returns {@link Kernel#VECTOR} or {@link Kernel#SCALAR}. */
    public Kernel kernel() {
        return lanes > 1 ? Kernel.VECTOR : Kernel.SCALAR;
    }

    /** Returns the doubles in one vector: 8 with AVX-512, 4 with AVX2, 1 on the scalar side. */
    public int lanes() {
        return lanes;
    }

    /** Returns why, and for the scalar side the remedy. */
    public String reason() {
        return reason;
    }

    @Override
    public String toString() {
        return kernel() + " (" + lanes + " lanes): " + reason;
    }
}
