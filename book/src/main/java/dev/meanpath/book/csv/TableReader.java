package dev.meanpath.book.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Streams a delimited file as people save it: it finds the encoding, the header below any titles, and the delimiter.
 * FastCSV splits each row, but rows are found here, so that a stray quote or an endless line spoils only its own.
 */
public final class TableReader implements AutoCloseable {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int MOST_TITLE_LINES = 100;
    private static final int MOST_LINES_IN_A_ROW = 100;
    private static final int MOST_LIST_LINES = 100_000;
    private static final int LONGEST_LIST_LINE = 1000;
    private static final Pattern LIST_SEPARATOR = Pattern.compile("[;\t|]|,(?! ?\\d{4}(?![-/.\\d]))");

    private final String name;
    private final Lines lines;
    private char delimiter;
    private CsvReader.CsvReaderBuilder parser = CsvReader.builder();
    private List<String> header = List.of();

    private enum Quotes {
        BALANCED,
        OPEN,
        STRAY
    }

    private TableReader(String name, Lines lines) {
        this.name = name;
        this.lines = lines;
    }

    /**
     * Opens a table.
     *
     * @param headerScore how well a row's cells do as the header; 0 if they are not one
     * @param example a header to show if none is found
     */
    public static TableReader open(
            String name,
            InputStream source,
            FileOptions options,
            ToIntFunction<List<String>> headerScore,
            String example) {
        try {
            var table = new TableReader(name, new Lines(Decoding.open(name, source, options)));
            table.findHeader(options, headerScore, example);
            return table;
        } catch (IOException e) {
            throw FileException.unreadable(name, e);
        }
    }

    /** Reads a short file that may have no header: each line's first cell, which may be a date with a comma in it. */
    public static List<TableRow> readList(String name, InputStream source, FileOptions options) {
        try (var lines = new Lines(Decoding.open(name, source, options))) {
            List<TableRow> rows = new ArrayList<>();
            for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
                if (line.number() > MOST_LIST_LINES || line.text().length() > LONGEST_LIST_LINE) {
                    throw new FileException(
                            name, "it is too long for a list; give at most " + MOST_LIST_LINES + " short lines");
                }
                List<String> cells = Stream.of(LIST_SEPARATOR.split(line.text().replace("\"", ""), -1))
                        .map(TableReader::trim)
                        .toList();
                rows.add(new TableRow(line.number(), cells, ""));
            }
            return rows.stream().filter(row -> !row.isBlank()).toList();
        } catch (IOException e) {
            throw FileException.unreadable(name, e);
        }
    }

    /** A header as it is compared: lower case, letters and digits alone. */
    public static String key(String cell) {
        return cell.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}%]", "");
    }

    public List<String> header() {
        return header;
    }

    public char delimiter() {
        return delimiter;
    }

    /** The next row that is not blank, or null at the end. */
    public @Nullable TableRow next() {
        try {
            for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
                TableRow row = split(line);
                if (!row.isBlank() && !row.cells().equals(header)) {
                    return checkWidth(row);
                }
            }
            return null;
        } catch (IOException e) {
            throw FileException.unreadable(name, e);
        }
    }

    /** Whether {@link #next} is likely to return without waiting for input. */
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

    private void findHeader(FileOptions options, ToIntFunction<List<String>> score, String example) throws IOException {
        int titles = 0;
        for (Lines.Line line = lines.next(); line != null && line.number() <= MOST_TITLE_LINES; line = lines.next()) {
            if (line.text().length() > Lines.LONGEST) {
                break;
            }
            int best = 0;
            char chosen = ',';
            for (char candidate : DELIMITERS) {
                use(candidate);
                List<String> cells = parse(line.number(), line.text()).cells();
                if (score.applyAsInt(cells) > best) {
                    best = score.applyAsInt(cells);
                    chosen = candidate;
                    header = cells;
                }
            }
            use(chosen);
            if (best > 0) {
                if (titles > 0) {
                    options.notices()
                            .accept(name + ": the header is on line " + line.number() + "; lines above it are skipped");
                }
                return;
            }
            titles += line.text().chars().anyMatch(Character::isLetterOrDigit) ? 1 : 0;
        }
        close();
        throw new FileException(
                name, "no header in the first " + MOST_TITLE_LINES + " lines; add one such as " + example);
    }

    private void use(char separator) {
        delimiter = separator;
        parser = CsvReader.builder().fieldSeparator(separator).trimWhitespacesAroundQuotes(separator != '\t');
    }

    /** A quoted cell may span lines; if it never closes, those lines are rows of their own. */
    private TableRow split(Lines.Line first) throws IOException {
        if (first.text().length() > Lines.LONGEST) {
            return faulty(first.number(), "the line is longer than " + Lines.LONGEST + " characters; shorten it");
        }
        String text = first.text();
        Deque<Lines.Line> extra = new ArrayDeque<>();
        while (quotes(text) == Quotes.OPEN && extra.size() < MOST_LINES_IN_A_ROW && text.length() <= Lines.LONGEST) {
            Lines.Line next = lines.next();
            if (next == null) {
                break;
            }
            extra.push(next);
            text = text + "\n" + next.text();
        }
        if (quotes(text) == Quotes.BALANCED && text.length() <= Lines.LONGEST) {
            return parse(first.number(), text);
        }
        extra.forEach(lines::pushBack);
        return faulty(
                first.number(), "a quoted cell is not closed at its end; close the quote, or double one that is text");
    }

    private Quotes quotes(String text) {
        int at = text.indexOf('"');
        while (at >= 0) {
            if (isCellEdge(text, at, -1)) {
                at = text.indexOf('"', at + 1);
                while (at >= 0 && text.startsWith("\"\"", at)) {
                    at = text.indexOf('"', at + 2);
                }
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
        int at = quote + direction;
        while (at >= 0 && at < text.length() && text.charAt(at) == ' ') {
            at += direction;
        }
        return at < 0 || at == text.length() || text.charAt(at) == delimiter;
    }

    private TableRow parse(long line, String text) {
        if (text.isBlank()) {
            return new TableRow(line, List.of(), "");
        }
        try {
            return new TableRow(
                    line,
                    parser.ofSingleCsvRecord(text).getFields().stream()
                            .map(TableReader::trim)
                            .toList(),
                    "");
        } catch (CsvParseException e) {
            return faulty(line, "the row cannot be split into cells; check its quotes and its number of cells");
        }
    }

    /** Spreadsheets may drop or add empty cells at the end of a row, but never full ones. */
    private TableRow checkWidth(TableRow row) {
        List<String> cells = row.cells();
        if (cells.stream().skip(header.size()).allMatch(String::isEmpty)) {
            return row;
        }
        return new TableRow(
                row.line(),
                cells,
                "the row has " + cells.size() + " cells but the header has " + header.size()
                        + "; put quotes round any value that holds '" + delimiter + "'");
    }

    private static TableRow faulty(long line, String fault) {
        return new TableRow(line, List.of(), fault);
    }

    private static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isPadding(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character) || character == '\u200B';
    }
}
