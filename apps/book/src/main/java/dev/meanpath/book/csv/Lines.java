package dev.meanpath.book.csv;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with any line ending, each cut off at a limit so that memory stays bounded. */
final class Lines implements Closeable {
    /** Room for a list of 100,000 times and another of weights, at full precision. */
    static final int LONGEST = 4_000_000;

    /** One line; {@code text} is longer than the limit if, and only if, the line was. */
    record Line(long number, String text) {}

    private final Reader reader;
    private final char[] buffer = new char[8192];
    private final Deque<Line> returned = new ArrayDeque<>();
    private int position;
    private int limit;
    private long count;
    private boolean afterReturn;

    Lines(Reader reader) {
        this.reader = reader;
    }

    @Nullable
    Line next() throws IOException {
        if (!returned.isEmpty()) {
            return returned.pop();
        }
        Line whole = wholeLine();
        if (whole != null) {
            return whole;
        }
        var text = new StringBuilder();
        while (position < limit || refill()) {
            char next = buffer[position++];
            boolean secondHalf = afterReturn && next == '\n';
            afterReturn = next == '\r';
            if (!secondHalf && (next == '\n' || next == '\r')) {
                return new Line(++count, text.toString());
            }
            if (!secondHalf && next != '\uFEFF' && next != '\u001A' && text.length() <= LONGEST) {
                text.append(next);
            }
            if (count == 0 && text.length() > LONGEST) {
                // This is no table, and may never end.
                break;
            }
        }
        return text.isEmpty() ? null : new Line(++count, text.toString());
    }

    void pushBack(Line line) {
        returned.push(line);
    }

    /** Whether more text is at hand without waiting. */
    boolean ready() throws IOException {
        return !returned.isEmpty() || limit - position > (afterReturn ? 1 : 0) || reader.ready();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    /** Nearly every line lies within the buffer, with no character to drop. */
    private @Nullable Line wholeLine() {
        int from = afterReturn && position < limit && buffer[position] == '\n' ? position + 1 : position;
        for (int at = from; at < limit && buffer[at] != '\uFEFF' && buffer[at] != '\u001A'; at++) {
            if (buffer[at] == '\n' || buffer[at] == '\r') {
                afterReturn = buffer[at] == '\r';
                position = at + 1;
                return new Line(++count, new String(buffer, from, at - from));
            }
        }
        return null;
    }

    private boolean refill() throws IOException {
        position = 0;
        limit = Math.max(reader.read(buffer, 0, buffer.length), 0);
        return limit > 0;
    }
}
