package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Fma.fma;
import static dev.meanpath.internal.kernel.Layout.PARTIALS;
import static dev.meanpath.internal.kernel.Layout.ROW;

import java.util.Arrays;

/** The scalar twin of {@code VectorRows}. */
final class ScalarRows {
    private ScalarRows() {}

    static void affine(Lanes lanes) {
        double[] cells = lanes.cells;
        for (int i = 0; i < lanes.length; i++) {
            cells[lanes.out + i] = fma(cells[lanes.x + i], lanes.a, fma(cells[lanes.y + i], lanes.b, lanes.c));
        }
    }

    static void multiplyAdd(Lanes lanes) {
        double[] cells = lanes.cells;
        for (int i = 0; i < lanes.length; i++) {
            cells[lanes.out + i] = fma(cells[lanes.x + i], cells[lanes.y + i], cells[lanes.z + i]);
        }
    }

    static void divide(Lanes lanes) {
        double[] cells = lanes.cells;
        for (int i = 0; i < lanes.length; i++) {
            cells[lanes.out + i] = cells[lanes.x + i] / cells[lanes.y + i];
        }
    }

    static void clamp(Lanes lanes) {
        double[] cells = lanes.cells;
        for (int i = 0; i < lanes.length; i++) {
            double value = cells[lanes.out + i];
            cells[lanes.out + i] = value < lanes.a ? lanes.a : lanes.b < value ? lanes.b : value;
        }
    }

    static void weightedSum(Lanes lanes) {
        double[] cells = lanes.cells;
        for (int row = 0; row < lanes.count; row++) {
            int x = lanes.x + row * lanes.length;
            double weight = lanes.table[lanes.entry + row];
            for (int i = 0; i < lanes.length; i++) {
                cells[lanes.out + i] = fma(cells[x + i], weight, cells[lanes.out + i]);
            }
        }
    }

    static void payoff(Lanes lanes) {
        for (int i = 0; i < ROW; i++) {
            lanes.cells[lanes.out + i] = (paid(lanes, i) + paid(lanes, lanes.z + i)) * 0.5;
        }
    }

    static void moments(Lanes lanes) {
        double[] cells = lanes.cells;
        Arrays.fill(cells, lanes.out, lanes.out + 5 * PARTIALS, 0);
        for (int i = 0; i < ROW; i++) {
            double u = cells[lanes.x + i] - cells[lanes.x];
            double v = cells[lanes.y + i] - cells[lanes.y];
            int at = lanes.out + i % PARTIALS;
            cells[at] += u;
            cells[at + PARTIALS] += v;
            cells[at + 2 * PARTIALS] = fma(u, u, cells[at + 2 * PARTIALS]);
            cells[at + 3 * PARTIALS] = fma(u, v, cells[at + 3 * PARTIALS]);
            cells[at + 4 * PARTIALS] = fma(v, v, cells[at + 4 * PARTIALS]);
        }
    }

    private static double paid(Lanes lanes, int path) {
        boolean exercised = lanes.threshold < lanes.cells[lanes.y + path] * lanes.b;
        return exercised ? fma(lanes.cells[lanes.x + path], lanes.a, lanes.c) : 0;
    }
}
