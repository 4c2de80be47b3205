package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.FloatBits.EXPONENT_BITS;
import static dev.meanpath.internal.kernel.FloatBits.EXPONENT_CARRIER;
import static dev.meanpath.internal.kernel.FloatBits.EXP_LIMIT;
import static dev.meanpath.internal.kernel.FloatBits.INVERSE_ROOT;
import static dev.meanpath.internal.kernel.FloatBits.LN_2;
import static dev.meanpath.internal.kernel.FloatBits.LOG2_E;
import static dev.meanpath.internal.kernel.FloatBits.LOG_OFFSET;
import static dev.meanpath.internal.kernel.FloatBits.LOG_PER_EXPONENT;
import static dev.meanpath.internal.kernel.FloatBits.MANTISSA;
import static dev.meanpath.internal.kernel.FloatBits.MANTISSA_BITS;
import static dev.meanpath.internal.kernel.FloatBits.ONE;
import static dev.meanpath.internal.kernel.FloatBits.ROUNDER;
import static dev.meanpath.internal.kernel.FloatBits.SHIFTED_EXPONENT;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_0;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_1;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_2;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_3;
import static dev.meanpath.internal.kernel.Polynomials.EVEN_4;
import static dev.meanpath.internal.kernel.Polynomials.LOG_0;
import static dev.meanpath.internal.kernel.Polynomials.LOG_1;
import static dev.meanpath.internal.kernel.Polynomials.LOG_10;
import static dev.meanpath.internal.kernel.Polynomials.LOG_11;
import static dev.meanpath.internal.kernel.Polynomials.LOG_2;
import static dev.meanpath.internal.kernel.Polynomials.LOG_3;
import static dev.meanpath.internal.kernel.Polynomials.LOG_4;
import static dev.meanpath.internal.kernel.Polynomials.LOG_5;
import static dev.meanpath.internal.kernel.Polynomials.LOG_6;
import static dev.meanpath.internal.kernel.Polynomials.LOG_7;
import static dev.meanpath.internal.kernel.Polynomials.LOG_8;
import static dev.meanpath.internal.kernel.Polynomials.LOG_9;
import static dev.meanpath.internal.kernel.Polynomials.ODD_0;
import static dev.meanpath.internal.kernel.Polynomials.ODD_1;
import static dev.meanpath.internal.kernel.Polynomials.ODD_2;
import static dev.meanpath.internal.kernel.Polynomials.ODD_3;
import static dev.meanpath.internal.kernel.Polynomials.ODD_4;
import static dev.meanpath.internal.kernel.Polynomials.ROOT_0;
import static dev.meanpath.internal.kernel.Polynomials.ROOT_1;
import static dev.meanpath.internal.kernel.Polynomials.ROOT_2;
import static dev.meanpath.internal.kernel.Polynomials.ROOT_3;
import static dev.meanpath.internal.kernel.Polynomials.ROOT_4;
import static dev.meanpath.internal.kernel.Polynomials.ROOT_5;
import static dev.meanpath.internal.kernel.VectorPasses.DOUBLES;
import static dev.meanpath.internal.kernel.VectorPasses.LONGS;
import static dev.meanpath.internal.kernel.VectorPasses.WIDTH;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** Elementary functions in vector lanes, from exactly rounded operations alone. */
final class VectorFunctions {
    private VectorFunctions() {}

    /** Even and odd terms form two chains, which halves the latency that limits this loop. */
    static void minusTwoLog(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        DoubleVector log0 = DoubleVector.broadcast(DOUBLES, LOG_0);
        DoubleVector log1 = DoubleVector.broadcast(DOUBLES, LOG_1);
        DoubleVector log2 = DoubleVector.broadcast(DOUBLES, LOG_2);
        DoubleVector log3 = DoubleVector.broadcast(DOUBLES, LOG_3);
        DoubleVector log4 = DoubleVector.broadcast(DOUBLES, LOG_4);
        DoubleVector log5 = DoubleVector.broadcast(DOUBLES, LOG_5);
        DoubleVector log6 = DoubleVector.broadcast(DOUBLES, LOG_6);
        DoubleVector log7 = DoubleVector.broadcast(DOUBLES, LOG_7);
        DoubleVector log8 = DoubleVector.broadcast(DOUBLES, LOG_8);
        DoubleVector log9 = DoubleVector.broadcast(DOUBLES, LOG_9);
        DoubleVector log10 = DoubleVector.broadcast(DOUBLES, LOG_10);
        DoubleVector log11 = DoubleVector.broadcast(DOUBLES, LOG_11);
        DoubleVector perExponent = DoubleVector.broadcast(DOUBLES, LOG_PER_EXPONENT);
        DoubleVector offset = DoubleVector.broadcast(DOUBLES, LOG_OFFSET);
        for (int i = 0; i < length; i += WIDTH) {
            LongVector bits = DoubleVector.fromArray(DOUBLES, cells, x + i).reinterpretAsLongs();
            DoubleVector f = bits.and(MANTISSA).or(ONE).reinterpretAsDoubles().sub(2);
            LongVector exponent =
                    bits.lanewise(LSHR, EXPONENT_BITS).and(SHIFTED_EXPONENT).or(EXPONENT_CARRIER);
            DoubleVector whole = exponent.reinterpretAsDoubles().fma(perExponent, offset);
            DoubleVector y = f.mul(f);
            DoubleVector even =
                    log10.fma(y, log8).fma(y, log6).fma(y, log4).fma(y, log2).fma(y, log0);
            DoubleVector odd =
                    log11.fma(y, log9).fma(y, log7).fma(y, log5).fma(y, log3).fma(y, log1);
            odd.fma(y, even.fma(f, whole)).intoArray(cells, out + i);
        }
    }

