package dev.meanpath.internal.run;

import java.util.function.DoubleConsumer;

/** The host's say in a run: its deadline and its progress callback. Only the calling thread uses it. */
final class Supervisor {
    private Settings settings = new Settings();
    private long started;
    private double reported;

    void start(Settings given) {
        settings = given;
        started = hasDeadline() ? System.nanoTime() : 0;
        reported = 0;
    }

    boolean hasDeadline() {
        return settings.deadlineNanos != Long.MAX_VALUE;
    }

    boolean isOverdue() {
        return hasDeadline() && System.nanoTime() - started >= settings.deadlineNanos;
    }

    /** Reports in steps of a hundredth, and never backwards, though a tolerance may lengthen the run. */
    void report(double fraction) {
        DoubleConsumer progress = settings.progress;
        if (progress != null && (fraction >= reported + 0.01 || (fraction == 1 && reported < 1))) {
            reported = fraction;
            progress.accept(fraction);
        }
    }
}
