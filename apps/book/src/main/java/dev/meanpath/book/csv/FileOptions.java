package dev.meanpath.book.csv;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about files, to settle what a file leaves open.
 *
 * @param encoding the encoding of files without a byte-order mark, or null to detect it
 * @param notation how numbers and dates are written
 * @param sheet the sheet of a workbook, by name or from 1; empty for the first that holds what is wanted
 * @param dateColumn the dates in a price file, by name or from 1; empty to find them
 * @param notices receives remarks that are no errors, from any thread
 */
public record FileOptions(
        @Nullable Charset encoding, Notation notation, String sheet, String dateColumn, Consumer<String> notices) {
    /** Leaves everything to be found, and drops the notices. */
    public static final FileOptions SILENT = new FileOptions(null, Notation.UNKNOWN, "", "", notice -> {});

    /** For the files that go with a book. If the book is a workbook, the named sheet is its own. */
    public FileOptions beside(Dialect book) {
        return book.isSheet() ? new FileOptions(encoding, notation, "", dateColumn, notices) : this;
    }

    /** For a look at a file that may not be the one to read. */
    public FileOptions silent() {
        return new FileOptions(encoding, notation, sheet, dateColumn, SILENT.notices);
    }

    public void noticeTitles(String file, long firstLine) {
        notices.accept(file + ": the table begins on line " + firstLine + "; lines above it are skipped");
    }
}
