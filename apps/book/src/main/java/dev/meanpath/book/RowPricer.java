package dev.meanpath.book;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.output.RiskRow;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Header;
import dev.meanpath.book.trade.Row;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.book.trade.TradeReader;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prices one row of a book. The result depends only on that row and the settings. Thread-safe. */
public final class RowPricer {
    private final Header header;
    private final BookSettings settings;
    private final ResultLayout layout;
    private final Pricer base;
    private final NamedFiles files;

    public RowPricer(Header header, BookSettings settings, Pricer base, NamedFiles files) {
        this.header = header;
        this.settings = settings;
        layout = settings.layout();
        this.base = base.greeks(layout.greeks()).risks(settings.risks());
        this.files = files;
    }

    /** {@code number} counts rows from 1. */
    public RowResult price(TableRow cells, long number) {
        return price(cells, number, Trade::price);
    }

    /** The trade in a row that has no fault. */
    public Trade trade(TableRow cells) {
        return TradeReader.read(
                Row.of(cells, header, settings.flags(), settings.notation()), base, files, settings.market());
    }

    /** As {@link #price(TableRow, long)}, with the unshifted trade valued by the caller's own means. */
    public RowResult price(TableRow cells, long number, Function<Trade, Valuation> valuer) {
        Row row = Row.of(cells, header, settings.flags(), settings.notation());
        String id = row.has(Column.ID) ? row.text(Column.ID) : Long.toString(number);
        if (!cells.fault().isEmpty()) {
            return failedThroughout(id, "line " + cells.line() + ": " + cells.fault());
        }
        try {
            Trade trade = TradeReader.read(row, base, files, settings.market());
            Valuation valuation = valuer.apply(trade);
            List<RiskRow> risks = settings.risks() ? trade.risks(id, valuation) : List.of();
            if (!layout.scenarios()) {
                return new RowResult(List.of(layout.priced(id, valuation, trade.quantity(), trade.remarks())), risks);
            }
            return new RowResult(underScenarios(id, cells, row, trade, valuation), risks);
        } catch (InvalidInputException e) {
            return failedThroughout(id, locate(cells, e));
        }
    }

    private List<List<Cell>> underScenarios(String id, TableRow cells, Row row, Trade trade, Valuation first) {
        // The base's seed, path count and size of family give every scenario the base's random numbers.
        Pricer pricer = (first.paths() > 0
                        ? trade.pricer().paths(first.paths()).mirrors(Math.max(first.mirrors(), 2))
                        : trade.pricer())
                .risks(false);
        // Local vol fits its time steps to a tolerance otherwise than to a path count, and other steps take other
        // draws.
        Valuation unshifted = trade.market().model() == Model.LOCAL_VOL && !row.has(Column.PATHS)
                ? pricer.price(trade.contract(), trade.market())
                : first;
        Map<Market, Valuation> byMarket = new HashMap<>(Map.of(trade.market(), unshifted));
        boolean sizesItself = !row.has(Column.PATHS) && row.text(Column.METHOD).matches("(?i)(auto)?");
        Function<Market, Valuation> reprice = market -> byMarket.computeIfAbsent(market, shifted -> {
            Valuation shared = pricer.price(trade.contract(), shifted);
            return sizesItself && isTooSmall(shared) && !isTooSmall(unshifted)
                    ? trade.pricer().risks(false).price(trade.contract(), shifted)
                    : shared;
        });
        List<List<Cell>> results = new ArrayList<>();
        results.add(withChange(id, trade, Scenario.BASE, unshifted, unshifted));
        for (Scenario scenario : settings.scenarios()) {
            results.add(underScenario(id, cells, trade, scenario, reprice, unshifted));
        }
        return results;
    }

    private static boolean isTooSmall(Valuation run) {
        return Stream.of(Warning.FEW_PATHS, Warning.RARE_EVENT, Warning.HEAVY_TAIL)
                .anyMatch(run::hasWarning);
    }

    /** The row has been read and its schedule built; only the market is new. */
    private List<Cell> underScenario(
            String id,
            TableRow cells,
            Trade trade,
            Scenario scenario,
            Function<Market, Valuation> reprice,
            Valuation unshifted) {
        try {
            return withChange(id, trade, scenario.name(), reprice.apply(scenario.marketOf(trade)), unshifted);
        } catch (InvalidInputException e) {
            return layout.failed(id, scenario.name(), locate(cells, e) + " (after the scenario's shift)");
        }
    }

    private List<Cell> withChange(String id, Trade trade, String scenario, Valuation valuation, Valuation unshifted) {
        List<Cell> cells = layout.priced(id, valuation, trade.quantity(), trade.remarks());
        double change = (valuation.price() - unshifted.price()) * trade.quantity() + 0.0;
        cells.addAll(
                List.of(Cell.of(scenario), Cell.of(change, valuation.standardError() * Math.abs(trade.quantity()))));
        return cells;
    }

    /** A bad row fails under every scenario, so that each keeps one result for each trade. */
    private RowResult failedThroughout(String id, String message) {
        return new RowResult(
                Stream.concat(
                                Stream.of(Scenario.BASE),
                                settings.scenarios().stream().map(Scenario::name))
                        .map(scenario -> layout.failed(id, scenario, message))
                        .toList(),
                List.of());
    }

    private String locate(TableRow cells, InvalidInputException e) {
        String column = header.positions().entrySet().stream()
                .filter(entry -> entry.getKey().toString().equals(e.field()))
                .map(entry -> ", column " + (entry.getValue() + 1))
                .findFirst()
                .orElse("");
        return "line " + cells.line() + column + ": " + e.getMessage();
    }
}
