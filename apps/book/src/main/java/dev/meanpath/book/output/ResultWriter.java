package dev.meanpath.book.output;

import java.io.IOException;
import java.util.List;

/** Writes rows of cells as they come. Each call writes whole rows, so that an interrupted output ends cleanly. */
public interface ResultWriter {
    void write(List<Cell> row) throws IOException;

    /** Passes on what has been written so far, as far as the format allows. */
    void flush() throws IOException;

    /** Ends the output, leaving the stream open. */
    void finish() throws IOException;
}
