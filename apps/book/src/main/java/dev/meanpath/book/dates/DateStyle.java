package dev.meanpath.book.dates;

import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a price file writes its dates. The surer styles come first: the last three look like any other number. */
public enum DateStyle {
    WRITTEN,
    /** 01/2024, 2024-01, 2024M01, Jan 2024 or Jan-24. */
    MONTH,
    DAY_NUMBER,
    /** Seconds since 1970, from 1973 on; or thousandths, millionths or billionths of them. */
    EPOCH,
    /** 202401 or 01.2024. */
    MONTH_NUMBER;

    private static final String NAME = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
    private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";
    private static final Pattern[] MONTHS = {
        Pattern.compile("(?<month>0?[1-9]|1[0-2])[-/]" + YEAR),
        Pattern.compile("(?i)" + YEAR + "(?:[-/ ]|[- ]?M)(?<month>0?[1-9]|1[0-2]|" + NAME + ")"),
        Pattern.compile("(?i)(?<month>" + NAME + ")[-/.,' ]{0,2}(?<year>(?:19|20)?\\d\\d)")
    };
    private static final Pattern[] MONTH_NUMBERS = {
        Pattern.compile(YEAR + "(?<month>0[1-9]|1[0-2])"), Pattern.compile("(?<month>0[1-9]|1[0-2])\\." + YEAR)
    };
    private static final Pattern LARGE = Pattern.compile("\\d{9,19}(\\.\\d+)?|\\d\\.\\d{8,}[eE]\\+?\\d\\d?");
    private static final double FIRST_SECOND = 1e8;
    private static final double LAST_SECOND = 4.1e9;

    public boolean matches(String text) {
        return switch (this) {
            case WRITTEN -> Dates.isDate(text);
            case MONTH -> monthIn(text, MONTHS).matches();
            case DAY_NUMBER -> Dates.isDayNumber(text);
            case EPOCH -> LARGE.matcher(text).matches() && seconds(text) >= FIRST_SECOND && seconds(text) < LAST_SECOND;
            case MONTH_NUMBER -> monthIn(text, MONTH_NUMBERS).matches();
        };
    }

    /** A month is dated on its last day, before which its price cannot be known. */
    public LocalDate parse(String field, String text, Notation notation) {
        if (this == WRITTEN || !matches(text)) {
            return Dates.parse(field, text, notation);
        }
        if (this == DAY_NUMBER || this == EPOCH) {
            return this == EPOCH ? instant(text).toLocalDate() : Dates.parseDateOrDayNumber(field, text, notation);
        }
        Matcher month = monthIn(text, this == MONTH ? MONTHS : MONTH_NUMBERS);
        try {
            return Dates.of(month.group("year"), month.group("month"), "1").with(TemporalAdjusters.lastDayOfMonth());
        } catch (DateTimeException e) {
            throw Numbers.invalid(field, text, "there is no such month; write it as year-month, such as 2025-03");
        }
    }

    boolean isNumber() {
        return compareTo(DAY_NUMBER) >= 0;
    }

    /** In UTC. */
    static LocalDateTime instant(String epoch) {
        return LocalDateTime.ofEpochSecond((long) seconds(epoch), 0, ZoneOffset.UTC);
    }

    private static double seconds(String text) {
        double seconds = Double.parseDouble(text);
        for (int units = 0; units < 3 && seconds >= 1000 * FIRST_SECOND; units++) {
            seconds /= 1000;
        }
        return seconds;
    }

    /** The first of the shapes that matches, or else the last. */
    private static Matcher monthIn(String text, Pattern[] shapes) {
        Matcher matcher = shapes[0].matcher(text);
        for (int i = 1; !matcher.matches() && i < shapes.length; i++) {
            matcher.usePattern(shapes[i]);
        }
        return matcher;
    }
}
