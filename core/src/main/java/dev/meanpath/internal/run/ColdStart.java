package dev.meanpath.internal.run;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells whether this JVM has been asked for so little that it will be done before the scalar side is fully compiled.
 * Such a job is quickest if it leaves the compiler alone: with no vector passes in its queue, and a core to itself. That
 * changes speed, never results.
 */
final class ColdStart {
    /** Path-steps that one thread gets through while C2 works on the scalar side: a fraction of a second. */
    private static final long COLD_PATH_STEPS = 50_000_000;

    /** A JVM that simulates this often has a book or a host to serve, however small each run is. */
    private static final long COLD_RUNS = 16;

    private static final AtomicLong REQUESTED = new AtomicLong();

    private ColdStart() {}

    /** Counts a run in, and returns whether the JVM will still be cold when it ends. */
    static boolean outlasts(double pathSteps) {
        long share = Math.max((long) pathSteps, COLD_PATH_STEPS / COLD_RUNS);
        return REQUESTED.get() < COLD_PATH_STEPS && REQUESTED.addAndGet(share) < COLD_PATH_STEPS;
    }
}
