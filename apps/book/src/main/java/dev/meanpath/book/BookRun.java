package dev.meanpath.book;

import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.output.ResultWriter;
import dev.meanpath.book.output.RiskReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** Streams a book's rows through a pool of threads, and their results out in order, in bounded memory. */
public final class BookRun {
    /** Rows in flight for each thread: enough that one slow row seldom idles the others. */
    private static final int WINDOW = 1024;

    /** Into which the window is cut, so that the threads have work while results are written. */
    private static final int BATCHES = 4;

    /** Bounds what is in flight when rows are very long, or have many scenarios. */
    private static final long MOST_WEIGHT = 16_000_000;

    private static final int RESULT_WEIGHT = 500;

    private record Pending(Future<RowResult> results, long weight) {}

    private final ResultWriter out;
    private final RiskReport risks;
    private final LongConsumer progress;
    private final List<Pending> pending = new ArrayList<>();
    private final List<Runnable> batch = new ArrayList<>();
    private long weight;
    private long done;
    private long failures;

    /** {@code progress} hears the number of rows done. */
    public BookRun(ResultWriter out, RiskReport risks, LongConsumer progress) {
        this.risks = risks;
        this.out = out;
        this.progress = progress;
    }

    /**
     * Prices every row and returns how many results are errors.
     *
     * @param pricerOn makes the row pricer, given the pool; idle threads there can help with a large trade
     */
    public long run(TableReader table, int threads, int resultsPerRow, Function<Executor, RowPricer> pricerOn)
            throws IOException, InterruptedException {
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
                long size = (long) resultsPerRow * RESULT_WEIGHT;
                for (String cell : row.cells()) {
                    size += cell.length();
                }
                var task = new FutureTask<>(() -> pricer.price(row, number));
                pending.add(new Pending(task, size));
                batch.add(task);
                weight += size;
                boolean waiting = !table.ready();
                boolean full = pending.size() >= WINDOW * threads || weight > MOST_WEIGHT;
                if (waiting || full || batch.size() >= WINDOW * threads / BATCHES) {
                    handOut(pool, threads);
                }
                if (waiting) {
                    // Whoever feeds the input may be waiting for these results.
                    drainTo(0);
                    out.flush();
                } else if (full) {
                    drainTo(pending.size() / 2);
                }
            }
            handOut(pool, threads);
            drainTo(0);
            return failures;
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

    private void drainTo(int size) throws IOException, InterruptedException {
        List<Pending> due = pending.subList(0, pending.size() - size);
        if (!due.isEmpty()) {
            // One wait for the last of them spares a wake-up for each.
            isDoneSoon(due.get(due.size() - 1).results);
        }
        for (Pending next : due) {
            if (!isDoneSoon(next.results)) {
                // Show what is finished before any noticeable wait.
                out.flush();
            }
            RowResult priced = await(next.results);
            risks.add(priced.risks());
            for (List<Cell> result : priced.results()) {
                out.write(result);
                failures += ResultLayout.hasFailed(result) ? 1 : 0;
            }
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

    private RowResult await(Future<RowResult> results) throws InterruptedException {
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
