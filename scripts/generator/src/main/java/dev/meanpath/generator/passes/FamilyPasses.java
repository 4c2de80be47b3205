package dev.meanpath.generator.passes;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The passes that take a whole family through steps whose growths it shares. Pair number p takes a normal with the label c negated if
 * {@code p & c} has an odd number of bits, and a run's row has the label {@code row ^ key}.
 *
 * <p>Two things limit them before the multipliers do. C2's multiply-add overwrites its addend, here a shared weight, so each step also copies a
 * register. And the sums and composed steps of 64 paths outgrow the first-level cache, which wider vectors do not help.
 */
public final class FamilyPasses {
    public static final List<Description> ALL = List.of(
            Description.inBoth("Compose", """
                    Takes {@code start} back through four kept growths by Horner's rule, under each of the eight patterns of signs that
                    a family gives them. The results fill four wide rows, one for each value of a pair's two lowest bits.""", FamilyPasses::compose),
            Description.inBoth("ComposeTangent", """
                    Does as {@link ComposePass} from 0, and gives two more figures: the tangent, as in {@link TangentPass}, and the rate
                    of change of the growths' log product. The table has the weights, the tangent's and the rates, a chunk apart.""", FamilyPasses::composeTangent),
            Description.inBoth("Spread", """
                    Takes a sum of every fourth pair from {@code pair}, four in all, back through four composed groups of steps. A group
                    multiplies it by one row, and adds another.""", FamilyPasses::spread),
            Description.inBoth("SpreadTangent", """
                    Does as {@link SpreadPass} for a sum and its tangent, on {@code paths} paths of every fourth pair from
                    {@code firstPair}. It leaves the sums in {@code newSums}.""", FamilyPasses::spreadTangent),
            Description.inBoth("FamilyHorner", """
                    Takes a sum of the four pairs from {@code pair} back through {@code groups} of four kept growths, step by step.""", FamilyPasses::horner),
            Description.inBoth("Classify", """
                    Adds each row of normals, times its weight, to the row of its class. Those are {@code stride} apart.""", FamilyPasses::classify),
            Description.inBoth("Butterfly", """
                    One stage of the Walsh-Hadamard transform of {@code 2 count} rows: those whose numbers differ by the bit {@code bit}
                    become their sum and their difference.""", FamilyPasses::butterfly));

    /** The steps that are composed into one. */
    static final int GROUP = 4;

    private FamilyPasses() {}

    private static void compose(Code code) {
        Row out = code.row("out");
        Value start = code.number("start");
        Row growths = code.row("growths");
        List<Value> weights = entries(code, "weight", code.table("weights"), code.whole("first"));
        code.eachCell(() -> eachPattern(
                code,
                out,
                growths,
                GROUP - 1,
                List.of(start),
                (step, side, growth, later) -> List.of(later.get(0).fma(growth, weights.get(step)))));
    }

    private static void composeTangent(Code code) {
        Row out = code.row("out");
        Row normals = code.row("normals");
        Row growths = code.row("growths");
        String table = code.table("table");
        String first = code.whole("first");
        List<Value> weights = entries(code, "weight", table, first);
        List<Value> owns = entries(code, "own", table, first + " + CHUNK");
        List<Value> rates = entries(code, "rate", table, first + " + 2 * CHUNK");
        code.eachCell(() -> {
            List<List<Value>> changes = new ArrayList<>();
            for (int step = 0; step < GROUP; step++) {
                Value gain =
                        code.let("gain" + step, normals.plus(step, "ROW").load().mul(rates.get(step)));
                changes.add(List.of(
                        gain, code.let("loss" + step, code.literal("zero", 0).sub(gain))));
            }
            // From 0, the last step leaves only its weights. Its sign is the product of the others'.
            int last = GROUP - 1;
            eachPattern(
                    code,
                    out,
                    growths,
                    last - 1,
                    List.of(weights.get(last), owns.get(last)),
                    (step, side, growth, later) -> List.of(
                            later.get(0).fma(growth, weights.get(step)),
                            changes.get(step)
                                    .get(side)
                                    .fma(later.get(0), later.get(1))
                                    .fma(growth, owns.get(step))));
            for (int path = 0; path < 2 * GROUP; path++) {
                Value change = changes.get(0).get(side(path, 0));
                for (int step = 1; step < GROUP; step++) {
                    change = change.add(changes.get(step).get(side(path, step)));
                }
                patternRow(out, path, 2).store(change);
            }
        });
    }

