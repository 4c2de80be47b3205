package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.dates.BusinessDays;
import dev.meanpath.contract.Contract;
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
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** Builds a market of just the instruments that a row's fixings read. */
final class BasketReader {

    private static final int MOST_REMARKS = 2;

    /** In years. A monthly contract is the front one for five weeks at most, and holidays may add a few days. */
    private static final double LONGEST_IN_FRONT = 40 / Timeline.DAYS_IN_YEAR;

    private final Row row;
    private final MarketData data;
    private final Timeline timeline;
    private final List<Listing> listings;
    private final Members members;
    private final Set<String> remarks = new LinkedHashSet<>();

    BasketReader(Row row, MarketData data, Timeline timeline, Members members) {
        this.row = row;
        this.data = data;
        this.timeline = timeline;
        this.members = members;
        listings = members.listings();
    }

    /** What the user should know of the market that was built. */
    Set<String> remarks() {
        return remarks;
    }

    /** By name. */
    Map<String, Listing> listings() {
        return listings.stream().collect(Collectors.toMap(Listing::name, listing -> listing));
    }

    Market market(Model model, Contract contract) {
        double[] times = Contracts.times(contract);
        Underlying rate = members.fx == null || times.length == 0 ? null : exchangeRate(members.fx, model);
        OptionalDouble ownRate = rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate.dividend());
        List<Underlying> underlyings = new ArrayList<>();
        listings.forEach(listing -> underlyings.add(underlying(listing, times, model, ownRate)));
        if (rate != null) {
            underlyings.add(rate);
        }
        List<Correlation> correlations = new ArrayList<>();
        boolean refused = ModelColumns.hasSmile(model) && listings.size() > 1;
        for (int second = 1; second < underlyings.size() && !refused; second++) {
            for (int first = 0; first < second; first++) {
                String one = underlyings.get(first).name();
                String other = underlyings.get(second).name();
                // A trade whose fixings are all known needs no pair.
                correlations.add(times.length == 0 ? new Correlation(one, other, 0) : data.correlation(one, other));
            }
        }
        return ModelColumns.hasSmile(model)
                ? smile(model, underlyings.get(0), times.length == 0)
                        .withUnderlyings(underlyings)
                        .withCorrelations(correlations)
                : Market.of(model, underlyings, correlations).withDecay(row.fraction(Column.DECAY));
    }

    /** It is lognormal under any model, and the row's vol is not its own. */
    private Underlying exchangeRate(Listing listing, Model model) {
        Listing.Quote quote = listing.quotes().get(0);
        boolean quoted = data.surfaces() != null && data.surfaces().quotes().has(listing.name());
        data.requireSound(
                listing,
                Double.isNaN(quote.vol()) && !quoted
                        ? "line " + quote.line() + ": vol is missing: give the exchange rate's there"
                        : "");
        Underlying rate = underlying(listing, new double[] {0}, Model.BLACK_SCHOLES, OptionalDouble.empty());
        return model == Model.BLACK_SCHOLES || model == Model.LOCAL_VOL ? rate : rate.withSurfaces(List.of());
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

    private Underlying underlying(Listing listing, double[] times, Model model, OptionalDouble ownRate) {
        if (times.length == 0) {
            // No figure depends on it, and its contracts may all have expired.
            return Underlying.spot(listing.name(), 1, 0, 0);
        }
        Members.Member member = members.farthest(listing);
        List<Listing.Quote> read = quotesRead(member, times);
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
        List<Fitted> fits = choice == null ? List.of() : choice.of(listing, read, ownRate);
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
                                        .mapToDouble(quote -> lastDay(quote, member, 0))
                                        .toArray(),
                                prices,
                                vols)
                        .withRolls(read.stream()
                                .mapToDouble(quote -> lastDay(quote, member, member.rollDays()))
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

    /** The front contract at each time, and those up to the member's own. */
    private List<Listing.Quote> quotesRead(Members.Member member, double[] times) {
        Listing listing = member.listing();
        int rollDays = member.rollDays();
        if (listing.kind() == Listing.Kind.YEARS && rollDays > 0) {
            throw InvalidInputException.of(
                    "roll_days",
                    rollDays,
                    "it counts business days; give the expiries of " + listing.name() + " as dates");
        }
        List<Listing.Quote> quotes = listing.quotes();
        List<Listing.Quote> read = new ArrayList<>();
        int next = 0;
        int taken = 0;
        double until = Double.NEGATIVE_INFINITY;
        for (double time : times) {
            if (!Instruments.isBy(time, until)) {
                next = Math.max(next, listing.lastBefore(expiryAt(listing, time)));
                while (next < quotes.size() && !Instruments.isBy(time, lastDay(quotes.get(next), member, rollDays))) {
                    next++;
                }
                if (next + member.nearby() > quotes.size()) {
                    throw listing.invalid("no contract covers the fixing " + timeline.describe(time)
                            + (member.nearby() > 1 ? " at nearby " + member.nearby() : "")
                            + "; add a later contract to the market file");
                }
                read.addAll(quotes.subList(Math.max(next, taken), next + member.nearby()));
                taken = next + member.nearby();
                until = lastDay(quotes.get(next), member, rollDays);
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
    private double lastDay(Listing.Quote quote, Members.Member member, int daysEarly) {
        if (quote.kind() != Listing.Kind.DATE) {
            return quote.expiry();
        }
        LocalDate today = today();
        LocalDate day = LocalDate.ofEpochDay((long) quote.expiry());
        BusinessDays calendar = timeline.calendar(member.calendar());
        for (int left = daysEarly; left > 0 && !day.isBefore(today); left -= calendar.isOpen(day) ? 1 : 0) {
            day = day.minusDays(1);
        }
        return Timeline.years(today, day);
    }
}
