package dev.meanpath.book.csv;

import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text file or of one sheet of a workbook, from the top, less the blank ones. Whatever cannot be read
 * is a {@link FileException}, or the fault of one row.
 */
public interface Rows extends AutoCloseable {
    /** How many lines of titles may stand above a table. */
    int MOST_TITLE_LINES = 100;

    /** The next row, or null at the end. */
    @Nullable
    TableRow next();

    /** The next row, split by the delimiter under which it scores best. Later rows keep that delimiter. */
    default @Nullable TableRow nextBy(ToIntFunction<List<String>> score) {
        return next();
    }

    /** The next row of a list, which has no one delimiter: its first cell may be a date with a comma in it. */
    @Nullable
    TableRow nextOfList();

    /** Looks ahead, and takes the delimiter under which that many lines score best together. */
    default void chooseDelimiter(int lines, ToIntFunction<List<String>> score) {}

    Dialect dialect();

    /** Whether {@link #next} is likely to return without waiting for input. */
    boolean ready();

    @Override
    void close();

    /** Spreadsheets may drop or add empty cells at the end of a line, but a full one means a stray delimiter. */
    default TableRow checkWidth(TableRow row, int width) {
        List<String> cells = row.cells();
        if (cells.size() <= width
                || dialect().isSheet()
                || cells.stream().skip(width).allMatch(String::isEmpty)) {
            return row;
        }
        return new TableRow(
                row.line(),
                cells,
                "the row has " + cells.size() + " cells but the table has " + width
                        + " columns; put quotes round any value that holds '"
                        + dialect().delimiter() + "'");
    }
}
