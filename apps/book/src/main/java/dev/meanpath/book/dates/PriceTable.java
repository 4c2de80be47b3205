package dev.meanpath.book.dates;

import dev.meanpath.book.csv.Dialect;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Rows;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams the dates and the prices of a price file. Its first rows decide which columns those are. */
final class PriceTable implements AutoCloseable {
    static final int SAMPLED_ROWS = Rows.MOST_TITLE_LINES + 200;
    private static final int MOST_COLUMNS = 1000;

    private final Rows rows;
    private final TableOutline outline;
    private final ColumnChoice choice;
    private final Iterator<TableRow> sampled;
    private final boolean listsContracts;

    PriceTable(HistoryName history, Rows rows, FileOptions options) {
        String name = history.file();
        this.rows = rows;
        List<TableRow> sample = sample(name, rows);
        listsContracts = listsContracts(sample);
        outline = new TableOutline(name, sample, options.dateColumn());
        choice = new ColumnChoice(name, outline, history.column(), history.underlying());
        sampled = outline.belowHeader().iterator();
        outline.firstLineUnderTitles().ifPresent(line -> options.noticeTitles(name, line));
        choice.announce(options);
    }

    /** Whether its dates seem to be expiries, as a market's or a book's are. */
    boolean listsContracts() {
        return listsContracts;
    }

    static boolean listsContracts(List<TableRow> sample) {
        return sample.stream()
                .map(row -> row.cells().stream().map(Text::key).toList())
                .anyMatch(keys -> keys.contains("expiry") && Collections.disjoint(keys, ColumnNames.DATES));
    }

    DateStyle dateStyle() {
        return choice.date().style();
    }

    Dialect dialect() {
        return rows.dialect();
    }

    /** The next row below the header as two cells, its date and its price; null at the end. */
    @Nullable
    TableRow next() {
        TableRow row = sampled.hasNext() ? sampled.next() : nextNarrow(rows);
        return row == null
                ? null
                : new TableRow(
                        row.line(),
                        List.of(row.cell(choice.date().index()), row.cell(choice.price())),
                        rows.checkWidth(row, outline.width()).fault());
    }

    @Override
    public void close() {
        rows.close();
    }

    private static int delimiterScore(List<String> cells) {
        boolean dated = cells.size() > 1
                && cells.size() <= MOST_COLUMNS
                && cells.stream()
                        .map(Text::narrow)
                        .anyMatch(cell -> ColumnNames.DATES.contains(Text.key(cell))
                                || Stream.of(DateStyle.values()).anyMatch(style -> style.matches(cell)));
        return dated ? 1 : 0;
    }

    private static @Nullable TableRow nextNarrow(Rows rows) {
        TableRow row = rows.next();
        return row == null ? null : row.narrow();
    }

    /** Reads the first rows. */
    static List<TableRow> sample(String name, Rows rows) {
        rows.chooseDelimiter(SAMPLED_ROWS, PriceTable::delimiterScore);
        List<TableRow> sample = new ArrayList<>();
        for (TableRow row = nextNarrow(rows);
                row != null;
                row = sample.size() < SAMPLED_ROWS ? nextNarrow(rows) : null) {
            if (row.cells().size() > MOST_COLUMNS) {
                throw new FileException(
                        name,
                        "line " + row.line() + " has more than " + MOST_COLUMNS
                                + " cells; keep only the dates and the prices");
            }
            sample.add(row);
        }
        return sample;
    }
}
