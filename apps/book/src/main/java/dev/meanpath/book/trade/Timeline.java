package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.dates.HistoryName;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.dates.OpenDays;
import dev.meanpath.book.dates.PriceHistory;
import dev.meanpath.contract.Conversion;
import dev.meanpath.internal.check.Checks;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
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
    private final Map<HistoryName, PriceHistory> histories = new HashMap<>();
    private List<Source> sources;
    private List<String> calendars;
    private Conversion conversion = Conversion.QUANTO;
    private @Nullable Source rate;

    /** Some prices, whose file may be empty, and the units of them that are in a fixing. With no column they have the row's. */
    record Source(HistoryName name, double amount) {}

    Timeline(Row row, NamedFiles files) {
        this.row = row;
        this.files = files;
        sources = row.has(Column.HISTORY)
                ? List.of(new Source(
                        new HistoryName(row.text(Column.HISTORY), "", row.text(Column.UNDERLYING), false), 1))
                : List.of();
        calendars = List.of(row.text(Column.CALENDAR));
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

    /** The days on which every underlying fixes. */
    OpenDays calendar() {
        return calendar(calendars.size() == 1 ? calendars.get(0) : String.join("+", new LinkedHashSet<>(calendars)));
    }

    OpenDays calendar(String name) {
        return files.calendar(name);
    }

    /** From now on the row's calendar may be a list, with one for each underlying. */
    List<String> splitCalendars() {
        calendars = files.calendarsIn(row.text(Column.CALENDAR));
        return calendars;
    }

    boolean hasOwnDays() {
        return calendars.size() > 1 && new HashSet<>(calendars).size() > 1;
    }

    /** For one unit of one underlying, on its own days. */
    Timeline ofMember(int member) {
        var own = new Timeline(row, files);
        own.calendars = List.of(calendars.get(member));
        own.sources = sources.size() == calendars.size() ? List.of(new Source(sources.get(member).name, 1)) : List.of();
        own.conversion = conversion;
        own.rate = rate;
        return own;
    }

    boolean fixesBetween(LocalDate first, LocalDate last) {
        return !calendar().plus(first.minusDays(1), 1).isAfter(last);
    }

    /** From now on known prices are converted by this exchange rate. */
    void convert(Conversion how, Source exchangeRate) {
        conversion = how;
        rate = how == Conversion.QUANTO ? null : exchangeRate;
    }

    /** A time as the user would know it. */
    String describe(double years) {
        return today == null ? "at " + years + " years" : "on " + date(Column.EXPIRY, years);
    }

    /** From now on a known fixing is a sum of these, unless the row states its past or has no dates. */
    void observe(List<Source> underlyings) {
        boolean stated = row.has(Column.PAST_COUNT) || row.has(Column.PAST_AVERAGE);
        boolean any =
                underlyings.stream().anyMatch(source -> !source.name.file().isEmpty());
        sources = any && !stated && today != null ? underlyings : List.of();
    }

    boolean hasHistory() {
        return !sources.isEmpty();
    }

    /** The history's price today, if there is a history and it has one. */
    OptionalDouble priceToday() {
        for (Source source : rate == null || sources.isEmpty()
                ? sources
                : Stream.concat(sources.stream(), Stream.of(rate)).toList()) {
            if (source.name.file().isEmpty()
                    || history(source).on(today(Column.HISTORY)).isEmpty()) {
                return OptionalDouble.empty();
            }
        }
        return hasHistory() ? OptionalDouble.of(priceOn(today(Column.HISTORY))) : OptionalDouble.empty();
    }

    /** A fixing from the history. */
    double priceOn(LocalDate date) {
        return sumOn(sources, date) * (conversion == Conversion.DAILY ? rateOn(date) : 1);
    }

    /** The same in the strike's currency. */
    double convertedOn(LocalDate date) {
        return sumOn(sources, date) * rateOn(date);
    }

    /** It is 1 if prices are not converted. */
    double rateOn(LocalDate date) {
        double known = rate == null ? 1 : sumOn(List.of(rate), date);
        if (!(known > 0)) {
            throw InvalidInputException.of(
                    "fx", known + " on " + date, "an exchange rate is positive; check its history");
        }
        return known;
    }

    /** Every look at a history comes through this class, and none passes the valuation date. */
    private double sumOn(List<Source> summed, LocalDate date) {
        if (date.isAfter(today(Column.HISTORY))) {
            throw new IllegalArgumentException(date + " is after the valuation date");
        }
        double sum = 0;
        for (Source source : summed) {
            if (source.name.file().isEmpty()) {
                throw InvalidInputException.of(
                        "history",
                        "missing for " + source.name.underlying(),
                        "the fixing on " + date + " is past; name its price file in the market file");
            }
            sum += source.amount * history(source).fixing(date);
        }
        return sum;
    }

    /** The days between two times, and up to today, on which a history's market traded. */
    Stream<LocalDate> tradingDays(double from, double to) {
        return sources.stream()
                .filter(source -> !source.name.file().isEmpty())
                .flatMap(source -> history(source)
                        .tradingDays(date(Column.HISTORY, from), date(Column.HISTORY, Math.min(to, 0)), notice -> {})
                        .stream());
    }

    private PriceHistory history(Source source) {
        // The row's price column is that of its underlyings' front contracts.
        String column = source.name.column().isEmpty() && !source.equals(rate)
                ? row.text(Column.PRICE_COLUMN)
                : source.name.column();
        try {
            return histories.computeIfAbsent(
                    source.name,
                    name -> files.history(new HistoryName(name.file(), column, name.underlying(), name.shared())));
        } catch (InvalidInputException e) {
            if (source.name.column().isEmpty()
                    || !String.valueOf(e.getMessage()).contains("no prices in a column")) {
                throw e;
            }
            throw InvalidInputException.of(
                    "history",
                    source.name.file(),
                    "a later contract's past prices need a column of their own; add one named " + column);
        }
    }
}
