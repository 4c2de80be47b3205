package dev.meanpath.book.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates as people write them: 2025-03-04, 20250304, 4/3/2025, 04.03.2025, 4 Mar 2025, March 4, 2025. */
public final class Dates {
    private static final int LONGEST = 60;

    /** Two-digit years from here on are in the 1900s. */
    private static final int PIVOT = 70;

    /** A time of day is dropped: the date is the one written, in whatever zone. */
    private static final Pattern TIME = Pattern.compile(
            "(?i)(T|,?\\s+)\\d{1,2}:\\d\\d(:\\d\\d([.,]\\d+)?)?\\s*([AP]M)?\\s*([A-Z]{1,4})? ?([+-]\\d\\d(:?\\d\\d)?)?$");

    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\s+");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.\u5E74](\\d\\d?|\\p{Alpha}{3,9})[-/.\u6708](\\d\\d?)\u65E5?");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
    private static final Pattern DAY_NAME =
            Pattern.compile("(\\d\\d?)(?:st|nd|rd|th)?[-/. ]*(\\p{Alpha}{3,9})[-/., ]*(\\d{4}|\\d\\d)");
    private static final Pattern NAME_DAY =
            Pattern.compile("(\\p{Alpha}{3,9})[-/. ]+(\\d\\d?)(?:st|nd|rd|th)?[-/, ]+(\\d{4}|\\d\\d)");

    /** Excel's days from 1927 to 2099, perhaps with a time of day. */
    private static final Pattern DAY_NUMBER =
            Pattern.compile("([1-6]\\d{4}|7[0-2]\\d{3}|730[0-4]\\d|73050)([.,]\\d+)?");

    /** Excel counts a 29 February 1900, so this is not its day 0 for the two months before that. */
    private static final LocalDate EXCEL_DAY_ZERO = LocalDate.of(1899, 12, 30);

    private static final LocalDate MAC_DAY_ZERO = LocalDate.of(1904, 1, 1);

    private Dates() {}

    /** Whether the text could be the number under which Excel keeps a date, such as 45726. */
    public static boolean isDayNumber(String text) {
        return text.length() >= 5 && DAY_NUMBER.matcher(text).matches();
    }

    /** For a cell that holds a date or a number of years: no time is long enough to be taken for a day number. */
    public static boolean isDateOrDayNumber(String text) {
        return isDate(text) || isDayNumber(text);
    }

    /** As {@link #parse}, and Excel's day numbers too. */
    public static LocalDate parseDateOrDayNumber(String field, String text, Notation notation) {
        return isDayNumber(text)
                ? (notation.from1904() ? MAC_DAY_ZERO : EXCEL_DAY_ZERO).plusDays(Integer.parseInt(text, 0, 5, 10))
                : parse(field, text, notation);
    }

    /** A real day that is written like 2025-03-04, which needs no pattern and no notation; otherwise null. */
    public static @Nullable LocalDate iso(String text) {
        if (text.length() != 10) {
            return null;
        }
        char[] chars = text.toCharArray();
        int year = 100 * twoDigits(chars, 0) + twoDigits(chars, 2);
        int month = twoDigits(chars, 5);
        int day = twoDigits(chars, 8);
        boolean real = chars[4] == '-'
                && chars[7] == '-'
                && year >= 0
                && month >= 1
                && month <= 12
                && day >= 1
                && (day <= 28 || day <= YearMonth.of(year, month).lengthOfMonth());
        return real ? LocalDate.of(year, month, day) : null;
    }

    /** Whether the text has the shape of a date, valid or not. */
    public static boolean isDate(String text) {
        if (iso(text) != null) {
            return true;
        }
        if (text.length() < 6 || text.length() > LONGEST || (text.length() != 8 && Numbers.isSimple(text))) {
            return false;
        }
        String bare = bare(text);
        return Stream.of(YEAR_FIRST, COMPACT, YEAR_LAST, DAY_NAME, NAME_DAY)
                .anyMatch(shape -> shape.matcher(bare).matches());
    }

    public static LocalDate parse(String field, String text, Notation notation) {
        try {
            LocalDate iso = iso(text);
            return iso != null ? iso : parse(field, text, text.length() > LONGEST ? "" : bare(text), notation);
        } catch (DateTimeException e) {
            throw Numbers.invalid(field, text, "there is no such day; write it as year-month-day, such as 2025-03-04");
        }
    }

    /** The order that this text can only have been written in, if any. */
    static Notation.DateOrder orderShownBy(String text) {
        Matcher date =
                YEAR_LAST.matcher(iso(text) != null || text.length() < 6 || text.length() > LONGEST ? "" : bare(text));
        if (!date.matches()) {
            return Notation.DateOrder.UNKNOWN;
        }
        if (Integer.parseInt(date.group(1)) > 12) {
            return Notation.DateOrder.DMY;
        }
        return Integer.parseInt(date.group(3)) > 12 ? Notation.DateOrder.MDY : Notation.DateOrder.UNKNOWN;
    }

    private static LocalDate parse(String field, String text, String bare, Notation notation) {
        Matcher date = YEAR_FIRST.matcher(bare);
        if (date.matches() || date.usePattern(COMPACT).matches()) {
            return of(date.group(1), date.group(2), date.group(3));
        }
        if (date.usePattern(DAY_NAME).matches()) {
            return of(date.group(3), date.group(2), date.group(1));
        }
        if (date.usePattern(NAME_DAY).matches()) {
            return of(date.group(3), date.group(1), date.group(2));
        }
        if (!date.usePattern(YEAR_LAST).matches()) {
            throw Numbers.invalid(
                    field, text, "give a date, such as 2025-03-04; in a spreadsheet, format the cell as a date");
        }
        Notation.DateOrder order =
                notation.dateOrder() == Notation.DateOrder.UNKNOWN ? orderShownBy(text) : notation.dateOrder();
        // Dots are written only day first.
        boolean settled =
                date.group(2).equals(".") || Integer.parseInt(date.group(1)) == Integer.parseInt(date.group(3));
        if (order == Notation.DateOrder.UNKNOWN && !settled) {
            throw Numbers.invalid(
                    field, text, "the day or the month may be first; give --date-order dmy or --date-order mdy");
        }
        return order == Notation.DateOrder.MDY
                ? of(date.group(4), date.group(1), date.group(3))
                : of(date.group(4), date.group(3), date.group(1));
    }

    /** Far below zero if they are not digits. */
    private static int twoDigits(char[] chars, int at) {
        char tens = (char) (chars[at] - '0');
        char ones = (char) (chars[at + 1] - '0');
        return tens <= 9 && ones <= 9 ? 10 * tens + ones : -100_000;
    }

    private static String bare(String text) {
        String plain = text.replaceAll("\\p{Zs}", " ").replaceFirst("^'", "");
        return WEEKDAY.matcher(TIME.matcher(plain).replaceFirst("")).replaceFirst("");
    }

    /** The year may have two digits, and the month may be a name. */
    public static LocalDate of(String year, String month, String day) {
        int number = Integer.parseInt(year);
        if (year.length() == 2) {
            number += number < PIVOT ? 2000 : 1900;
        }
        return LocalDate.of(number, month(month), Integer.parseInt(day));
    }

    private static Month month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Month.of(Integer.parseInt(text));
        }
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException(text));
    }
}
