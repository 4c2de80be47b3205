package dev.meanpath.generator.passes;

import static dev.meanpath.generator.Type.DOUBLE;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Type;
import dev.meanpath.generator.Value;
import java.util.ArrayList;
import java.util.List;

/** Arithmetic on rows, from which the estimators are built. */
public final class RowPasses {
    public static final List<Description> ALL = List.of(
            Description.inBoth(
                    "Affine", "{@code out = firstScale first + secondScale second + shift}.", RowPasses::affine),
            Description.inBoth("Fill", "Gives every cell one value.", RowPasses::fill),
            Description.inBoth("MultiplyAdd", "{@code out = left right + addend}.", RowPasses::multiplyAdd),
            Description.inBoth(
                    "Raise", "Raises {@code out} to {@code scale in + shift} where that is larger.", RowPasses::raise),
            Description.in(DOUBLE, "Divide", "{@code out = dividends / divisors}.", RowPasses::divide),
            Description.in(DOUBLE, "Widen", "Copies floats to doubles, times a scale.", RowPasses::widen),
            Description.in(DOUBLE, "Narrow", "Rounds doubles to floats.", RowPasses::narrow),
            Description.in(DOUBLE, "Clamp", "Holds values within bounds.", RowPasses::clamp),
            Description.inBoth(
                    "WeightedSum",
                    "Adds to {@code out} the consecutive rows from {@code terms}, times the weights from {@code first}.",
                    RowPasses::weightedSum),
            Description.inBoth("Mix", """
                    Sets {@code out} to the sum of the consecutive rows from {@code terms}, times the weights from {@code first}.
                    It may be one of those rows.""", RowPasses::mix),
            Description.in(DOUBLE, "Payoff", """
                    {@code scale amounts + shift} where {@code sign averages > threshold} and 0 elsewhere, averaged with the
                    same for the path {@code mirror} cells on.""", RowPasses::payoff),
            Description.in(DOUBLE, "Moments", """
                    With u and v the samples and controls less their first cells, writes {@link Layout#PARTIALS} partial sums of
                    each of u, v, uu, uv and vv. The shift keeps the sums of squares from cancelling.""", RowPasses::moments));

    /** Rows that a weighted sum adds for each load and store of the total. */
    private static final int ROWS_AT_ONCE = 4;

    private RowPasses() {}

    static Value clamp(Value value, Value low, Value high) {
        return value.whereBelow(high, value, high).whereBelow(value, low, low);
    }

    private static void clamp(Code code) {
        Row values = code.row("values");
        Value low = code.number("low");
        Value high = code.number("high");
        code.eachCell(() -> values.store(clamp(code.let("value", values.load()), low, high)));
    }

    private static void raise(Code code) {
        Row out = code.row("out");
        Value scale = code.number("scale");
        Row in = code.row("in");
        Value shift = code.number("shift");
        code.eachCell(() -> {
            Value held = code.let("held", out.load());
            Value other = code.let("other", in.load().fma(scale, shift));
            out.store(held.whereBelow(held, other, other));
        });
    }

    private static void fill(Code code) {
        Row out = code.row("out");
        Value value = code.number("value");
        code.eachCell(() -> out.store(value));
    }

    private static void widen(Code code) {
        Row out = code.row("out");
        Value scale = code.number("scale");
        Row in = code.row("in", Type.FLOAT);
        code.eachCell(() -> out.store(code.let("value", in.load()).mul(scale)));
    }

    private static void narrow(Code code) {
        Row out = code.row("out", Type.FLOAT);
        Row in = code.row("in");
        code.eachCell(() -> out.store(code.let("value", in.load())));
    }

    private static void affine(Code code) {
        Row out = code.row("out");
        Value firstScale = code.number("firstScale");
        Row first = code.row("first");
        Value secondScale = code.number("secondScale");
        Row second = code.row("second");
        Value shift = code.number("shift");
        code.eachCell(() -> out.store(first.load()
                .fma(firstScale, code.let("rest", second.load().fma(secondScale, shift)))));
    }