    /** A guess from the bits and a polynomial correction: the square-root instruction is not pipelined. */
    static void root(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        DoubleVector root0 = DoubleVector.broadcast(DOUBLES, ROOT_0);
        DoubleVector root1 = DoubleVector.broadcast(DOUBLES, ROOT_1);
        DoubleVector root2 = DoubleVector.broadcast(DOUBLES, ROOT_2);
        DoubleVector root3 = DoubleVector.broadcast(DOUBLES, ROOT_3);
        DoubleVector root4 = DoubleVector.broadcast(DOUBLES, ROOT_4);
        DoubleVector root5 = DoubleVector.broadcast(DOUBLES, ROOT_5);
        LongVector seed = LongVector.broadcast(LONGS, INVERSE_ROOT);
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector value = DoubleVector.fromArray(DOUBLES, cells, x + i);
            DoubleVector inverse =
                    seed.sub(value.reinterpretAsLongs().lanewise(LSHR, 1)).reinterpretAsDoubles();
            DoubleVector guess = value.mul(inverse);
            DoubleVector y = guess.mul(inverse);
            DoubleVector correction = root5.fma(y, root4)
                    .fma(y, root3)
                    .fma(y, root2)
                    .fma(y, root1)
                    .fma(y, root0);
            correction.mul(guess).intoArray(cells, out + i);
        }
    }

    static void exp(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        DoubleVector a = DoubleVector.broadcast(DOUBLES, lanes.a);
        DoubleVector c = DoubleVector.broadcast(DOUBLES, lanes.c);
        DoubleVector high = DoubleVector.broadcast(DOUBLES, EXP_LIMIT);
        DoubleVector low = DoubleVector.broadcast(DOUBLES, -EXP_LIMIT);
        DoubleVector minusLn2 = DoubleVector.broadcast(DOUBLES, -LN_2);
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
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector power = DoubleVector.fromArray(DOUBLES, cells, x + i).fma(a, c);
            power = power.blend(high, high.lt(power)).blend(low, power.lt(low));
            DoubleVector rounded = power.mul(LOG2_E).add(ROUNDER);
            DoubleVector rest = rounded.sub(ROUNDER).fma(minusLn2, power);
            DoubleVector y = rest.mul(rest);
            DoubleVector even = even4.fma(y, even3)
                    .fma(y, even2)
                    .fma(y, even1)
                    .fma(y, even0)
                    .fma(y, one);
            DoubleVector odd =
                    odd4.fma(y, odd3).fma(y, odd2).fma(y, odd1).fma(y, odd0).fma(y, one);
            DoubleVector scale =
                    rounded.reinterpretAsLongs().lanewise(LSHL, MANTISSA_BITS).reinterpretAsDoubles();
            odd.fma(rest, even).mul(scale).intoArray(cells, out + i);
        }
    }

    /** Four vectors at a time, to hide the latency of a long Horner chain. */
    static void polynomial(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        double[] coefficients = lanes.table;
        for (int i = 0; i < length; i += 4 * WIDTH) {
            DoubleVector x0 = DoubleVector.fromArray(DOUBLES, cells, x + i);
            DoubleVector x1 = DoubleVector.fromArray(DOUBLES, cells, x + i + WIDTH);
            DoubleVector x2 = DoubleVector.fromArray(DOUBLES, cells, x + i + 2 * WIDTH);
            DoubleVector x3 = DoubleVector.fromArray(DOUBLES, cells, x + i + 3 * WIDTH);
            DoubleVector sum0 = DoubleVector.zero(DOUBLES);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int k = coefficients.length - 1; k >= 0; k--) {
                DoubleVector coefficient = DoubleVector.broadcast(DOUBLES, coefficients[k]);
                sum0 = sum0.fma(x0, coefficient);
                sum1 = sum1.fma(x1, coefficient);
                sum2 = sum2.fma(x2, coefficient);
                sum3 = sum3.fma(x3, coefficient);
            }
            sum0.intoArray(cells, out + i);
            sum1.intoArray(cells, out + i + WIDTH);
            sum2.intoArray(cells, out + i + 2 * WIDTH);
            sum3.intoArray(cells, out + i + 3 * WIDTH);
        }
    }
}
