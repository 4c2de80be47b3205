package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Prices by date. A fault in one day's price is raised only if that day is asked for, and every question is about a
 * period, so that days after a valuation date can change nothing.
 */
public final class PriceHistory {
    /** Daily prices are at most this many days apart, over a long weekend. */
    static final int DAILY_GAP = 4;

    private final String name;
    private final NavigableMap<LocalDate, Entry> entries;

    record Entry(double price, String fault) {}

    PriceHistory(String name, NavigableMap<LocalDate, Entry> entries) {
        this.name = name;
        this.entries = entries;
    }

    public String name() {
        return name;
    }

    /** The price on a day, if the file has one. */
    public OptionalDouble on(LocalDate date) {
        Entry entry = entries.get(date);
        if (entry != null && !entry.fault.isEmpty()) {
            throw InvalidInputException.of("history", name, "on " + date + ", " + entry.fault);
        }
        return entry == null ? OptionalDouble.empty() : OptionalDouble.of(entry.price);
    }

    /** The price on a day that must have one. */
    public double fixing(LocalDate date) {
        return on(date).orElseThrow(() -> InvalidInputException.of(
                "history",
                name,
                "it has no price for the fixing on " + date
                        + "; add one, or use a calendar in which that day is a holiday"));
    }

    /** The days with a price, both ends included. Weekends that only repeat Friday are left out, with a notice. */
    public List<LocalDate> tradingDays(LocalDate from, LocalDate to, Consumer<String> notices) {
        List<LocalDate> days = from.isAfter(to)
                ? List.of()
                : List.copyOf(entries.subMap(from, true, to, true).keySet());
        List<LocalDate> weekends =
                days.stream().filter(day -> !BusinessDays.WEEKDAYS.isOpen(day)).toList();
        Set<LocalDate> copies =
                Set.copyOf(weekends.stream().filter(this::isCopy).toList());
        // A price may stand still for a day by chance, and a Friday may be revised after it was copied.
        if (2 * copies.size() <= weekends.size() || medianGap(days) > DAILY_GAP) {
            return days;
        }
        notices.accept(name + ": its weekend prices only repeat Friday's, and are left out");
        return days.stream().filter(day -> !copies.contains(day)).toList();
    }

    /** In days; 0 for fewer than two. */
    static long medianGap(List<LocalDate> days) {
        long[] gaps = IntStream.range(1, days.size())
                .mapToLong(i -> ChronoUnit.DAYS.between(days.get(i - 1), days.get(i)))
                .sorted()
                .toArray();
        return gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 2];
    }

    /** A file that begins on a Saturday has only its Sunday to compare with. */
    private boolean isCopy(LocalDate day) {
        Map.Entry<LocalDate, Entry> before = entries.lowerEntry(day);
        Entry other = before != null ? before.getValue() : entries.get(day.plusDays(1));
        return other != null && other.equals(entries.get(day));
    }
}
