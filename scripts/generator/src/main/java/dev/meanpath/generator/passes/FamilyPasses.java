package dev.meanpath.generator.passes;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * The passes that take a whole family through steps whose growths it shares. Pair number p takes a normal with the label c negated if
 * {@code p & c} has an odd number of bits, and a run's row has the label {@code row ^ key}.
 */
public final class FamilyPasses {
    public static final List<Description> ALL = List.of(
            Description.inBoth("FamilyHorner", """
                    Takes a sum of the four pairs from {@code pair} back through {@code groups} of four kept growths.""", FamilyPasses::horner),
            Description.inBoth("FamilyTangent", """
                    Does as {@link TangentPass} for the two pairs from {@code pair}, through {@code groups} of two steps. The table has
                    the weights, the tangent's weights, the rates and minus the rates, each a chunk after the last.""", FamilyPasses::tangent),
            Description.inBoth("Classify", """
                    Adds each row of normals, times its weight, to the row of its class. Those are {@code stride} apart.""", FamilyPasses::classify),
            Description.inBoth("Butterfly", """
                    One stage of the Walsh-Hadamard transform of {@code 2 count} rows: those whose numbers differ by the bit {@code bit}
                    become their sum and their difference.""", FamilyPasses::butterfly));

    private FamilyPasses() {}

    /**
     * A few pairs whose sums stay in registers. A sign is the product of three: that of the low bits is written into the code, that of
     * the high bits swaps the addresses of a group's growths, and that of the key swaps a pair's two paths.
     */
    private static final class Tile {
        private final Code code;
        private final int pairs;
        private final String pair;
        private final String groups;

        Tile(Code code, int pairs) {
            this.code = code;
            this.pairs = pairs;
            String stride = code.whole("stride");
            pair = code.whole("pair");
            String key = code.whole("key");
            groups = code.whole("groups");
            for (int q = 0; q < pairs; q++) {
                code.line("int swap%1$d = (Integer.bitCount((%2$s + %1$d) & %3$s) & 1) * ROW;".formatted(q, pair, key));
                code.line("int path%d = (%s + %d) * %s + swap%3$d;".formatted(2 * q, pair, q, stride));
                code.line("int path%d = (%s + %d) * %s + ROW - swap%3$d;".formatted(2 * q + 1, pair, q, stride));
            }
        }

        List<Value> load(String name, Row rows) {
            List<Value> values = new ArrayList<>();
            for (int path = 0; path < 2 * pairs; path++) {
                values.add(code.variable(name + path, rows.plus("path" + path).load()));
            }
            return values;
        }

        void store(Row rows, List<Value> values) {
            for (int path = 0; path < 2 * pairs; path++) {
                rows.plus("path" + path).store(values.get(path));
            }
        }

        /** Does the body for each step from the last, given its place in the group that starts at {@code row}. */
        void eachStep(IntConsumer body) {
            code.block("for (int done = 0; done < " + groups + "; done++)", () -> {
                code.line("int row = (%s - 1 - done) * %d;".formatted(groups, pairs));
                code.line("int flip = Integer.bitCount(" + pair + " & row) & 1;");
                code.line("int same = row * WIDE + flip * ROW;");
                code.line("int opposite = row * WIDE + ROW - flip * ROW;");
                for (int place = pairs - 1; place >= 0; place--) {
                    body.accept(place);
                }
            });
        }

        List<Value> growths(Row growths, int place) {
            return List.of(
                    code.let(
                            "rise" + place,
                            growths.plus("same").plus(place, "WIDE").load()),
                    code.let(
                            "fall" + place,
                            growths.plus("opposite").plus(place, "WIDE").load()));
        }

        /** Which of a step's two growths a path takes. */
        static int side(int path, int place) {
            return (Integer.bitCount(path / 2 & place) + path) % 2;
        }
    }

    private static void horner(Code code) {
        Row sums = code.row("sums");
        Row growths = code.row("growths");
        String table = code.table("weights");
        var tile = new Tile(code, 4);
        code.eachCell(() -> {
            List<Value> sum = tile.load("sum", sums);
            tile.eachStep(place -> {
                List<Value> growth = tile.growths(growths, place);
                Value weight = code.let("weight" + place, code.entry(table, "row + " + place));
                for (int path = 0; path < sum.size(); path++) {
                    code.set(sum.get(path), sum.get(path).fma(growth.get(Tile.side(path, place)), weight));
                }
            });
            tile.store(sums, sum);
        });
    }

    private static void tangent(Code code) {
        Row sums = code.row("sums");
        Row tangents = code.row("tangents");
        Row normals = code.row("normals").plus("row * ROW");
        Row growths = code.row("growths");
        String table = code.table("table");
        var tile = new Tile(code, 2);
        code.eachCell(() -> {
            List<Value> sum = tile.load("sum", sums);
            List<Value> tangent = tile.load("tangent", tangents);
            tile.eachStep(place -> {
                List<Value> growth = tile.growths(growths, place);
                Value rate = code.let("rate" + place, code.entry(table, "(2 + flip) * CHUNK + row + " + place));
                Value gain = code.let(
                        "gain" + place, normals.plus(place, "ROW").load().mul(rate));
                List<Value> change = List.of(
                        gain, code.let("loss" + place, code.literal("zero", 0).sub(gain)));
                Value weight = code.let("weight" + place, code.entry(table, "row + " + place));
                Value own = code.let("own" + place, code.entry(table, "CHUNK + row + " + place));
                for (int path = 0; path < sum.size(); path++) {
                    int side = Tile.side(path, place);
                    Value moved = change.get(side).fma(sum.get(path), tangent.get(path));
                    code.set(tangent.get(path), moved.fma(growth.get(side), own));
                    code.set(sum.get(path), sum.get(path).fma(growth.get(side), weight));
                }
            });
            tile.store(sums, sum);
            tile.store(tangents, tangent);
        });
    }

    private static void classify(Code code) {
        Row classes = code.row("classes").plus("target");
        Row normals = code.row("normals").plus("row * ROW");
        String weights = code.table("weights");
        String first = code.whole("first");
        String rows = code.whole("rows");
        String target = "int target = ((row ^ %s) & %s) * %s;"
                .formatted(code.whole("key"), code.whole("mask"), code.whole("stride"));
        code.block("for (int row = 0; row < " + rows + "; row++)", () -> {
            code.line(target);
            Value weight = code.let("weight", code.entry(weights, first + " + row"));
            code.eachCell(() -> classes.store(normals.load().fma(weight, code.let("sum", classes.load()))));
        });
    }

    private static void butterfly(Code code) {
        Row rows = code.row("rows");
        String stride = code.whole("stride");
        String bit = code.whole("bit");
        code.block("for (int done = 0; done < " + code.whole("count") + "; done++)", () -> {
            code.line("int low = (done + (done & -%s)) * %s;".formatted(bit, stride));
            code.line("int high = low + %s * %s;".formatted(bit, stride));
            code.eachCell(() -> {
                Value left = code.let("left", rows.plus("low").load());
                Value right = code.let("right", rows.plus("high").load());
                rows.plus("low").store(left.add(right));
                rows.plus("high").store(left.sub(right));
            });
        });
    }
}
