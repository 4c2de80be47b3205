package dev.meanpath.book.output;

import java.io.IOException;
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
}
