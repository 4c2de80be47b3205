package dev.meanpath.bench;

import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.book.trade.Contracts;
import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trades on several instruments, and their section of the report. */
final class BasketWorkloads {
    static final String GROUP = "baskets";

    private static final List<String> WALKED = List.of("four", "strip", "strips");
    private static final List<String> TARGETS = List.of("plain", "rolling", "risks", "spread");
    private static final int MONTH = 21;
    private static final int STRIP_MONTHS = 60;
    private static final double DECAY = 0.6;

    /** Antithetic paths alone would need most of a minute, so their time is scaled from this many. */
    private static final int ANTITHETIC_PATHS = 1 << 18;

    static final AsianOption ONE_MONTH = AsianOption.call(72)
            .expiry(0.5 + 1.0 / 12)
            .fixings(Fixings.even(MONTH).withStart(0.5));
    static final AsianOption YEARS =
            AsianOption.call(70).expiry(STRIP_MONTHS / 12.0).fixings(Fixings.even(STRIP_MONTHS * MONTH));
    static final Market FUTURE =
            Market.blackScholes(70, 0.35).withRate(StandardTrade.RATE).withDividend(StandardTrade.RATE);
    private static final Basket FOUR =
            Basket.of("A", 0.25).plus("B", 0.25).plus("C", 0.25).plus("D", 0.25);
    static final AsianOption FOUR_ASSETS =
            StandardTrade.option(StandardTrade.FIXINGS).on(FOUR);
    private static final Basket SPREAD = Basket.of("BRENT", 1).plus("WTI", -1);
    static final Market OIL = Market.of(
                    Model.BLACK_SCHOLES,
                    List.of(strip("WTI", 70, 0.35, 0.65), strip("BRENT", 75, 0.33, 0.95)),
                    List.of(new Correlation("BRENT", "WTI", 0.95)))
            .withRate(StandardTrade.RATE)
            .withDecay(DECAY);

    private BasketWorkloads() {}

    static Stream<String> names() {
        List<String> names = new ArrayList<>();
        for (String prefix : Workloads.PRECISIONS) {
            names.add(prefix + "vector/252");
            WALKED.forEach(trade -> names.add(prefix + "sum/" + trade));
        }
        TARGETS.forEach(trade -> names.add("sum/" + trade));
        names.add("sum/antithetic");
        return names.stream();
    }

    /** Those that are walked count the steps of each underlying, and the rest count calls. */
    static Workload named(String trade, Pricer mc) {
        Pricer auto = mc.mirrors(Pricer.AUTO_MIRRORS).method(Method.AUTO).tolerance(Repricing.TARGET_ERROR);
        AsianOption rolling = ONE_MONTH.on(Basket.of("WTI", 1));
        return switch (trade) {
            case "four" -> walked(mc, FOUR_ASSETS, fourAssets());
            case "strip" -> walked(mc, YEARS.on(Basket.of("WTI", 1)), OIL);
            case "strips" -> walked(mc, YEARS.withStrike(5).on(SPREAD), OIL);
            case "plain" -> Workload.repricing(auto, ONE_MONTH, FUTURE, 20, 20);
            case "rolling" -> Workload.repricing(auto, rolling, OIL, 20, 20);
            case "risks" -> Workload.repricing(auto.risks(true), rolling, OIL, 20, 20);
            case "spread" -> Workload.repricing(auto, spread(), OIL, 5, 5);
            case "antithetic" -> Workload.repricing(antithetic(mc), spread(), OIL, 1, 1);
            default -> throw new IllegalArgumentException("no trade " + trade);
        };
    }

