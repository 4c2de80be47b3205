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
            long bits = SplitMix.mix(state);
            cells[out + i] = Double.longBitsToDouble((bits & RADIUS_MASK) | RADIUS_CARRIER) - RADIUS_OFFSET;
            cells[out + length + i] = Double.longBitsToDouble((bits >>> RADIUS_BITS) | ANGLE_CARRIER) - ANGLE_OFFSET;
        }
    }

    static void rotate(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int length = lanes.length;
        for (int i = 0; i < length; i++) {
            double turn = cells[out + length + i];
            double y = turn * turn;
            double sine = fma(fma(fma(fma(fma(SIN_5, y, SIN_4), y, SIN_3), y, SIN_2), y, SIN_1), y, SIN_0) * turn;
            double cosine = fma(fma(fma(fma(fma(COS_5, y, COS_4), y, COS_3), y, COS_2), y, COS_1), y, COS_0);
            double radius = cells[out + i];
            cells[out + i] = fma(sine, sine, -1) * radius;
            cells[out + length + i] = cosine * radius * sine;
        }
    }
}
