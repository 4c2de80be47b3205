package dev.meanpath.book.risk;

import dev.meanpath.book.Instrument;
import dev.meanpath.book.InstrumentRisk;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Positions' risks, added up for each named instrument. */
public final class RiskTotals {
    private final Map<Instrument, InstrumentRisk> totals = new TreeMap<>();

    public void add(double quantity, List<InstrumentRisk> unitRisks) {
        for (InstrumentRisk risk : unitRisks) {
            Instrument instrument = risk.instrument();
            if (!instrument.underlying().isEmpty()) {
                InstrumentRisk sum = totals.getOrDefault(instrument, new InstrumentRisk(instrument, 0, 0, 0, 0));
                // Trades may share their draws, so errors are added up: that is the most that theirs can be.
                totals.put(
                        instrument,
                        new InstrumentRisk(
                                instrument,
                                sum.delta() + risk.delta() * quantity,
                                sum.deltaError() + risk.deltaError() * Math.abs(quantity),
                                sum.vega() + risk.vega() * quantity,
                                sum.vegaError() + risk.vegaError() * Math.abs(quantity)));
            }
        }
    }

    public List<InstrumentRisk> list() {
        return List.copyOf(totals.values());
    }
}
