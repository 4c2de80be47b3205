package dev.meanpath.bench;

import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.book.NamedEstimators;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.pricing.ValuationBuffer;
import dev.meanpath.pricing.Workspace;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every workload, by a name of the form {@code kind/argument}. Simulations count path-steps, and the rest count calls. */
final class Workloads {
    /** Every group has this one, so that any figure can be compared between runs as a ratio. */
    static final String YARDSTICK = "baseline/252";

    static final List<Integer> FIXINGS = List.of(12, 52, 252, 2520);
    static final List<Method> FORMULAS =
            List.of(Method.LEVY, Method.CURRAN, Method.LOWER_BOUND, Method.UPPER_BOUND, Method.ROOT3, Method.EXACT);
    static final List<String> CLOSED_FORMS = List.of("geometric", "bachelier", "european", "lewis");
    static final List<Integer> PATH_POWERS = List.of(13, 15, 17);
    static final double TARGET_ERROR = 1e-4;
    static final int STRIKES = 16;

    /** About ten milliseconds of the vector kernel: short against the machine's drift, long against a timer. */
    private static final int VECTOR_STEPS = 8_000_000;

    private static final int SCALAR_STEPS = 2_000_000;
    private static final int THREADED_PATHS = 1 << 18;
    private static final int FORMULA_CALLS = 5;
    private static final AsianOption STANDARD = StandardTrade.option(StandardTrade.FIXINGS);
    private static final Pricer MC = Pricer.monteCarlo().threads(1);

    /** Keeps results alive. */
    static volatile double sink;

    private Workloads() {}

    /** The workloads that run side by side. */
    static List<String> group(String name) {
        Stream<String> members =
                switch (name) {
                    case "kernel" ->
                        Stream.of(
                                        FIXINGS.stream()
                                                .flatMap(n -> Stream.of("baseline/" + n, "vector/" + n, "scalar/" + n)),
                                        Stream.of(
                                                "greeks/252",
                                                "strikes/252",
                                                "tenfold/252",
                                                "threads/1",
                                                "threads/2",
                                                "peak/fma"),
                                        PassWorkloads.NAMES.stream().map("pass/"::concat))
                                .flatMap(Function.identity());
                    case "estimators" ->
                        NamedEstimators.on(MC).keySet().stream()
                                .flatMap(key -> PATH_POWERS.stream().map(power -> "estimator/" + key + "/" + power));
                    case "accuracy" -> Stream.of("accuracy/mc", "accuracy/auto");
                    case "methods" ->
                        Stream.concat(
                                FORMULAS.stream()
                                        .flatMap(method -> Stream.of("discrete/" + method, "continuous/" + method)),
                                CLOSED_FORMS.stream().map("closed/"::concat));
                    case "peers" ->
                        Stream.concat(
                                Stream.of("vector/252"),
                                Peers.installed().stream().map("peer/"::concat));
                    default -> throw new IllegalArgumentException("no group " + name);
                };
        return Stream.concat(Stream.of(YARDSTICK), members).distinct().toList();
    }

