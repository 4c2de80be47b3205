package dev.meanpath.book.csv;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Streams a table that has a header, from text or a workbook as people save them. */
public final class TableReader implements AutoCloseable {
    private final Rows rows;
    private final List<String> header;
    private Predicate<TableRow> skipped = row -> false;

    private TableReader(Rows rows, List<String> header) {
        this.rows = rows;
        this.header = header;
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
        return RowSearch.find(name, source, options, rows -> {
            boolean titles = false;
            for (TableRow row = rows.nextBy(headerScore);
                    row != null && row.line() <= Rows.MOST_TITLE_LINES;
                    row = rows.nextBy(headerScore)) {
                if (headerScore.applyAsInt(row.cells()) > 0) {
                    if (titles) {
                        options.noticeTitles(name, row.line());
                    }
                    return new TableReader(rows, row.cells());
                }
                titles |= !Text.key(String.join("", row.cells())).isEmpty();
            }
            throw new FileException(
                    name, "no header in the first " + Rows.MOST_TITLE_LINES + " lines; add one such as " + example);
        });
    }

    public List<String> header() {
        return header;
    }

    public char delimiter() {
        return rows.delimiter();
    }

    /** From now on, leaves out the rows that pass this test. It sees each row once, in order. */
    public void skip(Predicate<TableRow> test) {
        skipped = test;
    }

    /** The next row that is not blank, or null at the end. */
    public @Nullable TableRow next() {
        for (TableRow row = rows.next(); row != null; row = rows.next()) {
            if (!row.cells().equals(header) && !skipped.test(row)) {
                return rows.checkWidth(row, header.size());
            }
        }
        return null;
    }

    /** All the rows that are left, for a file that is needed whole. One with too many is refused as soon as that shows. */
    public List<TableRow> rest(String name, int most) {
        List<TableRow> rest = new ArrayList<>();
        for (TableRow row = next(); row != null; row = next()) {
            if (rest.size() == most) {
                throw new FileException(name, "it has more than " + most + " rows; keep those that the trades need");
            }
            rest.add(row);
        }
        return rest;
    }

    /** Whether {@link #next} is likely to return without waiting for input. */
    public boolean ready() {
        return rows.ready();
    }

    @Override
    public void close() {
        rows.close();
    }
}
