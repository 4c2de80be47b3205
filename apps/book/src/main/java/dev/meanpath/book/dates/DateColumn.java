package dev.meanpath.book.dates;

import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How well one column of a price file would do as its dates, judged from the first rows.
 *
 * @param index from 0
 * @param style the one that most of its cells have
 * @param dates its cells in that style, on rows that also hold a price
 * @param nameRank the place of its name among {@link ColumnNames#DATES}, or their number if it has none of them
 */
record DateColumn(int index, DateStyle style, List<String> dates, int nameRank) {
    static DateColumn of(List<TableRow> rows, int index) {
        List<String> cells = rows.stream()
                .filter(row -> !row.cell(index).isEmpty() && holdsPrice(row, index))
                .map(row -> row.cell(index))
                .toList();
        int nameRank = rows.stream()
                .mapToInt(row -> ColumnNames.dateRank(row, index))
                .min()
                .orElse(ColumnNames.DATES.size());
        return Stream.of(DateStyle.values())
                .map(style -> new DateColumn(
                        index, style, cells.stream().filter(style::matches).toList(), nameRank))
                .reduce((first, second) -> second.dates.size() > first.dates.size() ? second : first)
                .orElseThrow();
    }

    /** The columns that do best, from the left. If no column holds dates, it is one named for them, if any. */
    static List<DateColumn> best(List<TableRow> rows, int width) {
        List<DateColumn> all = IntStream.range(0, width)
                .mapToObj(index -> of(rows, index))
                .filter(column -> column.isNamed() || column.isPlausible(rows))
                .toList();
        int most = all.stream().mapToInt(column -> column.dates.size()).max().orElse(0);
        List<DateColumn> full =
                all.stream().filter(column -> 2 * column.dates.size() >= most).toList();
        Comparator<DateColumn> order = Comparator.comparingInt(DateColumn::nameRank)
                .thenComparing(DateColumn::style)
                .thenComparing(column -> !column.varies());
        return full.stream()
                .filter(column -> full.stream().allMatch(other -> order.compare(column, other) <= 0))
                .toList();
    }

    /** Whether a row has a number, or a mark for no value, outside this column. */
    static boolean holdsPrice(TableRow row, int dateIndex) {
        return IntStream.range(0, row.cells().size())
                .filter(i -> i != dateIndex && !row.cell(i).isEmpty())
                .anyMatch(i -> Numbers.isNumber(row.cell(i)) || Text.isNoValue(row.cell(i)));
    }

    boolean isNamed() {
        return nameRank < ColumnNames.DATES.size();
    }

    /** A contract's expiry, for one, does not. */
    private boolean varies() {
        return 2 * dates.stream().distinct().count() > dates.size();
    }

    /** A price or a volume may look like a day number, but seldom runs one way for long, and has another name. */
    private boolean isPlausible(List<TableRow> rows) {
        if (!style.isNumber() || dates.isEmpty()) {
            return !dates.isEmpty();
        }
        List<Long> days = dates.stream()
                .map(date -> style.parse("date", date, Notation.UNKNOWN).toEpochDay())
                .toList();
        long directions = IntStream.range(1, days.size())
                .map(i -> Long.signum(days.get(i) - days.get(i - 1)))
                .filter(direction -> direction != 0)
                .distinct()
                .count();
        return directions <= 1
                && varies()
                && rows.stream().noneMatch(row -> ColumnNames.PRICES.contains(Text.key(row.cell(index))));
    }
}
