package dev.meanpath.bench;

import static dev.meanpath.internal.kernel.Layout.FREE;
import static dev.meanpath.internal.kernel.Layout.GROWTHS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.kernel.StepTable;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.StepLanes;
import dev.meanpath.result.Kernel;
import java.util.List;

/** The passes that run at every step, each alone and over and over on one chunk. */
public final class PassWorkloads {
    /** The path-steps that one run stands for. */
    public static final int PATH_STEPS = 1 << 22;

    /** Those that a plain price runs. {@code normals} includes {@code uniforms}. */
    static final List<String> NAMES = List.of("uniforms", "normals", "walk");

    // The operations that a plain price does on two normals, and so for four path-steps. Loads and stores aside.
    static final double DOUBLE_OPERATIONS = 82.5;
    static final double SINGLE_OPERATIONS = 60;

    private static final int SUMS = FREE;
    private static final int PROXY = SUMS + WIDE;

    private PassWorkloads() {}

    /** Getting the rows ready takes a few thousandths of a run. */
    public static Runnable named(String name, boolean single, Kernel side) {
        var lanes = Lanes.withFixedRows(side);
        StepLanes steps = lanes.steps(single);
        steps.reserve(PROXY + ROW);
        int rows = steps.chunk();
        var table = new StepTable();
        table.clear(rows, single);
        for (int step = 0; step < rows; step++) {
            table.set(step, 1e-4, 1e-4, 1e-4);
        }
        Table zeros = Table.of(new double[3 * rows]);
        int draws = rows / 2 * ROW;
        Runnable pass =
                switch (name) {
                    case "uniforms" -> () -> steps.uniforms(NORMALS, 1, rows);
                    case "normals" -> () -> steps.normals(NORMALS, 1, rows);
                    case "log" -> () -> lanes.minusTwoLog(GROWTHS, NORMALS, draws);
                    case "root" -> () -> lanes.root(GROWTHS, NORMALS, draws);
                    case "walk" -> () -> steps.walk(SUMS, PROXY, NORMALS, table, 0, rows, false);
                    case "kept-walk" -> () -> steps.walk(SUMS, PROXY, NORMALS, table, 0, rows, true);
                    case "horner" -> () -> steps.horner(SUMS, zeros, 0, rows);
                    case "condition" -> () -> steps.condition(PROXY, NORMALS, zeros, 0, rows);
                    default -> throw new IllegalArgumentException("no pass " + name);
                };
        return () -> {
            steps.align();
            steps.uniforms(NORMALS, 1, rows);
            steps.fill(GROWTHS, rows * WIDE, 1);
            steps.fill(SUMS, WIDE + ROW, 1);
            for (int done = 0; done < PATH_STEPS; done += rows * WIDE) {
                pass.run();
            }
        };
    }
}
