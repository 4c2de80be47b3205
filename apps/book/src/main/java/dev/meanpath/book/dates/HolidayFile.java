package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Dialect;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.RowSearch;
import dev.meanpath.book.csv.Rows;
import dev.meanpath.book.csv.SheetChoice;
import dev.meanpath.book.csv.TableRow;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads a user's own calendar: one holiday at the start of each line, perhaps under a header. */
final class HolidayFile {
    private static final int MOST_LINES = 100_000;

    private HolidayFile() {}

    /** Weekdays less the file's holidays. */
    static BusinessDays read(String name, InputStream source, FileOptions options) {
        Set<LocalDate> holidays = RowSearch.find(name, source, options, SheetChoice.FIRST, rows -> {
            Set<LocalDate> found = holidays(name, list(name, rows), options.notation(), rows.dialect());
            rows.close();
            return found;
        });
        return date -> BusinessDays.WEEKDAYS.isOpen(date) && !holidays.contains(date);
    }

    private static List<TableRow> list(String name, Rows rows) {
        List<TableRow> list = new ArrayList<>();
        for (TableRow row = rows.nextOfList(); row != null; row = rows.nextOfList()) {
            if (row.line() > MOST_LINES || !row.fault().isEmpty()) {
                String fault = row.fault().isEmpty() ? "give at most " + MOST_LINES + " lines" : row.fault();
                throw new FileException(name, "line " + row.line() + ": " + fault);
            }
            list.add(row.narrow());
        }
        return list;
    }

    private static Set<LocalDate> holidays(String name, List<TableRow> rows, Notation given, Dialect dialect) {
        Notation notation = given.inferredFrom(
                List.of(), rows.stream().map(row -> row.cell(0)).toList(), dialect);
        Set<LocalDate> holidays = new HashSet<>();
        for (TableRow row : rows) {
            boolean title = holidays.isEmpty()
                    && row.cells().stream().noneMatch(Dates::isDate)
                    && !row.cell(0).matches("\\d.*");
            try {
                if (!title && !row.cell(0).startsWith("#")) {
                    holidays.add(Dates.parseDateOrDayNumber("holiday", row.cell(0), notation));
                }
            } catch (InvalidInputException e) {
                throw new FileException(name, "line " + row.line() + ": " + e.getMessage());
            }
        }
        if (holidays.isEmpty()) {
            throw new FileException(name, "it lists no holiday; put one date at the start of each line");
        }
        return holidays;
    }
}
