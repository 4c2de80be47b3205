package dev.meanpath.book.output;

import dev.meanpath.book.Instrument;
import dev.meanpath.book.InstrumentRisk;
import dev.meanpath.book.risk.RiskTotals;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Writes, as CSV, each trade's risks as they come, and at the end the book's totals for each instrument. */
public final class RiskReport {
    public static final List<String> TOTAL_COLUMNS =
            List.of("underlying", "expiry", "delta", "delta_error", "vega", "vega_error");
    public static final List<String> COLUMNS =
            Stream.concat(Stream.of("id"), TOTAL_COLUMNS.stream()).toList();

    private final ResultWriter byTrade;
    private final ResultWriter byInstrument;
    private final RiskTotals totals = new RiskTotals();

    /** The writers are left open. */
    public RiskReport(Writer trades, Writer instruments) throws IOException {
        byTrade = Format.CSV.open(trades, COLUMNS);
        byInstrument = Format.CSV.open(instruments, TOTAL_COLUMNS);
    }

    public void add(RiskRow trade) throws IOException {
        for (InstrumentRisk risk : trade.unitRisks()) {
            byTrade.write(cells(List.of(Cell.of(trade.id())), risk));
        }
        totals.add(trade.quantity(), trade.unitRisks());
    }

    public void finish() throws IOException {
        byTrade.finish();
        for (InstrumentRisk total : totals.list()) {
            byInstrument.write(cells(List.of(), total));
        }
        byInstrument.finish();
    }

    /** As the market file gives it; blank for a spot asset. */
    public static Cell expiry(Instrument instrument) {
        OptionalDouble years = instrument.expiryYears();
        return years.isPresent()
                ? Cell.of(years.getAsDouble())
                : Cell.of(instrument.expiry().map(LocalDate::toString).orElse(""));
    }

    private static List<Cell> cells(List<Cell> first, InstrumentRisk risk) {
        List<Cell> cells = new ArrayList<>(first);
        Collections.addAll(
                cells,
                Cell.of(risk.instrument().underlying()),
                expiry(risk.instrument()),
                Cell.of(risk.delta()),
                Cell.of(risk.deltaError()),
                Cell.of(risk.vega()),
                Cell.of(risk.vegaError()));
        return cells;
    }
}
