package dev.meanpath.book.dates;

import java.time.LocalDate;
import java.time.Year;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A calendar's business days, listed once for each year, so that a daily schedule is a copy. Thread-safe. */
public final class OpenDays implements BusinessDays {
    private final BusinessDays calendar;
    private final Map<Integer, long[]> byYear = new ConcurrentHashMap<>();

    OpenDays(BusinessDays calendar) {
        this.calendar = calendar;
    }

    @Override
    public boolean isOpen(LocalDate date) {
        return Arrays.binarySearch(inYear(date.getYear()), date.toEpochDay()) >= 0;
    }

    /** So many business days later, or if the count is negative earlier. */
    public LocalDate plus(LocalDate date, int days) {
        LocalDate day = date;
        for (int left = Math.abs(days); left > 0; left -= isOpen(day) ? 1 : 0) {
            day = day.plusDays(Integer.signum(days));
        }
        return day;
    }

    /** As days since 1970, both ends included. */
    long[] between(LocalDate first, LocalDate last) {
        long from = first.toEpochDay();
        long to = last.toEpochDay() + 1;
        long[] days = new long[(int) Math.max(to - from, 0)];
        int count = 0;
        for (int year = first.getYear(); year <= last.getYear() && from < to; year++) {
            long[] open = inYear(year);
            int start = firstFrom(open, from);
            int length = firstFrom(open, to) - start;
            System.arraycopy(open, start, days, count, length);
            count += length;
        }
        return Arrays.copyOf(days, count);
    }

    private long[] inYear(int year) {
        long[] known = byYear.get(year);
        return known != null ? known : byYear.computeIfAbsent(year, this::list);
    }

    private long[] list(int year) {
        long[] days = new long[Year.of(year).length()];
        int count = 0;
        for (LocalDate day = LocalDate.of(year, 1, 1); day.getYear() == year; day = day.plusDays(1)) {
            if (calendar.isOpen(day)) {
                days[count++] = day.toEpochDay();
            }
        }
        return Arrays.copyOf(days, count);
    }

    private static int firstFrom(long[] days, long day) {
        int found = Arrays.binarySearch(days, day);
        return found >= 0 ? found : -found - 1;
    }
}
