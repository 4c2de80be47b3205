package dev.meanpath.generator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes down one body of a pass, for one side and precision, as its description runs. */
public final class Code {
    /**
     * An argument of a pass.
     *
     * @param type its Java type
     * @param name its name
     * @param rehearsal its value in a rehearsal, or empty for zero
     */
    record Operand(String type, String name, String rehearsal) {}

    final boolean vector;
    final List<Operand> operands = new ArrayList<>();

    private final Type real;
    private final Set<String> prologue = new LinkedHashSet<>();
    private final List<String> lines = new ArrayList<>();
    private int copies = 1;

    Code(boolean vector, Type real) {
        this.vector = vector;
        this.real = real;
    }

    public boolean isVector() {
        return vector;
    }

    /** The floating-point type of this body. */
    public Type real() {
        return real;
    }

    /** The cells that one operation handles, as Java. */
    public String width() {
        return vector ? real.name() + "_WIDTH" : "1";
    }

    /** Declares an operand: a row, by its first cell. Operands are passed in the order of their declarations. */
    public Row row(String name) {
        operands.add(new Operand("int", name, ""));
        prologue.add("%1$s[] %1$ss = pass.cells.%1$ss;".formatted(real.primitive));
        prologue.add("int %1$s = pass.cells.%2$sOrigin + pass.%1$s;".formatted(name, real.primitive));
        return new Row(this, real, name);
    }

    /** Declares an operand: a number that is the same in every lane. */
    public Value number(String name) {
        operands.add(new Operand("double", name, ""));
        return hoist(name, broadcast(real, (real == Type.FLOAT ? "(float) pass." : "pass.") + name));
    }

    /** Declares an operand: 64 bits that are the same in every lane. */
    public Value bits(String name) {
        operands.add(new Operand("long", name, ""));
        return hoist(name, broadcast(Type.LONG, "pass." + name));
    }

    /** Declares an operand: a count, an index or a distance between rows. */
    public String whole(String name) {
        operands.add(new Operand("int", name, "REHEARSAL_COUNT"));
        prologue.add("int %1$s = pass.%1$s;".formatted(name));
        return name;
    }

    /** Declares an operand: an array of numbers, to be read with {@link #entry}. */
    public String table(String name) {
        operands.add(new Operand("double[]", name, "REHEARSAL_TABLE"));
        prologue.add("double[] %1$s = pass.%1$s;".formatted(name));
        return name;
    }

    /** One number of a table, in every lane. */
    public Value entry(String table, String index) {
        return broadcast(real, table + "[" + index + "]");
    }

    /** A constant of core, such as {@code FloatBits.LN_2}. The vector side broadcasts it once, before any loop. */
    public Value constant(Type type, String field) {
        String name = Pattern.compile("_(.)")
                .matcher(field.substring(field.indexOf('.') + 1).toLowerCase(Locale.ROOT))
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
        return vector ? hoist(name, broadcast(type, field)) : broadcast(type, field);
    }

    public Value constant(String field) {
        return constant(real, field);
    }

    public Value literal(String name, double number) {
        Value value = broadcast(real, number + (real == Type.FLOAT ? "f" : ""));
        return vector ? hoist(name, value) : value;
    }

    /** 1 in the first lane, 2 in the next, and so on. */
    public Value laneNumbers() {
        return value(Type.LONG, Stream.of(vector ? "LongVector.fromArray(LONGS, LANE_NUMBERS, 0)" : "1L"));
    }

    /** A Java expression, in every lane. */
    public Value broadcast(Type type, String java) {
        return value(
                type, Stream.of(vector ? "%s.broadcast(%s, %s)".formatted(type.vector(), type.species(), java) : java));
    }

    /** Names a value, so that it is worked out once. */
    public Value let(String name, Value value) {
        return declare(name, value, value.copies().size(), true, lines);
    }

    /** Names a value that {@link #set} will change, and so has one variable in each copy of an unrolled loop. */
    public Value variable(String name, Value initial) {
        return declare(name, initial, copies, false, lines);
    }

    public void set(Value variable, Value value) {
        for (int copy = 0; copy < variable.copies().size(); copy++) {
            line(variable.text(copy) + " = " + value.text(copy) + ";");
        }
    }

    /** Names the polynomial with these coefficients, lowest power first, at {@code x}, by Horner's rule. */
    public Value polynomial(String name, Value x, List<Value> coefficients) {
        int last = coefficients.size() - 1;
        Value sum = variable(name, coefficients.get(last).fma(x, coefficients.get(last - 1)));
        for (int k = last - 2; k >= 0; k--) {
            set(sum, sum.fma(x, coefficients.get(k)));
        }
        return sum;
    }

    /** Does the body at each of the pass's {@code length} cells. */
    public void eachCell(Runnable body) {
        eachCell("length", 1, body);
    }

    /** The same over any count. The vector side interleaves {@code unrolling} vectors, which hides their latency. */
    public void eachCell(String count, int unrolling, Runnable body) {
        copies = vector ? unrolling : 1;
        String step = !vector ? "i++" : "i += " + (copies == 1 ? "" : copies + " * ") + width();
        block("for (int i = 0; i < " + count + "; " + step + ")", body);
        copies = 1;
    }

    /** Puts the body in braces, after the head of a loop or a comment. */
    public void block(String head, Runnable body) {
        line(head + (head.startsWith("//") ? "\n{" : " {"));
        body.run();
        line("}");
    }

    /** Plain Java that is the same on both sides, for arithmetic on indices. */
    public void line(String java) {
        lines.add(java);
    }

    /** The cell that each copy has reached. */
    Stream<String> cells() {
        return IntStream.range(0, copies).mapToObj(k -> k == 0 ? "i" : "i + " + (k == 1 ? "" : k + " * ") + width());
    }

    Value value(Type type, Stream<String> texts) {
        return new Value(vector, type, texts.toList(), !vector);
    }

    String text() {
        return String.join("\n", prologue) + "\n" + String.join("\n", lines);
    }

    private Value hoist(String name, Value value) {
        return declare(name, value, 1, true, prologue);
    }

    /** A vector that never changes is cast once, here. One that does is cast at each use, as a loop loses its class. */
    private Value declare(String name, Value value, int count, boolean fixed, Collection<String> into) {
        List<String> names = IntStream.range(0, count)
                .mapToObj(k -> count == 1 ? name : name + k)
                .toList();
        for (int copy = 0; copy < count; copy++) {
            into.add("%s %s = %s;"
                    .formatted(
                            vector ? value.type().vector() : value.type().primitive,
                            names.get(copy),
                            vector && fixed ? value.operand(copy) : value.text(copy)));
        }
        return new Value(vector, value.type(), names, fixed || !vector);
    }
}
