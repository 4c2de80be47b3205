package dev.meanpath.generator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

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

    public boolean isSingle() {
        return real == Type.FLOAT;
    }

    /** Declares an operand: a row, by its first cell. Operands are passed in the order of their declarations. */
    public Row row(String name) {
        return row(name, real);
    }

    /** The same for a row of floats in a body of doubles, which converts what it loads and stores. */
    public Row row(String name, Type type) {
        operands.add(new Operand("int", name, ""));
        prologue.add("Cells cells = pass.cells();");
        prologue.add("%1$s[] %1$ss = cells.%1$ss();".formatted(type.primitive));
        prologue.add("int %1$sOrigin = cells.%1$sOrigin();".formatted(type.primitive));
        prologue.add("int %1$s = %2$sOrigin + pass.%1$s;".formatted(name, type.primitive));
        return new Row(this, type, name);
    }

    /** Declares an operand: a number that is the same in every lane. */
    public Value number(String name) {
        operands.add(new Operand("double", name, ""));
        return hoist(name, broadcast(real, (isSingle() ? "(float) pass." : "pass.") + name));
    }

    /** Declares an operand: bits that are the same in every lane. */
    public Value bits(String name, Type type) {
        return bitsIfUsed(name, type).get();
    }

    /** The same for an operand that only one precision reads. */
    public Supplier<Value> bitsIfUsed(String name, Type type) {
        operands.add(new Operand(type.primitive, name, ""));
        return () -> hoist(name, broadcast(type, "pass." + name));
    }

    /** Declares an operand: a count, an index or a distance between rows. */
    public String whole(String name) {
        operands.add(new Operand("int", name, "REHEARSAL_COUNT"));
        prologue.add("int %1$s = pass.%1$s;".formatted(name));
        return name;
    }

    /** Declares an operand: a table of numbers, to be read with {@link #entry}. */
    public String table(String name) {
        operands.add(new Operand("Table", name, "REHEARSAL_TABLE"));
        prologue.add("%1$s[] %2$s = pass.%2$s.%1$ss();".formatted(real.primitive, name));
        return name;
    }

    /** One number of a table, in every lane. */
    public Value entry(String table, String index) {
        return broadcast(real, table + "[" + index + "]");
    }

    /** A constant of core, such as {@code FloatBits.ONE}. The vector side broadcasts it once, before any loop. */
    public Value constant(Type type, String field) {
        String name = Pattern.compile("_(.)")
                .matcher(field.substring(field.indexOf('.') + 1).toLowerCase(Locale.ROOT))
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
        Value value = broadcast(type, type == Type.FLOAT ? "(float) " + field : field);
        return vector ? hoist(name, value) : value;
    }

    public Value constant(String field) {
        return constant(real, field);
    }

    /** A constant of core's that has the bits of this body's numbers; in single precision its name starts SINGLE. */
    public Value bitsConstant(String field) {
        return constant(real.twin(), inPrecision(field));
    }

    /** The name of a constant's twin for this body's precision. */
    public String inPrecision(String field) {
        return isSingle() ? field.replace(".", ".SINGLE_") : field;
    }

    public Value literal(String name, double number) {
        Value value = broadcast(real, number + (isSingle() ? "f" : ""));
        return vector ? hoist(name, value) : value;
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

    /** From here on the vector side interleaves this many vectors, which hides the latency of each. */
    public void unroll(int vectors) {
        copies = vector ? vectors : 1;
    }

    /** The same on the scalar side too, for a loop whose every operation waits for the one before. */
    public void unrollBoth(int count) {
        copies = count;
    }

    /** Writes a loop twice on the vector side: unrolled one way for AVX-512's 32 registers, and another for the rest. */
    public void unrollByWidth(int widest, int others, Runnable loop) {
        if (!vector || widest == others) {
            unroll(others);
            loop.run();
            return;
        }
        unroll(widest);
        block("if (DOUBLE_WIDTH == 8)", loop);
        unroll(others);
        block("else", loop);
    }

    /** Does the body at each of the pass's {@code length} cells. */
    public void eachCell(Runnable body) {
        eachCell("length", body);
    }

    public void eachCell(String count, Runnable body) {
        block("for (int i = 0; i < " + count + "; i += " + cell(copies) + ")", body);
    }

    /** The number, from 1, of the 64-bit lane within one turn of the loop. */
    public Value laneNumbers() {
        return perCopy(
                Type.LONG,
                k -> vector ? "LongVector.fromArray(LONGS, LANE_NUMBERS, " + times(k, "DOUBLE_WIDTH") + ")" : "1L");
    }

    /** The 64-bit lanes in one turn of the loop, times a Java expression. */
    public Value timesLanes(String java) {
        return broadcast(Type.LONG, vector ? java + " * " + times(copies, "DOUBLE_WIDTH") : java);
    }

    /** Like {@link #eachCell}, for a body that calls {@link #cellBits}. */
    public void eachLong(Runnable body) {
        copies = !vector && isSingle() ? 2 : copies;
        eachCell(body);
    }

    /** Gives each cell its bits from 64-bit lanes. In single precision a lane serves two cells, low half first. */
    public Value cellBits(Value longs) {
        if (!isSingle()) {
            return longs;
        }
        IntFunction<String> half = k -> k == 0 ? "(int) " + longs.text(0) : "(int) (" + longs.text(0) + " >>> 32)";
        return let("halves", perCopy(Type.INT, vector ? k -> longs.operand(k) + ".reinterpretShape(INTS, 0)" : half));
    }

    /** Puts the body in braces, after the head of a loop. */
    public void block(String head, Runnable body) {
        line(head + " {");
        body.run();
        line("}");
    }

    /** Plain Java that is the same on both sides, for arithmetic on indices. */
    public void line(String java) {
        lines.add(java);
    }

    Type real() {
        return real;
    }

    int copies() {
        return copies;
    }

    /** The distance from the loop's cell to that of a copy, as Java. */
    String cell(int copy) {
        return vector ? times(copy, real.name() + "_WIDTH") : "" + copy;
    }

    /** A product, as Java. */
    public static String times(int count, String java) {
        return count == 0 ? "0" : count == 1 ? java : count + " * " + java;
    }

    Value perCopy(Type type, IntFunction<String> text) {
        return new Value(vector, type, IntStream.range(0, copies).mapToObj(text).toList(), !vector);
    }

    /** A Java expression, in every lane. */
    Value broadcast(Type type, String java) {
        String text = vector ? "%s.broadcast(%s, %s)".formatted(type.vector(), type.species(), java) : java;
        return new Value(vector, type, List.of(text), !vector);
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
                .mapToObj(k -> count == 1 ? name : name + (char) ('A' + k))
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
