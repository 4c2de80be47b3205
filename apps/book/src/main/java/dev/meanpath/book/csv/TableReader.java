package dev.meanpath.book.csv;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Streams a table that has a header, from text or a workbook as people save them. */
public final class TableReader implements RowStream, AutoCloseable {
    /** Of a line that is no header, for the refusal. */
    private static final int MOST_COLUMNS_KEPT = 200;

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
     * @param isOwn whether a header is plainly this kind of table's, where a workbook has other kinds with like columns
     * @param needs what to ask for if no header is found
     */
    public static TableReader open(
            String name,
            InputStream source,
            FileOptions options,
            ToIntFunction<List<String>> headerScore,
            Predicate<List<String>> isOwn,
            Needs needs) {
        var choice = new SheetChoice(
                rows -> isOwn.test(of(name, rows, options.silent(), headerScore, needs).header), "", false);
        return RowSearch.find(name, source, options, choice, rows -> of(name, rows, options, headerScore, needs));
    }

    private static TableReader of(
            String name, Rows rows, FileOptions options, ToIntFunction<List<String>> headerScore, Needs needs) {
        boolean titles = false;
        List<TableRow> seen = new ArrayList<>();
        for (TableRow row = rows.nextBy(headerScore);
                row != null && row.line() <= Rows.MOST_TITLE_LINES;
                row = rows.nextBy(headerScore)) {
            if (headerScore.applyAsInt(row.cells()) > 0) {
                if (titles) {
                    options.noticeTitles(name, row.line());
                }
                return new TableReader(rows, row.cells());
            }
            seen.add(new TableRow(
                    row.line(), row.cells().stream().limit(MOST_COLUMNS_KEPT).toList(), ""));
            titles |= !Text.key(String.join("", row.cells())).isEmpty();
        }
        throw new FileException(name, needs.refusal(seen));
    }

    public List<String> header() {
        return header;
    }

    public Dialect dialect() {
        return rows.dialect();
    }

    /** From now on, leaves out the rows that pass this test. It sees each row once, in order. */
    public void skip(Predicate<TableRow> test) {
        skipped = test;
    }

    /** The next row that is not blank, or null at the end. */
    @Override
    public @Nullable TableRow next() {
        for (TableRow row = rows.next(); row != null; row = rows.next()) {
            if (!row.cells().equals(header) && !skipped.test(row)) {
                return rows.checkWidth(row, header.size());
            }
        }
        return null;
    }

    /** All the rows that are left, for a file that is needed whole. */
    public List<TableRow> rest(String name, int most) {
        List<TableRow> rest = new ArrayList<>();
        forEach(name, most, rest::add);
        return rest;
    }

    /** Streams the rows that are left. A file with too many is refused as soon as that shows. */
    public void forEach(String name, int most, Consumer<TableRow> action) {
        int count = 0;
        for (TableRow row = next(); row != null; row = next()) {
            if (count++ == most) {
                throw new FileException(name, "it has more than " + most + " rows; keep those that the trades need");
            }
            action.accept(row);
        }
    }

    @Override
    public boolean ready() {
        return rows.ready();
    }

    @Override
    public void close() {
        rows.close();
    }
}
