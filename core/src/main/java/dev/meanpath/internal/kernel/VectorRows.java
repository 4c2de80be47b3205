package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Layout.PARTIALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.VectorPasses.DOUBLES;
import static dev.meanpath.internal.kernel.VectorPasses.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** Arithmetic on rows, in vector lanes. */
final class VectorRows {
    private VectorRows() {}

    static void affine(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        int y = lanes.y;
        DoubleVector a = DoubleVector.broadcast(DOUBLES, lanes.a);
        DoubleVector b = DoubleVector.broadcast(DOUBLES, lanes.b);
        DoubleVector c = DoubleVector.broadcast(DOUBLES, lanes.c);
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector rest = DoubleVector.fromArray(DOUBLES, cells, y + i).fma(b, c);
            DoubleVector.fromArray(DOUBLES, cells, x + i).fma(a, rest).intoArray(cells, out + i);
        }
    }

    static void multiplyAdd(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        int y = lanes.y;
        int z = lanes.z;
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector factor = DoubleVector.fromArray(DOUBLES, cells, y + i);
            DoubleVector addend = DoubleVector.fromArray(DOUBLES, cells, z + i);
            DoubleVector.fromArray(DOUBLES, cells, x + i).fma(factor, addend).intoArray(cells, out + i);
        }
    }

    static void divide(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        int y = lanes.y;
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector divisor = DoubleVector.fromArray(DOUBLES, cells, y + i);
            DoubleVector.fromArray(DOUBLES, cells, x + i).div(divisor).intoArray(cells, out + i);
        }
    }

    static void clamp(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int length = lanes.length;
        DoubleVector low = DoubleVector.broadcast(DOUBLES, lanes.a);
        DoubleVector high = DoubleVector.broadcast(DOUBLES, lanes.b);
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector value = DoubleVector.fromArray(DOUBLES, cells, out + i);
            value.blend(high, high.lt(value)).blend(low, value.lt(low)).intoArray(cells, out + i);
        }
    }

    /** Four rows for each load and store of the sum. */
    static void weightedSum(Lanes lanes) {
        double[] cells = lanes.cells;
        double[] weights = lanes.table;
        int out = lanes.out;
        int length = lanes.length;
        int row = 0;
        for (; row + 4 <= lanes.count; row += 4) {
            int x = lanes.x + row * length;
            DoubleVector weight0 = DoubleVector.broadcast(DOUBLES, weights[lanes.entry + row]);
            DoubleVector weight1 = DoubleVector.broadcast(DOUBLES, weights[lanes.entry + row + 1]);
            DoubleVector weight2 = DoubleVector.broadcast(DOUBLES, weights[lanes.entry + row + 2]);
            DoubleVector weight3 = DoubleVector.broadcast(DOUBLES, weights[lanes.entry + row + 3]);
            for (int i = 0; i < length; i += WIDTH) {
                DoubleVector sum = DoubleVector.fromArray(DOUBLES, cells, out + i);
                sum = DoubleVector.fromArray(DOUBLES, cells, x + i).fma(weight0, sum);
                sum = DoubleVector.fromArray(DOUBLES, cells, x + length + i).fma(weight1, sum);
                sum = DoubleVector.fromArray(DOUBLES, cells, x + 2 * length + i).fma(weight2, sum);
                sum = DoubleVector.fromArray(DOUBLES, cells, x + 3 * length + i).fma(weight3, sum);
                sum.intoArray(cells, out + i);
            }
        }
        for (; row < lanes.count; row++) {
            int x = lanes.x + row * length;
            DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[lanes.entry + row]);
            for (int i = 0; i < length; i += WIDTH) {
                DoubleVector sum = DoubleVector.fromArray(DOUBLES, cells, out + i);
                DoubleVector.fromArray(DOUBLES, cells, x + i).fma(weight, sum).intoArray(cells, out + i);
            }
        }
    }

    static void payoff(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int y = lanes.y;
        int mirror = lanes.z;
        DoubleVector sign = DoubleVector.broadcast(DOUBLES, lanes.b);
        DoubleVector threshold = DoubleVector.broadcast(DOUBLES, lanes.threshold);
        DoubleVector a = DoubleVector.broadcast(DOUBLES, lanes.a);
        DoubleVector c = DoubleVector.broadcast(DOUBLES, lanes.c);
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        for (int i = 0; i < ROW; i += WIDTH) {
            DoubleVector up = DoubleVector.fromArray(DOUBLES, cells, x + i).fma(a, c);
            DoubleVector down =
                    DoubleVector.fromArray(DOUBLES, cells, x + mirror + i).fma(a, c);
            DoubleVector upTest = DoubleVector.fromArray(DOUBLES, cells, y + i).mul(sign);
            DoubleVector downTest =
                    DoubleVector.fromArray(DOUBLES, cells, y + mirror + i).mul(sign);
            up = zero.blend(up, threshold.lt(upTest));
            down = zero.blend(down, threshold.lt(downTest));
            up.add(down).mul(0.5).intoArray(cells, out + i);
        }
    }

    static void moments(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int y = lanes.y;
        DoubleVector firstX = DoubleVector.broadcast(DOUBLES, cells[x]);
        DoubleVector firstY = DoubleVector.broadcast(DOUBLES, cells[y]);
        for (int partial = 0; partial < PARTIALS; partial += WIDTH) {
            DoubleVector sumU = DoubleVector.zero(DOUBLES);
            DoubleVector sumV = sumU;
            DoubleVector sumUu = sumU;
            DoubleVector sumUv = sumU;
            DoubleVector sumVv = sumU;
            for (int i = 0; i < ROW; i += PARTIALS) {
                DoubleVector u =
                        DoubleVector.fromArray(DOUBLES, cells, x + partial + i).sub(firstX);
                DoubleVector v =
                        DoubleVector.fromArray(DOUBLES, cells, y + partial + i).sub(firstY);
                sumU = sumU.add(u);
                sumV = sumV.add(v);
                sumUu = u.fma(u, sumUu);
                sumUv = u.fma(v, sumUv);
                sumVv = v.fma(v, sumVv);
            }
            sumU.intoArray(cells, out + partial);
            sumV.intoArray(cells, out + PARTIALS + partial);
            sumUu.intoArray(cells, out + 2 * PARTIALS + partial);
            sumUv.intoArray(cells, out + 3 * PARTIALS + partial);
            sumVv.intoArray(cells, out + 4 * PARTIALS + partial);
        }
    }
}
