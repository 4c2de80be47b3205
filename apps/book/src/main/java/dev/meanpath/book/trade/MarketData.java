package dev.meanpath.book.trade;

import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.Storage;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Market;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a run's files say of the market: underlyings, their correlations, vol surfaces and a curve of rates. Immutable and thread-safe. */
public final class MarketData implements Serializable {
    /** For a run without any of those files. */
    public static final MarketData NONE = new MarketData("", Map.of(), "", CorrelationFile.NONE, null, null);

    private static final long serialVersionUID = 1;
    private static final int MOST_NAMES_SHOWN = 8;

    private final String name;

    /** By {@link Listing#key}. */
    private final LinkedHashMap<String, Listing> listings;

    /** The key of the listing that quotes with no name can only be meant for, or empty. */
    private final String meant;

    private final HashSet<String> sharedHistories = new HashSet<>();
    private final HashSet<String> monthly = new HashSet<>();
    private final CorrelationFile correlations;
    private final @Nullable Surfaces surfaces;
    private final @Nullable Rates rates;

    private MarketData(
            String name,
            Map<String, Listing> listings,
            String meant,
            CorrelationFile correlations,
            @Nullable Surfaces surfaces,
            @Nullable Rates rates) {
        this.name = name;
        this.listings = new LinkedHashMap<>(listings);
        this.meant = meant;
        this.correlations = correlations;
        this.surfaces = surfaces;
        this.rates = rates;
        Set<String> histories = new HashSet<>();
        for (Listing listing : listings.values()) {
            if (!histories.add(listing.history())) {
                sharedHistories.add(listing.history());
            }
            if (listing.fault().isEmpty() && listing.looksMonthly()) {
                monthly.add(listing.name());
            }
        }
    }

    /** Reads a market file, leaving out the {@code ignored} columns. */
    public static MarketData read(String name, InputStream source, FileOptions options, List<String> ignored) {
        return read(name, source, LocalStorage.FILES, options, ignored, MarketFile.Hints.NONE);
    }

    /** The same for a file whose histories are in this storage. */
    public static MarketData read(
            String name,
            InputStream source,
            Storage storage,
            FileOptions options,
            List<String> ignored,
            MarketFile.Hints hints) {
        Map<String, Listing> listings = new LinkedHashMap<>();
        for (Listing listing : MarketFile.read(name, source, storage, options, ignored, hints)) {
            listings.put(Listing.key(listing.name()), listing);
        }
        if (listings.isEmpty()) {
            throw new FileException(name, "it lists no instrument; add a row for each under the header");
        }
        String meant = listings.size() == 1 ? listings.keySet().iterator().next() : Listing.key(hints.underlying());
        return new MarketData(name, listings, meant, CorrelationFile.NONE, null, null);
    }

    public MarketData withCorrelations(String file, InputStream source, FileOptions options) {
        return new MarketData(
                name,
                listings,
                meant,
                CorrelationFile.read(
                        file,
                        source,
                        options,
                        listings.values().stream().map(Listing::name).toList()),
                surfaces,
                rates);
    }

    public MarketData withRates(String file, InputStream source, FileOptions options) {
        return new MarketData(name, listings, meant, correlations, surfaces, Rates.read(file, source, options));
    }

    /** The notices hear of quotes that are left out or moved, when a trade first reads them. */
    public MarketData withSurfaces(Quotes quotes, Consumer<String> notices) {
        for (String quoted : quotes.names()) {
            if (!isEmpty() && !quoted.isEmpty() && find(quoted).isEmpty()) {
                notices.accept(
                        quotes.file() + ": " + name + " does not list " + quoted + ", so no trade reads its quotes");
            }
        }
        return new MarketData(name, listings, meant, correlations, new Surfaces(quotes, notices), rates);
    }

    /** The price files that it names. */
    public List<String> histories() {
        return listings.values().stream()
                .map(Listing::history)
                .filter(file -> !file.isEmpty())
                .toList();
    }

    /** Whether it lists no underlying. */
    public boolean isEmpty() {
        return listings.isEmpty();
    }

    Collection<Listing> listings() {
        return listings.values();
    }

    boolean sharesHistory(Listing listing) {
        return sharedHistories.contains(listing.history());
    }

    /** See {@link Listing#looksMonthly}. */
    boolean looksMonthly(Listing listing) {
        return monthly.contains(listing.name());
    }

    /** The underlying of this name, however it is typed. */
    Optional<Listing> find(String typed) {
        return Optional.ofNullable(listings.get(Listing.key(typed)));
    }

    /** The same for a name that the file must have. */
    Listing require(Column column, String typed) {
        if (isEmpty()) {
            throw Numbers.invalid(column.toString(), typed, "that needs a market file; give --market");
        }
        return find(typed)
                .orElseThrow(() -> Numbers.invalid(
                        column.toString(),
                        typed,
                        name + " does not list it; add it there, or give one of "
                                + listings.values().stream()
                                        .map(Listing::name)
                                        .limit(MOST_NAMES_SHOWN)
                                        .collect(Collectors.joining(", "))
                                + (listings.size() > MOST_NAMES_SHOWN ? " and the rest" : "")));
    }

    /** Refuses an underlying, or one of its quotes, for a fault on a line of the file. */
    void requireSound(Listing listing, String fault) {
        if (!fault.isEmpty()) {
            throw listing.invalid("in " + name + ", " + fault);
        }
    }

    Correlation correlation(String first, String second) {
        return correlations.of(first, second);
    }

    @Nullable
    Surfaces surfaces() {
        return surfaces;
    }

    /** The underlying that quotes with no name are meant for, if only one can be. */
    Optional<Listing> meant() {
        return Optional.ofNullable(listings.get(meant));
    }

    /** A row's own rate wins over the curve. */
    Carry carry(Row row, Timeline timeline, double spot, double dividend) {
        return rates == null || row.has(Column.RATE)
                ? new Carry(spot, Checks.rate("rate", row.fraction(Column.RATE)), dividend, Optional.empty())
                : new Carry(spot, 0, dividend, Optional.of(rates.on(timeline.valuationDate())));
    }

    Market withRate(Market market, Row row, Timeline timeline) {
        return rates == null || row.has(Column.RATE)
                ? market.withRate(row.fraction(Column.RATE))
                : market.withRateCurve(rates.on(timeline.valuationDate()));
    }
}
