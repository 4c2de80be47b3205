package dev.meanpath.book.csv;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/** Opens a file as text or as a workbook, whichever its first bytes say, and finds in it what a reader is after. */
public final class RowSearch {
    private RowSearch() {}

    /**
     * Returns what the reader makes of the text, or of the first sheet that it accepts.
     *
     * @param reader throws a {@link FileException} to reject the rows; otherwise they are its own to close
     */
    public static <T> T find(
            String name, InputStream source, FileOptions options, SheetChoice choice, Function<Rows, T> reader) {
        var bytes = new BufferedInputStream(source);
        try {
            String head = head(bytes);
            if (head.startsWith("PK\3\4")) {
                return workbook(name, bytes).find(options, choice, reader);
            }
            if (head.startsWith("\320\317\21\340") || head.startsWith("\37\213")) {
                throw new FileException(
                        name,
                        "it is an old or a locked workbook, or an archive; save it as CSV, or as .xlsx with no password");
            }
            return reader.apply(new DelimitedRows(name, new Lines(Decoding.open(name, head, bytes, options))));
        } catch (IOException e) {
            throw closing(bytes, FileException.unreadable(name, e));
        } catch (FileException e) {
            throw closing(bytes, e);
        }
    }

    /** A host need not have the libraries. */
    private static WorkbookFile workbook(String name, InputStream bytes) throws IOException {
        try {
            return WorkbookFile.open(name, bytes);
        } catch (NoClassDefFoundError e) {
            throw new FileException(
                    name,
                    "it is a workbook; save it as CSV, or depend on org.apache.poi:poi-ooxml and com.github.pjfanning:excel-streaming-reader");
        }
    }

    private static String head(BufferedInputStream bytes) throws IOException {
        bytes.mark(4);
        String head = new String(bytes.readNBytes(4), StandardCharsets.ISO_8859_1);
        bytes.reset();
        return head;
    }

    private static FileException closing(InputStream bytes, FileException failure) {
        try {
            bytes.close();
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }
}
