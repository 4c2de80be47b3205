package dev.meanpath.cli.report;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.RiskReport;
import dev.meanpath.book.output.Rounding;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.chart.Chart;
import dev.meanpath.cli.Comparison;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.result.Interval;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/** The page that {@code report} writes. */
public final class TradeReport {
    private final Trade trade;
    private final Map<Column, String> terms;
    private final long seed;

    /** {@code terms} are the flags as the user gave them. */
    public TradeReport(Trade trade, Map<Column, String> terms, long seed) {
        this.trade = trade;
        this.terms = terms;
        this.seed = seed;
    }

    public String html(DoubleConsumer progress) {
        var page = new Page("Meanpath report" + (terms.containsKey(Column.ID) ? ": " + terms.get(Column.ID) : ""));
        Valuation valuation =
                trade.pricer().risks(!trade.market().underlyings().isEmpty()).price(trade.contract(), trade.market());
        summary(page, valuation);
        risks(page, valuation);
        List<Comparison> comparisons = Comparison.of(trade, share -> progress.accept(share / 4));
        convergence(page, comparisons);
        progress.accept(0.5);
        methods(page, comparisons);
        page.section(
                "Paths",
                "Sample paths under the pricing measure, and where the payoff's underlying value ends. A dashed line marks a fixed strike."
                        + (trade.periods().isEmpty() ? "" : " These are of the last period."));
        page.charts(new PathCharts(trade, seed).charts());
        progress.accept(0.75);
        page.section(
                "Price and Greeks against spot",
                "For one unit, with known fixings held. The dashed line marks today's prices.");
        page.charts(SpotCharts.of(trade));
        return page.finish();
    }

    private void summary(Page page, Valuation valuation) {
        double error = valuation.standardError();
        Interval interval = valuation.confidenceInterval(0.95);
        page.paragraph("Price " + Rounding.text(valuation.price(), error) + " by " + valuation.method()
                + (error == 0
                        ? ""
                        : ", with a 95% interval from " + Rounding.text(interval.low(), error) + " to "
                                + Rounding.text(interval.high(), error))
                + ".");
        trade.remarks().forEach(page::warning);
        valuation.warnings().forEach(warning -> page.warning(warning.message()));
        Map<String, String> facts = new LinkedHashMap<>();
        terms.forEach((column, text) -> facts.put(column.toString(), text));
        page.facts(facts);
    }

    private void risks(Page page, Valuation valuation) {
        if (!valuation.risks().isEmpty()) {
            page.section("Risk", "One unit's delta and vega to each instrument that a fixing reads.");
            page.table(
                    List.of("underlying", "expiry", "delta", "vega"),
                    trade.risks(valuation).stream()
                            .map(risk -> List.of(
                                    Cell.of(risk.instrument().underlying()),
                                    RiskReport.expiry(risk.instrument()),
                                    Cell.of(risk.delta(), risk.deltaError()),
                                    Cell.of(risk.vega(), risk.vegaError())))
                            .toList());
        }
    }

    private void convergence(Page page, List<Comparison> comparisons) {
        List<Chart> charts = ConvergenceCharts.of(
                trade,
                comparisons.stream()
                        .filter(row -> row.method() == Method.EXACT
                                && row.model() == trade.market().model())
                        .mapToDouble(row -> row.valuation().price())
                        .findFirst());
        page.section(
                "Convergence",
                charts.isEmpty()
                        ? "Nothing is simulated: the average is continuous, or the outcome is certain."
                        : "Each estimator's price and 95% band as paths grow. A dashed line is the exact price. Each has its own vertical scale; the last chart compares them.");
        page.charts(charts);
    }

    private static void methods(Page page, List<Comparison> comparisons) {
        page.section("Methods", "Every method that applies. Times are of single runs, and only a rough guide.");
        page.table(
                List.of("method", "price", "standard error", "less exact", "seconds", "warning"),
                comparisons.stream()
                        .map(each -> row(each, Comparison.mixesModels(comparisons)))
                        .toList());
    }

    private static List<Cell> row(Comparison comparison, boolean withModel) {
        Valuation valuation = comparison.valuation();
        double error = valuation.standardError();
        return List.of(
                Cell.of(comparison.method() + (withModel ? ", " + Checks.label(comparison.model()) : "")),
                Cell.of(valuation.price(), error),
                error == 0 ? Cell.BLANK : Cell.of(error, error),
                comparison.distanceCell(),
                Cell.of(comparison.seconds(), comparison.seconds()),
                Cell.of(valuation.warnings().stream().map(Warning::message).collect(Collectors.joining(". "))));
    }
}
