package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.dates.BusinessDays;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Surface;
import dev.meanpath.market.Underlying;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the underlyings that a row names, and builds a market of just the instruments that its fixings read. */
final class BasketReader {
    /** About a year. */
    private static final int MOST_ROLL_DAYS = 250;

    private static final int MOST_REMARKS = 2;

    /** In years. A monthly contract is the front one for five weeks at most, and holidays may add a few days. */
    private static final double LONGEST_IN_FRONT = 40 / Timeline.DAYS_IN_YEAR;

    private final Row row;
    private final MarketData data;
    private final Timeline timeline;
    private final List<Listing> listings;
    private final Basket basket;
    private final int rollDays;
    private final Set<String> remarks = new LinkedHashSet<>();

    /** It has the timeline take known fixings from the underlyings' histories, unless the row has its own. */
    BasketReader(Row row, MarketData data, Timeline timeline) {
        this.row = row;
        this.data = data;
        this.timeline = timeline;
        // A name may hold spaces if it stands alone.
        String whole = row.text(Column.UNDERLYING);
        List<String> names = data.find(whole).isPresent() ? List.of(whole) : row.list(Column.UNDERLYING);
        listings = names.stream()
                .limit(Checks.MOST_UNDERLYINGS + 1)
                .map(data::require)
                .toList();
        listings.forEach(listing -> data.requireSound(listing, listing.fault()));
        basket = basket(names.size());
        rollDays = row.has(Column.ROLL_DAYS) ? row.count(Column.ROLL_DAYS) : 0;
        if (rollDays < 0 || rollDays > MOST_ROLL_DAYS) {
            throw InvalidInputException.of("roll_days", rollDays, "give business days from 0 to " + MOST_ROLL_DAYS);
        }
        if (!row.owns(Column.HISTORY)) {
            timeline.observe(IntStream.range(0, listings.size())
                    .mapToObj(i -> new Timeline.Source(
                            listings.get(i).name(),
                            listings.get(i).history(),
                            data.sharesHistory(listings.get(i)),
                            basket.amount(i)))
                    .toList());
        }
    }

    Basket basket() {
        return basket;
    }

    /** What the user should know of the market that was built. */
    Set<String> remarks() {
        return remarks;
    }

    /** The underlyings whose expiries the file gives as dates. */
    Set<String> dated() {
        return listings.stream()
                .filter(listing -> listing.kind() == Listing.Kind.DATE)
                .map(Listing::name)
                .collect(Collectors.toSet());
    }

    Market market(Model model, Contract contract) {
        double[] times = Contracts.times(contract);
        List<Underlying> underlyings = listings.stream()
                .map(listing -> underlying(listing, times, model))
                .toList();
        if (ModelColumns.hasSmile(model)) {
            return smile(model, underlyings.get(0), times.length == 0).withUnderlyings(underlyings);
        }
        List<Correlation> correlations = new ArrayList<>();
        for (int second = 1; second < basket.size(); second++) {
            for (int first = 0; first < second; first++) {
                String one = basket.underlying(first);
                String other = basket.underlying(second);
                // A trade whose fixings are all known needs no pair.
                correlations.add(times.length == 0 ? new Correlation(one, other, 0) : data.correlation(one, other));
            }
        }
        return Market.of(model, underlyings, correlations).withDecay(row.fraction(Column.DECAY));
    }

    /** The model has the row's parameters. A spot asset may take its vol from the market file, but a strip has many there. */
    private Market smile(Model model, Underlying first, boolean known) {
        if (known || listings.size() > 1) {
            // No figure depends on them, or else pricing will refuse the trade.
            return Market.of(model, 1, 0);
        }
        return ModelColumns.read(
                row,
                model,
                1,
                () -> row.has(Column.VOL) || first.isFutures() ? row.number(Column.VOL, true) : first.vol(0));
    }

    private Basket basket(int names) {
        double[] amounts = row.has(Column.AMOUNTS)
                ? row.numbers(Column.AMOUNTS, true)
                : DoubleStream.generate(() -> 1).limit(names).toArray();
        if (amounts.length != names) {
            throw InvalidInputException.of(
                    "amounts", "a list of " + amounts.length, "give one for each of the " + names + " underlyings");
        }
        Basket read = Basket.of(listings.get(0).name(), amounts[0]);
        for (int i = 1; i < listings.size(); i++) {
            read = read.plus(listings.get(i).name(), amounts[i]);
        }
        return read;
    }