    static Workload named(String name) {
        String[] parts = name.split("/", -1);
        String argument = parts[1];
        return switch (parts[0]) {
            case "baseline" -> baseline(Integer.parseInt(argument));
            case "vector" -> repricing(MC.kernel(Kernel.VECTOR), Integer.parseInt(argument), VECTOR_STEPS);
            case "scalar" -> repricing(MC.kernel(Kernel.SCALAR), Integer.parseInt(argument), SCALAR_STEPS);
            case "greeks" -> repricing(MC.greeks(true), Integer.parseInt(argument), VECTOR_STEPS);
            case "auto" -> repricing(Pricer.auto(), Integer.parseInt(argument), VECTOR_STEPS);
            case "tenfold" -> repricing(MC, Integer.parseInt(argument), 10 * VECTOR_STEPS);
            case "strikes" -> strikes(Integer.parseInt(argument));
            case "threads" ->
                calls(
                        MC.kernel(Kernel.VECTOR).paths(THREADED_PATHS).threads(Integer.parseInt(argument)),
                        STANDARD,
                        StandardTrade.MARKET,
                        1);
            case "paths" ->
                calls(
                        MC.kernel(Kernel.VECTOR).paths(1L << Integer.parseInt(argument)),
                        STANDARD,
                        StandardTrade.MARKET,
                        1);
            case "estimator" ->
                calls(
                        estimator(argument, Integer.parseInt(parts[2])).kernel(Kernel.VECTOR),
                        STANDARD,
                        StandardTrade.MARKET,
                        1);
            case "accuracy" ->
                calls(toTarget(method(argument)).kernel(Kernel.VECTOR), STANDARD, StandardTrade.MARKET, 1);
            case "discrete" -> calls(Pricer.of(method(argument)), STANDARD, StandardTrade.MARKET, repeats(argument));
            case "continuous" ->
                calls(
                        Pricer.of(method(argument)),
                        STANDARD.withFixings(Fixings.continuous()),
                        StandardTrade.MARKET,
                        repeats(argument));
            case "closed" -> closedForm(argument);
            case "pass" -> PassWorkloads.named(argument);
            case "peak" -> VectorPeak.workload();
            case "peer" -> () -> Peers.run(argument).nanosPerStep();
            default -> throw new IllegalArgumentException("no workload " + name);
        };
    }

    static Pricer estimator(String name, int pathPower) {
        return Objects.requireNonNull(
                NamedEstimators.on(MC.paths(1L << pathPower)).get(name), name);
    }

    static Pricer toTarget(Method method) {
        return MC.method(method).tolerance(TARGET_ERROR);
    }

    private static Method method(String name) {
        return Method.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** Quick formulas are called often enough to be compiled. */
    private static int repeats(String method) {
        return method.equals("exact") || method.equals("upper-bound") ? FORMULA_CALLS : 100 * FORMULA_CALLS;
    }

    /** Whole blocks of pairs. */
    private static int paths(int steps, int fixings) {
        return steps / fixings / WIDE * WIDE;
    }

    private static Workload baseline(int fixings) {
        var baseline = new ScalarBaseline(fixings);
        int paths = paths(SCALAR_STEPS, fixings);
        return Workload.timed(
                (double) paths * fixings, () -> sink = baseline.price(paths, 1).price());
    }

    private static Workload repricing(Pricer pricer, int fixings, int steps) {
        int paths = paths(steps, fixings);
        Workspace workspace = pricer.paths(paths).workspace();
        AsianOption option = StandardTrade.option(fixings);
        var result = ValuationBuffer.create();
        return Workload.timed((double) paths * fixings, () -> workspace.price(option, StandardTrade.MARKET, result));
    }

    private static Workload strikes(int fixings) {
        int paths = paths(VECTOR_STEPS, fixings);
        Workspace workspace = MC.paths(paths).workspace();
        AsianOption option = StandardTrade.option(fixings);
        double[] strikes =
                IntStream.range(0, STRIKES).mapToDouble(k -> 85 + 2 * k).toArray();
        ValuationBuffer[] results =
                Stream.generate(ValuationBuffer::create).limit(STRIKES).toArray(ValuationBuffer[]::new);
        return Workload.timed(
                (double) paths * fixings, () -> workspace.priceStrikes(option, StandardTrade.MARKET, strikes, results));
    }

    private static Workload closedForm(String name) {
        Market market = StandardTrade.MARKET;
        return switch (name) {
            case "geometric" -> calls(Pricer.exact(), STANDARD.withAverage(Average.GEOMETRIC), market, repeats(name));
            case "bachelier" ->
                calls(Pricer.exact(), STANDARD, Market.bachelier(100, 30).withRate(StandardTrade.RATE), repeats(name));
            case "european" ->
                calls(
                        Pricer.exact(),
                        EuropeanOption.of(OptionType.CALL, StandardTrade.STRIKE, 1),
                        market,
                        repeats(name));
            default ->
                calls(Pricer.exact(), STANDARD.withFixings(Fixings.continuous()), market.withVol(0.8), FORMULA_CALLS);
        };
    }

    private static Workload calls(Pricer pricer, Contract contract, Market market, int count) {
        return Workload.timed(count, () -> {
            for (int i = 0; i < count; i++) {
                sink = pricer.price(contract, market).price();
            }
        });
    }
}
