package dev.meanpath.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Shares a range of units between the calling thread and helpers. Tasks are handed out in order and merged in order. A
 * helper that the host's executor never starts delays nothing, as the caller waits only for tasks that were taken.
 */
final class SharedRange {
    private final Plan plan;
    private final boolean rehearse;
    private final Tally tally;
    private final long end;
    private final long samples;
    private final long unitsPerTask;
    private final Map<Long, Tally> early = new HashMap<>();
    private long next;
    private int busy;
    private boolean closed;
    private boolean vector;
    private @Nullable Throwable failure;
    private volatile boolean cancelled;

    SharedRange(Plan plan, boolean rehearse, Tally tally, long end, long samples, long unitsPerTask) {
        this.plan = plan;
        this.rehearse = rehearse;
        this.tally = tally;
        this.end = end;
        this.samples = samples;
        this.unitsPerTask = unitsPerTask;
        next = tally.end();
    }

    /**
     * Runs until the range is done or {@code stop}, asked after each of the caller's tasks, says so.
     *
     * @return whether the last task ended on the vector side
     */
    boolean run(Sampler own, int helpers, LongPredicate stop) {
        List<Thread> threads = new ArrayList<>();
        boolean finished = false;
        try {
            for (int i = 0; i < helpers; i++) {
                start(threads);
            }
            BooleanSupplier interrupted =
                    () -> cancelled || Thread.currentThread().isInterrupted();
            for (long first = take(); first >= 0; first = stop.test(handedOut()) ? -1 : take()) {
                work(own, first, interrupted);
            }
            finished = true;
        } finally {
            close(!finished, threads);
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return vector;
    }

    private void start(List<Thread> threads) {
        Executor executor = plan.settings.executor;
        if (executor == null) {
            var thread = new Thread(this::help, "meanpath-" + (threads.size() + 1));
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
            return;
        }
        Thread caller = Thread.currentThread();
        try {
            // An executor that runs tasks in place must not take the caller away from its deadline.
            executor.execute(() -> {
                if (!Thread.currentThread().equals(caller)) {
                    help();
                }
            });
        } catch (RejectedExecutionException ignored) {
            // The calling thread does that helper's share.
        }
    }

    private void help() {
        var sampler = new Sampler(plan);
        for (long first = take(); first >= 0; first = take()) {
            work(sampler, first, () -> cancelled);
        }
    }

    private void work(Sampler sampler, long first, BooleanSupplier isCancelled) {
        var part = new Tally();
        try {
            sampler.prepare(rehearse);
            part.reset(first, plan.slots());
            while (part.end() < Math.min(first + unitsPerTask, end)) {
                sampler.addUnit(part, samples, isCancelled);
            }
            handIn(first, part, sampler.ranVector());
        } catch (RuntimeException | Error e) {
            fail(e);
        } finally {
            release();
        }
    }

    private synchronized long take() {
        if (closed || next >= end) {
            return -1;
        }
        busy++;
        next += unitsPerTask;
        return next - unitsPerTask;
    }

    private synchronized long handedOut() {
        return Math.min(next, end);
    }

    private synchronized void handIn(long first, Tally part, boolean onVector) {
        vector = onVector;
        early.put(first, part);
        for (Tally due = early.remove(tally.end()); due != null; due = early.remove(tally.end())) {
            tally.append(due);
        }
    }

    private synchronized void fail(Throwable cause) {
        failure = failure == null ? cause : failure;
        closed = true;
        cancelled = true;
    }

    private synchronized void release() {
        busy--;
        notifyAll();
    }

    /** Waits even when interrupted: a helper must not outlive the call, and stops within one block. */
    private void close(boolean cancel, List<Thread> threads) {
        synchronized (this) {
            closed = true;
            if (cancel) {
                cancelled = true;
            }
        }
        boolean interrupted = false;
        while (!awaitHelpers(threads)) {
            interrupted = true;
            fail(new CancellationException("the pricing was interrupted"));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean awaitHelpers(List<Thread> threads) {
        try {
            synchronized (this) {
                while (busy > 0) {
                    wait();
                }
            }
            for (Thread thread : threads) {
                thread.join();
            }
            return true;
        } catch (InterruptedException e) {
            return false;
        }
    }
}
