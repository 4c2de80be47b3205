package dev.meanpath.generator.passes;

import static dev.meanpath.generator.passes.FamilyPasses.GROUP;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Horner's rule with the largest term in place of the sum, which gives the peak of a path's weighted levels. Numbers that are not negative
 * are ordered as their bits are, so the larger of two takes one instruction.
 */
public final class PeakPasses {
    public static final List<Description> ALL = List.of(
            Description.inBoth("Peak", "Does as {@link HornerPass} for a peak.", PeakPasses::peak),
            Description.inBoth("ComposePeak", "Does as {@link ComposePass} for a peak, from 0.", PeakPasses::compose),
            Description.inBoth("SpreadPeak", """
                    Does as {@link SpreadPass} for a peak, on {@code paths} paths of every fourth pair from {@code firstPair}.""", PeakPasses::spread));

    private PeakPasses() {}

    private static Value larger(Value later, Value growth, Value weightBits) {
        return later.mul(growth).reinterpret().atLeast(weightBits).reinterpret();
    }

    private static void peak(Code code) {
        Row peaks = code.row("peaks");
        Row growths = code.row("lastGrowths").minus("done * WIDE");
        String weights = code.table("weights");
        String last = code.whole("last");
        String rows = code.whole("rows");
        // More copies would change types too late for C2.
        code.unrollBoth(4);
        code.eachCell(() -> {
            Value peak = code.variable("peak", peaks.load());
            code.block("for (int done = 0; done < " + rows + "; done++)", () -> {
                Value weight =
                        code.let("weight", code.entry(weights, last + " - done").reinterpret());
                code.set(peak, code.let("next", larger(peak, growths.load(), weight)));
            });
            peaks.store(peak);
        });
    }

    private static void compose(Code code) {
        Row out = code.row("out");
        Row growths = code.row("growths");
        List<Value> weights = FamilyPasses.entries(code, "weight", code.table("weights"), code.whole("first"));
        // Patterns that agree so far share a product.
        Map<List<Value>, Value> products = new HashMap<>();
        FamilyPasses.Step rule = (step, side, growth, later) -> {
            Value weight = weights.get(step);
            if (step == GROUP - 2) {
                return List.of(larger(later.get(0), growth, weight.reinterpret()));
            }
            // The rest come too late in the body to change types, and so compare.
            Value grown = products.computeIfAbsent(
                    List.of(later.get(0), growth),
                    unused -> code.let("grown" + products.size(), later.get(0).mul(growth)));
            return List.of(grown.whereBelow(grown, weight, weight));
        };
        // From 0, the last step leaves only its weight.
        code.eachCell(
                () -> FamilyPasses.eachPattern(code, out, growths, GROUP - 2, List.of(weights.get(GROUP - 1)), rule));
    }

    /** A tile's steps are more than C2 will inline, so this takes one path at a time. */
    private static void spread(Code code) {
        Row peaks = code.row("peaks").plus("own");
        Row composed = code.row("composed");
        FamilyPasses.eachPath(
                code,
                () -> code.eachCell(() -> {
                    Value peak = code.let("peak", peaks.load());
                    for (int group = GROUP - 1; group >= 0; group--) {
                        Row rows = composed.plus("flip" + group).plus(group, "WIDE");
                        Value term = code.let(
                                "term" + group,
                                rows.plus("Layout.COMPOSED").load().reinterpret());
                        peak = code.let("peak" + group, larger(peak, rows.load(), term));
                    }
                    peaks.store(peak);
                }));
    }
}
