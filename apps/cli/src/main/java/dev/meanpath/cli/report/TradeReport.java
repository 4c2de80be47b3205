package dev.meanpath.cli.report;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.output.RiskReport;
import dev.meanpath.book.output.Rounding;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Row;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.chart.Chart;
import dev.meanpath.cli.Comparison;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.market.Model;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Interval;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page that {@code report} writes. */
public final class TradeReport {
    private final Trade trade;
    private final Row terms;
    private final long seed;

    /** {@code terms} are the flags as the user gave them. */
    public TradeReport(Trade trade, Row terms, long seed) {
        this.trade = trade;
        this.terms = terms;
        this.seed = seed;
    }

    public String html(DoubleConsumer progress) {
        var page = new Page("Meanpath report" + (terms.has(Column.ID) ? ": " + terms.text(Column.ID) : ""));
        Valuation valuation = trade.pricer()
                .greeks(true)
                .risks(!trade.market().underlyings().isEmpty())
                .price(trade.contract(), trade.market());
        summary(page, valuation);
        risks(page, valuation);
        List<Reading> readings = Reading.of(trade);
        InputTables.write(page, trade, terms, readings);
        List<Comparison> comparisons = Comparison.of(trade, share -> progress.accept(share / 4));
        convergence(page, comparisons);
        progress.accept(0.5);
        methods(page, comparisons);
        var paths = new PathCharts(trade, seed);
        page.section(
                "Paths",
                "Sample paths under the pricing measure, and where the payoff's underlying value ends."
                        + (paths.hasStrike() ? " A dashed line marks the strike, if it is on the chart." : "")
                        + (trade.periods().isEmpty() ? "" : " These are of the last period."));
        page.charts(paths.charts());
        progress.accept(0.75);
        SpotCharts.write(page, trade, readings);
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
        page.section(
                "Greeks",
                "For one unit. Vega and rho are for a move of 1, not of 1%, and theta is for a year."
                        + (valuation.risks().size() > 1
                                ? " Delta, gamma and vega move every price or vol by the same amount."
                                : ""));
        page.table(
                List.of("Greek", "value", "standard error"),
                Stream.of(Greek.values())
                        .map(greek -> List.of(
                                Cell.of(Checks.label(greek)),
                                ResultLayout.greek(valuation, greek),
                                Cell.ofError(valuation.greekError(greek))))
                        .toList());
    }

    private void risks(Page page, Valuation valuation) {
        if (!valuation.risks().isEmpty()) {
            page.section("Risk", "One unit's delta and vega to each instrument that a fixing reads.");
            page.table(
                    List.of("underlying", "contract", "delta", "vega"),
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
        OptionalDouble exact = exactPrice(comparisons, trade.market().model());
        List<Chart> charts = ConvergenceCharts.of(trade, exact);
        page.section(
                "Convergence",
                charts.isEmpty()
                        ? "Nothing is simulated: the average is continuous, or the outcome is certain."
                        : "Each estimator's price and 95% band as paths grow. Each has its own vertical scale; the last chart compares them."
                                + (exact.isPresent() ? " A dashed line is the exact price." : ""));
        page.charts(charts);
    }

    private static void methods(Page page, List<Comparison> comparisons) {
        page.section("Methods", "Every method that applies. Times are of single runs, and only a rough guide.");
        page.table(
                List.of("method", "price", "standard error", "less exact", "seconds", "warning"),
                comparisons.stream().map(each -> row(each, comparisons)).toList());
    }

    private static OptionalDouble exactPrice(List<Comparison> comparisons, Model model) {
        return comparisons.stream()
                .filter(row -> row.method() == Method.EXACT && row.model() == model)
                .mapToDouble(row -> row.valuation().price())
                .findFirst();
    }

    private static List<Cell> row(Comparison comparison, List<Comparison> all) {
        boolean withModel = Comparison.mixesModels(all);
        Valuation valuation = comparison.valuation();
        double error = valuation.standardError();
        return List.of(
                Cell.of(comparison.method() + (withModel ? ", " + Checks.label(comparison.model()) : "")),
                Cell.of(valuation.price(), error),
                Cell.ofError(error),
                exactPrice(all, comparison.model()).isPresent() ? comparison.distanceCell() : Cell.BLANK,
                Cell.of(comparison.seconds(), comparison.seconds()),
                Cell.of(valuation.warnings().stream().map(Warning::message).collect(Collectors.joining(". "))));
    }
}
