package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.RowSearch;
import dev.meanpath.book.csv.SheetChoice;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import dev.meanpath.internal.check.Checks;
import java.io.InputStream;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads the rows of a price file, as a vendor, an exchange or a spreadsheet gives it, into a history. */
public final class PriceFile {
    private static final int MOST_ROWS = 1_000_000;

    /** In UTC, midnight comes this early in Sydney. No market that trades from Sunday to Thursday opens so late. */
    private static final int EARLIEST_EVE_HOUR = 13;

    private final String name;
    private final FileOptions options;
    private final DateStyle style;
    private final List<TableRow> rows = new ArrayList<>();
    private final Notation notation;

    private PriceFile(String name, PriceTable table, FileOptions options) {
        this.name = name;
        this.options = options;
        style = table.dateStyle();
        int count = 0;
        for (TableRow row = table.next(); row != null; row = table.next()) {
            if (count++ == MOST_ROWS) {
                throw new FileException(name, "it has more than " + MOST_ROWS + " rows; keep one row for each day");
            }
            if (!isSkipped(row)) {
                rows.add(row);
            }
        }
        notation = options.notation()
                .inferredFrom(
                        rows.stream().map(row -> row.cell(1)).toList(),
                        rows.stream().map(row -> row.cell(0)).toList(),
                        table.dialect());
    }

    /** Reads a file. {@code column} is the price column's name or number, or empty to pick it by its name. */
    public static PriceHistory read(String name, InputStream source, String column, FileOptions options) {
        return read(new HistoryName(name, column, "", false), source, options);
    }

    static PriceHistory read(HistoryName history, InputStream source, FileOptions options) {
        String name = history.file();
        var choice = new SheetChoice(
                rows -> !new PriceTable(history, rows, options.silent()).listsContracts(),
                history.underlying(),
                history.shared());
        try (var table =
                RowSearch.find(name, source, options, choice, rows -> new PriceTable(history, rows, options))) {
            return new PriceFile(name, table, options).history();
        }
    }

    private boolean isSkipped(TableRow row) {
        String date = row.cell(0);
        if (!row.fault().isEmpty() || style.matches(date)) {
            return false;
        }
        boolean label = !date.isEmpty() && date.chars().noneMatch(Character::isDigit);
        boolean note = label || !Numbers.isNumber(row.cell(1));
        if (note && !(date + row.cell(1)).isEmpty()) {
            notice("line " + row.line() + " is a note or a total, and is skipped");
        }
        return note;
    }

    private PriceHistory history() {
        int shift = style == DateStyle.EPOCH && isStampedOnTheEve() ? 1 : 0;
        if (shift > 0) {
            notice("in UTC its times fall from Sunday evening to Thursday, so each is taken to open the next day");
        }
        NavigableMap<LocalDate, PriceHistory.Entry> entries = new TreeMap<>();
        for (int i = 0; i < rows.size(); i++) {
            TableRow row = rows.get(i);
            LocalDate date = date(row).plusDays(shift);
            if (style == DateStyle.MONTH && i > 0) {
                refuseDaysWithoutYears(rows.get(i - 1), row);
            }
            if (!row.fault().isEmpty() || Numbers.isNumber(row.cell(1)) || !Text.isNoValue(row.cell(1))) {
                entries.merge(
                        date,
                        entry(row),
                        (first, second) -> first.equals(second)
                                ? first
                                : new PriceHistory.Entry(
                                        0, "line " + row.line() + " gives a second, different price; keep one"));
            }
        }
        return new PriceHistory(name, entries);
    }

    /** A day's bar is often stamped with its local midnight or its opening, which in UTC can be the day before. */
    private boolean isStampedOnTheEve() {
        List<LocalDateTime> times = rows.stream()
                .filter(row -> style.matches(row.cell(0)))
                .map(row -> DateStyle.instant(row.cell(0)))
                .toList();
        return times.stream().anyMatch(time -> time.getDayOfWeek() == DayOfWeek.SUNDAY)
                && times.stream()
                        .allMatch(time -> time.getHour() >= EARLIEST_EVE_HOUR
                                && BusinessDays.WEEKDAYS.isOpen(
                                        time.toLocalDate().plusDays(1)));
    }

    /** Mar-10 is March 2010, unless Mar-11 follows it. */
    private void refuseDaysWithoutYears(TableRow previous, TableRow row) {
        LocalDate date = date(row);
        if (!row.cell(0).matches(".*\\d{4}.*")
                && date.getMonth() == date(previous).getMonth()
                && !date.equals(date(previous))) {
            throw new FileException(
                    name,
                    "line " + row.line() + ": '" + row.cell(0) + "' may be a day with no year; save the dates in full");
        }
    }

    private LocalDate date(TableRow row) {
        try {
            return style.parse("date", row.cell(0), notation);
        } catch (InvalidInputException e) {
            throw new FileException(
                    name, "line " + row.line() + ": " + (row.fault().isEmpty() ? e.getMessage() : row.fault()));
        }
    }

    private PriceHistory.Entry entry(TableRow row) {
        try {
            return row.fault().isEmpty()
                    ? new PriceHistory.Entry(
                            Checks.price("price", Numbers.parse("price", row.cell(1), notation, false)), "")
                    : new PriceHistory.Entry(0, "line " + row.line() + ": " + row.fault());
        } catch (InvalidInputException e) {
            return new PriceHistory.Entry(0, "line " + row.line() + ": " + e.getMessage());
        }
    }

    private void notice(String text) {
        options.notices().accept(name + ": " + text);
    }
}
