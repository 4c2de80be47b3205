package dev.meanpath.book.trade;

import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.dates.OpenDays;
import dev.meanpath.book.dates.PriceHistory;
import dev.meanpath.internal.check.Checks;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns a row's times and dates into years from its valuation date, by Actual/365. */
public final class Timeline {
    public static final double DAYS_IN_YEAR = 365;

    private final Row row;
    private final NamedFiles files;
    private final @Nullable LocalDate today;
    private @Nullable PriceHistory history;

    Timeline(Row row, NamedFiles files) {
        this.row = row;
        this.files = files;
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

    /** The history's price today, if there is a history and it has one. */
    OptionalDouble priceToday() {
        return row.has(Column.HISTORY) ? history().on(today(Column.HISTORY)) : OptionalDouble.empty();
    }

    /** A price from the history. Every look at it comes through this class, and none passes the valuation date. */
    double priceOn(LocalDate date) {
        if (date.isAfter(today(Column.HISTORY))) {
            throw new IllegalArgumentException(date + " is after the valuation date");
        }
        return history().fixing(date);
    }

    /** The days between two times, and up to today, on which the history's market traded. */
    List<LocalDate> tradingDays(double from, double to) {
        return history().tradingDays(date(Column.HISTORY, from), date(Column.HISTORY, Math.min(to, 0)), notice -> {});
    }

    private PriceHistory history() {
        if (history == null) {
            history = files.history(row.required(Column.HISTORY), row.text(Column.PRICE_COLUMN));
        }
        return history;
    }
}
