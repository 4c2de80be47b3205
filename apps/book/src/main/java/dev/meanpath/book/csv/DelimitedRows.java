package dev.meanpath.book.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text. FastCSV splits a row that has quotes, but rows are found here, so that a stray quote or an endless
 * line spoils only its own.
 */
final class DelimitedRows implements Rows {
    private static final char[] DELIMITERS = {',', ';', '\t', '|'};
    private static final int MOST_LINES_IN_A_ROW = 100;
    private static final int LONGEST_LIST_LINE = 1000;
    private static final Pattern LIST_SEPARATOR = Pattern.compile("[;\t|]|,(?! ?\\d{4}(?![-/.\\d]))");

    private final String name;
    private final Lines lines;
    private char delimiter = ',';

    private enum Quotes {
        BALANCED,
        OPEN,
        STRAY
    }

    DelimitedRows(String name, Lines lines) {
        this.name = name;
        this.lines = lines;
    }

    @Override
    public @Nullable TableRow next() {
        return nextFull(line -> split(line, new ArrayDeque<>()));
    }

    @Override
    public @Nullable TableRow nextBy(ToIntFunction<List<String>> score) {
        return nextFull(line -> {
            Deque<Lines.Line> extra = new ArrayDeque<>();
            for (char candidate : DELIMITERS) {
                // A name may hold a line break, but a title's stray quote must not swallow the header.
                delimiter = candidate;
                TableRow whole = split(line, extra);
                if (!extra.isEmpty() && score.applyAsInt(whole.cells()) > 0) {
                    return whole;
                }
                giveBack(extra);
            }
            useBest(List.of(line), score);
            return parse(line.number(), line.text());
        });
    }

    @Override
    public @Nullable TableRow nextOfList() {
        return nextFull(line -> line.text().length() > LONGEST_LIST_LINE
                ? faulty(line.number(), "it is too long for a list; give one short line for each item")
                : TableRow.trimmed(
                        line.number(), List.of(LIST_SEPARATOR.split(line.text().replace("\"", ""), -1))));
    }

    @Override
    public void chooseDelimiter(int count, ToIntFunction<List<String>> score) {
        Deque<Lines.Line> ahead = new ArrayDeque<>();
        long length = 0;
        for (Lines.Line line = nextLine(); line != null; line = nextLine()) {
            ahead.push(line);
            length += line.text().length();
            if (ahead.size() == count || length > Lines.LONGEST) {
                break;
            }
        }
        useBest(List.copyOf(ahead), score);
        giveBack(ahead);
    }

    @Override
    public Dialect dialect() {
        return new Dialect(delimiter, false);
    }

    @Override
    public boolean ready() {
        try {
            return lines.ready();
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            lines.close();
        } catch (IOException e) {
            throw FileException.unreadable(name, e);
        }
    }

    private @Nullable TableRow nextFull(Function<Lines.Line, TableRow> splitter) {
        for (Lines.Line line = nextLine(); line != null; line = nextLine()) {
            if (line.number() == 1 && line.text().length() > Lines.LONGEST) {
                throw new FileException(name, "line 1 is longer than " + Lines.LONGEST + " characters; give a table");
            }
            TableRow row = line.text().length() > Lines.LONGEST
                    ? faulty(line.number(), "the line is longer than " + Lines.LONGEST + " characters; shorten it")
                    : splitter.apply(line);
            if (!row.isBlank()) {
                return row;
            }
        }
        return null;
    }

    private Lines.@Nullable Line nextLine() {
        try {
            return lines.next();
        } catch (IOException e) {
            throw FileException.unreadable(name, e);
        }
    }

    private void useBest(List<Lines.Line> sample, ToIntFunction<List<String>> score) {
        char chosen = DELIMITERS[0];
        int best = 0;
        for (char candidate : DELIMITERS) {
            delimiter = candidate;
            int total = 0;
            for (Lines.Line line : sample) {
                total += score.applyAsInt(parse(line.number(), line.text()).cells());
            }
            if (total > best) {
                best = total;
                chosen = candidate;
            }
        }
        delimiter = chosen;
    }