    private static void multiplyAdd(Code code) {
        Row out = code.row("out");
        Row left = code.row("left");
        Row right = code.row("right");
        Row addend = code.row("addend");
        code.eachCell(() ->
                out.store(left.load().fma(code.let("factor", right.load()), code.let("rest", addend.load()))));
    }

    private static void divide(Code code) {
        Row out = code.row("out");
        Row dividends = code.row("dividends");
        Row divisors = code.row("divisors");
        code.eachCell(() -> out.store(dividends.load().div(code.let("divisor", divisors.load()))));
    }

    private static void weightedSum(Code code) {
        Row out = code.row("out");
        Row terms = code.row("terms").plus("row * length");
        String weights = code.table("weights");
        String first = code.whole("first");
        String rows = code.whole("rows");
        code.line("int row = 0;");
        for (int group : new int[] {ROWS_AT_ONCE, 1}) {
            code.block("for (; row + %1$d <= %2$s; row += %1$d)".formatted(group, rows), () -> {
                List<Value> factors = new ArrayList<>();
                for (int k = 0; k < group; k++) {
                    factors.add(
                            code.let("weight" + k, code.entry(weights, first + " + row" + (k == 0 ? "" : " + " + k))));
                }
                code.eachCell(() -> {
                    Value sum = code.variable("sum", out.load());
                    for (int k = 0; k < group; k++) {
                        code.set(sum, terms.plus(k, "length").load().fma(factors.get(k), sum));
                    }
                    out.store(sum);
                });
            });
        }
    }

    private static void mix(Code code) {
        Row out = code.row("out");
        Row terms = code.row("terms").plus("row * length");
        String weights = code.table("weights");
        String first = code.whole("first");
        String rows = code.whole("rows");
        code.unroll(8);
        code.eachCell(() -> {
            Value sum = code.variable("sum", code.literal("zero", 0));
            code.block(
                    "for (int row = 0; row < " + rows + "; row++)",
                    () -> code.set(
                            sum, terms.load().fma(code.let("weight", code.entry(weights, first + " + row")), sum)));
            out.store(sum);
        });
    }

    private static void payoff(Code code) {
        Row out = code.row("out");
        Value sign = code.number("sign");
        Row averages = code.row("averages");
        Value threshold = code.number("threshold");
        Value scale = code.number("scale");
        Row amounts = code.row("amounts");
        Value shift = code.number("shift");
        String mirror = code.whole("mirror");
        code.eachCell(() -> {
            List<Value> paid = new ArrayList<>();
            for (String path : List.of("up", "down")) {
                String distance = path.equals("up") ? "0" : mirror;
                Value amount =
                        code.let(path + "Amount", amounts.plus(distance).load().fma(scale, shift));
                Value signed =
                        code.let(path + "Signed", averages.plus(distance).load().mul(sign));
                paid.add(code.let(path, code.literal("zero", 0).whereBelow(threshold, signed, amount)));
            }
            out.store(paid.get(0).add(paid.get(1)).mul(code.literal("half", 0.5)));
        });
    }

    private static void moments(Code code) {
        Row out = code.row("out");
        Row samples = code.row("samples");
        Row controls = code.row("controls");
        Value firstSample = code.let("firstSample", samples.first());
        Value firstControl = code.let("firstControl", controls.first());
        code.eachCell("PARTIALS", () -> {
            List<Value> sums = new ArrayList<>();
            for (String name : List.of("sumU", "sumV", "sumUu", "sumUv", "sumVv")) {
                sums.add(code.variable(name, code.literal("zero", 0)));
            }
            code.block("for (int at = 0; at < length; at += PARTIALS)", () -> {
                Value u = code.let("u", samples.plus("at").load().sub(firstSample));
                Value v = code.let("v", controls.plus("at").load().sub(firstControl));
                code.set(sums.get(0), sums.get(0).add(u));
                code.set(sums.get(1), sums.get(1).add(v));
                code.set(sums.get(2), u.fma(u, sums.get(2)));
                code.set(sums.get(3), u.fma(v, sums.get(3)));
                code.set(sums.get(4), v.fma(v, sums.get(4)));
            });
            for (int k = 0; k < sums.size(); k++) {
                out.plus(k, "PARTIALS").store(sums.get(k));
            }
        });
    }
}
