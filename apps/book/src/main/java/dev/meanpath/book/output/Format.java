package dev.meanpath.book.output;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;

/** How results are written. */
public enum Format {
    TABLE,
    CSV,
    JSON;

    public ResultWriter open(Writer out, List<String> columns) throws IOException {
        return switch (this) {
            case TABLE -> new TableWriter(out, columns);
            case CSV -> new CsvResults(out, columns);
            case JSON -> new JsonResults(out, columns);
        };
    }

    /** A whole result. */
    public String text(List<String> columns, List<List<Cell>> rows) {
        var text = new StringWriter();
        try {
            ResultWriter writer = open(text, columns);
            for (List<Cell> row : rows) {
                writer.write(row);
            }
            writer.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