    /** A quoted cell may span lines; if it never closes, those lines are rows of their own. {@code extra} gets those taken. */
    private TableRow split(Lines.Line first, Deque<Lines.Line> extra) {
        String text = first.text();
        while (quotes(text) == Quotes.OPEN && extra.size() < MOST_LINES_IN_A_ROW && text.length() <= Lines.LONGEST) {
            Lines.Line next = nextLine();
            if (next == null) {
                break;
            }
            extra.push(next);
            text = text + "\n" + next.text();
        }
        if (quotes(text) == Quotes.BALANCED && text.length() <= Lines.LONGEST) {
            return parse(first.number(), text);
        }
        giveBack(extra);
        return faulty(
                first.number(), "a quoted cell is not closed at its end; close the quote, or double one that is text");
    }

    /** The latest comes first. */
    private void giveBack(Deque<Lines.Line> taken) {
        taken.forEach(lines::pushBack);
        taken.clear();
    }

    private Quotes quotes(String text) {
        int at = text.indexOf('"');
        while (at >= 0) {
            if (isCellEdge(text, at, -1)) {
                at = closingQuote(text, at);
                if (at < 0) {
                    return Quotes.OPEN;
                }
                if (!isCellEdge(text, at, 1)) {
                    return Quotes.STRAY;
                }
            }
            at = text.indexOf('"', at + 1);
        }
        return Quotes.BALANCED;
    }

    private boolean isCellEdge(String text, int quote, int direction) {
        int at = pastSpaces(text, quote, direction);
        return at < 0 || at == text.length() || text.charAt(at) == delimiter;
    }

    private TableRow parse(long line, String text) {
        if (text.indexOf('"') < 0) {
            return TableRow.trimmed(line, splitUnquoted(text));
        }
        // FastCSV would trim a tab as it does a space, even where it is the delimiter.
        boolean tabs = delimiter == '\t';
        try {
            return TableRow.trimmed(
                    line,
                    CsvReader.builder()
                            .fieldSeparator(delimiter)
                            .trimWhitespacesAroundQuotes(!tabs)
                            .maxBufferSize(2 * text.length() + 16)
                            .ofSingleCsvRecord(tabs ? withoutPadding(text) : text)
                            .getFields());
        } catch (CsvParseException e) {
            return faulty(line, "the row cannot be split into cells; check its quotes and its number of cells");
        }
    }

    /** A parser and its buffers for each row would take most of the time of reading it. */
    private List<String> splitUnquoted(String text) {
        List<String> cells = new ArrayList<>();
        int from = 0;
        for (int to = text.indexOf(delimiter); to >= 0; to = text.indexOf(delimiter, from)) {
            cells.add(text.substring(from, to));
            from = to + 1;
        }
        cells.add(text.substring(from));
        return cells;
    }

    /** Drops the spaces between a quoted cell and its delimiters. */
    private String withoutPadding(String text) {
        var bare = new StringBuilder();
        int from = 0;
        for (int open = text.indexOf('"'); open >= 0; open = text.indexOf('"', open + 1)) {
            int close = isCellEdge(text, open, -1) ? closingQuote(text, open) : open;
            if (close < 0) {
                break;
            }
            if (close > open) {
                bare.append(text, from, Math.max(pastSpaces(text, open, -1) + 1, from))
                        .append(text, open, close + 1);
                from = pastSpaces(text, close, 1);
                open = close;
            }
        }
        return bare.append(text, from, text.length()).toString();
    }

    private static int closingQuote(String text, int open) {
        int at = text.indexOf('"', open + 1);
        while (at >= 0 && text.startsWith("\"\"", at)) {
            at = text.indexOf('"', at + 2);
        }
        return at;
    }

    private static int pastSpaces(String text, int quote, int direction) {
        int at = quote + direction;
        while (at >= 0 && at < text.length() && text.charAt(at) == ' ') {
            at += direction;
        }
        return at;
    }

    private static TableRow faulty(long line, String fault) {
        return new TableRow(line, List.of(), fault);
    }
}
