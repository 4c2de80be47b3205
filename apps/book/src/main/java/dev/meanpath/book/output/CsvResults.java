package dev.meanpath.book.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** CSV with every digit. */
public final class CsvResults implements ResultWriter {
    /** With the full-width forms, which a spreadsheet set for East Asia also runs. */
    private static final String FORMULA_STARTS = "=+-@\t\r\uFF1D\uFF0B\uFF0D\uFF20";

    /** Where a spreadsheet that expects another delimiter would begin a cell, and find a formula. */
    private static final Pattern INNER_FORMULA =
            Pattern.compile("([;\t|\r\n][ \"]*+)(?=[" + Pattern.quote(FORMULA_STARTS) + "])");

    private static final QuoteStrategy OTHER_DELIMITERS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return hasOtherDelimiter(value);
        }
    };

    private final Writer out;
    private final CsvWriter csv;
    private final StringBuilder line = new StringBuilder();

    CsvResults(Writer out, List<String> columns) {
        this.out = out;
        csv = CsvWriter.builder()
                .bufferSize(0)
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(OTHER_DELIMITERS)
                .build(out);
        csv.writeRecord(columns);
    }

    /** A cell as CSV has it. An apostrophe keeps a spreadsheet from running text as a formula, however it splits it. */
    public static String text(Cell cell) {
        if (cell instanceof Cell.Text words) {
            String text = asText(words.text());
            return hasOtherDelimiter(text) ? INNER_FORMULA.matcher(text).replaceAll("$1'") : text;
        }
        // Double.toString gives other digits on JDK 17 than on later ones.
        return cell instanceof Cell.Figure figure
                ? NumberOutput.toString(figure.value(), true)
                : Long.toString(((Cell.Count) cell).count());
    }

    @Override
    public void write(List<Cell> row) throws IOException {
        if (writePlain(row)) {
            return;
        }
        String[] cells = new String[row.size()];
        for (int i = 0; i < cells.length; i++) {
            // A quote that opens the line holds under any delimiter, so an id needs no apostrophes inside it.
            cells[i] = i == 0 && row.get(i) instanceof Cell.Text id ? asText(id.text()) : text(row.get(i));
        }
        csv.writeRecord(cells);
    }

    @Override
    public void flush() throws IOException {
        csv.flush();
    }

    @Override
    public void finish() throws IOException {
        flush();
    }

    /** Writes a row that needs no quotes, as nearly all do; looking for them in its numbers took longer than the rest. */
    private boolean writePlain(List<Cell> row) throws IOException {
        line.setLength(0);
        double latest = Double.NaN;
        String digits = "";
        for (Cell cell : row) {
            if (cell instanceof Cell.Text words) {
                if (!isPlain(words.text())) {
                    return false;
                }
                line.append(words.text());
            } else if (cell instanceof Cell.Figure figure && Double.doubleToRawLongBits(figure.value()) != 0) {
                // A formula's price is also both ends of its interval.
                digits = figure.value() == latest ? digits : text(cell);
                latest = figure.value();
                line.append(digits);
            } else {
                line.append(text(cell));
            }
            line.append(',');
        }
        line.setCharAt(line.length() - 1, '\n');
        out.append(line);
        return true;
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (!Character.isLetterOrDigit(next) && (i == 0 || "-_./ ".indexOf(next) < 0)) {
                return false;
            }
        }
        return true;
    }

    private static String asText(String text) {
        return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }

    private static boolean hasOtherDelimiter(String text) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == ';' || next == '|' || next < ' ') {
                return true;
            }
        }
        return false;
    }
}
