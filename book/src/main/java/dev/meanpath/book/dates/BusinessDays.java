package dev.meanpath.book.dates;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import java.io.InputStream;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The days on which a price fixes. */
public interface BusinessDays {
    BusinessDays WEEKDAYS = date -> date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;

    boolean isOpen(LocalDate date);

    /** One of Strata's calendars, such as NYSE or GBLO, if there is one of that name. */
    static Optional<BusinessDays> named(String name) {
        return HolidayCalendars.extendedEnum()
                .find(name.toUpperCase(Locale.ROOT))
                .map(Named::new);
    }

    /** Weekdays less a file's holidays: one date on each line, perhaps with a header and further cells. */
    static BusinessDays read(String name, InputStream source, FileOptions options) {
        List<TableRow> rows = TableReader.readList(name, source, options);
        Notation notation = options.notation()
                .inferredFrom(List.of(), rows.stream().map(row -> row.cell(0)).toList(), ',');
        Set<LocalDate> holidays = new HashSet<>();
        for (TableRow row : rows) {
            boolean title = holidays.isEmpty()
                    && row.cells().stream().noneMatch(Dates::isDate)
                    && !row.cell(0).matches("\\d.*");
            try {
                if (!title && !row.cell(0).startsWith("#")) {
                    holidays.add(Dates.parse("holiday", row.cell(0), notation));
                }
            } catch (InvalidInputException e) {
                throw new FileException(name, "line " + row.line() + ": " + e.getMessage());
            }
        }
        if (holidays.isEmpty()) {
            throw new FileException(name, "it lists no holiday; put one date at the start of each line");
        }
        return date -> WEEKDAYS.isOpen(date) && !holidays.contains(date);
    }

    /** Strata knows only weekends outside a calendar's years, so such a year is refused. */
    final class Named implements BusinessDays {
        /** The first day of the closure for Hurricane Sandy, which Strata lacks. */
        private static final LocalDate SANDY = LocalDate.of(2012, 10, 29);

        private final HolidayCalendar calendar;
        private final Map<Integer, Boolean> covered = new ConcurrentHashMap<>();

        private Named(HolidayCalendar calendar) {
            this.calendar = calendar;
        }

        @Override
        public boolean isOpen(LocalDate date) {
            if (!covered.computeIfAbsent(date.getYear(), this::hasHolidays)) {
                throw InvalidInputException.of(
                        "calendar",
                        calendar.getName(),
                        "it has no holidays for " + date.getYear() + "; give a file of holidays, or weekends");
            }
            return calendar.isBusinessDay(date)
                    && !(date.equals(SANDY) && calendar.getName().equals("NYSE"));
        }

        private boolean hasHolidays(int year) {
            return year > 0
                    && year < 9999
                    && calendar.holidays(LocalDate.of(year, 1, 1), LocalDate.of(year + 1, 1, 1))
                            .anyMatch(WEEKDAYS::isOpen);
        }
    }
}
