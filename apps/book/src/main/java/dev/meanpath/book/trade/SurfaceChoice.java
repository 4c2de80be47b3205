package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which quotes of a surface file a row reads, and on what forwards. */
public final class SurfaceChoice {
    private final Row row;
    private final Timeline timeline;
    private final MarketData data;
    private final Surfaces surfaces;

    private SurfaceChoice(Row row, Timeline timeline, MarketData data, Surfaces surfaces) {
        this.row = row;
        this.timeline = timeline;
        this.data = data;
        this.surfaces = surfaces;
    }

    /** Null if there is no surface, or the model does not read one. */
    static @Nullable SurfaceChoice of(Row row, Model model, Timeline timeline, MarketData data) {
        Surfaces surfaces = data.surfaces();
        return surfaces == null || (model != Model.BLACK_SCHOLES && model != Model.LOCAL_VOL)
                ? null
                : new SurfaceChoice(row, timeline, data, surfaces);
    }

    /** Fits all of a file's quotes, or those of the underlying that the flags name. Each underlying has one surface for each instrument. */
    public static Map<String, List<Fitted>> fitAll(Map<Column, String> flags, Notation notation, MarketData data) {
        Row row = Row.ofFlags(flags, notation);
        var choice = new SurfaceChoice(
                row,
                new Timeline(row, new NamedFiles(FileOptions.SILENT)),
                data,
                Objects.requireNonNull(data.surfaces()));
        Quotes quotes = choice.surfaces.quotes();
        String wanted = row.text(Column.UNDERLYING);
        List<String> names =
                wanted.isEmpty() ? quotes.names() : List.of(quotes.has(wanted) || !quotes.has("") ? wanted : "");
        Map<String, List<Fitted>> all = new LinkedHashMap<>();
        for (String name : names) {
            Optional<Listing> listing = name.isEmpty()
                    ? data.meant().filter(only -> !row.has(Column.SPOT) && !quotes.has(only.name()))
                    : data.find(name);
            all.put(
                    listing.map(Listing::name).orElse(name),
                    listing.isPresent() ? choice.fitListed(name, listing.get()) : List.of(choice.fitUnlisted(name)));
        }
        return all;
    }

    /** For a trade that names no underlying. With no market file no trade can name one, so a file of one underlying serves too. */
    Fitted ofUnnamed(double spot) {
        List<String> names = surfaces.quotes().names();
        String name = data.isEmpty() && names.size() == 1 ? names.get(0) : "";
        return surfaces.ofAsset(
                name,
                timeline.valuationDate(),
                data.carry(row, timeline, spot, Checks.rate("dividend", row.fraction(Column.DIVIDEND))));
    }

    /** One for each instrument, or none if the underlying is not quoted. Quotes with no name serve one that has no other vol. An asset in another currency has that one's interest rate. */
    List<Fitted> of(Listing listing, List<Listing.Quote> instruments, OptionalDouble ownRate) {
        String name = surfaces.quotes().has(listing.name()) ? listing.name() : "";
        if (name.isEmpty()
                && (row.has(Column.VOL)
                        || !Double.isNaN(instruments.get(0).vol())
                        || !surfaces.quotes().has("")
                        || !data.meant().map(Listing::name).equals(Optional.of(listing.name())))) {
            return List.of();
        }
        List<Fitted> each = new ArrayList<>();
        for (Listing.Quote instrument : instruments) {
            // The market refuses a price that has no lognormal vol, and says why.
            if (!(instrument.price() > 0)) {
                return List.of();
            }
            each.add(
                    listing.kind() == Listing.Kind.SPOT
                            ? surfaces.ofAsset(
                                    name,
                                    timeline.valuationDate(),
                                    ownRate.isPresent()
                                            ? new Carry(
                                                    instrument.price(),
                                                    ownRate.getAsDouble(),
                                                    instrument.dividend(),
                                                    Optional.empty())
                                            : data.carry(row, timeline, instrument.price(), instrument.dividend()))
                            : surfaces.ofContract(name, listing, instrument, timeline.valuationDate()));
        }
        return each;
    }

    private List<Fitted> fitListed(String name, Listing listing) {
        data.requireSound(listing, listing.fault());
        if (listing.kind() == Listing.Kind.SPOT) {
            Listing.Quote asset = listing.quotes().get(0);
            data.requireSound(listing, asset.fault());
            return List.of(surfaces.fitAsset(
                    name, timeline.valuationDate(), data.carry(row, timeline, asset.price(), asset.dividend())));
        }
        Set<Double> quoted =
                surfaces.strip(name, listing, timeline.valuationDate()).keySet();
        return listing.quotes().stream()
                .filter(contract -> quoted.contains(contract.expiry()))
                .map(contract -> surfaces.ofContract(name, listing, contract, timeline.valuationDate()))
                .toList();
    }

    /** Without a spot, the nearest forward stands for it. */
    private Fitted fitUnlisted(String name) {
        Quotes quotes = surfaces.quotes();
        double nearest = Collections.min(
                        quotes.require(name),
                        Comparator.comparingDouble(quote -> quote.expiry().value()))
                .forward();
        double spot =
                row.has(Column.SPOT) ? row.number(Column.SPOT) : quotes.spot().orElse(nearest);
        if (Double.isNaN(spot)) {
            throw InvalidInputException.of(
                    "spot",
                    "missing" + (name.isEmpty() ? "" : " for " + name),
                    "give --spot, or --market" + (name.isEmpty() ? " and --underlying" : " with a file that lists it"));
        }
        return surfaces.fitAsset(
                name,
                timeline.valuationDate(),
                data.carry(row, timeline, Market.blackScholes(spot, 0).spot(), 0));
    }
}
