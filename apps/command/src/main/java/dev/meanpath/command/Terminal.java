package dev.meanpath.command;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.output.ResultWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The process's streams. Results go to standard output; notices and progress to standard error. */
public final class Terminal {
    private static final int BAR_WIDTH = 30;

    /** Quick work shows no bar. */
    private static final long QUIET_NANOS = 500_000_000;

    private static final long REDRAW_NANOS = 100_000_000;

    private final InputStream in;
    private final Writer out;

    private final PrintWriter err;
    private final boolean interactive;
    private final Set<String> said = new HashSet<>();
    private final List<ResultWriter> open = new ArrayList<>();
    private long nextDraw = System.nanoTime() + QUIET_NANOS;
    private boolean barShown;
    private boolean stopped;

    /** {@code interactive} says whether standard error is a terminal. */
    public Terminal(InputStream in, Writer out, Writer err, boolean interactive) {
        this.in = in;
        this.out = out;
        this.err = new PrintWriter(err);
        this.interactive = interactive;
    }

    public boolean isInteractive() {
        return interactive;
    }

    InputStream in() {
        return in;
    }

    public Writer out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    /** Says something once. Users' text in it cannot move the cursor. */
    public synchronized void notice(String message) {
        if (said.size() > 1000 || said.add(message)) {
            clearBar();
            err.print("meanpath: " + message.replaceAll("\\p{Cc}", " ") + "\n");
            err.flush();
        }
    }

    /** Shows a share done or, if that is negative, the label alone. */
    public synchronized void progress(double share, String label) {
        if (interactive && !stopped && System.nanoTime() >= nextDraw) {
            int filled = (int) (Math.min(share, 1) * BAR_WIDTH);
            String bar = share < 0
                    ? ""
                    : "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] "
                            + (int) (100 * Math.min(share, 1)) + "% ";
            err.print("\r" + bar + label + "\033[K");
            err.flush();
            barShown = true;
            nextDraw = System.nanoTime() + REDRAW_NANOS;
        }
    }

    public synchronized void clearBar() {
        if (barShown) {
            err.print("\r\033[K");
            err.flush();
            barShown = false;
        }
    }

    /** Begins a result whose rows stay whole if the process is stopped. */
    public synchronized ResultWriter results(Format format, List<String> columns) throws IOException {
        var writer = new Guarded(format.open(out, columns));
        open.add(writer);
        return writer;
    }

    public void print(Format format, List<String> columns, List<List<Cell>> rows) throws IOException {
        ResultWriter writer = results(format, columns);
        for (List<Cell> row : rows) {
            writer.write(row);
        }
        writer.finish();
    }

    /** For Ctrl-C: ends any result after its last whole row, and lets nothing more out. */
    synchronized void stop() {
        try {
            for (ResultWriter writer : List.copyOf(open)) {
                writer.finish();
            }
        } catch (IOException ignored) {
            // The reader has gone too.
        }
        stopped = true;
        notice("interrupted");
    }

    private final class Guarded implements ResultWriter {
        private final ResultWriter writer;

        Guarded(ResultWriter writer) {
            this.writer = writer;
        }

        @Override
        public void write(List<Cell> row) throws IOException {
            synchronized (Terminal.this) {
                if (!stopped) {
                    writer.write(row);
                }
            }
        }

        @Override
        public void flush() throws IOException {
            synchronized (Terminal.this) {
                clearBar();
                writer.flush();
            }
        }

        @Override
        public void finish() throws IOException {
            synchronized (Terminal.this) {
                clearBar();
                if (open.remove(this)) {
                    writer.finish();
                }
            }
        }
    }
}
