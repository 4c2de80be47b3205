package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.dates.HistoryName;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Conversion;
import dev.meanpath.internal.check.Checks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The underlyings that a row names, each with its own terms, and any exchange rate that converts them. */
final class Members {
    /** About a year. */
    private static final int MOST_ROLL_DAYS = 250;

    final List<Member> all = new ArrayList<>();
    final @Nullable Listing fx;
    final Basket basket;

    /** The calendar is a name. */
    record Member(Listing listing, double amount, int nearby, int rollDays, String calendar) {}

    /** It has the timeline take known fixings from the underlyings' histories, unless the row has its own. */
    Members(Row row, MarketData data, Timeline timeline) {
        // A name may hold spaces if it stands alone.
        String whole = row.text(Column.UNDERLYING);
        List<String> names = data.find(whole).isPresent() ? List.of(whole) : row.list(Column.UNDERLYING);
        List<Listing> listings = names.stream()
                .limit(Checks.MOST_UNDERLYINGS + 1)
                .map(name -> data.require(Column.UNDERLYING, name))
                .toList();
        listings.forEach(listing -> data.requireSound(listing, listing.fault()));
        int count = names.size();
        List<String> amounts = row.has(Column.AMOUNTS) ? row.list(Column.AMOUNTS) : Collections.nCopies(count, "1");
        requireEach(Column.AMOUNTS, amounts, count);
        List<String> nearby =
                oneOrEach(Column.NEARBY, row.has(Column.NEARBY) ? row.list(Column.NEARBY) : List.of("1"), count);
        List<String> rolls = oneOrEach(
                Column.ROLL_DAYS, row.has(Column.ROLL_DAYS) ? row.list(Column.ROLL_DAYS) : List.of("0"), count);
        List<String> calendars = oneOrEach(
                Column.CALENDAR, count == 1 ? List.of(row.text(Column.CALENDAR)) : timeline.splitCalendars(), count);
        for (int i = 0; i < listings.size(); i++) {
            add(new Member(
                    listings.get(i),
                    row.number(Column.AMOUNTS, amounts.get(i), true),
                    row.count(Column.NEARBY, nearby.get(i)),
                    row.count(Column.ROLL_DAYS, rolls.get(i)),
                    calendars.get(i)));
        }
        fx = row.has(Column.CONVERSION) ? exchangeRate(row, data) : null;
        Basket read = Basket.of(listings.get(0).name(), all.get(0).amount, all.get(0).nearby);
        for (Member member : all.subList(1, all.size())) {
            read = read.plus(member.listing.name(), member.amount, member.nearby);
        }
        basket = fx == null ? read : read.converted(row.choice(Column.CONVERSION, Conversion.class), fx.name());
        if (!row.owns(Column.HISTORY)) {
            timeline.observe(all.stream()
                    .map(member -> source(data, member.listing, member.amount, member.nearby))
                    .toList());
        }
        if (fx != null) {
            timeline.convert(basket.conversion().orElseThrow(), source(data, fx, 1, 1));
        }
    }

    /** Each once. */
    List<Listing> listings() {
        Set<String> names = new HashSet<>();
        return all.stream()
                .map(Member::listing)
                .filter(listing -> names.add(listing.name()))
                .toList();
    }

    /** The member that reads the latest of a listing's contracts. */
    Member farthest(Listing listing) {
        var found = new Member(listing, 0, 1, 0, "");
        for (Member member : all) {
            found = member.listing.name().equals(listing.name()) && member.nearby >= found.nearby ? member : found;
        }
        return found;
    }

    /** A later contract's prices stand in a column of their own, such as {@code WTI 2}. */
    private static Timeline.Source source(MarketData data, Listing listing, double amount, int nearby) {
        String column = nearby == 1 ? "" : listing.name() + " " + nearby;
        return new Timeline.Source(
                new HistoryName(listing.history(), column, listing.name(), data.sharesHistory(listing)), amount);
    }

    private void add(Member member) {
        if (member.rollDays < 0 || member.rollDays > MOST_ROLL_DAYS) {
            throw InvalidInputException.of(
                    "roll_days", member.rollDays, "give business days from 0 to " + MOST_ROLL_DAYS);
        }
        if (member.nearby > 1 && member.listing.kind() == Listing.Kind.SPOT) {
            throw InvalidInputException.of(
                    "nearby",
                    member.nearby,
                    member.listing.name() + " is a spot asset, with no later contract; give 1");
        }
        for (Member other : all) {
            boolean rollsAlike = other.rollDays == member.rollDays
                    && (member.rollDays == 0 || other.calendar.equals(member.calendar));
            if (other.listing.name().equals(member.listing.name()) && !rollsAlike) {
                throw InvalidInputException.of(
                        "roll_days",
                        "not the same for each " + member.listing.name(),
                        "the contracts of one strip roll together; give them one roll and one calendar");
            }
        }
        all.add(member);
    }

    private static Listing exchangeRate(Row row, MarketData data) {
        Listing listing = data.require(Column.FX, row.required(Column.FX));
        data.requireSound(listing, listing.fault());
        if (listing.kind() != Listing.Kind.SPOT) {
            throw Numbers.invalid("fx", listing.name(), "an exchange rate is a spot asset; list it with no expiry");
        }
        return listing;
    }

    private static List<String> oneOrEach(Column column, List<String> items, int count) {
        return items.size() == 1 ? Collections.nCopies(count, items.get(0)) : requireEach(column, items, count);
    }

    private static List<String> requireEach(Column column, List<String> items, int count) {
        if (items.size() != count) {
            throw InvalidInputException.of(
                    column.toString(),
                    "a list of " + items.size(),
                    "give one for each of the " + count + " underlyings");
        }
        return items;
    }
}
