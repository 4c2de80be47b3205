package dev.meanpath.validation;

import dev.meanpath.chart.Markdown;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Whether the errors of Greeks and risks are honest where that is hardest. */
final class GreekStudy {
    static final double LEAST_COVERAGE = 93;

    private static final double MOST_WARNED = 0.05;
    private static final int PATHS = 16_384;

    private GreekStudy() {}

    static Map<String, Pricer> estimators() {
        Pricer mc = Pricer.monteCarlo().paths(PATHS);
        Map<String, Pricer> estimators = new LinkedHashMap<>();
        estimators.put("antithetic", mc.control(Control.NONE));
        estimators.put("geometric", mc.control(Control.GEOMETRIC));
        estimators.put("qmc", mc.method(Method.QMC));
        estimators.put("auto", Pricer.auto());
        return estimators;
    }

    static boolean write(Markdown page, int seeds) {
        List<List<String>> rows = new ArrayList<>();
        long firstSeed = 0;
        int warned = 0;
        double least = 100;
        for (GreekTrade trade : GreekTrade.ALL) {
            Valuation truth = trade.truth();
            List<String> row = new ArrayList<>(List.of(trade.name()));
            boolean warns = false;
            for (Pricer pricer : estimators().values()) {
                boolean simulated = pricer.price(trade.option(), trade.market()).paths() > 0;
                if (!simulated) {
                    row.add("");
                    continue;
                }
                var coverage = GreekCoverage.of(pricer, trade.option(), trade.market(), truth, firstSeed, seeds);
                firstSeed += seeds;
                warns |= coverage.warned();
                least = coverage.warned() ? least : Math.min(least, coverage.least());
                row.add(cell(coverage));
            }
            warned += warns ? 1 : 0;
            rows.add(row);
        }
        page.add("## Coverage of Greeks and risks").add(Markdown.format("""
                The percentage of %d runs in which a figure, plus or minus 1.96 of its errors, holds the true one. A cell gives delta,
                gamma, vega, rho and theta, and in brackets the least of any instrument's delta or vega. A run has 16,384 paths, or for
                `auto` the default accuracy; a cell is blank where `auto` takes a formula. The truth is `exact`'s, or that of 2^24 paths.
                A figure passes from 93. It may cover more than 97, as its error allows for paths that a run did not meet, and for its bias.
                A `w` marks a cell in which any run warned.

                The least coverage without a warning is %.1f. Of the %d trades, %d warned; under 5%% may.""", seeds, least, rows.size(), warned));
        List<String> columns = new ArrayList<>(List.of("trade"));
        columns.addAll(estimators().keySet());
        page.table(columns, rows);
        return least >= LEAST_COVERAGE && warned < MOST_WARNED * rows.size();
    }

    static String cell(GreekCoverage coverage) {
        String greeks = String.join(
                " ", coverage.ofGreeks().stream().map(GreekStudy::percent).toList());
        String risks = coverage.ofRisks().isEmpty() ? "" : " (" + percent(Collections.min(coverage.ofRisks())) + ")";
        return greeks + risks + (coverage.warned() ? " w" : "");
    }

    private static String percent(double value) {
        return Markdown.format(value < LEAST_COVERAGE ? "**%.1f**" : "%.0f", value);
    }
}
