package dev.meanpath.internal.smile;

/** The spherical Bessel functions of the first kind. Hipparchus has the ordinary ones, but allocates and stops at 10,000. */
final class SphericalBessel {
    /** From so many orders above the last, a downward recurrence forgets where it began. */
    private static final int RUN_UP = 28;

    private SphericalBessel() {}

    /** Fills {@code orders} with j0(x), j1(x) and so on, given {@code exp(i x)}. */
    static void fill(double x, Complex turned, double[] orders) {
        int count = orders.length;
        if (Math.abs(x) > count) {
            orders[0] = turned.im / x;
            orders[1] = (orders[0] - turned.re) / x;
            for (int k = 1; k + 1 < count; k++) {
                orders[k + 1] = (2 * k + 1) / x * orders[k] - orders[k - 1];
            }
            return;
        }
        // Below its argument's size the recurrence is stable only downwards (Miller). It runs on j_k / x^k, so that x
        // may be 0.
        double above = 0;
        double value = 1;
        for (int k = count + RUN_UP; k > 0; k--) {
            double below = (2 * k + 1) * value - x * x * above;
            above = value;
            value = below;
            orders[Math.min(k, count) - 1] = value;
        }
        // j0 is sin x / x, and j0 - x j1 is cos x. They are never small together.
        double factor = Math.abs(turned.re) > 0.5 ? turned.re / (value - x * x * above) : turned.im / (x * value);
        for (int k = 0; k < count; k++) {
            orders[k] *= factor;
            factor *= x;
        }
    }
}
