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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One of OpenGamma Strata's calendars, with the days put right that its release 2.12.73 has wrong. */
final class NamedCalendar implements BusinessDays {
    /** Hurricane Sandy's first day; South Africa's elections and its rugby holiday; Saturdays that no Hungarian decree opened. */
    private static final Map<String, Set<LocalDate>> ALSO_CLOSED = Map.of(
            "NYSE", dates("2012-10-29"),
            "ZAJO", dates("2019-05-08 2021-11-01 2023-12-15 2024-05-29 2026-11-04"),
            "HUBU",
                    dates(
                            "2018-03-24 2018-05-05 2018-10-27 2018-12-29 2019-08-24 2019-12-21 2024-08-24 2024-12-21 2025-05-10"));

    /** Hungary names its working Saturdays by decree each year, and Strata guesses them by a rule. */
    private static final Set<LocalDate> HUNGARIAN_SATURDAYS =
            dates("2018-03-10 2018-04-21 2018-10-13 2018-12-01 2019-08-10"
                    + " 2019-12-14 2021-12-11 2024-08-03 2024-12-14 2025-05-17 2025-12-13");

    private static final int RECONCILIATION_DAY_BEGAN = 2021;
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
        boolean open = calendar.isBusinessDay(date)
                && !ALSO_CLOSED.getOrDefault(calendar.getName(), Set.of()).contains(date);
        return switch (calendar.getName()) {
            case "HUBU" -> open || HUNGARIAN_SATURDAYS.contains(date);
            case "CATO", "CAMO" -> open && !followsWeekendReconciliationDay(date);
            case "NYFD", "USNY" -> open || isEveOfSaturdayJuneteenth(date);
            case "DKCO" -> open || (date.getYear() >= PRAYER_DAY_ABOLISHED && isPrayerDay(date));
            default -> open;
        };
    }

    private static Set<LocalDate> dates(String list) {
        return Stream.of(list.split(" ")).map(LocalDate::parse).collect(Collectors.toUnmodifiableSet());
    }

    /** Canada's banks keep 30 September on the Monday if it falls at a weekend. */
    private static boolean followsWeekendReconciliationDay(LocalDate date) {
        return date.getYear() >= RECONCILIATION_DAY_BEGAN
                && date.getMonth() == Month.OCTOBER
                && date.getDayOfMonth() <= 2
                && date.getDayOfWeek() == DayOfWeek.MONDAY;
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
