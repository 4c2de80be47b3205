package dev.meanpath.generator;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An expression in every lane. Only exactly rounded operations are offered, so no result can depend on the machine.
 *
 * @param vector whether it is written for the vector side
 * @param type what a lane holds
 * @param copies its text in each copy of an unrolled loop; one text serves all copies
 * @param bare whether that text can be operated on as it is. If not, a scalar needs brackets, and a vector a cast to its
 *     final class, for the reason given in core's {@code VectorShapes}.
 */
public record Value(boolean vector, Type type, List<String> copies, boolean bare) {
    public Value add(Value other) {
        return binary(".add(%s)", "+", other);
    }

    public Value sub(Value other) {
        return binary(".sub(%s)", "-", other);
    }

    public Value mul(Value other) {
        return binary(".mul(%s)", "*", other);
    }

    public Value div(Value other) {
        return binary(".div(%s)", "/", other);
    }

    public Value and(Value other) {
        return binary(".and(%s)", "&", other);
    }

    public Value or(Value other) {
        return binary(".or(%s)", "|", other);
    }

    public Value xor(Value other) {
        return binary(".lanewise(XOR, %s)", "^", other);
    }

    public Value shiftRight(String bits) {
        return binary(".lanewise(LSHR, %s)", ">>>", new Value(vector, type, List.of(bits), true));
    }

    public Value shiftLeft(String bits) {
        return binary(".lanewise(LSHL, %s)", "<<", new Value(vector, type, List.of(bits), true));
    }

    public Value sqrt() {
        String form = type == Type.FLOAT ? "(float) Math.sqrt(%s)" : "Math.sqrt(%s)";
        return derive(type, true, k -> vector ? operand(k) + ".sqrt()" : form.formatted(text(k)));
    }

    /** For integers. Java's maximum of floating-point numbers takes several instructions. */
    public Value atLeast(Value least) {
        return bound("max(", least);
    }

    public Value atMost(Value most) {
        return bound("min(", most);
    }

    public Value abs() {
        return derive(type, true, k -> vector ? operand(k) + ".abs()" : "Math.abs(" + text(k) + ")");
    }

    /** This times a factor, plus an addend, rounded once. */
    public Value fma(Value factor, Value addend) {
        IntFunction<String> text = k -> (vector ? operand(k) + ".fma(" : "fma(" + text(k) + ", ") + factor.argument(k)
                + ", " + addend.argument(k) + ")";
        return derive(type, true, text, factor, addend);
    }

    /** {@code replacement} in the lanes where {@code low < high}, and this in the rest. */
    public Value whereBelow(Value low, Value high, Value replacement) {
        IntFunction<String> text = k -> vector
                ? "%s.blend(%s, %s.lt(%s))"
                        .formatted(operand(k), replacement.operand(k), low.operand(k), high.operand(k))
                : "%s < %s ? %s : %s".formatted(low.operand(k), high.operand(k), replacement.operand(k), operand(k));
        return derive(type, false, text, low, high, replacement);
    }

    /** The same bits as an integer if this is a floating-point number, and the other way round. Naming the species lets C2 see it as a constant, which {@code reinterpretAsLongs} does not always do. */
    public Value reinterpret() {
        Type twin = type.twin();
        IntFunction<String> text = k -> vector
                ? operand(k) + ".reinterpretShape(" + twin.species() + ", 0)"
                : twin.reinterpreter + "(" + text(k) + ")";
        return derive(twin, true, text);
    }

    String text(int copy) {
        return copies.get(copy % copies.size());
    }

    String operand(int copy) {
        return bare ? text(copy) : (vector ? type.name() + ".cast(" : "(") + text(copy) + ")";
    }

    private String argument(int copy) {
        return vector ? operand(copy) : text(copy);
    }

    private Value bound(String call, Value limit) {
        IntFunction<String> text =
                k -> (vector ? operand(k) + "." + call : "Math." + call + text(k) + ", ") + limit.argument(k) + ")";
        return derive(type, true, text, limit);
    }

    private Value binary(String method, String operator, Value other) {
        IntFunction<String> text = k ->
                operand(k) + (vector ? method.formatted(other.operand(k)) : " " + operator + " " + other.operand(k));
        return derive(type, false, text, other);
    }

    private Value derive(Type result, boolean scalarIsCall, IntFunction<String> text, Value... others) {
        int count = copies.size();
        for (Value other : others) {
            count = Math.max(count, other.copies.size());
        }
        return new Value(
                vector, result, IntStream.range(0, count).mapToObj(text).toList(), scalarIsCall && !vector);
    }
}
