package dev.meanpath.generator.passes;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Type;
import dev.meanpath.generator.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * From normals to weighted sums of a path's levels. Paths are walked backwards, by Horner's rule: {@code sum = sum growth
 * + weight} is one operation for each step, where a level and a sum would be two.
 */
public final class WalkPasses {
    public static final List<Description> ALL = all();

    /** How a walk turns a normal into the growths of a path and of its mirror image. */
    private interface Step {
        Growths.Pair of(Code code, Value normal, String table);
    }

    private WalkPasses() {}

    private static List<Description> all() {
        List<Description> all = new ArrayList<>();
        addWalks(all, "Short", Growths::ofShortStep, 4, 2);
        addWalks(all, "Medium", Growths::ofMediumStep, 2, 2);
        addWalks(all, "Long", Growths::ofLongStep, 1, 1);
        all.add(Description.inBoth(
                "Horner", "Takes one more sum back through the growths that a walk has kept.", WalkPasses::horner));
        all.add(Description.inBoth("Tangent", """
                Takes a sum back through the kept growths, and with it a second, to which it adds the first one's derivative as
                the steps' deviations change at the given rates.""", WalkPasses::tangent));
        all.add(Description.inBoth("Condition", """
                Makes a path's normals orthogonal to a direction, each given the later ones. {@code remainder} is what the
                earlier ones must still add up to along it.""", WalkPasses::condition));
        return List.copyOf(all);
    }

    private static void addWalks(List<Description> all, String size, Step step, int widest, int others) {
        String summary =
                "Takes the sums and the proxy's normal back through {@code rows} steps of the size {@link StepTable.Size#"
                        + size.toUpperCase(Locale.ROOT) + "}.";
        all.add(Description.inBoth(size + "Walk", summary, code -> walk(code, step, false, widest, others)));
        all.add(Description.inBoth(
                size + "KeptWalk",
                summary + "\nIt keeps their growths.",
                code -> walk(code, step, true, others, others)));
        all.add(Description.in(
                Type.DOUBLE,
                size + "Level",
                "Moves levels through {@code rows} steps of the size {@link StepTable.Size#"
                        + size.toUpperCase(Locale.ROOT) + "}, and keeps them after each.\n"
                        + "The motion gains each normal times the step's loading, and the projection each times its weight.",
                code -> levels(code, step, others)));
    }

    private static void walk(Code code, Step step, boolean keep, int widest, int others) {
        Row sums = code.row("sums");
        Row proxy = code.row("proxy");
        Row normals = code.row("lastNormals").minus("done * ROW");
        List<Row> kept = keep ? List.of(code.row("lastGrowths").minus("done * WIDE")) : List.of();
        String steps = code.table("steps");
        String last = code.whole("last");
        String rows = code.whole("rows");
        code.unrollByWidth(
                widest,
                others,
                () -> code.eachCell(() -> {
                    Value up = code.variable("up", sums.load());
                    Value down = code.variable("down", sums.plus("ROW").load());
                    Value driver = code.variable("driver", proxy.load());
                    backwards(code, rows, () -> {
                        code.line("int at = " + last + " - done;");
                        Value normal = code.let("normal", normals.load());
                        Growths.Pair growth = step.of(code, normal, steps);
                        Value weight = Growths.entry(code, steps, "weight", "WEIGHT");
                        code.set(up, up.fma(growth.up(), weight));
                        code.set(down, down.fma(growth.down(), weight));
                        code.set(driver, normal.fma(Growths.entry(code, steps, "loading", "LOADING"), driver));
                        for (Row growths : kept) {
                            growths.store(growth.up());
                            growths.plus("ROW").store(growth.down());
                        }
                    });
                    sums.store(up);
                    sums.plus("ROW").store(down);
                    proxy.store(driver);
                }));
    }

