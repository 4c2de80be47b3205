package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Layout.AVERAGE;
import static dev.meanpath.internal.kernel.Layout.FACTOR;
import static dev.meanpath.internal.kernel.Layout.LEVEL;
import static dev.meanpath.internal.kernel.Layout.LEVELS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.TANGENTS;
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

    /** Two fixings for each load and store of the state. */
    static void shortSteps(Lanes lanes) {
        double[] cells = lanes.cells;
        double[] steps = lanes.table;
        boolean keepLevels = lanes.keepLevels;
        DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
        DoubleVector even0 = DoubleVector.broadcast(DOUBLES, SHORT_EVEN_0);
        DoubleVector even1 = DoubleVector.broadcast(DOUBLES, SHORT_EVEN_1);
        DoubleVector even2 = DoubleVector.broadcast(DOUBLES, SHORT_EVEN_2);
        DoubleVector odd0 = DoubleVector.broadcast(DOUBLES, SHORT_ODD_0);
        DoubleVector odd1 = DoubleVector.broadcast(DOUBLES, SHORT_ODD_1);
        DoubleVector odd2 = DoubleVector.broadcast(DOUBLES, SHORT_ODD_2);
        for (int row = 0; row < lanes.count; row += 2) {
            int at = lanes.entry + row * WALK_STRIDE;
            int normals = NORMALS + row * ROW;
            int levels = LEVELS + row * WIDE;
            DoubleVector deviation1 = DoubleVector.broadcast(DOUBLES, steps[at]);
            DoubleVector weight1 = DoubleVector.broadcast(DOUBLES, steps[at + 1]);
            DoubleVector loading1 = DoubleVector.broadcast(DOUBLES, steps[at + 2]);
            DoubleVector deviation2 = DoubleVector.broadcast(DOUBLES, steps[at + 3]);
            DoubleVector weight2 = DoubleVector.broadcast(DOUBLES, steps[at + 4]);
            DoubleVector loading2 = DoubleVector.broadcast(DOUBLES, steps[at + 5]);
            for (int i = 0; i < ROW; i += WIDTH) {
                DoubleVector z1 = DoubleVector.fromArray(DOUBLES, cells, normals + i);
                DoubleVector z2 = DoubleVector.fromArray(DOUBLES, cells, normals + ROW + i);
                DoubleVector x1 = z1.mul(deviation1);
                DoubleVector x2 = z2.mul(deviation2);
                DoubleVector y1 = x1.mul(x1);
                DoubleVector y2 = x2.mul(x2);
                DoubleVector cosh1 = even2.fma(y1, even1).fma(y1, even0).fma(y1, one);
                DoubleVector sinh1 =
                        odd2.fma(y1, odd1).fma(y1, odd0).fma(y1, one).mul(x1);
                DoubleVector cosh2 = even2.fma(y2, even1).fma(y2, even0).fma(y2, one);
                DoubleVector sinh2 =
                        odd2.fma(y2, odd1).fma(y2, odd0).fma(y2, one).mul(x2);
                DoubleVector up1 =
                        DoubleVector.fromArray(DOUBLES, cells, LEVEL + i).mul(cosh1.add(sinh1));
                DoubleVector down1 =
                        DoubleVector.fromArray(DOUBLES, cells, LEVEL + ROW + i).mul(cosh1.sub(sinh1));
                DoubleVector up2 = up1.mul(cosh2.add(sinh2));
                DoubleVector down2 = down1.mul(cosh2.sub(sinh2));
                DoubleVector upSum = up1.fma(weight1, DoubleVector.fromArray(DOUBLES, cells, AVERAGE + i));
                DoubleVector downSum = down1.fma(weight1, DoubleVector.fromArray(DOUBLES, cells, AVERAGE + ROW + i));
                DoubleVector factor = z1.fma(loading1, DoubleVector.fromArray(DOUBLES, cells, FACTOR + i));
                up2.intoArray(cells, LEVEL + i);
                down2.intoArray(cells, LEVEL + ROW + i);
                up2.fma(weight2, upSum).intoArray(cells, AVERAGE + i);
                down2.fma(weight2, downSum).intoArray(cells, AVERAGE + ROW + i);
                z2.fma(loading2, factor).intoArray(cells, FACTOR + i);
                if (keepLevels) {
                    up1.intoArray(cells, levels + i);
                    down1.intoArray(cells, levels + ROW + i);
                    up2.intoArray(cells, levels + WIDE + i);
                    down2.intoArray(cells, levels + WIDE + ROW + i);
                }
            }
        }
    }

    /** Any step: halve it into the polynomial's range, then square the result back. */
    static void longSteps(Lanes lanes) {
        double[] cells = lanes.cells;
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
            int normals = NORMALS + row * ROW;
            int levels = LEVELS + row * WIDE;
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
                up = up.mul(DoubleVector.fromArray(DOUBLES, cells, LEVEL + i));
                down = down.mul(DoubleVector.fromArray(DOUBLES, cells, LEVEL + ROW + i));
                DoubleVector upSum = up.fma(weight, DoubleVector.fromArray(DOUBLES, cells, AVERAGE + i));
                DoubleVector downSum = down.fma(weight, DoubleVector.fromArray(DOUBLES, cells, AVERAGE + ROW + i));
                DoubleVector factor = z.fma(loading, DoubleVector.fromArray(DOUBLES, cells, FACTOR + i));
                up.intoArray(cells, LEVEL + i);
                down.intoArray(cells, LEVEL + ROW + i);
                upSum.intoArray(cells, AVERAGE + i);
                downSum.intoArray(cells, AVERAGE + ROW + i);
                factor.intoArray(cells, FACTOR + i);
                if (keepLevels) {
                    up.intoArray(cells, levels + i);
                    down.intoArray(cells, levels + ROW + i);
                }
            }
        }
    }

    static void tangent(Lanes lanes) {
        double[] cells = lanes.cells;
        int running = lanes.out;
        for (int row = 0; row < lanes.count; row++) {
            DoubleVector step = DoubleVector.broadcast(DOUBLES, lanes.table[lanes.entry + row]);
            int normals = NORMALS + row * ROW;
            int levels = LEVELS + row * WIDE;
            int tangents = TANGENTS + row * WIDE;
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
