package dev.meanpath.book.run;

import dev.meanpath.book.InstrumentRisk;
import dev.meanpath.book.TradeResult;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.result.Valuation;
import java.util.List;
import java.util.Optional;

/** The two kinds of {@link TradeResult}. */
final class RowOutcome {
    private RowOutcome() {}

    private record Priced(
            String id,
            String scenario,
            Valuation valuation,
            double quantity,
            double change,
            List<String> warnings,
            List<InstrumentRisk> unitRisks,
            List<TradeResult> scenarios)
            implements TradeResult {
        @Override
        public Optional<String> failure() {
            return Optional.empty();
        }
    }

    record Failed(String id, String scenario, String error, List<TradeResult> scenarios) implements TradeResult {
        @Override
        public Optional<String> failure() {
            return Optional.of(error);
        }

        @Override
        public Valuation valuation() {
            throw noFigures();
        }

        @Override
        public double quantity() {
            throw noFigures();
        }

        @Override
        public double change() {
            throw noFigures();
        }

        @Override
        public List<String> warnings() {
            return List.of();
        }

        @Override
        public List<InstrumentRisk> unitRisks() {
            return List.of();
        }

        private IllegalStateException noFigures() {
            return new IllegalStateException("trade " + id + " has no figures, as it failed: " + error);
        }
    }

    static TradeResult base(
            String id, Trade trade, Valuation valuation, List<InstrumentRisk> unitRisks, List<TradeResult> scenarios) {
        return new Priced(
                id, Scenario.BASE, valuation, trade.quantity(), 0, trade.warnings(valuation), unitRisks, scenarios);
    }

    static TradeResult shifted(Position position, Scenario scenario, Valuation valuation) {
        Trade trade = position.trade();
        return new Priced(
                position.id(),
                scenario.name(),
                valuation,
                trade.quantity(),
                position.change(valuation.price()),
                trade.warnings(valuation),
                List.of(),
                List.of());
    }

    /** A bad row fails under every scenario, so that each keeps one result for each trade. */
    static TradeResult failedThroughout(String id, String error, List<Scenario> scenarios) {
        return new Failed(
                id,
                Scenario.BASE,
                error,
                scenarios.stream()
                        .<TradeResult>map(scenario -> new Failed(id, scenario.name(), error, List.of()))
                        .toList());
    }
}
