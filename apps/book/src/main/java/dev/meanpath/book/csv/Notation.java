package dev.meanpath.book.csv;

import java.io.Serializable;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;

/**
 * How numbers and dates are written. It matters only for text such as 1,234 or 03/04/2025, which reads two ways.
 *
 * @param decimal the decimal mark
 * @param dateOrder the order of day and month
 * @param from1904 whether a day's number counts from 1904
 */
public record Notation(Decimal decimal, DateOrder dateOrder, boolean from1904) implements Serializable {
    public static final Notation UNKNOWN = new Notation(Decimal.UNKNOWN, DateOrder.UNKNOWN);

    /** That of a flag. */
    public static final Notation PLAIN = new Notation(Decimal.POINT, DateOrder.UNKNOWN);

    public Notation(Decimal decimal, DateOrder dateOrder) {
        this(decimal, dateOrder, false);
    }

    /** The decimal mark. */
    public enum Decimal {
        POINT,
        COMMA,
        UNKNOWN
    }

    /** The order in a date that ends with its year. */
    public enum DateOrder {
        DMY,
        MDY,
        UNKNOWN
    }

    /** Fills what the user left open from cells that can be read only one way, provided that they agree. */
    public Notation inferredFrom(Collection<String> numbers, Collection<String> dates, Dialect dialect) {
        Decimal mark = decimal;
        if (mark == Decimal.UNKNOWN) {
            Set<Decimal> seen = EnumSet.noneOf(Decimal.class);
            numbers.forEach(text -> seen.add(Numbers.markShownBy(text)));
            seen.remove(Decimal.UNKNOWN);
            // Where the comma is the decimal mark, spreadsheets do not use it as the delimiter.
            mark = seen.isEmpty() && dialect.delimiter() == ',' ? Decimal.POINT : agreed(seen, Decimal.UNKNOWN);
        }
        DateOrder order = dateOrder;
        if (order == DateOrder.UNKNOWN) {
            Set<DateOrder> seen = EnumSet.noneOf(DateOrder.class);
            dates.forEach(text -> seen.add(Dates.orderShownBy(text)));
            seen.remove(DateOrder.UNKNOWN);
            order = agreed(seen, DateOrder.UNKNOWN);
        }
        return new Notation(mark, order, dialect.from1904());
    }

    private static <T> T agreed(Set<T> seen, T otherwise) {
        return seen.size() == 1 ? seen.iterator().next() : otherwise;
    }
}
