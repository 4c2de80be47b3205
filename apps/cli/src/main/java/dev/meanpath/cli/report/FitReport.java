package dev.meanpath.cli.report;

import dev.meanpath.book.output.Cell;
import dev.meanpath.calibration.Calibration;
import dev.meanpath.calibration.VolQuote;
import dev.meanpath.chart.Chart;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code calibrate --out} draws: quotes as points, and the model's vols as lines. */
public final class FitReport {
    public static final String NOT_CONVERGED =
            "the fit did not converge, so these are only the best parameters found; check the quotes, or try another model";

    private static final int POINTS = 41;

    /** One chart has so many colours. */
    private static final int MOST_TOGETHER = 7;

    private final Calibration fit;
    private final List<List<VolQuote>> byExpiry;

    public FitReport(Calibration fit, List<VolQuote> quotes) {
        this.fit = fit;
        byExpiry = List.copyOf(quotes.stream()
                .sorted(Comparator.comparingDouble(VolQuote::strike))
                .collect(Collectors.groupingBy(VolQuote::expiry, TreeMap::new, Collectors.toList()))
                .values());
    }

    /** A page with the figures, and a chart for each expiry. */
    public String html(String file, Map<String, Cell> figures) {
        var page = new Page("Meanpath calibration: " + file);
        if (!fit.converged()) {
            page.warning(NOT_CONVERGED);
        }
        fit.notices().forEach(page::warning);
        page.table(List.copyOf(figures.keySet()), List.of(List.copyOf(figures.values())));
        page.section("Fit", "Implied vols at each expiry. A dashed line marks the forward.");
        page.charts(byExpiry.stream()
                .map(smile -> add(new Chart(years(smile), "strike", "implied vol, %"), "quotes", "model", smile)
                        .vertical(smile.get(0).forward()))
                .toList());
        return page.finish();
    }

    /** One chart, with expiries from the first to the last. */
    public String svg() {
        int shown = Math.min(byExpiry.size(), MOST_TOGETHER);
        String which = shown < byExpiry.size() ? ", " + shown + " of " + byExpiry.size() + " expiries" : "";
        var chart = new Chart("Quotes (points) and fit (lines)" + which, "strike", "implied vol, %");
        for (int i = 0; i < shown; i++) {
            List<VolQuote> smile = byExpiry.get(i * (byExpiry.size() - 1) / Math.max(shown - 1, 1));
            add(chart, years(smile), years(smile), smile);
        }
        return chart.svg();
    }

    private Chart add(Chart chart, String quotesName, String modelName, List<VolQuote> smile) {
        VolQuote first = smile.get(0);
        // A lone quote still gets a stretch of the model's curve.
        double low = 0.99 * first.strike();
        double high = Math.min(1.01 * smile.get(smile.size() - 1).strike(), 1e15);
        double[] strikes = IntStream.range(0, POINTS)
                .mapToDouble(i -> low + (high - low) * i / (POINTS - 1))
                .toArray();
        double[] vols = Arrays.stream(strikes)
                .map(strike -> 100 * fit.volAt(new VolQuote(first.expiry(), strike, first.forward(), first.vol())))
                .toArray();
        return chart.line(modelName, strikes, vols)
                .points(
                        quotesName,
                        smile.stream().mapToDouble(VolQuote::strike).toArray(),
                        smile.stream().mapToDouble(quote -> 100 * quote.vol()).toArray());
    }

    private static String years(List<VolQuote> smile) {
        return new BigDecimal(smile.get(0).expiry())
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString()
                + (smile.get(0).expiry() == 1 ? " year" : " years");
    }
}
