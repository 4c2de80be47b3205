package dev.meanpath.book.output;

import dev.meanpath.book.InstrumentRisk;
import dev.meanpath.book.TradeResult;
import java.io.Serializable;
import java.util.List;

/**
 * One trade's sensitivities.
 *
 * @param id its label
 * @param quantity its position
 * @param unitRisks those of one unit, to each instrument
 */
public record RiskRow(String id, double quantity, List<InstrumentRisk> unitRisks) implements Serializable {
    /** A trade that failed has none. */
    public static RiskRow of(TradeResult trade) {
        return trade.failure().isPresent()
                ? new RiskRow(trade.id(), 0, List.of())
                : new RiskRow(trade.id(), trade.quantity(), trade.unitRisks());
    }
}
