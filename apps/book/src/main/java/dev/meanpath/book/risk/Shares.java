package dev.meanpath.book.risk;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.Instrument;
import dev.meanpath.book.InstrumentRisk;
import dev.meanpath.book.run.Position;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.Shift;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.market.Underlying;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The parts of an expected shortfall, by trade and by instrument. Each kind adds up to it. A trade's is its mean loss in the worst scenarios. Its
 * instruments take what their deltas and vegas explain of that, and divide the rest in proportion to the sizes of those parts.
 */
public final class Shares {
    /** It takes a loss that no named instrument's move can explain. */
    public static final Instrument UNNAMED = Instrument.spot("");

    private final List<Map.Entry<String, Double>> byTrade = new ArrayList<>();
    private final Map<Instrument, Double> byInstrument = new TreeMap<>();

    /** By id, in the book's order. */
    public List<Map.Entry<String, Double>> byTrade() {
        return byTrade;
    }

    public Map<Instrument, Double> byInstrument() {
        return byInstrument;
    }

    /** Prices a trade in the worst scenarios, and returns what adds it to the shares. */
    public static Consumer<Shares> of(Position position, List<Scenario> worst) {
        double[] changes = new Changes(position, worst).revalueRest().amounts;
        Map<Instrument, InstrumentRisk> risks = unitRisks(position.trade());
        List<Instrument> instruments = position.markets().instruments();
        Map<Instrument, Double> losses = new HashMap<>();
        for (int s = 0; s < changes.length; s++) {
            double[] parts = new double[instruments.size()];
            double[] weights = new double[instruments.size()];
            for (int i = 0; i < parts.length; i++) {
                Shift shift = position.markets().shiftOf(i, worst.get(s));
                double move = position.markets().priceMove(i, shift);
                InstrumentRisk risk = risks.getOrDefault(instruments.get(i), new InstrumentRisk(UNNAMED, 0, 0, 0, 0));
                parts[i] = position.trade().quantity() * (risk.delta() * move + risk.vega() * shift.vol());
                // Where no Greek explains anything, the instruments that moved count alike.
                weights[i] = shift.movesInstrument() ? Math.abs(parts[i]) + Float.MIN_NORMAL : 0;
            }
            double rest = changes[s] - Arrays.stream(parts).sum();
            double weight = Arrays.stream(weights).sum();
            for (int i = 0; i < parts.length && weight > 0; i++) {
                losses.merge(
                        instruments.get(i), -(parts[i] + rest * (weights[i] / weight)) / changes.length, Double::sum);
            }
            if (weight == 0 && rest != 0) {
                losses.merge(UNNAMED, -rest / changes.length, Double::sum);
            }
        }
        double loss = 0 - Arrays.stream(changes).sum() / changes.length;
        return shares -> {
            shares.byTrade.add(Map.entry(position.id(), loss));
            losses.forEach((instrument, part) -> shares.byInstrument.merge(instrument, part, Double::sum));
        };
    }

    private static Map<Instrument, InstrumentRisk> unitRisks(Trade trade) {
        Map<Instrument, InstrumentRisk> risks = new HashMap<>();
        try {
            if (trade.market().underlyings().stream().mapToInt(Underlying::size).sum() > 1) {
                trade.risks(trade.pricer().risks(true).price(trade.contract(), trade.market()))
                        .forEach(risk -> risks.put(risk.instrument(), risk));
            }
            return risks;
        } catch (InvalidInputException e) {
            // A trade may be past the limits for risks and not for a price.
            return Map.of();
        }
    }
}
