package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Families of antithetic paths against pairs, and their section of the report. Every figure is a time to an equal error. */
final class FamilyWorkloads {
    static final String GROUP = "families";

    /** Some milliseconds of pairs, and enough families that {@code auto} takes the size that it takes in any longer run. */
    static final int PAIRED_PATHS = 1 << 15;

    private static final int FAMILY_PATHS = 1 << 19;

    /** They give a variance to about 1%. */
    private static final int VARIANCE_PATHS = 1 << 22;

    private final Results results;
    private final List<String> setups;
    private final Map<FamilyTrades, Double> excesses = new EnumMap<>(FamilyTrades.class);

    FamilyWorkloads(Results results) {
        this.results = results;
        setups = results.setups(GROUP);
    }

    static Stream<String> names() {
        List<String> names = new ArrayList<>(List.of("peak/fma"));
        for (String prefix : Workloads.PRECISIONS) {
            for (FamilyTrades trade : FamilyTrades.values()) {
                names.add((Release.isBuilt() ? "release/" : "") + prefix + "pairs/" + trade);
                names.add(prefix + "family/" + trade);
            }
            names.addAll(List.of(prefix + "scalar/252", prefix + "twin/STANDARD", prefix + "vector/252"));
        }
        return names.stream();
    }

    /** Of the kind {@code pairs}, {@code family}, or {@code twin} for families on the scalar side. */
    static Workload named(String kind, String trade, Pricer mc) {
        Pricer sided = kind.equals("twin") ? mc.kernel(Kernel.SCALAR) : mc;
        return kind.equals("pairs")
                ? FamilyTrades.valueOf(trade).workload(sided, PAIRED_PATHS)
                : FamilyTrades.valueOf(trade).workload(sided.mirrors(Pricer.AUTO_MIRRORS), FAMILY_PATHS);
    }

    /** How many times sooner than pairs families reach an error: than the last release's, if that was run. */
    private Sample gain(String setup, String prefix, FamilyTrades trade) {
        String pairs = prefix + "pairs/" + trade;
        return time(setup, hasRelease() ? "release/" + pairs : pairs)
                .over(time(setup, prefix + "family/" + trade))
                .times(1 / excess(trade));
    }

    Sample stepAtEqualError(String setup, String prefix, String kind) {
        return atEqualError(time(setup, prefix + kind + "/STANDARD"));
    }

    /** Turns the time of a family's path on the standard trade into that of as much precision as one path-step gives in pairs. */
    Sample atEqualError(Sample path) {
        return path.times(excess(FamilyTrades.STANDARD) / StandardTrade.FIXINGS);
    }

    private boolean hasRelease() {
        return results.has(GROUP, "release/pairs/STANDARD");
    }

    void write(Markdown page) {
        List<List<String>> rows = new ArrayList<>();
        for (FamilyTrades trade : FamilyTrades.values()) {
            for (String prefix : Workloads.PRECISIONS) {
                List<String> head = List.of(
                        trade.label + ", " + Workloads.precisionName(prefix), Markdown.format("%.2f", excess(trade)));
                rows.add(row(head, setup -> gain(setup, prefix, trade)));
            }
        }
        page.add("## Families")
                .add("""
                        An [antithetic family](../kernel.md#families) makes up to 64 paths from one set of random numbers, where a pair makes two.
                        The table gives how many times sooner `--mirrors auto` reaches a given standard error than pairs do%s.
                        A family's paths are not independent, so each ratio of times is divided by the "variance": that of families over that of
                        as many paths in pairs, from 2^22 paths of each. With Greeks it is that of the worst of the six figures. The basket and the
                        strip are those of [Several underlyings](#several-underlyings).""".formatted(hasRelease() ? " in the last release" : ""))
                .table(header("trade", "variance"), rows);
        writeSources(page);
    }

    private void writeSources(Markdown page) {
        List<List<String>> rows = new ArrayList<>();
        for (String prefix : Workloads.PRECISIONS) {
            String precision = Workloads.precisionName(prefix) + ", ";
            double lanes = prefix.isEmpty() ? 1 : 2;
            rows.add(overBaseline(precision + "scalar twin, pairs", setup -> time(setup, prefix + "scalar/252")));
            rows.add(overBaseline(
                    precision + "scalar twin, families", setup -> stepAtEqualError(setup, prefix, "twin")));
            rows.add(overBaseline(precision + "vectors, pairs", setup -> time(setup, prefix + "vector/252")));
            rows.add(overBaseline(precision + "vectors, families", setup -> stepAtEqualError(setup, prefix, "family")));
            rows.add(overBaseline(
                    precision + "the limit", setup -> time(setup, "peak/fma").times(1 / lanes)));
            rows.add(row(
                    List.of(precision + "families' time over the limit's"),
                    setup -> stepAtEqualError(setup, prefix, "family")
                            .over(time(setup, "peak/fma"))
                            .times(lanes)));
        }
        page.add("""
                        What SIMD gains and what families gain: how many times sooner than the scalar baseline each reaches a
                        given error on the standard trade. The limit is one fused multiply-add for each path-step and nothing else, at [the measured peak](#passes-and-the-machines-peak).""").table(header("code"), rows);
    }

    private double excess(FamilyTrades trade) {
        return excesses.computeIfAbsent(trade, FamilyWorkloads::measureExcess);
    }

    /** The law is the same in both precisions, and pairs have the last release's draws. */
    private static double measureExcess(FamilyTrades trade) {
        Pricer mc = Pricer.monteCarlo().precision(Precision.DOUBLE).paths(VARIANCE_PATHS);
        Valuation pairs = trade.price(mc);
        Valuation families = trade.price(mc.mirrors(Pricer.AUTO_MIRRORS));
        double worst = families.standardError() / pairs.standardError();
        for (Greek greek : trade == FamilyTrades.GREEKS ? Greek.values() : new Greek[0]) {
            worst = Math.max(worst, families.greekError(greek) / pairs.greekError(greek));
        }
        return worst * worst;
    }

    private List<String> overBaseline(String label, Function<String, Sample> step) {
        return row(List.of(label), setup -> time(setup, Workloads.YARDSTICK).over(step.apply(setup)));
    }

    private Sample time(String setup, String metric) {
        return results.get(setup, GROUP, metric);
    }

    private List<String> header(String... first) {
        return Stream.concat(Stream.of(first), setups.stream()).toList();
    }

    private List<String> row(List<String> head, Function<String, Sample> figure) {
        return Stream.concat(head.stream(), setups.stream().map(figure).map(Sample::toString))
                .toList();
    }
}