    /** Takes some figures back through one step of a group, on its rise (side 0) or its fall. */
    interface Step {
        List<Value> of(int step, int side, Value growth, List<Value> later);
    }

    /** Takes figures from a step back to the first under each pattern, and stores them. Patterns share the work while they agree. */
    static void eachPattern(Code code, Row out, Row growths, int last, List<Value> start, Step rule) {
        Map<String, List<Value>> bySigns = new HashMap<>(Map.of("", start));
        String[] signs = new String[2 * GROUP];
        Arrays.fill(signs, "");
        for (int step = last; step >= 0; step--) {
            Row rise = growths.plus(step, "WIDE");
            List<Value> growth = both(code, "growth" + step, rise, rise.plus("ROW"));
            for (int path = 0; path < signs.length; path++) {
                int side = side(path, step);
                List<Value> next =
                        rule.of(step, side, growth.get(side), Objects.requireNonNull(bySigns.get(signs[path])));
                signs[path] += side;
                for (int figure = 0; step == 0 && figure < next.size(); figure++) {
                    patternRow(out, path, figure).store(next.get(figure));
                }
                if (step > 0) {
                    bySigns.computeIfAbsent(
                            signs[path],
                            name -> IntStream.range(0, next.size())
                                    .mapToObj(figure ->
                                            code.let((figure == 0 ? "sum" : "tangent") + name, next.get(figure)))
                                    .toList());
                }
            }
        }
    }

    /** Each pair's pattern has four figures. */
    private static Row patternRow(Row composed, int path, int figure) {
        return composed.plus(4 * (path / 2) + figure, "Layout.COMPOSED").plus(path % 2, "ROW");
    }

    static List<Value> entries(Code code, String name, String table, String first) {
        return IntStream.range(0, GROUP)
                .mapToObj(step -> code.let(name + step, code.entry(table, first + " + " + step)))
                .toList();
    }

    /**
     * Four pairs, {@code apart} from each other, whose sums stay in registers. The signs that differ among them are written into the
     * code, and the rest swap the addresses of a pair's two paths.
     */
    private record Tile(Code code, Row sums) {
        Tile(Code code, int apart) {
            this(code, code.row("sums"));
            String stride = code.whole("stride");
            String first = code.whole("pair");
            String key = code.whole("key");
            for (int path = 0; path < 2 * GROUP; path++) {
                String pair = "(%s + %d)".formatted(first, path / 2 * apart);
                code.line("int path%d = %s * %s + (Integer.bitCount(%2$s & %s) + %d & 1) * ROW;"
                        .formatted(path, pair, stride, key, path % 2));
            }
        }

        /** Does the body at each cell, between loading the sums and storing them. */
        void eachCell(Consumer<List<Value>> body) {
            code.eachCell(() -> {
                List<Value> values = IntStream.range(0, 2 * GROUP)
                        .mapToObj(path -> code.variable(
                                "sum" + path, sums.plus("path" + path).load()))
                        .toList();
                body.accept(values);
                for (int path = 0; path < values.size(); path++) {
                    sums.plus("path" + path).store(values.get(path));
                }
            });
        }

        /** One step of Horner's rule, at a place among four. Each list has a number for a rise and one for a fall. */
        void step(List<Value> values, int place, List<Value> factors, List<Value> terms) {
            for (int path = 0; path < values.size(); path++) {
                code.set(
                        values.get(path),
                        values.get(path).fma(factors.get(side(path, place)), terms.get(side(path, place))));
            }
        }
    }

