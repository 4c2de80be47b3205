package dev.meanpath.book;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.dates.PastMoves;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.trade.MarketData;
import dev.meanpath.book.trade.MarketFile;
import dev.meanpath.book.trade.QuoteFile;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.ScenarioFile;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The market on one day, and any scenarios for it. It is immutable and thread-safe. Each table is read as it is given, and one that cannot be
 * used throws {@link InvalidInputException}. A fault in one price fails only the trades that read it.
 */
public final class DatedMarket {
    final MarketData data;
    final List<Scenario> scenarios;
    private final LocalDate date;

    private DatedMarket(LocalDate date, MarketData data, List<Scenario> scenarios) {
        this.date = Objects.requireNonNull(date, "date");
        this.data = data;
        this.scenarios = scenarios;
    }

    /** Returns a market with no underlyings, for trades that each give their own spot and vol. */
    public static DatedMarket of(LocalDate date) {
        return new DatedMarket(date, MarketData.NONE, List.of());
    }

    /** Returns a market of the spot assets and futures in a market file: {@code underlying,expiry,price,vol,dividend,history}. */
    public static DatedMarket of(LocalDate date, Table prices) {
        return of(date).with(prices.read(
                "market",
                (source, options) -> MarketData.read(
                        prices.name,
                        source,
                        LocalStorage.FILES,
                        options,
                        prices.ignored(),
                        MarketFile.Hints.of(prices.columns(date), prices.flag("expiry-rule"), options.notation()))));
    }

    /** Returns the valuation date of every trade that gives none. */
    public LocalDate date() {
        return date;
    }

    /** Returns a copy with the underlyings' correlations: {@code first,second,correlation}, or a square matrix. */
    public DatedMarket withCorrelations(Table pairs) {
        return with(
                pairs.read("correlations", (source, options) -> data.withCorrelations(pairs.name, source, options)));
    }

    /** Returns a copy with a curve for trades that give no rate: {@code expiry}, and {@code rate} or {@code discount}. */
    public DatedMarket withRates(Table curve) {
        return with(curve.read("rates", (source, options) -> data.withRates(curve.name, source, options)));
    }

    /** Returns a copy with implied vols: {@code underlying,expiry,strike,vol}, an option chain or a grid. */
    public DatedMarket withSurface(Table vols) {
        return with(vols.read(
                "surface",
                (source, options) -> data.withSurfaces(
                        QuoteFile.read(vols.name, source, options, Map.of(), vols.ignored()), options.notices())));
    }

    /** Returns a copy with these scenarios in place of any: {@code scenario,underlying,nearby,expiry,spot,spot_add,vol,rate,dividend}. */
    public DatedMarket withScenarios(Table shifts) {
        return new DatedMarket(
                date,
                data,
                shifts.read(
                        "scenarios",
                        (source, options) -> ScenarioFile.read(shifts.name, source, options, data, shifts.ignored())));
    }

    /**
     * Returns a copy whose scenarios are the moves in a price history, as {@code meanpath scenarios} makes them: by default the last 250 daily
     * ones up to this market's date. See {@link Table#with}.
     */
    public DatedMarket withPastMoves(Table history) {
        Table upToToday = history.flag("to").isEmpty() ? history.with("to", date) : history;
        List<List<Cell>> rows = history.read(
                "history",
                (source, options) -> PastMoves.read(history.name, source, options, upToToday::flag, history.ignored()));
        return withScenarios(Table.ofText("the moves in " + history.name, Format.CSV.text(PastMoves.COLUMNS, rows)));
    }

    private DatedMarket with(MarketData other) {
        return new DatedMarket(date, other, scenarios);
    }
}
