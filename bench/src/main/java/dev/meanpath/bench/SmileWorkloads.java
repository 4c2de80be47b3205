package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.pricing.ValuationBuffer;
import dev.meanpath.pricing.Workspace;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The standard Heston trade and its kin with jumps, and their section of the report. */
final class SmileWorkloads {
    /** Runs in every setup. */
    static final String STEPS = "smile";

    /** Runs in the first. */
    static final String TARGETS = "smile-targets";

    static final String PEER = "quantlib-heston";

    /** From a long independent simulation, good to 1.3e-5. */
    static final double REFERENCE_PRICE = 5.597248;

    private static final List<String> MODELS = List.of("heston", "bates", "merton", "kou");
    private static final Jumps.Merton JUMPS = new Jumps.Merton(1, -0.1, 0.15);
    private static final AsianOption OPTION = StandardTrade.option(StandardTrade.FIXINGS);

    /** Enough that the control's Fourier integral is about a hundredth of the time. */
    private static final int PATHS = 1 << 17;

    private static final int SCALAR_PATHS = 1 << 12;

    private SmileWorkloads() {}

    static Stream<String> steps() {
        return Stream.concat(
                Stream.of("smile/qe"),
                Workloads.PRECISIONS.stream()
                        .flatMap(prefix -> Stream.concat(Stream.of("flat"), MODELS.stream())
                                .map(name -> prefix + "smile/" + name)));
    }

    static Stream<String> targets() {
        Stream<String> own = Stream.of("heston", "auto", "geometric", "greeks", "bound", "exact", "european")
                .map("smile/"::concat);
        return Stream.concat(own, Peers.isBuilt(PEER) ? Stream.of("peer/" + PEER) : Stream.empty());
    }

    /** Those named for a model count path-steps, and the rest count calls. */
    static Workload named(String name, Pricer mc) {
        Market heston = market("heston");
        Pricer auto = mc.method(Method.AUTO).tolerance(Repricing.TARGET_ERROR);
        return switch (name) {
            case "qe" -> {
                var loop = new ScalarHeston(StandardTrade.FIXINGS);
                yield Workload.timed(
                        SCALAR_PATHS * StandardTrade.FIXINGS,
                        () -> Sink.value = loop.price(SCALAR_PATHS, 1).price());
            }
            case "auto" -> Workload.repricing(auto, OPTION, heston, 1, 1);
            case "greeks" -> Workload.repricing(auto.greeks(true), OPTION, heston, 1, 1);
            case "geometric" -> Workload.repricing(mc.tolerance(Repricing.TARGET_ERROR), OPTION, heston, 1, 1);
            case "bound" -> Workload.repricing(Pricer.of(Method.LOWER_BOUND), OPTION, heston, 1, 1);
            case "exact" -> afresh(OPTION.withAverage(Average.GEOMETRIC), 5);
            case "european" -> afresh(EuropeanOption.of(OptionType.CALL, StandardTrade.STRIKE, 1), 200);
            default ->
                Workload.repricing(mc.paths(PATHS), OPTION, market(name), 1, (double) PATHS * StandardTrade.FIXINGS);
        };
    }

    /** Returns whether the other pricers gave the right price. */
    static boolean write(Markdown page, Results results) {
        List<List<String>> rows = new ArrayList<>();
        for (String setup : results.setups(STEPS)) {
            Function<String, Sample> time = name -> results.get(setup, STEPS, name);
            for (String prefix : Workloads.PRECISIONS) {
                Sample heston = time.apply(prefix + "smile/heston");
                List<String> row = new ArrayList<>(List.of(setup, Workloads.precisionName(prefix), heston.toString()));
                row.add(time.apply("smile/qe").over(heston).toString());
                MODELS.forEach(model -> row.add(time.apply(prefix + "smile/" + model)
                        .over(time.apply(prefix + "smile/flat"))
                        .toString()));
                rows.add(row);
            }
        }
        page.add("## Stochastic vol and jumps")
                .add("""
                        The standard Heston trade is the standard trade with variance and long variance 0.04, reversion 2, vol of vol 0.6
                        and correlation −0.7. Bates adds one jump a year, with mean −0.1 and standard deviation 0.15. Merton has those jumps and a
                        vol of 20%. Kou has three a year: 30% up by 0.05 in the mean, and the rest down by 0.1.

                        Each runs 2^17 paths by `mc`, with one step to a fixing and the geometric control's integral included. The
                        scalar loop is Andersen's QE scheme with the martingale correction, in plain Java. The last four columns
                        give the time of each model's path-step over that of Black-Scholes in the same precision.""")
                .table(
                        List.of(
                                "setup",
                                "precision",
                                "Heston, ns a path-step",
                                "times as fast as scalar QE",
                                "Heston",
                                "Bates",
                                "Merton",
                                "Kou"),
                        rows);
        return results.setups(TARGETS).isEmpty() || writeTargets(page, results);
    }

