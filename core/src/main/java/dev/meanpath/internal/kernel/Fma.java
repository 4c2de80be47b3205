package dev.meanpath.internal.kernel;

/**
 * Fused multiply-add for the scalar side. Without the instruction {@link Math#fma} goes through {@code BigDecimal},
 * so there it is emulated by rounding to odd (Boldo and Melquiond, 2008), which gives the same bits.
 */
public final class Fma {
    static final boolean IN_HARDWARE = keepsNanPayload() || VmOptions.is("UseFMA", "true");

    private static final double SPLITTER = 0x1p27 + 1;

    private Fma() {}

    /** The instruction passes a NaN on as it is, where the JDK's own code returns the standard one. No module is needed. */
    private static boolean keepsNanPayload() {
        long marked = Double.doubleToRawLongBits(Double.NaN) + 1;
        return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(marked), 1, 1)) == marked;
    }

    public static double fma(double a, double b, double c) {
        return IN_HARDWARE ? Math.fma(a, b, c) : emulate(a, b, c);
    }

    public static float fma(float a, float b, float c) {
        return IN_HARDWARE ? Math.fma(a, b, c) : emulate(a, b, c);
    }

    /** The product is exact in double, and a sum that was rounded to odd can be rounded again without harm. */
    static float emulate(float a, float b, float c) {
        double product = (double) a * b;
        return (float) (Double.isFinite(product + c) ? addRoundingToOdd(product, c) : product + c);
    }

    static double emulate(double a, double b, double c) {
        double product = a * b;
        if (a == 0 || b == 0) {
            return product + c;
        }
        if (!(Math.abs(product) > 0x1p-800 && Math.abs(product) + Math.abs(a) + Math.abs(b) + Math.abs(c) < 0x1p800)) {
            // The error terms below would underflow or overflow.
            return Math.fma(a, b, c);
        }
        double aHigh = highHalf(a);
        double bHigh = highHalf(b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        double productError = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
        double sum = c + product;
        return sum + addRoundingToOdd(additionError(c, product, sum), productError);
    }

    private static double highHalf(double x) {
        double scaled = SPLITTER * x;
        return scaled - (scaled - x);
    }

    private static double additionError(double x, double y, double sum) {
        double yPart = sum - x;
        return (x - (sum - yPart)) + (y - yPart);
    }

    private static double addRoundingToOdd(double x, double y) {
        double sum = x + y;
        double error = additionError(x, y, sum);
        if (error == 0 || (Double.doubleToRawLongBits(sum) & 1) == 1) {
            return sum;
        }
        return error > 0 ? Math.nextUp(sum) : Math.nextDown(sum);
    }
}
