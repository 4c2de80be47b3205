package dev.meanpath.generator.passes;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code e^x} and {@code e^-x} for a step x, which is its deviation times its normal. The even and odd halves of one
 * polynomial give both, so the mirrored path is nearly free. A step's numbers stand from {@code at} in a table.
 */
final class Growths {
    record Pair(Value up, Value down) {}

    private Growths() {}

    /** The table has the polynomial's coefficients with the deviation's powers folded in, which saves forming x. */
    static Pair ofShortStep(Code code, Value normal, String table) {
        Value one = code.literal("one", 1);
        if (code.isSingle()) {
            // Each path has a cubic of its own, so that 1 is added last. Added to the tiny even term first, it would
            // round that away more often than not.
            Value second = coefficient(code, table, 2);
            List<Value> rise = List.of(one, coefficient(code, table, 1), second, coefficient(code, table, 3));
            List<Value> fall = List.of(
                    one,
                    entry(code, table, "mirrorPower1", "MIRROR_FIRST"),
                    second,
                    entry(code, table, "mirrorPower3", "MIRROR_THIRD"));
            return new Pair(code.polynomial("rise", normal, rise), code.polynomial("fall", normal, fall));
        }
        List<Value> evens = new ArrayList<>(List.of(one));
        List<Value> odds = new ArrayList<>();
        for (int power = 1; power <= 7; power++) {
            (power % 2 == 0 ? evens : odds).add(coefficient(code, table, power));
        }
        return halves(code, normal, code.let("square", normal.mul(normal)), evens, odds);
    }

    static Pair ofMediumStep(Code code, Value normal, String table) {
        return nearZero(code, code.let("step", normal.mul(code.let("deviation", code.entry(table, "at")))), "MEDIUM_");
    }

    static Pair ofLongStep(Code code, Value normal, String table) {
        return ofAny(code, code.let("step", normal.mul(code.let("deviation", code.entry(table, "at")))));
    }

    /** Takes whole powers of two out of x first. They must fit the exponent. */
    static Pair ofAny(Code code, Value x) {
        Value rounder = code.constant(code.inPrecision("FloatBits.ROUNDER"));
        Value rounded = code.let("rounded", x.fma(code.constant("FloatBits.LOG2_E"), rounder));
        Pair rest = nearZero(
                code, code.let("rest", rounded.sub(rounder).fma(code.constant("FloatBits.MINUS_LN_2"), x)), "");
        Value power = code.let("power", rounded.reinterpret().shiftLeft(code.inPrecision("FloatBits.MANTISSA_BITS")));
        Value inverse = code.bitsConstant("FloatBits.TWICE_ONE").sub(power);
        return new Pair(
                code.let("wholeRise", rest.up.mul(power.reinterpret())),
                code.let("wholeFall", rest.down.mul(inverse.reinterpret())));
    }

    /** Single precision needs only the first terms of the polynomials. */
    private static Pair nearZero(Code code, Value x, String family) {
        String prefix = code.isSingle() ? "" : family;
        return halves(
                code,
                x,
                code.let("square", x.mul(x)),
                Coefficients.afterOne(code, prefix + "EVEN", code.isSingle() ? 3 : 5),
                Coefficients.afterOne(code, prefix + "ODD", code.isSingle() ? 2 : 5));
    }

    private static Pair halves(Code code, Value x, Value square, List<Value> evens, List<Value> odds) {
        Value cosh = code.polynomial("cosh", square, evens);
        Value sinh = code.let("sinh", code.polynomial("odd", square, odds).mul(x));
        return new Pair(code.let("rise", cosh.add(sinh)), code.let("fall", cosh.sub(sinh)));
    }

    static Value entry(Code code, String table, String name, String place) {
        return code.let(name, code.entry(table, "at + StepTable." + place));
    }

    private static Value coefficient(Code code, String table, int power) {
        return code.let(
                "power" + power, code.entry(table, power == 1 ? "at" : "at + " + Code.times(power - 1, "CHUNK")));
    }
}
