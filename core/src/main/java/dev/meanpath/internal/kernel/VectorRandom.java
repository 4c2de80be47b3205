package dev.meanpath.internal.kernel;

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
import static dev.meanpath.internal.kernel.SplitMix.FIRST_MULTIPLIER;
import static dev.meanpath.internal.kernel.SplitMix.GOLDEN;
import static dev.meanpath.internal.kernel.SplitMix.RADIUS_BITS;
import static dev.meanpath.internal.kernel.SplitMix.RADIUS_CARRIER;
import static dev.meanpath.internal.kernel.SplitMix.RADIUS_MASK;
import static dev.meanpath.internal.kernel.SplitMix.RADIUS_OFFSET;
import static dev.meanpath.internal.kernel.SplitMix.SECOND_MULTIPLIER;
import static dev.meanpath.internal.kernel.VectorPasses.DOUBLES;
import static dev.meanpath.internal.kernel.VectorPasses.LONGS;
import static dev.meanpath.internal.kernel.VectorPasses.WIDTH;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** From the counter to normals, in vector lanes. */
final class VectorRandom {

    private static final long[] LANE_STATES =
            LongStream.rangeClosed(1, WIDTH).map(lane -> lane * GOLDEN).toArray();

    private VectorRandom() {}

    static void uniforms(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int length = lanes.length;
        LongVector state = LongVector.fromArray(LONGS, LANE_STATES, 0).add(lanes.state);
        for (int i = 0; i < length; i += WIDTH) {
            LongVector bits = state.lanewise(XOR, state.lanewise(LSHR, 30)).mul(FIRST_MULTIPLIER);
            bits = bits.lanewise(XOR, bits.lanewise(LSHR, 27)).mul(SECOND_MULTIPLIER);
            bits = bits.lanewise(XOR, bits.lanewise(LSHR, 31));
            DoubleVector radius = bits.and(RADIUS_MASK).or(RADIUS_CARRIER).reinterpretAsDoubles();
            DoubleVector angle =
                    bits.lanewise(LSHR, RADIUS_BITS).or(ANGLE_CARRIER).reinterpretAsDoubles();
            radius.sub(RADIUS_OFFSET).intoArray(cells, out + i);
            angle.sub(ANGLE_OFFSET).intoArray(cells, out + length + i);
            state = state.add(WIDTH * GOLDEN);
        }
    }

    /** Doubling the half angle covers the circle with short polynomials and no quadrant logic. */
    static void rotate(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int length = lanes.length;
        DoubleVector sin0 = DoubleVector.broadcast(DOUBLES, SIN_0);
        DoubleVector sin1 = DoubleVector.broadcast(DOUBLES, SIN_1);
        DoubleVector sin2 = DoubleVector.broadcast(DOUBLES, SIN_2);
        DoubleVector sin3 = DoubleVector.broadcast(DOUBLES, SIN_3);
        DoubleVector sin4 = DoubleVector.broadcast(DOUBLES, SIN_4);
        DoubleVector sin5 = DoubleVector.broadcast(DOUBLES, SIN_5);
        DoubleVector cos0 = DoubleVector.broadcast(DOUBLES, COS_0);
        DoubleVector cos1 = DoubleVector.broadcast(DOUBLES, COS_1);
        DoubleVector cos2 = DoubleVector.broadcast(DOUBLES, COS_2);
        DoubleVector cos3 = DoubleVector.broadcast(DOUBLES, COS_3);
        DoubleVector cos4 = DoubleVector.broadcast(DOUBLES, COS_4);
        DoubleVector cos5 = DoubleVector.broadcast(DOUBLES, COS_5);
        DoubleVector minusOne = DoubleVector.broadcast(DOUBLES, -1);
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector turn = DoubleVector.fromArray(DOUBLES, cells, out + length + i);
            DoubleVector y = turn.mul(turn);
            DoubleVector sine = sin5.fma(y, sin4)
                    .fma(y, sin3)
                    .fma(y, sin2)
                    .fma(y, sin1)
                    .fma(y, sin0)
                    .mul(turn);
            DoubleVector cosine =
                    cos5.fma(y, cos4).fma(y, cos3).fma(y, cos2).fma(y, cos1).fma(y, cos0);
            DoubleVector radius = DoubleVector.fromArray(DOUBLES, cells, out + i);
            sine.fma(sine, minusOne).mul(radius).intoArray(cells, out + i);
            cosine.mul(radius).mul(sine).intoArray(cells, out + length + i);
        }
    }
}
