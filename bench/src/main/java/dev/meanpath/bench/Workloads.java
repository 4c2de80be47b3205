package dev.meanpath.bench;

import static dev.meanpath.bench.StandardTrade.method;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.pricing.ValuationBuffer;
import dev.meanpath.pricing.Workspace;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every workload, by a name of the form {@code kind/argument}, after {@code single/} for single precision. Simulations count path-steps, and the rest count calls. */
final class Workloads {
    /** Every group has this one, so that any figure can be compared between runs as a ratio. */
    static final String YARDSTICK = "baseline/252";

    static final List<Integer> FIXINGS = List.of(12, 52, 252, 2520);
    static final List<Method> FORMULAS =
            List.of(Method.LEVY, Method.CURRAN, Method.LOWER_BOUND, Method.UPPER_BOUND, Method.ROOT3, Method.EXACT);
    static final List<String> CLOSED_FORMS = List.of("geometric", "bachelier", "european", "lewis");
    static final List<Integer> PATH_POWERS = List.of(13, 15, 17);
    static final int STRIKES = 16;

    static final List<String> DESK_TRADES =
            List.of("exact/21", "exact/252", "curran/21", "curran/252", "auto/21", "auto/252");
    static final List<String> DESK_FIGURES = List.of("price", "greeks", "forwards");

    /** What a workload's name starts with in each precision. */
    static final List<String> PRECISIONS = List.of("", "single/");

    /** Those that also run on the last release's kernel. */
    static final List<String> RELEASED = List.of("vector/252", "vector/12");

    private static final int VECTOR_STEPS = Repricing.PATH_STEPS;
    private static final int SCALAR_STEPS = VECTOR_STEPS / 4;
    private static final int THREADED_PATHS = 1 << 18;
    private static final int FORMULA_CALLS = 5;

    /** Enough for the kernel to reach the speed that it has in its own group; a handful is not. */
    static final int UNTIMED_RUNS = 50;

    private static final AsianOption STANDARD = StandardTrade.option(StandardTrade.FIXINGS);
    /** In pairs, whose path-steps are worth the same everywhere. Families have a group of their own. */
    private static final Pricer MC = Pricer.monteCarlo().threads(1).mirrors(2);

    private Workloads() {}

    /** The workloads that run side by side. */
    static List<String> group(String name) {
        Stream<String> members =
                switch (name) {
                    case "kernel" -> kernelGroup();
                    case "estimators" ->
                        NamedEstimators.on(MC).keySet().stream()
                                .flatMap(key -> PATH_POWERS.stream().map(power -> "estimator/" + key + "/" + power));
                    case "trades" -> tradeGroup();
                    case FamilyWorkloads.GROUP -> FamilyWorkloads.names();
                    case BasketWorkloads.GROUP -> BasketWorkloads.names();
                    case SmileWorkloads.STEPS ->
                        Stream.of(SmileWorkloads.steps(), LocalVolWorkloads.steps(), HostWorkloads.names())
                                .flatMap(names -> names);
                    case SmileWorkloads.TARGETS -> Stream.concat(SmileWorkloads.targets(), LocalVolWorkloads.targets());
                    case TermsWorkloads.GROUP -> TermsWorkloads.names();
                    case "accuracy" -> Stream.of("accuracy/mc", "accuracy/auto");
                    case "methods" ->
                        Stream.concat(
                                FORMULAS.stream()
                                        .flatMap(method -> Stream.of("discrete/" + method, "continuous/" + method)),
                                CLOSED_FORMS.stream().map("closed/"::concat));
                    case "peers" ->
                        Stream.concat(
                                Stream.of(
                                        "vector/252", "single/vector/252", "family/STANDARD", "single/family/STANDARD"),
                                Peers.installed().stream().map("peer/"::concat));
                    default -> throw new IllegalArgumentException("no group " + name);
                };
        return Stream.concat(Stream.of(YARDSTICK), members).distinct().toList();
    }

    /** The release comes first, so that it is compiled before anything else has used the Vector API. */
    private static Stream<String> kernelGroup() {
        List<String> names = new ArrayList<>();
        RELEASED.stream().filter(name -> Release.isBuilt()).forEach(name -> names.add("release/" + name));
        FIXINGS.forEach(n -> names.add("baseline/" + n));
        for (String prefix : PRECISIONS) {
            FIXINGS.forEach(n -> names.addAll(List.of(prefix + "vector/" + n, prefix + "scalar/" + n)));
            names.addAll(List.of(prefix + "greeks/252", prefix + "conditional/252"));
            PassWorkloads.NAMES.forEach(pass -> names.add(prefix + "pass/" + pass));
        }
        names.addAll(List.of("strikes/252", "tenfold/252", "threads/1", "threads/2", "peak/fma"));
        return names.stream();
    }

