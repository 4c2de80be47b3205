package dev.meanpath.book.trade;

import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the cells of a scenario's row that say which instruments it shifts. */
final class ScenarioTargets {
    private static final Pattern NEARBY = Pattern.compile("([1-9]\\d{0,5})(?:[.,]0)?(\\+?)");
    private static final int MOST_SHOWN = 6;

    private final MarketData data;

    /** By the name as it is typed. */
    private final Map<String, Listing> listings = new HashMap<>();

    ScenarioTargets(MarketData data) {
        this.data = data;
    }

    ScenarioRow row(String underlying, String nearby, String expiry, Notation notation, Shift shift) {
        Listing listing = underlying.isEmpty()
                ? null
                : listings.computeIfAbsent(underlying, typed -> data.require(Column.UNDERLYING, typed));
        String name = listing == null ? "" : listing.name();
        if (nearby.isEmpty()) {
            double listed = expiry.isEmpty()
                    ? Double.NaN
                    : listed(expiry, notation, listing == null ? data.listings() : List.of(listing));
            return new ScenarioRow(name, 1, Integer.MAX_VALUE, listed, shift);
        }
        if (!expiry.isEmpty()) {
            throw Numbers.invalid("expiry", expiry, "nearby is given too; keep one of them");
        }
        Matcher parts = NEARBY.matcher(nearby);
        if (!parts.matches()) {
            throw Numbers.invalid(
                    "nearby",
                    nearby,
                    "give 1 for the contract that expires next, 2 for the one after, or 3+ for the third and all later");
        }
        int first = Integer.parseInt(parts.group(1));
        return new ScenarioRow(name, first, parts.group(2).isEmpty() ? first : Integer.MAX_VALUE, Double.NaN, shift);
    }

    /** An expiry that no contract has would move nothing, in silence. */
    private double listed(String text, Notation notation, Collection<Listing> among) {
        boolean dated = Dates.isDateOrDayNumber(text);
        double expiry = dated
                ? (double) Dates.parseDateOrDayNumber("expiry", text, notation).toEpochDay()
                : Numbers.isNumber(text) ? Numbers.parse("expiry", text, notation, false) : Double.NaN;
        List<Listing> futures = among.stream()
                .filter(listing -> !listing.quotes().isEmpty() && listing.kind() != Listing.Kind.SPOT)
                .toList();
        if (futures.stream()
                .flatMap(listing -> listing.quotes().stream())
                .anyMatch(quote -> quote.expiry() == expiry)) {
            return expiry;
        }
        String known = futures.stream()
                .flatMap(listing -> listing.quotes().stream().map(quote -> listing.describe(quote.expiry())))
                .limit(MOST_SHOWN)
                .collect(Collectors.joining(", "));
        throw Numbers.invalid(
                "expiry",
                text,
                known.isEmpty()
                        ? "that needs a market file that lists the futures; give one, or leave it blank"
                        : "the market has no such contract; give nearby, or the last trading day of one such as "
                                + known);
    }
}