    private static void levels(Code code, Step step, int vectors) {
        Row levels = code.row("levels");
        Row motions = code.row("motions");
        Row projections = code.row("projections");
        Row normals = code.row("lastNormals").minus("done * ROW");
        Row kept = code.row("lastKept").minus("done * WIDE");
        String steps = code.table("steps");
        String last = code.whole("last");
        String rows = code.whole("rows");
        code.unroll(vectors);
        code.eachCell(() -> {
            Value up = code.variable("up", levels.load());
            Value down = code.variable("down", levels.plus("ROW").load());
            Value motion = code.variable("motion", motions.load());
            Value projection = code.variable("projection", projections.load());
            backwards(code, rows, () -> {
                code.line("int at = " + last + " - done;");
                Value normal = code.let("normal", normals.load());
                Growths.Pair growth = step.of(code, normal, steps);
                code.set(up, up.mul(growth.up()));
                code.set(down, down.mul(growth.down()));
                code.set(motion, normal.fma(Growths.entry(code, steps, "loading", "LOADING"), motion));
                code.set(projection, normal.fma(Growths.entry(code, steps, "weight", "WEIGHT"), projection));
                kept.store(up);
                kept.plus("ROW").store(down);
            });
            levels.store(up);
            levels.plus("ROW").store(down);
            motions.store(motion);
            projections.store(projection);
        });
    }

    private static void horner(Code code) {
        Row sums = code.row("sums");
        Row growths = code.row("lastGrowths").minus("done * WIDE");
        String weights = code.table("weights");
        String last = code.whole("last");
        String rows = code.whole("rows");
        code.unrollBoth(8);
        code.eachCell(() -> {
            Value sum = code.variable("sum", sums.load());
            backwards(
                    code,
                    rows,
                    () -> code.set(
                            sum, sum.fma(growths.load(), code.let("weight", code.entry(weights, last + " - done")))));
            sums.store(sum);
        });
    }

    private static void tangent(Code code) {
        Row sums = code.row("sums");
        Row tangents = code.row("tangents");
        Row normals = code.row("lastNormals").minus("done * ROW");
        Row growths = code.row("lastGrowths").minus("done * WIDE");
        String table = code.table("table");
        String weights = code.whole("lastWeight");
        String tangentWeights = code.whole("lastTangentWeight");
        String rates = code.whole("lastRate");
        String rows = code.whole("rows");
        code.unroll(4);
        code.eachCell(() -> {
            Value sum = code.variable("sum", sums.load());
            Value tangent = code.variable("tangent", tangents.load());
            backwards(code, rows, () -> {
                Value change =
                        code.let("change", normals.load().mul(code.let("rate", code.entry(table, rates + " - done"))));
                Value growth = code.let("growth", growths.load());
                code.set(
                        tangent,
                        change.fma(sum, tangent)
                                .fma(growth, code.let("own", code.entry(table, tangentWeights + " - done"))));
                code.set(sum, sum.fma(growth, code.let("weight", code.entry(table, weights + " - done"))));
            });
            sums.store(sum);
            tangents.store(tangent);
        });
    }

    private static void condition(Code code) {
        Row remainders = code.row("remainders");
        Row normals = code.row("lastNormals").minus("done * ROW");
        String table = code.table("table");
        String last = code.whole("last");
        String rows = code.whole("rows");
        code.unrollBoth(4);
        code.eachCell(() -> {
            Value remainder = code.variable("remainder", remainders.load());
            backwards(code, rows, () -> {
                code.line("int at = 3 * " + last + " - 3 * done;");
                List<Value> entries = IntStream.range(0, 3)
                        .mapToObj(k -> code.let(
                                List.of("share", "spread", "use").get(k),
                                code.entry(table, k == 0 ? "at" : "at + " + k)))
                        .toList();
                Value normal = code.let(
                        "normal", remainder.fma(entries.get(0), normals.load().mul(entries.get(1))));
                normals.store(normal);
                code.set(remainder, normal.fma(entries.get(2), remainder));
            });
            remainders.store(remainder);
        });
    }

    /**
     * Does the body at each step, from the last. Rows and tables are given by their last step and the loop counts up, as
     * that is the one form for which C2 lifts the range checks, folds the offsets and compiles only once.
     */
    private static void backwards(Code code, String rows, Runnable body) {
        code.block("for (int done = 0; done < " + rows + "; done++)", body);
    }
}