    static void write(Markdown page, Results results) {
        List<List<String>> rows = new ArrayList<>();
        for (String setup : results.setups(GROUP)) {
            for (String prefix : Workloads.PRECISIONS) {
                List<String> row = new ArrayList<>(List.of(setup, Workloads.precisionName(prefix)));
                Sample one = results.get(setup, GROUP, prefix + "vector/252");
                WALKED.forEach(trade -> row.add(results.get(setup, GROUP, prefix + "sum/" + trade)
                        .over(one)
                        .toString()));
                rows.add(row);
            }
        }
        page.add("## Several underlyings")
                .add("""
                        The time of one underlying's path-step by `mc`, over that of the standard trade, with correlation and the geometric
                        control included. The basket has four assets like the standard one, correlated by 0.5. A strip has 60
                        monthly futures, read daily for five years at a decay of 0.6. The spread is between two such strips, which
                        roll on different days.""")
                .table(List.of("setup", "precision", "four-asset basket", "strip", "spread of strips"), rows);
        writeTargets(page, results.first(GROUP));
    }

    private static void writeTargets(Markdown page, Function<String, Sample> time) {
        double error = antithetic(Pricer.monteCarlo()).price(spread(), OIL).standardError() / Repricing.TARGET_ERROR;
        Sample antithetic = time.apply("sum/antithetic").times(error * error);
        Sample plain = time.apply("sum/plain");
        List<String> labels = List.of(
                "a month on one future",
                "a month that rolls",
                "the same with Greeks and risks",
                "a spread of two such months");
        page.add("""
                        The time in which `auto` reaches a standard error of 1e-4, warm, on %d daily fixings that start in half a year.
                        The spread's strips correlate by 0.95.""".formatted(MONTH))
                .table(
                        List.of("trade", "microseconds", "times the first"),
                        IntStream.range(0, TARGETS.size())
                                .mapToObj(i -> {
                                    Sample own = time.apply("sum/" + TARGETS.get(i));
                                    return List.of(
                                            labels.get(i),
                                            own.times(1e-3).toString(),
                                            i == 0 ? "" : own.over(plain).toString());
                                })
                                .toList())
                .add(
                        "On the spread, antithetic paths alone would take " + antithetic.times(1e-9)
                                + " seconds, so `auto` is "
                                + antithetic.over(time.apply("sum/spread"))
                                + " times sooner. Their time is that of 2^18 paths, times the square of those paths' error over 1e-4.");
    }

    private static AsianOption spread() {
        return ONE_MONTH.withStrike(5).on(SPREAD);
    }

    private static Pricer antithetic(Pricer mc) {
        return mc.control(Control.NONE).paths(ANTITHETIC_PATHS);
    }

    static Market fourAssets() {
        List<Underlying> assets = new ArrayList<>();
        List<Correlation> correlations = new ArrayList<>();
        for (int i = 0; i < FOUR.size(); i++) {
            assets.add(Underlying.spot(FOUR.underlying(i), StandardTrade.MARKET.spot(), StandardTrade.MARKET.vol(), 0));
            for (int j = 0; j < i; j++) {
                correlations.add(new Correlation(FOUR.underlying(i), FOUR.underlying(j), 0.5));
            }
        }
        return Market.of(Model.BLACK_SCHOLES, assets, correlations).withRate(StandardTrade.RATE);
    }

    /** As many paths as the standard trade has at 252 fixings, so that setting up weighs as it does there. */
    private static Workload walked(Pricer mc, AsianOption option, Market market) {
        int paths = Repricing.PATH_STEPS / StandardTrade.FIXINGS / WIDE * WIDE;
        return Workload.repricing(
                mc.paths(paths),
                option,
                market,
                1,
                (double) paths
                        * Contracts.times(option).length
                        * Contracts.looks(option).width());
    }

    /** Each contract expires this far through its month. */
    private static Underlying strip(String name, double price, double vol, double expiresAt) {
        return Underlying.futures(
                name,
                IntStream.rangeClosed(0, STRIP_MONTHS)
                        .mapToDouble(i -> (i + expiresAt) / 12)
                        .toArray(),
                IntStream.rangeClosed(0, STRIP_MONTHS)
                        .mapToDouble(i -> price + 0.1 * (6 - i))
                        .toArray(),
                IntStream.rangeClosed(0, STRIP_MONTHS)
                        .mapToDouble(i -> vol + 0.002 * (6 - i))
                        .toArray());
    }
}
