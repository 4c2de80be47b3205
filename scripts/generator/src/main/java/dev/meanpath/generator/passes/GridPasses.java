package dev.meanpath.generator.passes;

import static dev.meanpath.generator.Type.DOUBLE;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The passes of the exact price, in which a lane is a point of a grid. They are good to the last digit or two. */
public final class GridPasses {
    public static final List<Description> ALL = List.of(
            Description.in(DOUBLE, "Locate", """
                    With {@code total = kept + rest}, replaces {@code kept} by its share of the total, and {@code changes}, which
                    is the total less 1 with its small digits, by {@code scale ln total}.""", GridPasses::locate),
            Description.in(DOUBLE, "Lagrange", """
                    Replaces each position by the whole number below it, and fills 16 rows with the weights that interpolate
                    there, from the point 7 below that number to the point 8 above.""", GridPasses::lagrange),
            Description.in(
                    DOUBLE,
                    "Blur",
                    "Convolves with an even kernel, whose weights are listed from its centre out to {@code reach}.",
                    GridPasses::blur));

    /** Interpolation reads this many points on each side. */
    private static final int HALF = 8;

    /** The series for the logarithm; the first term left out is 2e-17 of it. */
    private static final int LOG_TERMS = 10;

    private GridPasses() {}

    /** The logarithm of 1 + f is twice the inverse hyperbolic tangent of f / (2 + f). */
    private static void locate(Code code) {
        Row kept = code.row("kept");
        Row changes = code.row("changes");
        Value rest = code.number("rest");
        Value scale = code.number("scale");
        Value one = code.literal("one", 1);
        Value two = code.literal("two", 2);
        code.eachCell(() -> {
            Value part = code.let("part", kept.load());
            Value total = code.let("total", part.add(rest));
            Value bits = code.let("bits", total.reinterpret().add(code.bitsConstant("FloatBits.UP_FROM_ROOT_HALF")));
            Value reduced = code.let(
                    "reduced",
                    bits.and(code.bitsConstant("FloatBits.MANTISSA"))
                            .add(code.bitsConstant("FloatBits.ROOT_HALF"))
                            .reinterpret());
            Value carried = code.let(
                    "carried",
                    bits.shiftRight("FloatBits.MANTISSA_BITS")
                            .or(code.bitsConstant("FloatBits.WHOLE_CARRIER"))
                            .reinterpret());
            kept.store(part.div(total));
            Value excess = code.let(
                    "excess",
                    code.let("rounded", reduced.sub(one))
                            .whereBelow(code.literal("near", 0.75), total, code.let("change", changes.load())));
            Value ratio = code.let("ratio", excess.div(excess.add(two)));
            Value series = code.polynomial(
                    "series",
                    code.let("square", ratio.mul(ratio)),
                    IntStream.range(0, LOG_TERMS)
                            .mapToObj(k -> code.literal("term" + k, 2.0 / (2 * k + 1)))
                            .toList());
            Value whole = code.let(
                    "whole",
                    code.constant("FloatBits.WHOLE_OFFSET").sub(carried).mul(code.constant("FloatBits.MINUS_LN_2")));
            changes.store(series.fma(ratio, whole).mul(scale));
        });
    }

    /** Points pair up about the middle of the cell, and a pair's weights share the product over the other pairs. */
    private static void lagrange(Code code) {
        Row positions = code.row("positions");
        Row weights = code.row("weights");
        Value rounder = code.constant("FloatBits.ROUNDER");
        code.eachCell(() -> {
            Value middle = code.let("middle", positions.load().sub(code.literal("node0", 0.5)));
            Value cell = code.let("cell", middle.add(rounder).sub(rounder));
            positions.store(cell);
            Value offset = code.let("offset", middle.sub(cell));
            Value square = code.let("square", offset.mul(offset));
            List<Value> pairs = IntStream.range(0, HALF)
                    .mapToObj(j -> code.let("pair" + j, square.sub(code.literal("square" + j, (j + 0.5) * (j + 0.5)))))
                    .toList();
            List<Value> inner = new ArrayList<>(List.of(pairs.get(0)));
            for (int j = 1; j < HALF - 1; j++) {
                inner.add(code.let("inner" + j, inner.get(j - 1).mul(pairs.get(j))));
            }
            Value outer = pairs.get(HALF - 1);
            for (int j = HALF - 1; j >= 0; j--) {
                Value others = j == HALF - 1 ? inner.get(j - 1) : j == 0 ? outer : outer.mul(inner.get(j - 1));
                Value shared = code.let("shared" + j, others.mul(code.literal("scale" + j, lagrangeScale(j))));
                Value node = code.literal("node" + j, j + 0.5);
                weights.plus(HALF + j, "ROW").store(node.add(offset).mul(shared));
                weights.plus(HALF - 1 - j, "ROW").store(node.sub(offset).mul(shared));
                outer = j > 0 && j < HALF - 1 ? code.let("outer" + j, outer.mul(pairs.get(j))) : outer;
            }
        });
    }

    /** What makes a pair's weight 1 at its own point. */
    private static double lagrangeScale(int pair) {
        double product = 2 * pair + 1;
        for (int other = 0; other < HALF; other++) {
            product *= other == pair ? 1 : (pair - other) * (pair + other + 1);
        }
        return 1 / product;
    }

    private static void blur(Code code) {
        Row out = code.row("out");
        Row in = code.row("in");
        String kernel = code.table("kernel");
        String reach = code.whole("reach");
        code.unrollBoth(4);
        code.eachCell(() -> {
            Value sum = code.variable("sum", in.load().mul(code.let("centre", code.entry(kernel, "0"))));
            code.block("for (int far = 1; far <= " + reach + "; far++)", () -> {
                Value both = in.minus("far").load().add(in.plus("far").load());
                code.set(sum, both.fma(code.let("weight", code.entry(kernel, "far")), sum));
            });
            out.store(sum);
        });
    }
}
