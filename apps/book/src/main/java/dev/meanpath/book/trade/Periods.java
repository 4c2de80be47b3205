package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.internal.check.Checks;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Splits a row with {@code periods} into one row for each calendar period that is still to be paid. */
final class Periods {
    /** About a year. */
    private static final int MOST_PAYMENT_DAYS = 250;

    /** What a row says of the past is said of its first such period. */
    private static final List<Column> OF_THE_PAST =
            List.of(Column.PAST_COUNT, Column.PAST_AVERAGE, Column.ELAPSED, Column.BARRIER_HIT);

    enum Length {
        MONTHLY(1),
        QUARTERLY(3),
        YEARLY(12);

        private final int months;

        Length(int months) {
            this.months = months;
        }

        LocalDate endOfPeriodWith(LocalDate day) {
            return YearMonth.of(day.getYear(), (day.getMonthValue() + months - 1) / months * months)
                    .atEndOfMonth();
        }
    }

    record Period(LocalDate start, LocalDate end, Row row) {}

    private final Row row;
    private final Timeline timeline;
    private final LocalDate today;
    private final ContractReader.Product product;
    private final List<Period> periods = new ArrayList<>();

    private Periods(Row row, Timeline timeline) {
        this.row = row;
        this.timeline = timeline;
        today = timeline.today(Column.PERIODS);
        product = row.choice(Column.PRODUCT, ContractReader.Product.ASIAN);
    }

    static List<Period> of(Row row, Timeline timeline) {
        return new Periods(row, timeline).split();
    }

    /** The day of payment for a period, or an option, that ends on this day. */
    static LocalDate paid(Row row, Timeline timeline, LocalDate end) {
        int days = row.has(Column.PAYMENT_DAYS) ? row.count(Column.PAYMENT_DAYS) : 0;
        if (days < 0 || days > MOST_PAYMENT_DAYS) {
            throw InvalidInputException.of("payment_days", days, "give business days from 0 to " + MOST_PAYMENT_DAYS);
        }
        return timeline.calendar().plus(end, days);
    }

    private List<Period> split() {
        Length length = row.choice(Column.PERIODS, Length.class);
        refuseClashes();
        LocalDate first = row.has(Column.START) ? date(Column.START, row.text(Column.START)) : today;
        LocalDate last = date(Column.EXPIRY, row.required(Column.EXPIRY));
        if (first.isAfter(last)) {
            throw InvalidInputException.of("start", first, "it must not come after the expiry");
        }
        List<LocalDate> listed = row.has(Column.FIXING_TIMES)
                ? row.list(Column.FIXING_TIMES).stream()
                        .map(item -> date(Column.FIXING_TIMES, item))
                        .toList()
                : List.of();
        listed.stream()
                .filter(day -> day.isBefore(first) || day.isAfter(last))
                .findFirst()
                .ifPresent(day -> {
                    throw InvalidInputException.of(
                            "fixing_times", day, "it lies in no period; give dates from start to expiry");
                });
        for (LocalDate start = first, end; !start.isAfter(last); start = end.plusDays(1)) {
            end = Collections.min(List.of(length.endOfPeriodWith(start), last));
            add(start, end, listed);
        }
        if (periods.isEmpty()) {
            throw Numbers.invalid(
                    "expiry",
                    row.text(Column.EXPIRY),
                    "no period has a fixing and is still to be paid; remove the trade, or check its dates");
        }
        return periods;
    }

    private void refuseClashes() {
        for (Column column : List.of(Column.PAYMENT, Column.WEIGHTS)) {
            row.refuseBoth(Column.PERIODS, column);
        }
        if (product.hasOwnDate()) {
            throw Numbers.invalid(
                    "periods",
                    row.text(Column.PERIODS),
                    "a " + Checks.label(product) + " has one date of its own; give a row for each");
        }
    }

    private void add(LocalDate start, LocalDate end, List<LocalDate> listed) {
        LocalDate payment = paid(row, timeline, end);
        List<String> fixings = listed.stream()
                .filter(day -> !day.isBefore(start) && !day.isAfter(end))
                .map(LocalDate::toString)
                .toList();
        // A stub at either end may hold only a weekend.
        if (payment.isBefore(today) || (listed.isEmpty() ? isClosed(start, end) : fixings.isEmpty())) {
            return;
        }
        Row own = row.copy();
        own.drop(Column.PAYMENT_DAYS);
        own.replace(Column.START, start.toString());
        own.replace(Column.EXPIRY, end.toString());
        own.replace(Column.PAYMENT, payment.toString());
        own.replace(Column.FIXING_TIMES, String.join(" ", fixings));
        if (product.isOnFinalPrice()) {
            onLastOpenDay(own, end);
        }
        if (!periods.isEmpty()) {
            if (start.isBefore(today) && (row.has(Column.PAST_COUNT) || row.has(Column.PAST_AVERAGE))) {
                throw InvalidInputException.of(
                        "past_average",
                        "given",
                        "two periods that are still to be paid have known fixings; give a history in its place");
            }
            OF_THE_PAST.forEach(own::drop);
        }
        if (periods.size() == Checks.MOST_PERIODS) {
            throw Numbers.invalid(
                    "periods",
                    row.text(Column.PERIODS),
                    "at most " + Checks.MOST_PERIODS + " may be left to pay; give an earlier expiry");
        }
        periods.add(new Period(start, end, own));
    }

    private boolean isClosed(LocalDate start, LocalDate end) {
        return (product.isOnFinalPrice() || FixingsReader.followsCalendar(row)) && !timeline.fixesBetween(start, end);
    }

    /** A European option that has expired but is not yet paid is an average of one known fixing. */
    private void onLastOpenDay(Row own, LocalDate end) {
        LocalDate expiry = timeline.calendar().plus(end.plusDays(1), -1);
        own.replace(Column.EXPIRY, expiry.toString());
        if (expiry.isBefore(today) && product == ContractReader.Product.EUROPEAN && !row.has(Column.BARRIER_TYPE)) {
            own.drop(Column.PRODUCT);
            own.drop(Column.FIXINGS);
            own.replace(Column.FIXING_TIMES, expiry.toString());
        }
    }

    private LocalDate date(Column column, String text) {
        if (!Dates.isDateOrDayNumber(text)) {
            throw Numbers.invalid(column.toString(), text, "periods are those of the calendar; give a date");
        }
        return timeline.date(column, timeline.years(column, text));
    }
}
