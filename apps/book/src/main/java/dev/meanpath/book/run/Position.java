package dev.meanpath.book.run;

import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Row;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.ShiftedMarkets;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.Optional;

/** A trade that has been read and priced, and can be priced again in any scenario on the same random numbers. One thread uses it. */
public final class Position {
    private final String id;
    private final Trade trade;
    private final Valuation base;
    private final Pricer repricer;
    private final boolean sizesItself;
    private final ShiftedMarkets markets;
    private String scenario = "";

    /** {@code first} is by the trade's own pricer. */
    Position(String id, Row row, Trade trade, Valuation first) {
        this.id = id;
        this.trade = trade;
        markets = new ShiftedMarkets(trade);
        // The base's seed, path count and size of family give every scenario the base's random numbers.
        repricer = (first.paths() > 0
                        ? trade.pricer().paths(first.paths()).mirrors(Math.max(first.mirrors(), 2))
                        : trade.pricer())
                .risks(false);
        sizesItself = !row.has(Column.PATHS)
                && (!row.has(Column.METHOD) || row.text(Column.METHOD).equalsIgnoreCase("auto"));
        // Local vol fits its time steps to a tolerance otherwise than to a path count, and other steps take other
        // draws.
        boolean again = trade.market().model() == Model.LOCAL_VOL && !row.has(Column.PATHS);
        base = again ? repricer.price(trade.contract(), trade.market()) : first;
    }

    public String id() {
        return id;
    }

    public Trade trade() {
        return trade;
    }

    /** In the unshifted market. */
    public Valuation base() {
        return base;
    }

    public ShiftedMarkets markets() {
        return markets;
    }

    /** Empty if the scenario leaves the market as it is. */
    public Optional<Market> marketUnder(Scenario shifts) {
        scenario = shifts.name();
        return markets.under(shifts);
    }

    /** The row has been read and its schedule built; only the market is new. */
    public Valuation under(Scenario shifts) {
        return marketUnder(shifts).map(this::price).orElse(base);
    }

    /** The change in the position's value if a unit has this price. */
    public double change(double price) {
        return (price - base.price()) * trade.quantity() + 0.0;
    }

    /** The name of the last that was tried, and so of one that has just failed. */
    String scenario() {
        return scenario;
    }

    private Valuation price(Market shifted) {
        Valuation shared = repricer.price(trade.contract(), shifted);
        return sizesItself && isTooSmall(shared) && !isTooSmall(base)
                ? trade.pricer().risks(false).price(trade.contract(), shifted)
                : shared;
    }

    private static boolean isTooSmall(Valuation run) {
        return run.hasWarning(Warning.FEW_PATHS)
                || run.hasWarning(Warning.RARE_EVENT)
                || run.hasWarning(Warning.HEAVY_TAIL);
    }
}
