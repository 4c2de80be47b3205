package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Fma.fma;
import static dev.meanpath.internal.kernel.Layout.AVERAGE;
import static dev.meanpath.internal.kernel.Layout.FACTOR;
import static dev.meanpath.internal.kernel.Layout.LEVEL;
import static dev.meanpath.internal.kernel.Layout.LEVELS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.TANGENTS;
import static dev.meanpath.internal.kernel.Layout.WALK_STRIDE;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_EVEN_0;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_EVEN_1;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_EVEN_2;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_ODD_0;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_ODD_1;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_ODD_2;

/** The scalar twin of {@code VectorWalk}. */
final class ScalarWalk {
    private ScalarWalk() {}

    static void walk(Lanes lanes, boolean shortSteps) {
        double[] cells = lanes.cells;
        for (int row = 0; row < lanes.count; row++) {
            int at = lanes.entry + row * WALK_STRIDE;
            double deviation = lanes.table[at] / (1 << lanes.halvings);
            double weight = lanes.table[at + 1];
            double loading = lanes.table[at + 2];
            for (int path = lanes.origin; path < lanes.origin + ROW; path++) {
                double z = cells[NORMALS + row * ROW + path];
                if (shortSteps) {
                    shortStep(cells, path, z * deviation, weight);
                } else {
                    longStep(cells, path, z * deviation, weight, lanes.halvings);
                }
                cells[FACTOR + path] = fma(z, loading, cells[FACTOR + path]);
            }
            if (lanes.keepLevels) {
                lanes.copy(LEVELS + row * WIDE, LEVEL, WIDE);
            }
        }
    }

    static void tangent(Lanes lanes) {
        double[] cells = lanes.cells;
        int origin = lanes.origin;
        int running = lanes.out;
        for (int row = 0; row < lanes.count; row++) {
            double step = lanes.table[lanes.entry + row];
            for (int i = 0; i < ROW; i++) {
                double change = fma(cells[origin + NORMALS + row * ROW + i], step, cells[running + i]);
                int cell = origin + row * WIDE + i;
                cells[running + i] = change;
                cells[TANGENTS + cell] = cells[LEVELS + cell] * change;
                cells[TANGENTS + ROW + cell] = -(cells[LEVELS + ROW + cell] * change);
            }
        }
    }

    private static void advance(double[] cells, int path, double growth, double weight) {
        double level = cells[LEVEL + path] * growth;
        cells[LEVEL + path] = level;
        cells[AVERAGE + path] = fma(level, weight, cells[AVERAGE + path]);
    }

    private static void shortStep(double[] cells, int path, double x, double weight) {
        double y = x * x;
        double cosh = fma(fma(fma(SHORT_EVEN_2, y, SHORT_EVEN_1), y, SHORT_EVEN_0), y, 1);
        double sinh = fma(fma(fma(SHORT_ODD_2, y, SHORT_ODD_1), y, SHORT_ODD_0), y, 1) * x;
        advance(cells, path, cosh + sinh, weight);
        advance(cells, ROW + path, cosh - sinh, weight);
    }

    private static void longStep(double[] cells, int path, double x, double weight, int halvings) {
        double cosh = ScalarFunctions.evenPart(x * x);
        double sinh = ScalarFunctions.oddPart(x * x) * x;
        double up = cosh + sinh;
        double down = cosh - sinh;
        for (int k = 0; k < halvings; k++) {
            up *= up;
            down *= down;
        }
        advance(cells, path, up, weight);
        advance(cells, ROW + path, down, weight);
    }
}
