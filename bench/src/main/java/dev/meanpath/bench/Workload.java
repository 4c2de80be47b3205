package dev.meanpath.bench;

/** Something to time. */
interface Workload {
    /** Runs once, and returns the nanoseconds for each of its units. */
    double run();

    /** Times a task that handles this many units. */
    static Workload timed(double units, Runnable task) {
        return () -> {
            long started = System.nanoTime();
            task.run();
            return (double) (System.nanoTime() - started) / units;
        };
    }
}
