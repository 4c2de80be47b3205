package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Fma.fma;
import static dev.meanpath.internal.kernel.Polynomials.COS_0;
import static dev.meanpath.internal.kernel.Polynomials.COS_1;
import static dev.meanpath.internal.kernel.Polynomials.COS_2;
import static dev.meanpath.internal.kernel.Polynomials.COS_3;
import static dev.meanpath.internal.kernel.Polynomials.COS_4;
import static dev.meanpath.internal.kernel.Polynomials.COS_5;
import static dev.meanpath.internal.kernel.Polynomials.SIN_0;
import static dev.meanpath.internal.kernel.Polynomials.SIN_1;
import static dev.meanpath.internal.kernel.Polynomials.SIN_2;
import static dev.meanpath.internal.kernel.Polynomials.SIN_3;
import static dev.meanpath.internal.kernel.Polynomials.SIN_4;
import static dev.meanpath.internal.kernel.Polynomials.SIN_5;
import static dev.meanpath.internal.kernel.SplitMix.ANGLE_CARRIER;
import static dev.meanpath.internal.kernel.SplitMix.ANGLE_OFFSET;
import static dev.meanpath.internal.kernel.SplitMix.GOLDEN;
import static dev.meanpath.internal.kernel.SplitMix.RADIUS_BITS;
import static dev.meanpath.internal.kernel.SplitMix.RADIUS_CARRIER;
import static dev.meanpath.internal.kernel.SplitMix.RADIUS_MASK;
import static dev.meanpath.internal.kernel.SplitMix.RADIUS_OFFSET;

/** The scalar twin of {@code VectorRandom}. */
final class ScalarRandom {
    private ScalarRandom() {}

    static void uniforms(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int length = lanes.length;
        long state = lanes.state;
        for (int i = 0; i < length; i++) {
            state += GOLDEN;
            split(cells, out + i, out + length + i, SplitMix.mix(state));
        }
    }

    static void rotate(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int length = lanes.length;
        for (int i = 0; i < length; i++) {
            rotate(cells, out + i, out + length + i);
        }
    }

    private static void rotate(double[] cells, int first, int second) {
        double turn = cells[second];
        double y = turn * turn;
        double sine = fma(fma(fma(fma(fma(SIN_5, y, SIN_4), y, SIN_3), y, SIN_2), y, SIN_1), y, SIN_0) * turn;
        double cosine = fma(fma(fma(fma(fma(COS_5, y, COS_4), y, COS_3), y, COS_2), y, COS_1), y, COS_0);
        double radius = cells[first];
        cells[first] = fma(sine, sine, -1) * radius;
        cells[second] = cosine * radius * sine;
    }

    private static void split(double[] cells, int radius, int angle, long bits) {
        cells[radius] = Double.longBitsToDouble((bits & RADIUS_MASK) | RADIUS_CARRIER) - RADIUS_OFFSET;
        cells[angle] = Double.longBitsToDouble((bits >>> RADIUS_BITS) | ANGLE_CARRIER) - ANGLE_OFFSET;
    }
}
