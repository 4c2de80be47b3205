package dev.meanpath.book.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes, as CSV, each trade's risks as they come, and at the end the book's totals for each instrument. */
public final class RiskReport {
    public static final List<String> TOTAL_COLUMNS =
            List.of("underlying", "expiry", "delta", "delta_error", "vega", "vega_error");
    public static final List<String> COLUMNS =
            Stream.concat(Stream.of("id"), TOTAL_COLUMNS.stream()).toList();

    /** Dates in their usual form sort as text. */
    private static final Comparator<RiskRow> BY_INSTRUMENT = Comparator.comparing(RiskRow::underlying)
            .thenComparingDouble(row -> row.expiry() instanceof Cell.Figure years ? years.value() : 0)
            .thenComparing(row -> row.expiry() instanceof Cell.Text date ? date.text() : "");

    private final ResultWriter byTrade;
    private final ResultWriter byInstrument;
    private final Map<RiskRow, double[]> totals = new TreeMap<>(BY_INSTRUMENT);

    /** The writers are left open. */
    public RiskReport(Writer trades, Writer instruments) throws IOException {
        byTrade = Format.CSV.open(trades, COLUMNS);
        byInstrument = Format.CSV.open(instruments, TOTAL_COLUMNS);
    }

    public void add(List<RiskRow> risks) throws IOException {
        for (RiskRow risk : risks) {
            double[] figures = {
                risk.delta().value(),
                risk.delta().error(),
                risk.vega().value(),
                risk.vega().error()
            };
            byTrade.write(cells(List.of(Cell.of(risk.id())), risk, figures));
            if (!risk.underlying().isEmpty()) {
                double[] total = totals.computeIfAbsent(risk, first -> new double[figures.length]);
                for (int i = 0; i < figures.length; i++) {
                    // Trades may share their draws, so errors are added up: that is the most that theirs can be.
                    total[i] += figures[i] * (i % 2 == 0 ? risk.quantity() : Math.abs(risk.quantity()));
                }
            }
        }
    }

    public void finish() throws IOException {
        byTrade.finish();
        for (Map.Entry<RiskRow, double[]> total : totals.entrySet()) {
            byInstrument.write(cells(List.of(), total.getKey(), total.getValue()));
        }
        byInstrument.finish();
    }

    private static List<Cell> cells(List<Cell> first, RiskRow instrument, double[] figures) {
        List<Cell> cells = new ArrayList<>(first);
        cells.addAll(List.of(Cell.of(instrument.underlying()), instrument.expiry()));
        for (double figure : figures) {
            cells.add(Cell.of(figure));
        }
        return cells;
    }
}
