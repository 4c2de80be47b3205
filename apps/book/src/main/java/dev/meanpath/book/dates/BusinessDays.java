package dev.meanpath.book.dates;

import java.time.DayOfWeek;
import java.time.LocalDate;

/** The days on which a price fixes. */
public interface BusinessDays {
    BusinessDays WEEKDAYS = date -> date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
    BusinessDays ALL_DAYS = date -> true;

    boolean isOpen(LocalDate date);

    /** The days on which both are open. Both are always asked, so that either may refuse the year. */
    default BusinessDays and(BusinessDays other) {
        return date -> Boolean.logicalAnd(isOpen(date), other.isOpen(date));
    }
}
