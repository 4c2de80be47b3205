package dev.meanpath.book.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A JSON array with one object for each row, in which a blank is null. */
final class JsonResults implements ResultWriter {
    private final JsonGenerator json;
    private final List<String> columns;

    JsonResults(Writer out, List<String> columns) throws IOException {
        this.columns = columns;
        json = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build()
                .createGenerator(out)
                .useDefaultPrettyPrinter();
        json.writeStartArray();
    }

    @Override
    public void write(List<Cell> row) throws IOException {
        json.writeStartObject();
        for (int i = 0; i < row.size(); i++) {
            Cell cell = row.get(i);
            json.writeFieldName(columns.get(i));
            if (cell instanceof Cell.Figure figure) {
                json.writeNumber(figure.value());
            } else if (cell instanceof Cell.Count count) {
                json.writeNumber(count.count());
            } else {
                json.writeString(Cell.isBlank(cell) ? null : ((Cell.Text) cell).text());
            }
        }
        json.writeEndObject();
    }

    @Override
    public void flush() throws IOException {
        json.flush();
    }

    @Override
    public void finish() throws IOException {
        json.writeEndArray();
        json.writeRaw('\n');
        flush();
    }
}
