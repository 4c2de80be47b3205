package dev.meanpath.generator.passes;

import static dev.meanpath.generator.Type.DOUBLE;
import static dev.meanpath.generator.Type.FLOAT;
import static dev.meanpath.generator.Type.INT;
import static dev.meanpath.generator.Type.LONG;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.List;
import java.util.function.Supplier;

/**
 * From the counter to normals, by Box-Muller. The work is cut into passes by measurement: a longer pass has dependency
 * chains that the processor cannot overlap, and a shorter one leaves it waiting for the root instruction.
 */
public final class RandomPasses {
    public static final List<Description> ALL = List.of(
            Description.inBoth("Uniforms", """
                    Splits the bits of the draws after {@code state} into a radius's uniform in (0, 1) and a turn in [-1/2, 1/2).
                    {@link SplitMix} says how. {@code twist} is for single precision.""", RandomPasses::uniforms),
            Description.in(DOUBLE, "Rotate", """
                    Replaces each squared radius and turn t by {@code -r cos(2 pi t)} and {@code r sin(2 pi t)}. Both rows are
                    twice {@code length}. The first half takes its roots from the instruction and the second from a polynomial,
                    as the instruction is slow but runs beside the multipliers.""", RandomPasses::rotateDoubles),
            Description.in(
                    FLOAT,
                    "BoxMuller",
                    "Replaces each radius's uniform and turn t by {@code -r cos(2 pi t)} and {@code r sin(2 pi t)}.",
                    RandomPasses::boxMuller));

    private RandomPasses() {}

    private static void uniforms(Code code) {
        Row radii = code.row("radii");
        Row turns = code.row("turns");
        Value state = code.bits("state", LONG);
        Supplier<Value> twist = code.bitsIfUsed("twist", INT);
        Value golden = code.constant(LONG, "SplitMix.GOLDEN");
        Value counter = code.variable("counter", code.laneNumbers().mul(golden).add(state));
        Value stride = code.let("stride", code.timesLanes("SplitMix.GOLDEN"));
        code.eachLong(() -> {
            Value bits = code.cellBits(mix(code, counter));
            Value radius = bits.and(code.bitsConstant("SplitMix.RADIUS_MASK"))
                    .or(code.bitsConstant("SplitMix.RADIUS_CARRIER"));
            Value turn = bits.shiftRight(code.inPrecision("SplitMix.ANGLE_SHIFT"));
            turn = code.isSingle() ? turn.xor(twist.get()) : turn.or(code.constant(LONG, "SplitMix.ANGLE_CARRIER"));
            radii.store(code.let("radius", radius.reinterpret())
                    .sub(code.constant(code.inPrecision("SplitMix.RADIUS_OFFSET"))));
            turns.store(
                    code.let("turn", turn.reinterpret()).sub(code.constant(code.inPrecision("SplitMix.ANGLE_OFFSET"))));
            code.set(counter, counter.add(stride));
        });
    }

    /** SplitMix64's output function. */
    private static Value mix(Code code, Value counter) {
        Value once = code.let(
                "once", counter.xor(counter.shiftRight("30")).mul(code.constant(LONG, "SplitMix.FIRST_MULTIPLIER")));
        Value twice = code.let(
                "twice", once.xor(once.shiftRight("27")).mul(code.constant(LONG, "SplitMix.SECOND_MULTIPLIER")));
        return code.let("mixed", twice.xor(twice.shiftRight("31")));
    }

    private static void rotateDoubles(Code code) {
        Row radii = code.row("radii");
        Row turns = code.row("turns");
        Row laterRadii = radii.plus("length");
        code.eachCell(() -> {
            // The slow root instruction runs beside the multipliers, so it and a polynomial take half the roots each.
            code.block(
                    "",
                    () -> rotate(code, FunctionPasses.root(code, laterRadii.load()), laterRadii, turns.plus("length")));
            code.block("", () -> rotate(code, radii.load().sqrt(), radii, turns));
        });
    }

    private static void boxMuller(Code code) {
        Row radii = code.row("radii");
        Row turns = code.row("turns");
        code.eachCell(
                () -> rotate(code, FunctionPasses.minusLog2(code, radii.load()).sqrt(), radii, turns));
    }

    /** Doubling the half angle covers the circle with short polynomials and no quadrant logic. */
    private static void rotate(Code code, Value reach, Row radii, Row turns) {
        boolean single = code.isSingle();
        Value radius = code.let("radius", reach);
        Value turn = code.let("turn", turns.load());
        Value square = code.let("square", turn.mul(turn));
        List<Value> sines = single ? Coefficients.of(code, "SINGLE_SIN", 4) : Coefficients.of(code, "SIN", 6);
        List<Value> cosines = single ? Coefficients.of(code, "SINGLE_COS", 5) : Coefficients.of(code, "COS", 6);
        Value sine = code.let("sine", code.polynomial("odd", square, sines).mul(turn));
        Value cosine = code.polynomial("cosine", square, cosines);
        Value minusOne = single ? code.constant("Polynomials.SINGLE_MINUS_ONE") : code.literal("minusOne", -1);
        radii.store(sine.fma(sine, minusOne).mul(radius));
        turns.store(cosine.mul(radius).mul(sine));
    }
}
