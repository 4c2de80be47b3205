package dev.meanpath.book.dates;

import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Where the table stands in a price file's first rows, going by what they hold. The dates are the column that reads as
 * dates, the header is the rows above them that name every column of numbers, and all else above is titles.
 */
final class TableOutline {
    private final String name;
    private final List<TableRow> sample;
    private final int columns;
    private final List<DateColumn> dates;
    private final int firstData;
    private final List<Integer> numeric;
    private final List<TableRow> header;
    private final int width;

    /** {@code wantedDates} is the date column's name or number, or empty to find it. */
    TableOutline(String name, List<TableRow> sample, String wantedDates) {
        this.name = name;
        this.sample = sample;
        columns = widths(sample).max().orElse(0);
        dates = wantedDates.isEmpty() ? foundDates() : List.of(givenDates(wantedDates));
        firstData = firstDataRow(dates.get(0));
        numeric = otherColumns().filter(this::holdsNumbers).boxed().toList();
        header = header(dates.get(0).index());
        width = header.isEmpty()
                ? widths(data()).sorted().skip(data().size() / 2).findFirst().orElse(0)
                : widths(header).max().orElse(0);
    }

    /** The columns that do equally well as the dates, from the left. */
    List<DateColumn> dates() {
        return dates;
    }

    IntStream otherColumns() {
        return IntStream.range(0, columns).filter(column -> dates.stream().noneMatch(date -> date.index() == column));
    }

    /** Those of the other columns that hold numbers. */
    List<Integer> numeric() {
        return numeric;
    }

    ColumnNames names() {
        return new ColumnNames(header);
    }

    /** The cells that a row should have. */
    int width() {
        return width;
    }

    List<TableRow> data() {
        return sample.subList(firstData, sample.size());
    }

    /** The data, and any notes between it and the header. */
    List<TableRow> belowHeader() {
        return header.isEmpty()
                ? data()
                : sample.subList(sample.indexOf(header.get(header.size() - 1)) + 1, sample.size());
    }

    /** Whether the file may go on below the sample. */
    boolean isPartial() {
        return sample.size() == PriceTable.SAMPLED_ROWS;
    }

    boolean isBlank(int column) {
        return data().stream().allMatch(row -> Text.isNoValue(row.cell(column)));
    }

    /** Where the table begins, if there are titles above it. */
    OptionalLong firstLineUnderTitles() {
        int first = header.isEmpty() ? firstData : sample.indexOf(header.get(0));
        return first > 0 && first < sample.size()
                ? OptionalLong.of(sample.get(first).line())
                : OptionalLong.empty();
    }

    /** An error about the table as a whole. */
    FileException refusal(String problem, String remedy) {
        long last = sample.isEmpty() ? 1 : sample.get(sample.size() - 1).line();
        return new FileException(name, problem + " (from line 1 to line " + last + "); " + remedy);
    }

    private static IntStream widths(List<TableRow> rows) {
        return rows.stream().mapToInt(row -> row.cells().size());
    }

    private List<DateColumn> foundDates() {
        List<DateColumn> best = DateColumn.best(sample, columns);
        if (best.isEmpty()) {
            throw refusal(
                    "no column holds dates with prices beside them",
                    "give rows such as 2025-03-04,71.2, or name the dates with --date-column");
        }
        return best;
    }

    /** The header is not known yet, so a name is looked for in every row. */
    private DateColumn givenDates(String wanted) {
        int number = Numbers.position(wanted, columns);
        return (number >= 0 ? List.of(number) : new ColumnNames(sample).find(wanted, columns))
                .stream()
                        .map(index -> DateColumn.of(sample, index))
                        .filter(column -> !column.dates().isEmpty() || column.isNamed())
                        .findFirst()
                        .orElseThrow(() -> refusal(
                                "it has no column " + wanted + " that holds dates",
                                "give --date-column a name from the header, or a number from 1 to " + columns));
    }

    /** A title may hold a date and a price too, so the table lies below any row that is plainly a header. */
    private int firstDataRow(DateColumn found) {
        int column = found.index();
        int below = IntStream.range(0, sample.size())
                .filter(i -> ColumnNames.provesHeader(sample.get(i), column))
                .filter(i -> sample.stream().skip(i).anyMatch(row -> isData(row, found))
                        || found.dates().isEmpty())
                .map(i -> i + 1)
                .findFirst()
                .orElse(0);
        int first = IntStream.range(below, sample.size())
                .filter(i -> isData(sample.get(i), found))
                .findFirst()
                .orElse(below > 0 ? below : Math.min(1, sample.size()));
        // A first row with a mistyped date or price must be an error, not a title.
        while (first > below && isFaultyData(sample.get(first - 1), found)) {
            first--;
        }
        return first;
    }

    private static boolean isFaultyData(TableRow row, DateColumn found) {
        String date = row.cell(found.index());
        return DateColumn.holdsPrice(row, found.index())
                ? date.matches("\\d.*")
                : found.style().matches(date) && row.cells().size() > 1;
    }

    private static boolean isData(TableRow row, DateColumn found) {
        return found.style().matches(row.cell(found.index())) && DateColumn.holdsPrice(row, found.index());
    }

    /** A first column that counts the rows, as pandas and R write one, holds no prices. */
    private boolean holdsNumbers(int column) {
        List<TableRow> data = data();
        boolean counts = column == 0
                && IntStream.of(0, 1)
                        .anyMatch(from -> IntStream.range(0, data.size())
                                .allMatch(i -> data.get(i).cell(0).equals(Integer.toString(from + i))));
        return !counts && data.stream().anyMatch(row -> row.fault().isEmpty() && Numbers.isNumber(row.cell(column)));
    }

    /** Upwards from the data: past any notes to the nearest header row, then on while such rows adjoin. */
    private List<TableRow> header(int dateColumn) {
        List<TableRow> found = new ArrayList<>();
        boolean proven = false;
        for (int i = firstData - 1; i >= 0; i--) {
            TableRow row = sample.get(i);
            boolean proves = ColumnNames.provesHeader(row, dateColumn);
            boolean adjoins = found.isEmpty() || (row.line() + 1 == found.get(0).line() && covers(row, found.get(0)));
            if (proves ? !proven : adjoins && namesEveryColumn(row)) {
                found.add(0, row);
                proven |= proves;
            }
        }
        return found;
    }

    /** A header's rows are as wide as each other, but for its top left corner. */
    private static boolean covers(TableRow upper, TableRow lower) {
        return IntStream.range(1, lower.cells().size())
                .allMatch(column ->
                        lower.cell(column).isEmpty() || !upper.cell(column).isEmpty());
    }

    private boolean namesEveryColumn(TableRow row) {
        return row.cells().size() > 1
                && numeric.stream()
                        .allMatch(column -> !row.cell(column).isEmpty() && !Numbers.isNumber(row.cell(column)));
    }
}
