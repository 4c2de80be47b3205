package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Layout.AVERAGE;
import static dev.meanpath.internal.kernel.Layout.FACTOR;
import static dev.meanpath.internal.kernel.Layout.LEVEL;
import static dev.meanpath.internal.kernel.Layout.LEVELS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.TANGENTS;
import static dev.meanpath.internal.kernel.Layout.WALK_GROUP;
import static dev.meanpath.internal.kernel.Layout.WALK_STRIDE;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_0;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_1;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_2;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_3;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_4;
import static dev.meanpath.internal.kernel.Polynomials.ODD_0;
import static dev.meanpath.internal.kernel.Polynomials.ODD_1;
import static dev.meanpath.internal.kernel.Polynomials.ODD_2;
import static dev.meanpath.internal.kernel.Polynomials.ODD_3;
import static dev.meanpath.internal.kernel.Polynomials.ODD_4;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_EVEN_0;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_EVEN_1;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_EVEN_2;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_ODD_0;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_ODD_1;
import static dev.meanpath.internal.kernel.Polynomials.SHORT_ODD_2;
import static dev.meanpath.internal.kernel.VectorPasses.DOUBLES;
import static dev.meanpath.internal.kernel.VectorPasses.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * The step from fixing to fixing, in vector lanes. The even and odd halves of one polynomial give both {@code e^x} and
 * {@code e^-x}, so the mirrored path costs four more operations.
 */
final class VectorWalk {
    private VectorWalk() {}