    private Underlying underlying(Listing listing, double[] times, Model model) {
        if (times.length == 0) {
            // No figure depends on it, and its contracts may all have expired.
            return Underlying.spot(listing.name(), 1, 0, 0);
        }
        List<Listing.Quote> read = quotesRead(listing, times);
        for (Listing.Quote quote : read) {
            boolean misread = quote.volIsPercentage() && model == Model.BACHELIER;
            data.requireSound(
                    listing,
                    misread
                            ? "line " + quote.line() + ": a Bachelier vol is in price units; give a plain number"
                            : quote.fault());
        }
        if (data.looksMonthly(listing)) {
            remarks.add(
                    "every expiry of " + listing.name()
                            + " is the first of a month; if those are delivery months, write them as 2026-02, or give last trading days");
        }
        SurfaceChoice choice = SurfaceChoice.of(row, model, timeline, data);
        List<Fitted> fits = choice == null ? List.of() : choice.of(listing, read);
        double[] prices = new double[read.size()];
        double[] vols = new double[read.size()];
        for (int i = 0; i < vols.length; i++) {
            prices[i] = read.get(i).price();
            vols[i] = fits.isEmpty()
                    ? vol(listing, read.get(i), model)
                    : fits.get(i).volAtTheMoney();
        }
        Underlying underlying = listing.kind() == Listing.Kind.SPOT
                ? Underlying.spot(
                        listing.name(), prices[0], vols[0], read.get(0).dividend())
                : Underlying.futures(
                                listing.name(),
                                read.stream()
                                        .mapToDouble(quote -> lastDay(quote, 0))
                                        .toArray(),
                                prices,
                                vols)
                        .withRolls(read.stream()
                                .mapToDouble(quote -> lastDay(quote, rollDays))
                                .toArray());
        return fits.isEmpty() ? underlying : underlying.withSurfaces(surfaces(fits));
    }

    /** A long strip could have a remark for each contract, so only its first few are passed on. */
    private List<Surface> surfaces(List<Fitted> fits) {
        List<Surface> surfaces = new ArrayList<>();
        List<String> said = new ArrayList<>();
        for (Fitted fit : fits) {
            surfaces.add(fit.surface());
            said.addAll(fit.remark().isEmpty() ? List.of() : List.of(fit.remark()));
        }
        remarks.addAll(said.subList(0, Math.min(said.size(), MOST_REMARKS)));
        if (said.size() > MOST_REMARKS) {
            remarks.add(said.size() - MOST_REMARKS + " more contracts have no quotes or moved ones");
        }
        return surfaces;
    }

    /** The market file's, or else the row's. A model with a smile reads the file's only for a spot asset with jumps alone. */
    private double vol(Listing listing, Listing.Quote quote, Model model) {
        if (!Double.isNaN(quote.vol()) || row.has(Column.VOL)) {
            return Double.isNaN(quote.vol()) ? row.number(Column.VOL, model != Model.BACHELIER) : quote.vol();
        }
        boolean unread = ModelColumns.hasVariance(model)
                || (ModelColumns.hasSmile(model) && listing.kind() != Listing.Kind.SPOT)
                || (model == Model.LOCAL_VOL && (data.surfaces() == null || listings.size() == 1))
                || (model != Model.BACHELIER && !(quote.price() > 0));
        data.requireSound(
                listing,
                unread
                        ? ""
                        : "line " + quote.line()
                                + ": vol is missing: give it there or as --vol, or under black-scholes or local-vol give a --surface whose column underlying names it");
        return 0;
    }

    private List<Listing.Quote> quotesRead(Listing listing, double[] times) {
        if (listing.kind() == Listing.Kind.YEARS && rollDays > 0) {
            throw InvalidInputException.of(
                    "roll_days",
                    rollDays,
                    "it counts business days; give the expiries of " + listing.name() + " as dates");
        }
        List<Listing.Quote> quotes = listing.quotes();
        List<Listing.Quote> read = new ArrayList<>();
        int next = 0;
        double until = Double.NEGATIVE_INFINITY;
        for (double time : times) {
            if (!Instruments.isBy(time, until)) {
                next = Math.max(next, listing.lastBefore(expiryAt(listing, time)));
                while (next < quotes.size() && !Instruments.isBy(time, lastDay(quotes.get(next), rollDays))) {
                    next++;
                }
                if (next == quotes.size()) {
                    throw listing.invalid("no contract covers the fixing " + timeline.describe(time)
                            + "; add a later contract to the market file");
                }
                read.add(quotes.get(next));
                until = lastDay(quotes.get(next), rollDays);
                if (listing.byMonth() && quotes.size() > 1 && until - time > LONGEST_IN_FRONT) {
                    remarks.add("the fixing " + timeline.describe(time) + " reads "
                            + listing.describe(quotes.get(next).expiry())
                            + "; if a month before that is missing from the market file, add it");
                }
            }
        }
        return read;
    }

    /** A time in the units of a listing's expiries. */
    private double expiryAt(Listing listing, double time) {
        return listing.kind() == Listing.Kind.DATE
                ? (double) today().toEpochDay() + time * Timeline.DAYS_IN_YEAR
                : time;
    }

    private LocalDate today() {
        return timeline.valuationDate()
                .orElseThrow(() -> Numbers.invalid(
                        "underlying",
                        row.text(Column.UNDERLYING),
                        "its contracts expire on dates, which need a valuation_date; give one"));
    }

    /** In years: so many business days before an instrument's expiry. */
    private double lastDay(Listing.Quote quote, int daysEarly) {
        if (quote.kind() != Listing.Kind.DATE) {
            return quote.expiry();
        }
        LocalDate today = today();
        LocalDate day = LocalDate.ofEpochDay((long) quote.expiry());
        BusinessDays calendar = timeline.calendar();
        for (int left = daysEarly; left > 0 && !day.isBefore(today); left -= calendar.isOpen(day) ? 1 : 0) {
            day = day.minusDays(1);
        }
        return Timeline.years(today, day);
    }
}
