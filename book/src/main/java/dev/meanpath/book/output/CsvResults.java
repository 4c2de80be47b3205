package dev.meanpath.book.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** CSV with every digit. */
public final class CsvResults implements ResultWriter {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final CsvWriter csv;

    CsvResults(Writer out, List<String> columns) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(columns);
    }

    /** A cell as CSV has it. An apostrophe keeps a spreadsheet from running text as a formula. */
    public static String text(Cell cell) {
        if (cell instanceof Cell.Text words) {
            return !words.text().isEmpty()
                            && FORMULA_STARTS.indexOf(words.text().charAt(0)) >= 0
                    ? "'" + words.text()
                    : words.text();
        }
        // Double.toString gives other digits on JDK 17 than on later ones.
        return cell instanceof Cell.Figure figure
                ? NumberOutput.toString(figure.value(), true)
                : Long.toString(((Cell.Count) cell).count());
    }

    @Override
    public void write(List<Cell> row) {
        csv.writeRecord(row.stream().map(CsvResults::text).toList());
    }

    @Override
    public void flush() throws IOException {
        csv.flush();
    }

    @Override
    public void finish() throws IOException {
        flush();
    }
}