    private static boolean writeTargets(Markdown page, Results results) {
        Function<String, Sample> time = results.first(TARGETS);
        Map<String, String> labels = new LinkedHashMap<>();
        labels.put("auto", "`auto`, to a standard error of 1e-4");
        labels.put("greeks", "the same with Greeks");
        labels.put("geometric", "`mc` with the geometric control, to 1e-4");
        labels.put("bound", "`lower-bound`");
        labels.put("exact", "`exact`, on the geometric average");
        labels.put("european", "`exact`, on the European call");
        List<List<String>> rows = new ArrayList<>();
        labels.forEach((name, label) ->
                rows.add(List.of(label, time.apply("smile/" + name).times(1e-6).toString())));
        page.add("On the standard Heston trade, `auto` reaches 1e-4 "
                        + time.apply("smile/geometric").over(time.apply("smile/auto"))
                        + " times sooner than the geometric control.")
                .table(List.of("pricing", "milliseconds"), rows);

        Valuation own = Pricer.monteCarlo().paths(PATHS).price(OPTION, market("heston"));
        ScalarBaseline.Estimate loop = new ScalarHeston(StandardTrade.FIXINGS).price(PATHS, 1);
        boolean agree = agrees(own.price(), own.standardError()) && agrees(loop.price(), loop.error());
        if (!results.has(TARGETS, "peer/" + PEER)) {
            page.add("QuantLib is not installed, so its Heston engine was not run.");
            return agree;
        }
        Peers.Run peer = Peers.run(PEER);
        Sample step = time.apply("peer/" + PEER);
        double pathsNeeded = peer.paths() * Math.pow(peer.error() / Repricing.TARGET_ERROR, 2);
        Sample toTarget = step.times(pathsNeeded * StandardTrade.FIXINGS);
        page.add(Markdown.format(
                """
                QuantLib's `MCDiscreteArithmeticAPHestonEngine` runs the same QE scheme, here with antithetic paths, its geometric control
                and one step to a fixing. On %.0f paths it gives %.4f ± %.4f, where Meanpath's `mc` gives %.4f ± %.4f on 2^17. Its path-step takes %s ns,
                which is %s times ours. Scaled by the square of its error, it would need %s seconds for 1e-4. Its control's own
                price is part of its time.""",
                peer.paths(),
                peer.price(),
                peer.error(),
                own.price(),
                own.standardError(),
                step,
                step.over(time.apply("smile/heston")),
                toTarget.times(1e-9)));
        return agree && agrees(peer.price(), peer.error());
    }

    private static boolean agrees(double price, double error) {
        return Math.abs(price - REFERENCE_PRICE) < 4.5 * error;
    }

    /** Two variances take turns, as a workspace would otherwise keep its transform. */
    private static Workload afresh(Contract contract, int rounds) {
        Market heston = market("heston");
        Workspace workspace = Pricer.exact().workspace();
        ValuationBuffer result = ValuationBuffer.create();
        List<Market> markets = List.of(heston, heston.withVol(0.2001));
        return Workload.timed(2 * rounds, () -> {
            for (int call = 0; call < 2 * rounds; call++) {
                workspace.price(contract, markets.get(call % 2), result);
            }
            Sink.value = result.price();
        });
    }

    private static Market market(String model) {
        double spot = StandardTrade.SPOT;
        Market market =
                switch (model) {
                    case "flat" -> StandardTrade.MARKET;
                    case "heston" -> Market.heston(spot, ScalarHeston.VARIANCE);
                    case "bates" -> Market.bates(spot, ScalarHeston.VARIANCE, JUMPS);
                    case "merton" -> Market.merton(spot, 0.2, JUMPS);
                    case "kou" -> Market.kou(spot, 0.2, new Jumps.Kou(3, 0.3, 0.05, 0.1));
                    default -> throw new IllegalArgumentException("no model " + model);
                };
        return market.withRate(StandardTrade.RATE);
    }
}
