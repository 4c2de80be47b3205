package dev.meanpath.book;

import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.output.ResultWriter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** Streams a book's rows through a pool of threads, and their results out in order, in bounded memory. */
public final class BookRun {
    /** Rows in flight for each thread: enough that one slow row seldom idles the others. */
    private static final int WINDOW = 128;

    /** Bounds what is in flight when rows are very long, or have many scenarios. */
    private static final long MOST_WEIGHT = 16_000_000;

    private static final int RESULT_WEIGHT = 500;

    private record Pending(Future<List<List<Cell>>> results, long weight) {}

    private final ResultWriter out;
    private final LongConsumer progress;
    private final Deque<Pending> pending = new ArrayDeque<>();
    private long weight;
    private long done;
    private long failures;

    /** {@code progress} hears the number of rows done. */
    public BookRun(ResultWriter out, LongConsumer progress) {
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
                long size = row.cells().stream().mapToLong(String::length).sum() + (long) resultsPerRow * RESULT_WEIGHT;
                pending.add(new Pending(pool.submit(() -> pricer.price(row, number)), size));
                weight += size;
                if (!table.ready()) {
                    // Whoever feeds the input may be waiting for these results.
                    drainTo(0);
                    out.flush();
                } else if (pending.size() >= WINDOW * threads || weight > MOST_WEIGHT) {
                    drainTo(pending.size() / 2);
                }
            }
            drainTo(0);
            return failures;
        } finally {
            pool.shutdownNow();
        }
    }

    private void drainTo(int size) throws IOException, InterruptedException {
        while (pending.size() > size) {
            Pending first = pending.remove();
            for (List<Cell> result : await(first.results)) {
                out.write(result);
                failures += ResultLayout.hasFailed(result) ? 1 : 0;
            }
            weight -= first.weight;
            progress.accept(++done);
        }
    }

    /** Shows what is finished before any noticeable wait. */
    private List<List<Cell>> await(Future<List<List<Cell>>> results) throws IOException, InterruptedException {
        try {
            try {
                return results.get(50, TimeUnit.MILLISECONDS);
            } catch (TimeoutException slow) {
                out.flush();
                return results.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("row " + (done + 1) + ": " + e.getCause(), e);
        }
    }
}