    private static void horner(Code code) {
        var tile = new Tile(code, 1);
        Row growths = code.row("growths");
        String weights = code.table("weights");
        String groups = code.whole("groups");
        tile.eachCell(sums -> code.block("for (int done = 0; done < " + groups + "; done++)", () -> {
            code.line("int row = (%s - 1 - done) * %d;".formatted(groups, GROUP));
            code.line("int flip = (Integer.bitCount(pair & row) & 1) * ROW;");
            code.line("int same = row * WIDE + flip;");
            code.line("int opposite = same ^ ROW;");
            for (int step = GROUP - 1; step >= 0; step--) {
                Value weight = code.let("weight" + step, code.entry(weights, "row + " + step));
                Row rows = growths.plus(step, "WIDE");
                tile.step(
                        sums,
                        step,
                        both(code, "growth" + step, rows.plus("same"), rows.plus("opposite")),
                        List.of(weight, weight));
            }
        }));
    }

    private static void spread(Code code) {
        var tile = new Tile(code, GROUP);
        Row composed = code.row("composed");
        tile.eachCell(sums -> {
            for (int group = GROUP - 1; group >= 0; group--) {
                Row factors = composed.plus(group, "WIDE");
                Row terms = factors.plus("Layout.COMPOSED");
                tile.step(
                        sums,
                        group,
                        both(code, "factor" + group, factors, factors.plus("ROW")),
                        both(code, "term" + group, terms, terms.plus("ROW")));
            }
        });
    }

    /** A tile's sums and tangents would not fit the registers, so this takes one path at a time. */
    private static void spreadTangent(Code code) {
        Row sums = code.row("sums").plus("own");
        Row newSums = code.row("newSums").plus("own");
        Row tangents = code.row("tangents").plus("own");
        Row composed = code.row("composed");
        eachPath(
                code,
                () -> code.eachCell(() -> {
                    Value sum = code.variable("sum", sums.load());
                    Value tangent = code.variable("tangent", tangents.load());
                    for (int group = GROUP - 1; group >= 0; group--) {
                        Row rows = composed.plus("flip" + group).plus(group, "WIDE");
                        Value factor = code.let("factor" + group, rows.load());
                        Value moved = sum.fma(rows.plus(3, "Layout.COMPOSED").load(), tangent);
                        code.set(
                                tangent,
                                moved.fma(
                                        factor, rows.plus(2, "Layout.COMPOSED").load()));
                        code.set(
                                sum,
                                sum.fma(factor, rows.plus("Layout.COMPOSED").load()));
                    }
                    newSums.store(sum);
                    tangents.store(tangent);
                }));
    }

    /** Does the body for some paths of every fourth pair. It names where the path is, and which of each group's two rows it takes. */
    static void eachPath(Code code, Runnable body) {
        String stride = code.whole("stride");
        String firstPair = code.whole("firstPair");
        String paths = code.whole("paths");
        String key = code.whole("key");

        code.block("for (int path = 0; path < " + paths + "; path++)", () -> {
            code.line("int pair = %s + (path >> 1) * %d;".formatted(firstPair, GROUP));
            code.line("int own = pair * " + stride + " + (path & 1) * ROW;");
            for (int group = 0; group < GROUP; group++) {
                code.line("int flip%d = (Integer.bitCount(pair & (%d ^ %s)) + path & 1) * ROW;"
                        .formatted(group, group * GROUP, key));
            }
            body.run();
        });
    }

    private static List<Value> both(Code code, String name, Row rise, Row fall) {
        return List.of(code.let(name + "Rise", rise.load()), code.let(name + "Fall", fall.load()));
    }

    /** 0 if one of four pairs' eight paths takes the rise at a place among four, and 1 if it takes the fall. */
    private static int side(int path, int place) {
        return (Integer.bitCount(path / 2 & place) + path) % 2;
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
