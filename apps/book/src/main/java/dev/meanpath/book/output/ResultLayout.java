package dev.meanpath.book.output;

import dev.meanpath.book.TradeResult;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Interval;
import dev.meanpath.result.Valuation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * The columns of a priced trade.
 *
 * @param greeks whether the Greeks and their errors follow the usual columns
 * @param scenarios whether the scenario and the change from base come last
 */
public record ResultLayout(boolean greeks, boolean scenarios) implements Serializable {
    private static final List<String> USUAL =
            List.of("id", "method", "price", "std_error", "ci_low", "ci_high", "paths", "value", "warning", "error");

    private static final List<Greek> GREEKS = List.of(Greek.values());
    private static final int ERROR = USUAL.indexOf("error");

    /** A formula's Greek has no error, and is good to six digits or so. */
    public static Cell greek(Valuation valuation, Greek greek) {
        double error = valuation.greekError(greek);
        return Cell.of(valuation.greek(greek), error > 0 ? error : 1e-5 * Math.abs(valuation.greek(greek)));
    }

    public List<String> columns() {
        List<String> columns = new ArrayList<>(USUAL);
        for (Greek greek : greeks ? GREEKS : List.<Greek>of()) {
            String name = greek.name().toLowerCase(Locale.ROOT);
            columns.addAll(List.of(name, name + "_error"));
        }
        columns.addAll(scenarios ? List.of("scenario", "change") : List.of());
        return columns;
    }

    public static boolean hasFailed(List<Cell> row) {
        return !Cell.isBlank(row.get(ERROR));
    }

    /** A trade's rows: its own, and then one for each scenario. */
    public List<List<Cell>> rows(TradeResult trade) {
        List<List<Cell>> rows = new ArrayList<>(1 + trade.scenarios().size());
        rows.add(row(trade));
        for (TradeResult shifted : trade.scenarios()) {
            rows.add(row(shifted));
        }
        return rows;
    }

    private List<Cell> row(TradeResult result) {
        if (result.failure().isPresent()) {
            return failed(result.id(), result.scenario(), result.failure().get());
        }
        List<Cell> cells = priced(result.id(), result.valuation(), result.quantity(), result.warnings());
        if (scenarios) {
            cells.add(Cell.of(result.scenario()));
            cells.add(Cell.of(result.change(), result.valuation().standardError() * Math.abs(result.quantity())));
        }
        return cells;
    }

    /** A result up to its scenario columns. The list may be extended. */
    public List<Cell> priced(String id, Valuation valuation, double quantity, List<String> warnings) {
        double error = valuation.standardError();
        Interval interval = valuation.confidenceInterval(0.95);
        List<Cell> cells = new ArrayList<>(USUAL.size() + (greeks ? 2 * GREEKS.size() : 0));
        Collections.addAll(
                cells,
                Cell.of(id),
                Cell.of(valuation.method().toString()),
                Cell.of(valuation.price(), error),
                Cell.of(error, error),
                Cell.of(interval.low(), error),
                Cell.of(interval.high(), error),
                Cell.count(valuation.paths()),
                Cell.of(valuation.price() * quantity + 0.0, error * Math.abs(quantity)),
                warnings.isEmpty() ? Cell.BLANK : Cell.of(String.join(". ", warnings)),
                Cell.BLANK);
        for (Greek greek : greeks ? GREEKS : List.<Greek>of()) {
            double greekError = valuation.greekError(greek);
            cells.add(greek(valuation, greek));
            cells.add(Cell.of(greekError, greekError));
        }
        return cells;
    }

    /** A whole result that has only an error. */
    private List<Cell> failed(String id, String scenario, String message) {
        List<Cell> cells = new ArrayList<>(Collections.nCopies(columns().size(), Cell.BLANK));
        cells.set(0, Cell.of(id));
        cells.set(ERROR, Cell.of(message));
        if (scenarios) {
            cells.set(cells.size() - 2, Cell.of(scenario));
        }
        return cells;
    }
}
