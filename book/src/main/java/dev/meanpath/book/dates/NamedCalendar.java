package dev.meanpath.book.dates;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import dev.meanpath.InvalidInputException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** One of OpenGamma Strata's calendars, with the days put right that its release 2.12.73 has wrong. */
final class NamedCalendar implements BusinessDays {
    /** The first day of the closure for Hurricane Sandy. */
    private static final LocalDate SANDY = LocalDate.of(2012, 10, 29);

    private static final int PRAYER_DAY_ABOLISHED = 2024;

    private final HolidayCalendar calendar;
    private final Map<Integer, Boolean> covered = new ConcurrentHashMap<>();

    private NamedCalendar(HolidayCalendar calendar) {
        this.calendar = calendar;
    }

    /** The calendar of a name such as NYSE or GBLO, if there is one. */
    static Optional<BusinessDays> find(String name) {
        return HolidayCalendars.extendedEnum()
                .find(name.toUpperCase(Locale.ROOT))
                .map(NamedCalendar::new);
    }

    /** Strata knows only weekends outside a calendar's years, so such a year is refused. */
    @Override
    public boolean isOpen(LocalDate date) {
        if (!covered.computeIfAbsent(date.getYear(), this::hasHolidays)) {
            throw InvalidInputException.of(
                    "calendar",
                    calendar.getName(),
                    "it has no holidays for " + date.getYear() + "; give a file of holidays, or weekends");
        }
        boolean open = calendar.isBusinessDay(date);
        return switch (calendar.getName()) {
            case "NYSE" -> open && !date.equals(SANDY);
            case "NYFD", "USNY" -> open || isEveOfSaturdayJuneteenth(date);
            case "DKCO" -> open || (date.getYear() >= PRAYER_DAY_ABOLISHED && isPrayerDay(date));
            default -> open;
        };
    }

    /** The banks do not move a Saturday holiday to the Friday. Strata knows that of every other holiday. */
    private static boolean isEveOfSaturdayJuneteenth(LocalDate date) {
        return date.getMonth() == Month.JUNE && date.getDayOfMonth() == 18 && date.getDayOfWeek() == DayOfWeek.FRIDAY;
    }

    /** Four weeks after Good Friday, the one Friday between a closed Thursday and a closed Monday. */
    private boolean isPrayerDay(LocalDate date) {
        LocalDate goodFriday = date.minusWeeks(4);
        return date.getDayOfWeek() == DayOfWeek.FRIDAY
                && calendar.isHoliday(goodFriday.minusDays(1))
                && calendar.isHoliday(goodFriday)
                && calendar.isHoliday(goodFriday.plusDays(3));
    }

    private boolean hasHolidays(int year) {
        return year > 0
                && year < 9999
                && calendar.holidays(LocalDate.of(year, 1, 1), LocalDate.of(year + 1, 1, 1))
                        .anyMatch(WEEKDAYS::isOpen);
    }
}
