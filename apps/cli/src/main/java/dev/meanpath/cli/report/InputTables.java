package dev.meanpath.cli.report;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.RiskReport;
import dev.meanpath.book.output.Rounding;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Contracts;
import dev.meanpath.book.trade.Row;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The terms, prices, vols and correlations that a price came from, whether flags or files gave them. */
final class InputTables {
    /** Vols are shown to a ten-thousandth of a vol point. */
    private static final double VOL_ROUNDING = 1e-5;

    private InputTables() {}

    static void write(Page page, Trade trade, Row terms, List<Reading> readings) {
        page.section(
                "Inputs",
                "The trade's terms, and the market data that it reads. The discount factor is for its last payment.");
        page.facts(facts(trade, terms));
        Market market = trade.market();
        List<List<Cell>> rows = new ArrayList<>();
        readings.forEach(reading -> rows.add(row(market, reading)));
        market.underlying(Contracts.fx(trade.contract())).ifPresent(fx -> rows.add(exchangeRate(fx)));
        page.table(List.of("underlying", "contract", "amount", "price", "dividend", "vol"), rows);
        page.table(List.of("first", "second", "correlation"), correlations(market));
    }

    private static Map<String, String> facts(Trade trade, Row terms) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("model", Checks.label(trade.market().model()));
        Stream.of(Column.values())
                .filter(terms::has)
                .forEach(column -> facts.put(column.toString(), shown(terms, column)));
        double payment = trade.contract().payment();
        trade.valuationDate().ifPresent(today -> facts.put("payment", trade.dateOf(payment)));
        double discount = Contracts.pricesAt(trade.contract(), trade.market()).discount();
        facts.put("discount_factor", Rounding.text(discount, 0));
        return facts;
    }

    private static String shown(Row terms, Column column) {
        try {
            return terms.withIsoDates(column);
        } catch (InvalidInputException e) {
            // The trade was read, so this is a cell that it ignores.
            return terms.text(column);
        }
    }

    private static List<Cell> row(Market market, Reading reading) {
        String name = reading.instrument().underlying();
        Underlying listed = market.underlying(name).orElse(null);
        double dividend = listed == null ? market.dividend() : listed.dividend();
        return List.of(
                Cell.of(name),
                RiskReport.expiry(reading.instrument()),
                listed == null ? Cell.BLANK : Cell.of(reading.amount()),
                Cell.of(reading.price()),
                dividend == 0 ? Cell.BLANK : Cell.of(dividend),
                Cell.of(vol(market, reading)));
    }

    private static String vol(Market market, Reading reading) {
        if (reading.onSurface() && market.model() == Model.LOCAL_VOL) {
            return "the whole surface";
        }
        String least = vol(reading.vols().getMin());
        String most = vol(reading.vols().getMax());
        return least
                + (most.equals(least) ? "" : " to " + most)
                + (reading.onSurface() ? ", from the surface" : "")
                + (market.stochasticVol().isPresent() ? " today" : "");
    }

    private static String vol(double vol) {
        return Rounding.text(Double.parseDouble(Rounding.text(vol, VOL_ROUNDING)), 0);
    }

    private static List<Cell> exchangeRate(Underlying fx) {
        return List.of(
                Cell.of(fx.name()),
                Cell.BLANK,
                Cell.BLANK,
                Cell.of(fx.price(0)),
                Cell.of(fx.dividend()),
                Cell.of(fx.surfaces().isEmpty() ? vol(fx.vol(0)) : "the surface's, at the money"));
    }

    private static List<List<Cell>> correlations(Market market) {
        List<String> names = market.underlyings().stream().map(Underlying::name).toList();
        List<List<Cell>> rows = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String first = names.get(i);
            for (String second : names.subList(i + 1, names.size())) {
                market.correlation(first, second)
                        .ifPresent(value -> rows.add(List.of(Cell.of(first), Cell.of(second), Cell.of(value))));
            }
        }
        return rows;
    }
}
