package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Text;
import java.io.Serializable;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * One underlying of a market file. A fault in it fails only the trades that read it.
 *
 * @param name as the file first spells it
 * @param quotes its instruments, in order of expiry
 * @param history the price file of its past fixings, or empty
 * @param fault why no trade can use it, or empty
 * @param byMonth whether its contracts are given by delivery month, so that there should be one for each month
 */
record Listing(String name, List<Quote> quotes, String history, String fault, boolean byMonth) implements Serializable {
    /** How an instrument's expiry is given. */
    enum Kind {
        SPOT,
        YEARS,
        DATE
    }

    /**
     * One row.
     *
     * @param line where it stands
     * @param kind how its expiry is given
     * @param expiry in years, or in days since 1970
     * @param price today's
     * @param vol a fraction or price units, as the trade's model decides; NaN if the row has none
     * @param volIsPercentage whether it was written as one, which means nothing under Bachelier
     * @param dividend for a spot asset
     * @param history as the row names it
     * @param fault why no fixing can read it, or empty
     */
    record Quote(
            long line,
            Kind kind,
            double expiry,
            double price,
            double vol,
            boolean volIsPercentage,
            double dividend,
            String history,
            String fault)
            implements Serializable {
        private List<Object> figures() {
            return List.of(price, vol, dividend, fault.isEmpty());
        }
    }

    /** Sorts an underlying's rows, and drops one that only repeats another. {@code fault} is any found so far. */
    static Listing of(String name, List<Quote> rows, String fault, boolean byMonth) {
        List<Quote> sorted = new ArrayList<>();
        String history = "";
        String found = fault;
        for (Quote row :
                rows.stream().sorted(Comparator.comparingDouble(Quote::expiry)).toList()) {
            Quote last = sorted.isEmpty() ? null : sorted.get(sorted.size() - 1);
            boolean repeats = last != null && last.expiry == row.expiry;
            if (last != null && last.kind != row.kind) {
                found = lines(last, row) + " give its expiry in different ways; give dates throughout, or years,"
                        + " and give a spot asset a name of its own";
            } else if (last != null && repeats && !last.figures().equals(row.figures())) {
                found = lines(last, row) + " quote one instrument twice; keep one, or give each its own expiry";
            } else if (!history.isEmpty() && !row.history.isEmpty() && !history.equals(row.history)) {
                found = "line " + row.line + " names a second history; keep one";
            }
            history = history.isEmpty() ? row.history : history;
            if (!repeats) {
                sorted.add(row);
            }
        }
        return new Listing(name, sorted, history, found, byMonth);
    }

    /** A name as it is compared. If WTI and wti were two, a fixing would pass over the one's contract for the other's next. */
    static String key(String name) {
        return Normalizer.normalize(Text.narrow(name), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    Kind kind() {
        return quotes.get(0).kind;
    }

    /** Whether its dates are all the first of a month, as a spreadsheet makes of delivery months. */
    boolean looksMonthly() {
        return kind() == Kind.DATE
                && quotes.size() > 1
                && quotes.stream()
                        .allMatch(quote ->
                                LocalDate.ofEpochDay((long) quote.expiry).getDayOfMonth() == 1);
    }

    /** The place of the last quote that expires before this, or 0. A search for a later one may start there. */
    int lastBefore(double expiry) {
        int found = Collections.binarySearch(
                quotes,
                new Quote(0, kind(), expiry, 0, 0, false, 0, "", ""),
                Comparator.comparingDouble(Quote::expiry));
        return Math.max((found >= 0 ? found : -found - 1) - 1, 0);
    }

    /** A contract's place among those that have not expired, from 1. {@code today} is in days since 1970. */
    int nearby(double expiry, double today) {
        double first = kind() == Kind.DATE ? today : 0;
        return (int) quotes.stream()
                .filter(quote -> quote.expiry >= first && quote.expiry <= expiry)
                .count();
    }

    /** One of its contracts, by its expiry, for a message. */
    String describe(double expiry) {
        return name + "'s contract "
                + (kind() == Kind.DATE ? "of " + LocalDate.ofEpochDay((long) expiry) : "at " + expiry + " years");
    }

    InvalidInputException invalid(String remedy) {
        return InvalidInputException.of("underlying", name, remedy);
    }

    private static String lines(Quote first, Quote second) {
        return "lines " + Math.min(first.line, second.line) + " and " + Math.max(first.line, second.line);
    }
}
