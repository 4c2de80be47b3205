package dev.meanpath.internal.run;

/** Runs ranges of units, on the calling thread alone where they are small. */
final class Runner {
    /** Path-steps in a task: about a millisecond, so that handing it in costs little and the last ends promptly. */
    private static final double TASK_WORK = 1 << 20;

    /** A path's fixed work, in steps. Each figure that is sampled adds about one more. */
    private static final int PATH_OVERHEAD = 4;

    /** Units done before a deadline is heeded, so that there is an error to report. */
    private static final int LEAST_UNITS = 4;

    final Supervisor supervisor = new Supervisor();
    boolean vector;

    private final Plan plan;
    private final Sampler sampler;

    Runner(Plan plan) {
        this.plan = plan;
        sampler = new Sampler(plan);
    }

    /**
     * Extends the tally to the unit {@code end} of a run of {@code samples}, or as far as the deadline allows.
     *
     * @param share the progress that reaching the end stands for
     */
    void run(Tally tally, long end, long samples, double share) {
        double unitSamples = (double) samples / (double) plan.units(samples);
        double unitWork = plan.work(unitSamples) + 2.0 * plan.pairs() * (PATH_OVERHEAD + plan.slots()) * unitSamples;
        long units = end - tally.end();

        // A power of two, so that a task is one subtree of the tally.
        long unitsPerTask = Long.highestOneBit((long) Math.max(TASK_WORK / unitWork, 1));
        int threads = plan.settings.threads > 0
                ? plan.settings.threads
                : Runtime.getRuntime().availableProcessors();
        int helpers = (int) Math.min(threads, units / unitsPerTask) - 1;
        boolean cold = ColdStart.outlasts(unitWork * (double) units);
        boolean alone = cold && plan.settings.threads == 0;
        if (helpers > 0 && !alone) {
            vector = new SharedRange(plan, !cold, tally, end, samples, unitsPerTask)
                    .run(sampler, helpers, done -> shouldStop(done, end, share));
            return;
        }
        sampler.prepare(!cold);
        while (tally.end() < end && !shouldStop(tally.end(), end, share)) {
            sampler.addUnit(tally, samples, Runner::isInterrupted);
        }
        vector = sampler.ranVector();
    }

    void forgetHost() {
        sampler.forgetHost();
    }

    private static boolean isInterrupted() {
        return Thread.currentThread().isInterrupted();
    }

    private boolean shouldStop(long done, long end, double share) {
        supervisor.report(Math.min(share * (double) done / (double) end, 0.99));
        return done >= LEAST_UNITS && supervisor.isOverdue();
    }
}
