package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.dates.HistoryName;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.dates.OpenDays;
import dev.meanpath.book.dates.PriceHistory;
import dev.meanpath.internal.check.Checks;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a row's times and dates into years from its valuation date, by Actual/365. */
public final class Timeline {
    public static final double DAYS_IN_YEAR = 365;

    private final Row row;
    private final NamedFiles files;
    private final @Nullable LocalDate today;
    private final Map<String, PriceHistory> histories = new HashMap<>();
    private List<Source> sources;

    /** A price file, or empty, and the units of its prices that are in a fixing. See {@link HistoryName}. */
    record Source(String underlying, String history, boolean shared, double amount) {}

    Timeline(Row row, NamedFiles files) {
        this.row = row;
        this.files = files;
        sources = row.has(Column.HISTORY)
                ? List.of(new Source(row.text(Column.UNDERLYING), row.text(Column.HISTORY), false, 1))
                : List.of();
        LocalDate iso = row.isoDate(Column.VALUATION_DATE);
        today = iso == null && row.has(Column.VALUATION_DATE)
                ? row.date(Column.VALUATION_DATE, row.text(Column.VALUATION_DATE))
                : iso;
    }

    public static double years(LocalDate from, LocalDate to) {
        return years(to.toEpochDay() - from.toEpochDay());
    }

    static double years(long days) {
        return (double) days / DAYS_IN_YEAR;
    }

    Optional<LocalDate> valuationDate() {
        return Optional.ofNullable(today);
    }

    /** The valuation date, which the column's value makes necessary. */
    LocalDate today(Column neededBy) {
        if (today == null) {
            throw Numbers.invalid(
                    neededBy.toString(),
                    row.text(neededBy),
                    "that needs a valuation_date; give one, as the clock is never read");
        }
        return today;
    }

    /** Negative only for a date in the past. */
    double years(Column column) {
        LocalDate iso = row.isoDate(column);
        return iso == null ? years(column, row.required(column)) : yearsTo(column, iso);
    }

    double years(Column column, String text) {
        if (!Dates.isDateOrDayNumber(text)) {
            return Checks.time(column.toString(), row.number(column, text, false));
        }
        return yearsTo(column, row.date(column, text));
    }

    private double yearsTo(Column column, LocalDate date) {
        double years = years(today(column), date);
        if (Math.abs(years) > Checks.LONGEST_TIME) {
            throw Numbers.invalid(
                    column.toString(), date.toString(), "give a date within 200 years of the valuation date");
        }
        return years;
    }

    /** The day of a time that came from a date. */
    LocalDate date(Column neededBy, double years) {
        return today(neededBy).plusDays(Math.round(years * DAYS_IN_YEAR));
    }

    OpenDays calendar() {
        return files.calendar(row.text(Column.CALENDAR));
    }

    /** A time as the user would know it. */
    String describe(double years) {
        return today == null ? "at " + years + " years" : "on " + date(Column.EXPIRY, years);
    }

    /** From now on a known fixing is a sum of these, unless the row states its past or has no dates. */
    void observe(List<Source> underlyings) {
        boolean stated = row.has(Column.PAST_COUNT) || row.has(Column.PAST_AVERAGE);
        boolean any = underlyings.stream().anyMatch(source -> !source.history.isEmpty());
        sources = any && !stated && today != null ? underlyings : List.of();
    }

    boolean hasHistory() {
        return !sources.isEmpty();
    }

    /** The history's price today, if there is a history and it has one. */
    OptionalDouble priceToday() {
        for (Source source : sources) {
            if (source.history.isEmpty()
                    || history(source).on(today(Column.HISTORY)).isEmpty()) {
                return OptionalDouble.empty();
            }
        }
        return hasHistory() ? OptionalDouble.of(priceOn(today(Column.HISTORY))) : OptionalDouble.empty();
    }

    /** A price from the history. Every look at it comes through this class, and none passes the valuation date. */
    double priceOn(LocalDate date) {
        if (date.isAfter(today(Column.HISTORY))) {
            throw new IllegalArgumentException(date + " is after the valuation date");
        }
        double sum = 0;
        for (Source source : sources) {
            if (source.history.isEmpty()) {
                throw InvalidInputException.of(
                        "history",
                        "missing for " + source.underlying,
                        "the fixing on " + date + " is past; name its price file in the market file");
            }
            sum += source.amount * history(source).fixing(date);
        }
        return sum;
    }

    /** The days between two times, and up to today, on which a history's market traded. */
    Stream<LocalDate> tradingDays(double from, double to) {
        return sources.stream()
                .filter(source -> !source.history.isEmpty())
                .flatMap(source -> history(source)
                        .tradingDays(date(Column.HISTORY, from), date(Column.HISTORY, Math.min(to, 0)), notice -> {})
                        .stream());
    }

    private PriceHistory history(Source source) {
        return histories.computeIfAbsent(
                source.underlying,
                underlying -> files.history(
                        new HistoryName(source.history, row.text(Column.PRICE_COLUMN), underlying, source.shared)));
    }
}