    /** Four fixings for each load and store of the state, written out because C2 cannot hoist a loop's broadcasts. */
    static void shortSteps(Lanes lanes) {
        double[] cells = lanes.cells;
        int origin = lanes.origin;
        double[] steps = lanes.table;
        boolean keepLevels = lanes.keepLevels;
        DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
        DoubleVector even0 = DoubleVector.broadcast(DOUBLES, SHORT_EVEN_0);
        DoubleVector even1 = DoubleVector.broadcast(DOUBLES, SHORT_EVEN_1);
        DoubleVector even2 = DoubleVector.broadcast(DOUBLES, SHORT_EVEN_2);
        DoubleVector odd0 = DoubleVector.broadcast(DOUBLES, SHORT_ODD_0);
        DoubleVector odd1 = DoubleVector.broadcast(DOUBLES, SHORT_ODD_1);
        DoubleVector odd2 = DoubleVector.broadcast(DOUBLES, SHORT_ODD_2);
        for (int row = 0; row < lanes.count; row += WALK_GROUP) {
            int at = lanes.entry + row * WALK_STRIDE;
            int normals = origin + NORMALS + row * ROW;
            int levels = origin + LEVELS + row * WIDE;
            DoubleVector deviation0 = DoubleVector.broadcast(DOUBLES, steps[at]);
            DoubleVector weight0 = DoubleVector.broadcast(DOUBLES, steps[at + 1]);
            DoubleVector loading0 = DoubleVector.broadcast(DOUBLES, steps[at + 2]);
            DoubleVector deviation1 = DoubleVector.broadcast(DOUBLES, steps[at + 3]);
            DoubleVector weight1 = DoubleVector.broadcast(DOUBLES, steps[at + 4]);
            DoubleVector loading1 = DoubleVector.broadcast(DOUBLES, steps[at + 5]);
            DoubleVector deviation2 = DoubleVector.broadcast(DOUBLES, steps[at + 6]);
            DoubleVector weight2 = DoubleVector.broadcast(DOUBLES, steps[at + 7]);
            DoubleVector loading2 = DoubleVector.broadcast(DOUBLES, steps[at + 8]);
            DoubleVector deviation3 = DoubleVector.broadcast(DOUBLES, steps[at + 9]);
            DoubleVector weight3 = DoubleVector.broadcast(DOUBLES, steps[at + 10]);
            DoubleVector loading3 = DoubleVector.broadcast(DOUBLES, steps[at + 11]);
            for (int i = 0; i < ROW; i += WIDTH) {
                DoubleVector up = DoubleVector.fromArray(DOUBLES, cells, origin + LEVEL + i);
                DoubleVector down = DoubleVector.fromArray(DOUBLES, cells, origin + LEVEL + ROW + i);
                DoubleVector upSum = DoubleVector.fromArray(DOUBLES, cells, origin + AVERAGE + i);
                DoubleVector downSum = DoubleVector.fromArray(DOUBLES, cells, origin + AVERAGE + ROW + i);
                DoubleVector factor = DoubleVector.fromArray(DOUBLES, cells, origin + FACTOR + i);

                DoubleVector z = DoubleVector.fromArray(DOUBLES, cells, normals + i);
                DoubleVector x = z.mul(deviation0);
                DoubleVector y = x.mul(x);
                DoubleVector cosh = even2.fma(y, even1).fma(y, even0).fma(y, one);
                DoubleVector sinh = odd2.fma(y, odd1).fma(y, odd0).fma(y, one).mul(x);
                up = up.mul(cosh.add(sinh));
                down = down.mul(cosh.sub(sinh));
                upSum = up.fma(weight0, upSum);
                downSum = down.fma(weight0, downSum);
                factor = z.fma(loading0, factor);
                if (keepLevels) {
                    up.intoArray(cells, levels + i);
                    down.intoArray(cells, levels + ROW + i);
                }

                z = DoubleVector.fromArray(DOUBLES, cells, normals + ROW + i);
                x = z.mul(deviation1);
                y = x.mul(x);
                cosh = even2.fma(y, even1).fma(y, even0).fma(y, one);
                sinh = odd2.fma(y, odd1).fma(y, odd0).fma(y, one).mul(x);
                up = up.mul(cosh.add(sinh));
                down = down.mul(cosh.sub(sinh));
                upSum = up.fma(weight1, upSum);
                downSum = down.fma(weight1, downSum);
                factor = z.fma(loading1, factor);
                if (keepLevels) {
                    up.intoArray(cells, levels + WIDE + i);
                    down.intoArray(cells, levels + WIDE + ROW + i);
                }

                z = DoubleVector.fromArray(DOUBLES, cells, normals + 2 * ROW + i);
                x = z.mul(deviation2);
                y = x.mul(x);
                cosh = even2.fma(y, even1).fma(y, even0).fma(y, one);
                sinh = odd2.fma(y, odd1).fma(y, odd0).fma(y, one).mul(x);
                up = up.mul(cosh.add(sinh));
                down = down.mul(cosh.sub(sinh));
                upSum = up.fma(weight2, upSum);
                downSum = down.fma(weight2, downSum);
                factor = z.fma(loading2, factor);
                if (keepLevels) {
                    up.intoArray(cells, levels + 2 * WIDE + i);
                    down.intoArray(cells, levels + 2 * WIDE + ROW + i);
                }

                z = DoubleVector.fromArray(DOUBLES, cells, normals + 3 * ROW + i);
                x = z.mul(deviation3);
                y = x.mul(x);
                cosh = even2.fma(y, even1).fma(y, even0).fma(y, one);
                sinh = odd2.fma(y, odd1).fma(y, odd0).fma(y, one).mul(x);
                up = up.mul(cosh.add(sinh));
                down = down.mul(cosh.sub(sinh));
                upSum = up.fma(weight3, upSum);
                downSum = down.fma(weight3, downSum);
                factor = z.fma(loading3, factor);
                if (keepLevels) {
                    up.intoArray(cells, levels + 3 * WIDE + i);
                    down.intoArray(cells, levels + 3 * WIDE + ROW + i);
                }

                up.intoArray(cells, origin + LEVEL + i);
                down.intoArray(cells, origin + LEVEL + ROW + i);
                upSum.intoArray(cells, origin + AVERAGE + i);
                downSum.intoArray(cells, origin + AVERAGE + ROW + i);
                factor.intoArray(cells, origin + FACTOR + i);
            }
        }
    }

