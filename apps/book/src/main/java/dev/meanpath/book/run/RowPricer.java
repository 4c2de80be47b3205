package dev.meanpath.book.run;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.TradeResult;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Header;
import dev.meanpath.book.trade.Row;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.book.trade.TradeReader;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Prices one row of a book. The result depends only on that row and the settings. Thread-safe. */
public final class RowPricer {
    private final Header header;
    private final BookSettings settings;
    private final Pricer base;
    private final NamedFiles files;

    public RowPricer(Header header, BookSettings settings, Pricer base, NamedFiles files) {
        this.header = header;
        this.settings = settings;
        this.base = settings.scenarios().isEmpty() ? base : base.keepDraws(true);
        this.files = files;
    }

    public List<Scenario> scenarios() {
        return settings.scenarios();
    }

    /** The trade in a row that has no fault. */
    public Trade trade(TableRow cells) {
        return TradeReader.read(
                Row.of(cells, header, settings.flags(), settings.notation()), base, files, settings.market());
    }

    /** {@code number} counts rows from 1, and {@code valuer} values the unshifted trade. */
    public TradeResult price(TableRow cells, long number, Function<Trade, Valuation> valuer) {
        return read(
                cells,
                number,
                valuer,
                (id, row, trade, first) -> {
                    if (scenarios().isEmpty()) {
                        return RowOutcome.base(id, trade, first, trade.risks(first), List.of());
                    }
                    var position = new Position(id, row, trade, first);
                    List<TradeResult> shifted = scenarios().stream()
                            .map(scenario -> under(scenario, position, cells))
                            .toList();
                    return RowOutcome.base(id, trade, position.base(), trade.risks(first), shifted);
                },
                (id, error) -> RowOutcome.failedThroughout(id, error, scenarios()));
    }

    /** Gives a row's position to some work on scenarios. If either fails, {@code failed} gets the row's id and the error. */
    public <T> T open(TableRow cells, long number, Function<Position, T> work, BiFunction<String, String, T> failed) {
        return read(
                cells,
                number,
                Trade::price,
                (id, row, trade, first) -> {
                    var position = new Position(id, row, trade, first);
                    try {
                        return work.apply(position);
                    } catch (InvalidInputException e) {
                        return failed.apply(
                                id, locate(cells, e) + " (after the shift of scenario " + position.scenario() + ")");
                    }
                },
                failed);
    }

    /** What is done with a trade once it has its first valuation. */
    private interface Work<T> {
        T on(String id, Row row, Trade trade, Valuation first);
    }

    private <T> T read(
            TableRow cells,
            long number,
            Function<Trade, Valuation> valuer,
            Work<T> work,
            BiFunction<String, String, T> failed) {
        Row row = Row.of(cells, header, settings.flags(), settings.notation());
        String id = row.has(Column.ID) ? row.text(Column.ID) : Long.toString(number);
        if (!cells.fault().isEmpty()) {
            return failed.apply(id, "line " + cells.line() + ": " + cells.fault());
        }
        try {
            Trade trade = TradeReader.read(row, base, files, settings.market());
            return work.on(id, row, trade, valuer.apply(trade));
        } catch (InvalidInputException e) {
            return failed.apply(id, locate(cells, e));
        }
    }

    private TradeResult under(Scenario scenario, Position position, TableRow cells) {
        try {
            return RowOutcome.shifted(position, scenario, position.under(scenario));
        } catch (InvalidInputException e) {
            return new RowOutcome.Failed(
                    position.id(), scenario.name(), locate(cells, e) + " (after the scenario's shift)", List.of());
        }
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
