package dev.meanpath.book.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Aligned text. A lone row is written downwards; a long table takes its widths from its first rows, and streams. */
final class TableWriter implements ResultWriter {
    private static final int MEASURED_ROWS = 1000;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}]");

    private final Writer out;
    private final List<String> columns;
    private final List<List<Cell>> held = new ArrayList<>();
    private final int[] widths;
    private final boolean[] numeric;
    private boolean streaming;

    TableWriter(Writer out, List<String> columns) {
        this.out = out;
        this.columns = columns;
        widths = new int[columns.size()];
        numeric = new boolean[columns.size()];
    }

    @Override
    public void write(List<Cell> row) throws IOException {
        if (streaming) {
            line(row);
            return;
        }
        held.add(row);
        if (held.size() == MEASURED_ROWS) {
            release(true);
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void finish() throws IOException {
        if (!streaming && held.size() == 1) {
            downwards(held.get(0));
        } else if (!streaming) {
            release(held.isEmpty());
        }
        flush();
    }

    private void downwards(List<Cell> row) throws IOException {
        int width = columns.stream().mapToInt(String::length).max().orElse(0) + 2;
        for (int i = 0; i < row.size(); i++) {
            if (!Cell.isBlank(row.get(i))) {
                out.write(columns.get(i) + " ".repeat(width - columns.get(i).length()) + text(row.get(i)) + "\n");
            }
        }
    }

    private void release(boolean keepBlankColumns) throws IOException {
        for (int i = 0; i < widths.length; i++) {
            for (List<Cell> row : held) {
                widths[i] = Math.max(widths[i], text(row.get(i)).length());
                numeric[i] |= !(row.get(i) instanceof Cell.Text);
            }
            widths[i] = widths[i] > 0 || keepBlankColumns
                    ? Math.max(widths[i], columns.get(i).length())
                    : 0;
        }
        line(columns.stream().map(Cell::of).toList());
        for (List<Cell> row : held) {
            line(row);
        }
        held.clear();
        streaming = true;
    }

    private void line(List<Cell> row) throws IOException {
        var line = new StringJoiner("  ");
        for (int i = 0; i < widths.length; i++) {
            String text = text(row.get(i));
            String padding = " ".repeat(Math.max(widths[i] - text.length(), 0));
            if (widths[i] > 0) {
                line.add(numeric[i] ? padding + text : text + padding);
            }
        }
        out.write(line.toString().stripTrailing() + "\n");
    }

    /** A user's text must not move the cursor. */
    private static String text(Cell cell) {
        return UNPRINTABLE.matcher(Rounding.text(cell)).replaceAll(" ");
    }
}
