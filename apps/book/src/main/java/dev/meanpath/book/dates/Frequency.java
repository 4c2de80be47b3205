package dev.meanpath.book.dates;

import java.time.LocalDate;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A rule for fixing dates. */
public enum Frequency {
    /** Every business day, both ends included. */
    DAILY,
    /** The expiry and every seventh day before it, after the start. */
    WEEKLY,
    /** The expiry and the same day of each month before it, after the start. */
    MONTHLY;

    /**
     * The fixing dates, in order, as days since 1970. One that falls on a holiday moves to the next business day, or to the one before if
     * that would pass the expiry or, for a monthly fixing, the month's end.
     */
    public long[] days(LocalDate start, LocalDate expiry, OpenDays calendar) {
        if (this == DAILY) {
            return calendar.between(start, expiry);
        }
        var dates = new TreeSet<LocalDate>();
        for (int back = 0; unadjusted(start, expiry, back).isAfter(start); back++) {
            LocalDate date = unadjusted(start, expiry, back);
            LocalDate latest = this == MONTHLY && back > 0 ? endOfMonth(date) : expiry;
            date.datesUntil(latest.plusDays(1))
                    .filter(calendar::isOpen)
                    .findFirst()
                    .or(() -> Stream.iterate(date, day -> !day.isBefore(start), day -> day.minusDays(1))
                            .filter(calendar::isOpen)
                            .findFirst())
                    .ifPresent(dates::add);
        }
        return dates.stream().mapToLong(LocalDate::toEpochDay).toArray();
    }

    /** An expiry at a month's end means month ends, unless the start shows that a day of the month was meant. */
    private LocalDate unadjusted(LocalDate start, LocalDate expiry, int back) {
        if (this == WEEKLY) {
            return expiry.minusWeeks(back);
        }
        LocalDate date = expiry.minusMonths(back);
        if (!expiry.equals(endOfMonth(expiry))) {
            return date;
        }
        boolean byDay = start.getDayOfMonth() >= expiry.getDayOfMonth() && !start.equals(endOfMonth(start));
        return byDay ? date.withDayOfMonth(Math.min(start.getDayOfMonth(), date.lengthOfMonth())) : endOfMonth(date);
    }

    private static LocalDate endOfMonth(LocalDate date) {
        return date.withDayOfMonth(date.lengthOfMonth());
    }
}
