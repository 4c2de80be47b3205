package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Local vol's workloads, which run in the smile's two groups, and their section of the report. */
final class LocalVolWorkloads {
    static final String PEER = "quantlib-local";

    static final Market MARKET = Market.of(Model.LOCAL_VOL, StandardTrade.SPOT, 0)
            .withRate(StandardTrade.RATE)
            .withSurface(Skew.INDEX.surface(
                    StandardTrade.SPOT,
                    StandardTrade.RATE,
                    IntStream.rangeClosed(1, 16).mapToDouble(i -> i * i / 256.0).toArray()));

    static final AsianOption DAILY = StandardTrade.option(StandardTrade.FIXINGS);

    /** Euler's scheme with daily steps is within this of the price. */
    static final double EULER_BIAS = 0.01;

    private static final AsianOption WEEKLY = StandardTrade.option(52);
    private static final AsianOption MONTH = AsianOption.call(60)
            .expiry(1.05)
            .fixings(Fixings.even(21).withStart(0.97))
            .on(Basket.of("WTI", 1));

    /** Enough that fitting the steps is under a tenth of the time. */
    private static final int PATHS = 1 << 20;

    private static final int SCALAR_PATHS = 1 << 12;

    /** A run to a tolerance doubles or not by chance, so several are timed. */
    private static final int SEEDS = 8;

    private LocalVolWorkloads() {}

    static Stream<String> steps() {
        return Stream.of("local/euler", "local/daily", "single/local/daily");
    }

    static Stream<String> targets() {
        Stream<String> own = Stream.of("daily", "plain", "auto", "greeks", "setup", "month", "heston")
                .map("local/"::concat);
        return Stream.concat(own, Peers.isBuilt(PEER) ? Stream.of("peer/" + PEER) : Stream.empty());
    }

    /** The first two count path-steps, and the rest count calls. */
    static Workload named(String name, Pricer mc) {
        Pricer auto = mc.method(Method.AUTO);
        return switch (name) {
            case "euler" -> {
                var loop = new ScalarLocalVol(Skew.INDEX);
                yield Workload.timed(
                        SCALAR_PATHS * StandardTrade.FIXINGS,
                        () -> Sink.value = loop.price(SCALAR_PATHS, 1).price());
            }
            case "daily" ->
                Workload.repricing(mc.paths(PATHS), DAILY, MARKET, 1, (double) PATHS * StandardTrade.FIXINGS);
            case "plain" -> Workload.repricing(mc.control(Control.NONE).paths(PATHS), WEEKLY, MARKET, 1, 1);
            case "auto" -> overSeeds(auto, WEEKLY, MARKET);
            case "greeks" -> Workload.repricing(auto.greeks(true), WEEKLY, MARKET, 1, 1);
            case "setup" -> Workload.repricing(mc.paths(256), WEEKLY, MARKET, 1, 1);
            case "month" ->
                overSeeds(
                        auto,
                        MONTH,
                        Market.of(Model.LOCAL_VOL, List.of(oil(true)), List.of())
                                .withDecay(0.1));
            case "heston" ->
                overSeeds(auto, MONTH, Market.heston(60, ScalarHeston.VARIANCE).withUnderlyings(List.of(oil(false))));
            default -> throw new IllegalArgumentException("no workload " + name);
        };
    }