    private static Stream<String> tradeGroup() {
        List<String> names = new ArrayList<>();
        for (String trade : DESK_TRADES) {
            DESK_FIGURES.forEach(figures -> names.add("desk/" + trade + "/" + figures));
        }
        names.add("target/auto");
        Stream<String> released = names.stream()
                .filter(name -> Release.isBuilt() && name.matches("desk/.*price|target.*"))
                .map("release/"::concat);
        return Stream.concat(released, names.stream());
    }

    static String precisionName(String prefix) {
        return prefix.isEmpty() ? "double" : "single";
    }

    /** Peers make a round take seconds, in which one short run of ours would never get warm. So ours first run untimed. */
    static Workload inGroup(String group, String name) {
        Workload workload = named(name);
        if (!group.equals("peers") || name.startsWith("peer/")) {
            return workload;
        }
        return () -> {
            for (int run = 0; run < UNTIMED_RUNS; run++) {
                workload.run();
            }
            return workload.run();
        };
    }

    static Workload named(String name) {
        boolean single = name.startsWith("single/");
        String[] parts = name.substring(single ? "single/".length() : 0).split("/", -1);
        String argument = parts[1];
        Pricer mc = MC.precision(single ? Precision.SINGLE : Precision.DOUBLE).kernel(Kernel.VECTOR);
        return switch (parts[0]) {
            case "baseline" -> baseline(Integer.parseInt(argument));
            case "release" -> Release.workload(name.substring("release/".length()));
            case "desk" -> deskTrade(name.substring("desk/".length()));
            case "target" -> once(new Repricing(toTarget(Method.AUTO).kernel(Kernel.VECTOR), StandardTrade.FIXINGS));
            case "vector" -> repricing(mc, argument, VECTOR_STEPS);
            case "scalar" -> repricing(mc.kernel(Kernel.SCALAR), argument, SCALAR_STEPS);
            case "greeks" -> repricing(mc.greeks(true), argument, VECTOR_STEPS);
            case "conditional" -> repricing(mc.control(Control.CONDITIONAL), argument, VECTOR_STEPS);
            case "auto" -> repricing(mc.method(Method.AUTO), argument, VECTOR_STEPS);
            case "tenfold" -> repricing(mc, argument, 10 * VECTOR_STEPS);
            case "strikes" -> strikes(mc, Integer.parseInt(argument));
            case "threads" ->
                calls(mc.paths(THREADED_PATHS).threads(Integer.parseInt(argument)), STANDARD, StandardTrade.MARKET, 1);
            case "paths" -> calls(mc.paths(1L << Integer.parseInt(argument)), STANDARD, StandardTrade.MARKET, 1);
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
            case "pairs", "family", "twin" -> FamilyWorkloads.named(parts[0], argument, mc);
            case "sum" -> BasketWorkloads.named(argument, mc);
            case "local" -> LocalVolWorkloads.named(argument, mc);
            case "smile" -> SmileWorkloads.named(argument, mc);
            case "host" -> HostWorkloads.named(argument, mc);
            case TermsWorkloads.GROUP -> TermsWorkloads.named(argument, mc);
            case "closed" -> closedForm(argument);
            case "pass" ->
                Workload.timed(PassWorkloads.PATH_STEPS, PassWorkloads.named(argument, single, Kernel.VECTOR));
            case "peak" -> VectorPeak.workload();
            case "peer" -> () -> Peers.run(argument).nanosPerStep();
            default -> throw new IllegalArgumentException("no workload " + name);
        };
    }

    static Pricer estimator(String name, int pathPower) {
        return NamedEstimators.named(name, MC.paths(1L << pathPower));
    }

    static Pricer toTarget(Method method) {
        return MC.method(method).tolerance(Repricing.TARGET_ERROR);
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
                (double) paths * fixings,
                () -> Sink.value = baseline.price(paths, 1).price());
    }

    private static Workload repricing(Pricer pricer, String fixings, int steps) {
        var repricing = new Repricing(pricer, Integer.parseInt(fixings), steps);
        return Workload.timed(steps, () -> Sink.value = repricing.getAsDouble());
    }

    private static Workload deskTrade(String name) {
        var trade = new DeskTrade(name);
        return Workload.timed(DeskTrade.calls(name), () -> Sink.value = trade.getAsDouble());
    }

    private static Workload once(Repricing repricing) {
        return Workload.timed(1, () -> Sink.value = repricing.getAsDouble());
    }

    private static Workload strikes(Pricer pricer, int fixings) {
        int paths = paths(VECTOR_STEPS, fixings);
        Workspace workspace = pricer.paths(paths).workspace();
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
                Sink.value = pricer.price(contract, market).price();
            }
        });
    }
}
