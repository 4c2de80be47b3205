package dev.meanpath.generator.passes;

import static dev.meanpath.generator.Type.LONG;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.List;
import java.util.stream.IntStream;

/** Elementary functions, from exactly rounded operations alone. */
public final class FunctionPasses {
    public static final List<Description> ALL = List.of(
            Description.inDouble("Log", """
                    {@code out = -2 ln in} for positive, normal numbers. Even and odd terms form two chains, which halves the
                    latency.""", FunctionPasses::log),
            Description.inDouble("Root", """
                    {@code out = sqrt in} for positive, normal numbers: a guess from the bits and a polynomial correction, as the
                    instruction is not pipelined.""", FunctionPasses::root),
            Description.inDouble(
                    "Exp",
                    "{@code out = exp(scale in + shift)}, the argument held within plus and minus 700.",
                    FunctionPasses::exp),
            Description.inDouble(
                    "Polynomial",
                    "Replaces each value by a polynomial of it, whose coefficients come lowest power first.",
                    FunctionPasses::polynomial));

    private FunctionPasses() {}

    private static void log(Code code) {
        Row out = code.row("out");
        Row in = code.row("in");
        code.eachCell(() -> {
            Value bits = code.let("bits", in.load().reinterpret());
            Value mantissa =
                    bits.and(code.constant(LONG, "FloatBits.MANTISSA")).or(code.constant(LONG, "FloatBits.ONE"));
            Value fraction = code.let("fraction", mantissa.reinterpret().sub(code.literal("two", 2)));
            Value exponent = code.let(
                    "exponent",
                    bits.shiftRight("FloatBits.EXPONENT_BITS")
                            .and(code.constant(LONG, "FloatBits.SHIFTED_EXPONENT"))
                            .or(code.constant(LONG, "FloatBits.EXPONENT_CARRIER")));
            Value whole = code.let(
                    "whole",
                    exponent.reinterpret()
                            .fma(code.constant("FloatBits.LOG_PER_EXPONENT"), code.constant("FloatBits.LOG_OFFSET")));
            Value square = code.let("square", fraction.mul(fraction));
            Value even = code.polynomial("even", square, Coefficients.of(code, "LOG", IntStream.of(0, 2, 4, 6, 8, 10)));
            Value odd = code.polynomial("odd", square, Coefficients.of(code, "LOG", IntStream.of(1, 3, 5, 7, 9, 11)));
            out.store(odd.fma(square, even.fma(fraction, whole)));
        });
    }

    private static void root(Code code) {
        Row out = code.row("out");
        Row in = code.row("in");
        code.eachCell(() -> {
            Value value = code.let("value", in.load());
            Value seed = code.constant(LONG, "FloatBits.INVERSE_ROOT");
            Value inverse = code.let(
                    "inverse", seed.sub(value.reinterpret().shiftRight("1")).reinterpret());
            Value guess = code.let("guess", value.mul(inverse));
            Value ratio = code.let("ratio", guess.mul(inverse));
            out.store(code.polynomial("correction", ratio, Coefficients.of(code, "ROOT", 6))
                    .mul(guess));
        });
    }

    private static void exp(Code code) {
        Row out = code.row("out");
        Value scale = code.number("scale");
        Row in = code.row("in");
        Value shift = code.number("shift");
        Value rounder = code.constant("FloatBits.ROUNDER");
        code.eachCell(() -> {
            Value wanted = code.let("wanted", in.load().fma(scale, shift));
            Value power = code.let(
                    "power",
                    RowPasses.clamp(
                            wanted, code.constant("FloatBits.EXP_FLOOR"), code.constant("FloatBits.EXP_CEILING")));
            Value rounded = code.let(
                    "rounded", power.mul(code.constant("FloatBits.LOG2_E")).add(rounder));
            Value rest = code.let("rest", rounded.sub(rounder).fma(code.constant("FloatBits.MINUS_LN_2"), power));
            Value square = code.let("square", rest.mul(rest));
            Value even = code.polynomial("even", square, Coefficients.afterOne(code, "EVEN", 5));
            Value odd = code.polynomial("odd", square, Coefficients.afterOne(code, "ODD", 5));
            Value powerOfTwo = code.let(
                    "powerOfTwo",
                    rounded.reinterpret().shiftLeft("FloatBits.MANTISSA_BITS").reinterpret());
            out.store(odd.fma(rest, even).mul(powerOfTwo));
        });
    }

    private static void polynomial(Code code) {
        Row values = code.row("values");
        String coefficients = code.table("coefficients");
        String terms = code.whole("terms");
        code.eachCell("length", 4, () -> {
            Value value = code.let("value", values.load());
            Value sum = code.variable("sum", code.literal("zero", 0));
            code.block(
                    "for (int k = " + terms + " - 1; k >= 0; k--)",
                    () -> code.set(sum, sum.fma(value, code.let("coefficient", code.entry(coefficients, "k")))));
            values.store(sum);
        });
    }
}
