package dev.meanpath.book.run;

import dev.meanpath.book.csv.RowStream;
import dev.meanpath.book.csv.TableRow;
import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** Streams a book's rows through a pool of threads, and their results out in order, in bounded memory. */
final class BookRun<T> {
    /** Rows in flight for each thread: enough that one slow row seldom idles the others. */
    private static final int WINDOW = 1024;

    /** Into which the window is cut, so that the threads have work while results are written. */
    private static final int BATCHES = 4;

    /** Bounds what is in flight when rows are very long, or have many scenarios. */
    private static final long MOST_WEIGHT = 16_000_000;

    /** What is done with each row, on any of the threads. {@code number} counts rows from 1. */
    interface Work<T> {
        T on(RowPricer pricer, TableRow row, long number);
    }

    private record Pending<T>(Future<T> result, long weight) {}

    private final Work<T> work;
    private final Consumer<T> listener;
    private final LongConsumer progress;
    private final List<Pending<T>> pending = new ArrayList<>();
    private final List<Runnable> batch = new ArrayList<>();
    private long weight;
    private long done;

    /** A listener that is {@link Flushable} is flushed before any noticeable wait. {@code progress} hears the number of rows done. */
    BookRun(Work<T> work, Consumer<T> listener, LongConsumer progress) {
        this.work = work;
        this.listener = listener;
        this.progress = progress;
    }

    /**
     * Does the work on every row.
     *
     * @param resultWeight about the bytes in one row's result
     * @param pricerOn makes the row pricer, given the pool; idle threads there can help with a large trade
     */
    void run(RowStream table, int threads, long resultWeight, Function<Executor, RowPricer> pricerOn) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, task -> {
            var thread = new Thread(task, "meanpath-book");
            thread.setDaemon(true);
            return thread;
        });
        try {
            RowPricer pricer = pricerOn.apply(pool);
            long count = 0;
            for (TableRow next = table.next(); next != null; next = table.next()) {
                TableRow row = next;
                long number = ++count;
                long size = resultWeight;
                for (String cell : row.cells()) {
                    size += cell.length();
                }
                var task = new FutureTask<>(() -> work.on(pricer, row, number));
                pending.add(new Pending<>(task, size));
                batch.add(task);
                weight += size;
                boolean waiting = !table.ready();
                boolean full =
                        pending.size() >= WINDOW * threads || (weight > MOST_WEIGHT && pending.size() >= 2 * threads);
                if (waiting || full || batch.size() >= WINDOW * threads / BATCHES) {
                    handOut(pool, threads);
                }
                if (waiting) {
                    // Whoever feeds the input may be waiting for these results.
                    drainTo(0);
                    flush();
                } else if (full) {
                    drainTo(pending.size() / 2);
                }
            }
            handOut(pool, threads);
            drainTo(0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the pricing was interrupted");
        } finally {
            pool.shutdownNow();
        }
    }

    /** Threads take a batch's rows one at a time, so a slow row holds up no other, yet the pool is asked only once. */
    private void handOut(Executor pool, int threads) {
        List<Runnable> rows = List.copyOf(batch);
        var taken = new AtomicInteger();
        batch.clear();
        for (int thread = 0; thread < Math.min(threads, rows.size()); thread++) {
            pool.execute(() -> {
                for (int row = taken.getAndIncrement();
                        row < rows.size() && !Thread.currentThread().isInterrupted();
                        row = taken.getAndIncrement()) {
                    rows.get(row).run();
                }
            });
        }
    }

    private void drainTo(int size) throws InterruptedException {
        List<Pending<T>> due = pending.subList(0, pending.size() - size);
        if (!due.isEmpty()) {
            // One wait for the last of them spares a wake-up for each.
            isDoneSoon(due.get(due.size() - 1).result);
        }
        for (Pending<T> next : due) {
            // A future that is already done takes no notice of an interrupt.
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (!isDoneSoon(next.result)) {
                // Show what is finished before any noticeable wait.
                flush();
            }
            listener.accept(await(next.result));
            weight -= next.weight;
            progress.accept(++done);
        }
        due.clear();
    }

    private static boolean isDoneSoon(Future<?> results) throws InterruptedException {
        try {
            results.get(50, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException | ExecutionException e) {
            return results.isDone();
        }
    }

    private void flush() {
        try {
            if (listener instanceof Flushable out) {
                out.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private T await(Future<T> results) throws InterruptedException {
        try {
            return results.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("row " + (done + 1) + ": " + e.getCause(), e);
        }
    }
}
