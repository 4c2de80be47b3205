package dev.meanpath.generator.passes;

import static dev.meanpath.generator.Type.LONG;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.List;

/** From the counter to normals, by Box-Muller. The radius between these two takes a logarithm and a root. */
public final class RandomPasses {
    public static final List<Description> ALL = List.of(
            Description.inDouble("Uniforms", """
                    Splits each draw after {@code state}: its low 40 bits to a radius's uniform in (0, 1), and its high 24 to a
                    turn in [-1/2, 1/2).""", RandomPasses::uniforms),
            Description.inDouble("Rotate", """
                    Replaces each radius r and turn t by {@code -r cos(2 pi t)} and {@code r sin(2 pi t)}. Doubling the half
                    angle covers the circle with short polynomials and no quadrant logic.""", RandomPasses::rotate));

    private RandomPasses() {}

    private static void uniforms(Code code) {
        Row radii = code.row("radii");
        Row turns = code.row("turns");
        Value golden = code.constant(LONG, "SplitMix.GOLDEN");
        Value counter = code.variable("counter", code.laneNumbers().mul(golden).add(code.bits("state")));
        Value stride = code.let("stride", code.broadcast(LONG, code.width() + " * SplitMix.GOLDEN"));
        code.eachCell(() -> {
            Value bits = mix(code, counter);
            Value radius = bits.and(code.constant(LONG, "SplitMix.RADIUS_MASK"))
                    .or(code.constant(LONG, "SplitMix.RADIUS_CARRIER"));
            Value turn = bits.shiftRight("SplitMix.RADIUS_BITS").or(code.constant(LONG, "SplitMix.ANGLE_CARRIER"));
            radii.store(code.let("radius", radius.reinterpret()).sub(code.constant("SplitMix.RADIUS_OFFSET")));
            turns.store(code.let("turn", turn.reinterpret()).sub(code.constant("SplitMix.ANGLE_OFFSET")));
            code.set(counter, counter.add(stride));
        });
    }

    /** SplitMix64's output function. */
    private static Value mix(Code code, Value counter) {
        Value once = code.let(
                "once", counter.xor(counter.shiftRight("30")).mul(code.constant(LONG, "SplitMix.FIRST_MULTIPLIER")));
        Value twice = code.let(
                "twice", once.xor(once.shiftRight("27")).mul(code.constant(LONG, "SplitMix.SECOND_MULTIPLIER")));
        return code.let("bits", twice.xor(twice.shiftRight("31")));
    }

    private static void rotate(Code code) {
        Row radii = code.row("radii");
        Row turns = code.row("turns");
        code.eachCell(() -> {
            Value turn = code.let("turn", turns.load());
            Value square = code.let("square", turn.mul(turn));
            Value sine = code.let(
                    "sine",
                    code.polynomial("odd", square, Coefficients.of(code, "SIN", 6))
                            .mul(turn));
            Value cosine = code.polynomial("cosine", square, Coefficients.of(code, "COS", 6));
            Value radius = code.let("radius", radii.load());
            radii.store(sine.fma(sine, code.literal("minusOne", -1)).mul(radius));
            turns.store(cosine.mul(radius).mul(sine));
        });
    }
}