    /** Any step: halve it into the polynomial's range, then square the result back. */
    static void longSteps(Lanes lanes) {
        double[] cells = lanes.cells;
        int origin = lanes.origin;
        double[] steps = lanes.table;
        boolean keepLevels = lanes.keepLevels;
        int halvings = lanes.halvings;
        DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
        DoubleVector even0 = DoubleVector.broadcast(DOUBLES, EVEN_0);
        DoubleVector even1 = DoubleVector.broadcast(DOUBLES, EVEN_1);
        DoubleVector even2 = DoubleVector.broadcast(DOUBLES, EVEN_2);
        DoubleVector even3 = DoubleVector.broadcast(DOUBLES, EVEN_3);
        DoubleVector even4 = DoubleVector.broadcast(DOUBLES, EVEN_4);
        DoubleVector odd0 = DoubleVector.broadcast(DOUBLES, ODD_0);
        DoubleVector odd1 = DoubleVector.broadcast(DOUBLES, ODD_1);
        DoubleVector odd2 = DoubleVector.broadcast(DOUBLES, ODD_2);
        DoubleVector odd3 = DoubleVector.broadcast(DOUBLES, ODD_3);
        DoubleVector odd4 = DoubleVector.broadcast(DOUBLES, ODD_4);
        for (int row = 0; row < lanes.count; row++) {
            int at = lanes.entry + row * WALK_STRIDE;
            int normals = origin + NORMALS + row * ROW;
            int levels = origin + LEVELS + row * WIDE;
            DoubleVector deviation = DoubleVector.broadcast(DOUBLES, steps[at] / (1 << halvings));
            DoubleVector weight = DoubleVector.broadcast(DOUBLES, steps[at + 1]);
            DoubleVector loading = DoubleVector.broadcast(DOUBLES, steps[at + 2]);
            for (int i = 0; i < ROW; i += WIDTH) {
                DoubleVector z = DoubleVector.fromArray(DOUBLES, cells, normals + i);
                DoubleVector x = z.mul(deviation);
                DoubleVector y = x.mul(x);
                DoubleVector cosh = even4.fma(y, even3)
                        .fma(y, even2)
                        .fma(y, even1)
                        .fma(y, even0)
                        .fma(y, one);
                DoubleVector sinh = odd4.fma(y, odd3)
                        .fma(y, odd2)
                        .fma(y, odd1)
                        .fma(y, odd0)
                        .fma(y, one)
                        .mul(x);
                DoubleVector up = cosh.add(sinh);
                DoubleVector down = cosh.sub(sinh);
                for (int k = 0; k < halvings; k++) {
                    up = up.mul(up);
                    down = down.mul(down);
                }
                up = up.mul(DoubleVector.fromArray(DOUBLES, cells, origin + LEVEL + i));
                down = down.mul(DoubleVector.fromArray(DOUBLES, cells, origin + LEVEL + ROW + i));
                DoubleVector upSum = up.fma(weight, DoubleVector.fromArray(DOUBLES, cells, origin + AVERAGE + i));
                DoubleVector downSum =
                        down.fma(weight, DoubleVector.fromArray(DOUBLES, cells, origin + AVERAGE + ROW + i));
                DoubleVector factor = z.fma(loading, DoubleVector.fromArray(DOUBLES, cells, origin + FACTOR + i));
                up.intoArray(cells, origin + LEVEL + i);
                down.intoArray(cells, origin + LEVEL + ROW + i);
                upSum.intoArray(cells, origin + AVERAGE + i);
                downSum.intoArray(cells, origin + AVERAGE + ROW + i);
                factor.intoArray(cells, origin + FACTOR + i);
                if (keepLevels) {
                    up.intoArray(cells, levels + i);
                    down.intoArray(cells, levels + ROW + i);
                }
            }
        }
    }

    static void tangent(Lanes lanes) {
        double[] cells = lanes.cells;
        int origin = lanes.origin;
        int running = lanes.out;
        for (int row = 0; row < lanes.count; row++) {
            DoubleVector step = DoubleVector.broadcast(DOUBLES, lanes.table[lanes.entry + row]);
            int normals = origin + NORMALS + row * ROW;
            int levels = origin + LEVELS + row * WIDE;
            int tangents = origin + TANGENTS + row * WIDE;
            for (int i = 0; i < ROW; i += WIDTH) {
                DoubleVector z = DoubleVector.fromArray(DOUBLES, cells, normals + i);
                DoubleVector change = z.fma(step, DoubleVector.fromArray(DOUBLES, cells, running + i));
                DoubleVector up = DoubleVector.fromArray(DOUBLES, cells, levels + i);
                DoubleVector down = DoubleVector.fromArray(DOUBLES, cells, levels + ROW + i);
                change.intoArray(cells, running + i);
                up.mul(change).intoArray(cells, tangents + i);
                down.mul(change).neg().intoArray(cells, tangents + ROW + i);
            }
        }
    }
}
