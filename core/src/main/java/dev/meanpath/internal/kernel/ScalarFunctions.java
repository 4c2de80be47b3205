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
import static dev.meanpath.internal.kernel.Fma.fma;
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

/** The scalar twin of {@code VectorFunctions}. Loop bodies are methods, which are compiled long before loops are. */
final class ScalarFunctions {
    private ScalarFunctions() {}

    static void minusTwoLog(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        for (int i = 0; i < length; i++) {
            cells[out + i] = minusTwoLog(cells[x + i]);
        }
    }

    private static double minusTwoLog(double x) {
        long bits = Double.doubleToRawLongBits(x);
        double f = Double.longBitsToDouble((bits & MANTISSA) | ONE) - 2;
        long exponent = ((bits >>> EXPONENT_BITS) & SHIFTED_EXPONENT) | EXPONENT_CARRIER;
        double whole = fma(Double.longBitsToDouble(exponent), LOG_PER_EXPONENT, LOG_OFFSET);
        double y = f * f;
        double even = fma(fma(fma(fma(fma(LOG_10, y, LOG_8), y, LOG_6), y, LOG_4), y, LOG_2), y, LOG_0);
        double odd = fma(fma(fma(fma(fma(LOG_11, y, LOG_9), y, LOG_7), y, LOG_5), y, LOG_3), y, LOG_1);
        return fma(odd, y, fma(even, f, whole));
    }

    static void root(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        for (int i = 0; i < length; i++) {
            cells[out + i] = root(cells[x + i]);
        }
    }

    private static double root(double x) {

        double inverse = Double.longBitsToDouble(INVERSE_ROOT - (Double.doubleToRawLongBits(x) >>> 1));
        double guess = x * inverse;
        double y = guess * inverse;
        return fma(fma(fma(fma(fma(ROOT_5, y, ROOT_4), y, ROOT_3), y, ROOT_2), y, ROOT_1), y, ROOT_0) * guess;
    }

    static void exp(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        for (int i = 0; i < length; i++) {
            cells[out + i] = exp(fma(cells[x + i], lanes.a, lanes.c));
        }
    }

    private static double exp(double x) {

        double power = EXP_LIMIT < x ? EXP_LIMIT : x < -EXP_LIMIT ? -EXP_LIMIT : x;
        double rounded = power * LOG2_E + ROUNDER;
        double rest = fma(rounded - ROUNDER, -LN_2, power);
        double y = rest * rest;
        double scale = Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << MANTISSA_BITS);
        return fma(oddPart(y), rest, evenPart(y)) * scale;
    }

    /** {@code cosh x}, from x squared. */
    static double evenPart(double y) {
        return fma(fma(fma(fma(fma(EVEN_4, y, EVEN_3), y, EVEN_2), y, EVEN_1), y, EVEN_0), y, 1);
    }

    /** {@code sinh x / x}, from x squared. */
    static double oddPart(double y) {
        return fma(fma(fma(fma(fma(ODD_4, y, ODD_3), y, ODD_2), y, ODD_1), y, ODD_0), y, 1);
    }

    static void polynomial(Lanes lanes) {
        double[] cells = lanes.cells;
        int out = lanes.out;
        int x = lanes.x;
        int length = lanes.length;
        double[] coefficients = lanes.table;
        for (int i = 0; i < length; i++) {
            double sum = 0;
            for (int k = coefficients.length - 1; k >= 0; k--) {
                sum = fma(sum, cells[x + i], coefficients[k]);
            }
            cells[out + i] = sum;
        }
    }
}
