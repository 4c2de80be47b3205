package dev.meanpath.generator.passes;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * The step from fixing to fixing. The even and odd halves of one polynomial give both {@code e^x} and {@code e^-x}, so
 * the mirrored path costs four more operations.
 */
public final class WalkPasses {
    public static final List<Description> ALL = List.of(
            Description.inDouble("ShortWalk", "Advances paths by short steps.", code -> walk(code, true, false)),
            Description.inDouble(
                    "ShortKeptWalk",
                    "Advances paths by short steps, and keeps each level.",
                    code -> walk(code, true, true)),
            Description.inDouble("LongWalk", "Advances paths by any steps.", code -> walk(code, false, false)),
            Description.inDouble(
                    "LongKeptWalk",
                    "Advances paths by any steps, and keeps each level.",
                    code -> walk(code, false, true)),
            Description.inDouble(
                    "Tangent",
                    "Adds each normal times its rate to {@code running}, and writes each level times that.",
                    WalkPasses::tangent));

    private WalkPasses() {}

    private static void walk(Code code, boolean isShort, boolean keep) {
        Row level = code.row("level");
        Row average = code.row("average");
        Row factor = code.row("factor");
        Row normals = code.row("normals").plus("row * ROW");
        Row levels = keep ? code.row("levels").plus("row * WIDE") : level;
        String steps = code.table("steps");
        String first = code.whole("first");
        String rows = code.whole("rows");
        String halvings = isShort ? "" : code.whole("halvings");
        int group = isShort && code.isVector() ? 4 : 1;
        code.block("for (int row = 0; row < %s; row += %d)".formatted(rows, group), () -> {
            code.line("int at = (" + first + " + row) * WALK_STRIDE;");
            List<Value> entries = new ArrayList<>();
            for (int k = 0; k < 3 * group; k++) {
                String name = List.of("deviation", "weight", "loading").get(k % 3) + k / 3;
                Value entry = isShort || k > 0
                        ? code.entry(steps, "at + " + k)
                        : code.broadcast(code.real(), steps + "[at] / (1 << " + halvings + ")");
                entries.add(code.let(name, entry));
            }
            code.eachCell(() -> {
                Value up = code.variable("up", level.load());
                Value down = code.variable("down", level.plus("ROW").load());
                Value upSum = code.variable("upSum", average.load());
                Value downSum = code.variable("downSum", average.plus("ROW").load());
                Value driver = code.variable("driver", factor.load());
                for (int k = 0; k < group; k++) {
                    int step = k;
                    code.block("// Step " + step, () -> {
                        Value z = code.let("z", normals.plus(step, "ROW").load());
                        Value x = code.let("x", z.mul(entries.get(3 * step)));
                        Value y = code.let("y", x.mul(x));
                        String prefix = isShort ? "SHORT_" : "";
                        int count = isShort ? 3 : 5;
                        Value cosh = code.polynomial("cosh", y, Coefficients.afterOne(code, prefix + "EVEN", count));
                        Value sinh = code.let(
                                "sinh",
                                code.polynomial("odd", y, Coefficients.afterOne(code, prefix + "ODD", count))
                                        .mul(x));
                        Value rise = code.variable("rise", cosh.add(sinh));
                        Value fall = code.variable("fall", cosh.sub(sinh));
                        if (!isShort) {
                            code.block("for (int k = 0; k < " + halvings + "; k++)", () -> {
                                code.set(rise, rise.mul(rise));
                                code.set(fall, fall.mul(fall));
                            });
                        }
                        code.set(up, up.mul(rise));
                        code.set(down, down.mul(fall));
                        code.set(upSum, up.fma(entries.get(3 * step + 1), upSum));
                        code.set(downSum, down.fma(entries.get(3 * step + 1), downSum));
                        code.set(driver, z.fma(entries.get(3 * step + 2), driver));
                        if (keep) {
                            levels.plus(step, "WIDE").store(up);
                            levels.plus(step, "WIDE").plus("ROW").store(down);
                        }
                    });
                }
                level.store(up);
                level.plus("ROW").store(down);
                average.store(upSum);
                average.plus("ROW").store(downSum);
                factor.store(driver);
            });
        });
    }

    private static void tangent(Code code) {
        Row tangents = code.row("tangents").plus("row * WIDE");
        Row running = code.row("running");
        Row normals = code.row("normals").plus("row * ROW");
        Row levels = code.row("levels").plus("row * WIDE");
        String rates = code.table("rates");
        String first = code.whole("first");
        code.block("for (int row = 0; row < " + code.whole("rows") + "; row++)", () -> {
            Value rate = code.let("rate", code.entry(rates, first + " + row"));
            code.eachCell(() -> {
                Value change = code.let("change", normals.load().fma(rate, running.load()));
                Value up = code.let("up", levels.load());
                Value down = code.let("down", levels.plus("ROW").load());
                running.store(change);
                tangents.store(up.mul(change));
                tangents.plus("ROW").store(down.mul(change).neg());
            });
        });
    }
}
