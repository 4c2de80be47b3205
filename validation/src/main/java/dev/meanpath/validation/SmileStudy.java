package dev.meanpath.validation;

import dev.meanpath.book.trade.Contracts;
import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Heston, Bates, Merton and Kou: their prices against figures from elsewhere, and their simulations' bias and coverage. */
final class SmileStudy {
    private static final int PATHS = 32_768;
    private static final int REFERENCE_PATHS = 1 << 20;
    private static final int TRUTH_PATHS = 1 << 25;

    /** In standard errors of one run. Such a bias takes under half a point from the coverage. */
    private static final double LARGEST_BIAS = 0.2;

    private SmileStudy() {}

    static boolean write(Markdown page, int seeds) {
        page.add("## Stochastic vol and jumps");
        boolean passed = references(page);
        var grid = new CoverageGrid(subjects(), PATHS, TRUTH_PATHS, seeds);
        page.add("""
                Coverage, as in the study above, on 32,768 paths or for `auto` at the default accuracy. Each trade is a call at the
                money with 12 fixings in a year, unless its name says otherwise, and is judged by `auto` on 2^25 paths, which takes
                far shorter steps. The standard Heston trade has variances of 0.04, reversion 2, vol of vol 0.6 and correlation −0.7.
                The one that fails Feller's condition has reversion 0.5, vol of vol 1 and correlation −0.9.""");
        grid.table(page, Coverage::cell);
        double noise = 1 / Math.sqrt(seeds);
        page.add(Markdown.format("""
                The bias in the same runs: their mean less the true price, in standard errors of one run. Noise alone gives these
                figures a standard deviation of about %.2f. The limit is %.1f plus three times that.""", noise, LARGEST_BIAS));
        grid.table(page, coverage -> Markdown.format("%.2f", coverage.bias()));
        return passed
                && grid.all(Coverage::isHonest)
                && grid.all(coverage -> Math.abs(coverage.bias()) <= LARGEST_BIAS + 3 * noise);
    }

    static List<Subject> subjects() {
        AsianOption call = AsianOption.call(100).expiry(1).fixings(Fixings.even(12));
        var standard = new StochasticVol(0.04, 0.04, 2, 0.6, -0.7);
        var jumps = new Jumps.Merton(1, -0.1, 0.15);
        return List.of(
                subject("Heston, standard", call, Market.heston(100, standard)),
                subject(
                        "Heston, failing Feller, 2 fixings in 10 years",
                        AsianOption.call(130).expiry(10).fixings(Fixings.even(2)),
                        Market.heston(100, new StochasticVol(0.04, 0.04, 0.5, 1, -0.9))),
                subject("Heston, correlation −1", call, Market.heston(100, new StochasticVol(0.04, 0.04, 2, 0.6, -1))),
                subject(
                        "Heston, no reversion, floating put",
                        AsianOption.floatingStrike(OptionType.PUT).expiry(1).fixings(Fixings.even(12)),
                        Market.heston(100, new StochasticVol(0.09, 0.09, 0, 0.4, 0.3))),
                subject("Bates", call, Market.bates(100, standard, jumps)),
                subject("Merton", call, Market.merton(100, 0.2, jumps)),
                subject("Kou", call, Market.kou(100, 0.2, new Jumps.Kou(3, 0.3, 0.05, 0.1))));
    }

    private static Subject subject(String name, AsianOption option, Market market) {
        return new Subject(name, option, market.withRate(0.05), Double.NaN);
    }

    private static boolean references(Markdown page) {
        Pricer mc = Pricer.monteCarlo().paths(REFERENCE_PATHS);
        List<Pricer> pricers = List.of(mc.method(Method.AUTO), mc, mc.control(Control.NONE));
        List<List<String>> rows = new ArrayList<>();
        boolean passed = true;
        for (String name : List.of("models", "published-models")) {
            Map<Model, List<ReferenceTrade>> byModel = ReferenceTrade.book(name).stream()
                    .collect(Collectors.groupingBy(
                            row -> row.trade().market().model(), TreeMap::new, Collectors.toList()));
            for (Map.Entry<Model, List<ReferenceTrade>> group : byModel.entrySet()) {
                List<String> row = new ArrayList<>(List.of(
                        name + ".csv",
                        group.getKey().name().toLowerCase(Locale.ROOT),
                        "" + group.getValue().size()));
                for (Pricer pricer : pricers) {
                    double worst = group.getValue().stream()
                            .filter(trade -> pricer == pricers.get(0)
                                    || !Contracts.isContinuous(trade.trade().contract()))
                            .mapToDouble(trade -> trade.miss(trade.price(pricer)))
                            .max()
                            .orElseThrow();
                    passed &= worst <= 1;
                    row.add(Markdown.format("%.2f", worst));
                }
                row.add(Markdown.format("%.3f%%", 100 * shortfall(group.getValue())));
                rows.add(row);
            }
        }
        page.add("""
                The largest difference from the reference books, on 2^20 paths, as a share of what is allowed; the limit is 1. `auto`
                is `exact` on Europeans and geometric averages. With no control, nothing can hide the steps' bias.""")
                .table(
                        List.of(
                                "book",
                                "model",
                                "trades",
                                "`auto`",
                                "`mc`",
                                "no control",
                                "`lower-bound` is low by at most"),
                        rows);
        return passed;
    }

    private static double shortfall(List<ReferenceTrade> book) {
        return book.stream()
                .filter(row -> Pricer.methodsFor(
                                row.trade().contract(), row.trade().market())
                        .contains(Method.LOWER_BOUND))
                .mapToDouble(row -> 1 - row.price(Pricer.of(Method.LOWER_BOUND)).price() / row.number("expected"))
                .max()
                .orElseThrow();
    }
}
