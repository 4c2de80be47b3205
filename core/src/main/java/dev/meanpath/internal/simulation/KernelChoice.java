package dev.meanpath.internal.simulation;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.kernel.Kernels;
import dev.meanpath.internal.kernel.Passes;
import dev.meanpath.result.Kernel;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Picks a side of the kernel. Vector code is far slower than scalar code until it is compiled, so under {@link
 * Kernel#AUTO} the scalar twin serves until the work asked for in this JVM would have paid for that.
 */
public final class KernelChoice {
    /** Path-steps that one scalar thread does in about the time that the vector side needs to get up to speed. */
    private static final long BREAK_EVEN = 300_000_000;

    /** More threads than this get through so much that a run which looks short now is seldom the last. */
    private static final int MOST_THREADS_COUNTED = 3;

    /** Path-steps by which the scalar side has been compiled. */
    private static final long COLD = 10_000_000;

    /** Shared, as the compiled code that it stands for is. It changes speed, never results. */
    private static final AtomicLong REQUESTED = new AtomicLong();

    private KernelChoice() {}

    /** Makes {@link Kernel#AUTO} take the vector side from now on. */
    public static void commitToVector() {
        REQUESTED.set(BREAK_EVEN);
    }

    /** Whether a run is so short, in a JVM so cold, that a second core does more good compiling than simulating. */
    static boolean isBestAlone(double pathSteps) {
        return pathSteps < COLD && REQUESTED.get() < COLD;
    }

    static Passes pick(Kernel kernel, double pathSteps, int threads) {
        if (kernel == Kernel.SCALAR) {
            return Kernels.scalar();
        }
        if (kernel == Kernel.VECTOR) {
            return requireVector();
        }
        long share = (long) pathSteps / Math.min(threads, MOST_THREADS_COUNTED);
        boolean pays = REQUESTED.get() >= BREAK_EVEN || REQUESTED.addAndGet(share) >= BREAK_EVEN;
        return pays ? Kernels.best() : Kernels.scalar();
    }

    public static Passes requireVector() {
        Passes vector = Kernels.vector();
        if (vector == null) {
            throw InvalidInputException.of("kernel", "vector", Kernels.obstacle() + ", or use kernel auto");
        }
        return vector;
    }
}
