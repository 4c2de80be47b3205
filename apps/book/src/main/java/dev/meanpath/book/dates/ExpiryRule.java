package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How an exchange finds a futures contract's last trading day from its delivery month. */
public enum ExpiryRule {
    /** NYMEX WTI: three business days before the last one up to the 25th of the month before. */
    WTI("CL"),
    /** ICE Brent: the last London business day of the second month before, but not the year's last. */
    BRENT("BRN BZ B CO"),
    /** NYMEX Henry Hub gas: the third last business day of the month before. */
    GAS("NG"),
    /** NYMEX heating oil and gasoline: the last business day of the month before. */
    PRODUCTS("HO RB");

    /** For a message. */
    public static final String CODES =
            Stream.of(values()).map(rule -> rule.codes.replace(" ", ", ")).collect(Collectors.joining(", "));

    /** Earlier contracts ended in mid-month. */
    private static final YearMonth FIRST_BRENT = YearMonth.of(2016, 3);

    private final String codes;

    ExpiryRule(String codes) {
        this.codes = codes;
    }

    /** The rule of an exchange's code, such as CL. */
    public static Optional<ExpiryRule> of(String code) {
        return Stream.of(values())
                .filter(rule -> (" " + rule.codes + " ").contains(" " + code.toUpperCase(Locale.ROOT) + " "))
                .findFirst();
    }

    /** The same, or that of the name WTI or Brent. */
    static Optional<ExpiryRule> ofProduct(String name) {
        return Stream.of(WTI, BRENT)
                .filter(rule -> rule.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> of(name));
    }

    /** NYMEX settles on the days that the New York Stock Exchange is open. */
    public LocalDate lastTradingDay(YearMonth delivery, NamedFiles calendars) {
        if (this == BRENT && delivery.isBefore(FIRST_BRENT)) {
            throw InvalidInputException.of(
                    "expiry", delivery, "Brent had another rule before " + FIRST_BRENT + "; give its last trading day");
        }
        BusinessDays days = calendars.calendar(this == BRENT ? "GBLO" : "NYSE");
        YearMonth month = delivery.minusMonths(this == BRENT ? 2 : 1);
        return switch (this) {
            case WTI -> before(month.atDay(25), 3, days);
            case BRENT -> before(month.atEndOfMonth(), month.getMonth() == Month.DECEMBER ? 1 : 0, days);
            case GAS -> before(month.atEndOfMonth(), 2, days);
            case PRODUCTS -> before(month.atEndOfMonth(), 0, days);
        };
    }

    /** So many business days before the last one up to a date. */
    private static LocalDate before(LocalDate date, int count, BusinessDays days) {
        return Stream.iterate(date, day -> day.minusDays(1))
                .filter(days::isOpen)
                .skip(count)
                .findFirst()
                .orElseThrow();
    }
}