    /** Returns whether the other pricers gave the right price. */
    static boolean write(Markdown page, Results results) {
        List<List<String>> rows = new ArrayList<>();
        for (String setup : results.setups(SmileWorkloads.STEPS)) {
            Function<String, Sample> time = name -> results.get(setup, SmileWorkloads.STEPS, name);
            for (String prefix : Workloads.PRECISIONS) {
                Sample own = time.apply(prefix + "local/daily");
                rows.add(List.of(
                        setup,
                        Workloads.precisionName(prefix),
                        own.toString(),
                        own.over(time.apply(prefix + "smile/flat")).toString(),
                        time.apply("local/euler").over(own).toString()));
            }
        }
        page.add("## Local vol")
                .add("""
                        The surface is an equity index's skew in SSVI form, with a vol of 20% at the money. The standard trade runs 2^20 paths
                        on it by `mc`. The time includes fitting the steps, and the few extra steps in the first days. The scalar loop
                        takes one Euler step to a fixing, in plain Java, and its table of local vols is not timed.""")
                .table(
                        List.of(
                                "setup",
                                "precision",
                                "ns a path-step",
                                "in Black-Scholes path-steps",
                                "times as fast as scalar Euler"),
                        rows);
        return results.setups(SmileWorkloads.TARGETS).isEmpty() || writeTargets(page, results);
    }

    private static boolean writeTargets(Markdown page, Results results) {
        Function<String, Sample> time = results.first(SmileWorkloads.TARGETS);
        Function<String, String> millis =
                name -> time.apply("local/" + name).times(1e-6).toString();
        Valuation plain = Pricer.monteCarlo().control(Control.NONE).paths(PATHS).price(WEEKLY, MARKET);
        Sample plainToTarget =
                time.apply("local/plain").times(Math.pow(plain.standardError() / plain.price() / 1e-4, 2));
        page.add(Markdown.format(
                        """
                        To an error of 1e-4 of the price on a weekly call, `auto` is %s times sooner than plain antithetic paths, whose
                        time is scaled by the square of their error. The deferred month is a call on 21 daily fixings a year ahead, which read
                        two contracts of a made-up oil strip. It takes %s times as long as under Heston. Runs of `auto` are means over %d seeds.""",
                        plainToTarget.over(time.apply("local/auto")),
                        time.apply("local/month").over(time.apply("local/heston")),
                        SEEDS))
                .table(
                        List.of("pricing", "milliseconds"),
                        List.of(
                                List.of("weekly call, `auto`", millis.apply("auto")),
                                List.of("the same with Greeks, on one seed", millis.apply("greeks")),
                                List.of("the same on 256 paths, which is mostly one fit", millis.apply("setup")),
                                List.of(
                                        "the same by plain antithetic paths",
                                        plainToTarget.times(1e-6).toString()),
                                List.of("deferred month, `auto`", millis.apply("month")),
                                List.of("the same under Heston", millis.apply("heston"))));
        if (!results.has(SmileWorkloads.TARGETS, "peer/" + PEER)) {
            page.add("QuantLib is not installed, so its local vol was not run.");
            return true;
        }
        Peers.Run peer = Peers.run(PEER);
        Valuation own = Pricer.auto().price(DAILY, MARKET);
        Sample step = time.apply("peer/" + PEER);
        page.add(Markdown.format(
                """
                QuantLib's `MCDiscreteArithmeticAPEngine` takes one Euler step to a fixing, and differentiates the surface at each. It is
                given the surface's formula, and antithetic paths. On %.0f paths it gives %.3f ± %.3f for the standard trade, where `auto`
                gives %.4f ± %.4f. Its path-step takes %s ns, which is %s times ours.""",
                peer.paths(),
                peer.price(),
                peer.error(),
                own.price(),
                own.standardError(),
                step,
                step.over(time.apply("local/daily"))));
        return Math.abs(peer.price() - own.price()) < 4.5 * peer.error() + EULER_BIAS;
    }

    private static Workload overSeeds(Pricer pricer, AsianOption option, Market market) {
        List<Workload> runs = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> Workload.repricing(pricer.seed(seed), option, market, 1, SEEDS))
                .toList();
        return () -> runs.stream().mapToDouble(Workload::run).sum();
    }

    private static Underlying oil(boolean quoted) {
        Underlying strip = Underlying.futures("WTI", new double[] {1.02, 1.1}, new double[] {60, 59.8}, new double[2]);
        return strip.withSurfaces(
                quoted ? List.of(Skew.OIL.surface(60, 0, 1.01), Skew.OIL.surface(59.8, 0, 1.09)) : List.of());
    }
}
