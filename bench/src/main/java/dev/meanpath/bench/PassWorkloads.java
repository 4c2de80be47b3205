package dev.meanpath.bench;

import static dev.meanpath.internal.kernel.Layout.CHUNK;
import static dev.meanpath.internal.kernel.Layout.LEVEL;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WALK_STRIDE;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.pricing.KernelInfo;
import java.util.Arrays;
import java.util.List;

/** The kernel's inner passes, each alone on one chunk, for each path-step that the chunk stands for. */
final class PassWorkloads {
    static final List<String> NAMES = List.of("uniforms", "log", "root", "rotate", "walk");

    /** The vector operations that each pass does for one draw, which serves four path-steps. Loads and stores aside. */
    static final List<Integer> OPERATIONS = List.of(16, 19, 10, 16, 32);

    private static final int REPEATS = 1000;
    private static final int DRAWS = CHUNK / 2 * ROW;

    private PassWorkloads() {}

    static Workload named(String name) {
        var lanes = new Lanes(KernelInfo.detect().kernel());
        double[] table = new double[WALK_STRIDE * CHUNK];
        Arrays.fill(table, 1e-4);
        Runnable pass =
                switch (name) {
                    case "uniforms" -> () -> lanes.uniforms(1, DRAWS);
                    case "log" -> () -> lanes.minusTwoLog(NORMALS + DRAWS, NORMALS, DRAWS);
                    case "root" -> () -> lanes.root(NORMALS + DRAWS, NORMALS, DRAWS);
                    // Its output is its next input, and zeros stay zeros where other values would sink into slow
                    // subnormals.
                    case "rotate" -> () -> lanes.rotate(DRAWS);
                    case "walk" -> () -> lanes.walk(table, 0, CHUNK, false);
                    default -> throw new IllegalArgumentException("no pass " + name);
                };
        Workload repeated = Workload.timed((double) REPEATS * CHUNK * WIDE, () -> {
            for (int i = 0; i < REPEATS; i++) {
                pass.run();
            }
        });
        return () -> {
            lanes.align();
            lanes.uniforms(1, DRAWS);
            lanes.fill(LEVEL, WIDE, 1);
            if (name.equals("rotate")) {
                lanes.fill(NORMALS, 2 * DRAWS, 0);
            }
            return repeated.run();
        };
    }
}
