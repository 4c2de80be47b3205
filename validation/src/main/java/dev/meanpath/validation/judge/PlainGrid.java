package dev.meanpath.validation.judge;

import dev.meanpath.internal.math.Normal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A smooth function that vanishes outside a window, sampled evenly in the logarithm of a level. Positions are measured
 * from {@code reference}, which keeps their digits when the window is narrow.
 */
final class PlainGrid {
    /** Normal deviations beyond which a density is below 1e-16 of its peak. */
    static final double REACH = 8.6;

    /** Interpolation reads this many points on each side. */
    private static final int HALF = 8;

    private static final double[] LAGRANGE = lagrangeScales();

    /** Below this many cells of deviation the trapezoid rule aliases above 1e-15. */
    private static final double RESOLVED = 1.4;

    /** The points on each side in the stencil for a narrower Gaussian. */
    private static final int STENCIL = 12;

    private static final double NEGLIGIBLE_MASS = 1e-17;

    final double reference;
    final double start;
    final double spacing;
    private final double[] values;
    private final double[] partial = new double[2 * HALF];

    PlainGrid(double reference, double start, double spacing, double[] values) {
        int from = 0;
        int to = values.length;
        while (from < to && Math.abs(values[from]) * spacing < NEGLIGIBLE_MASS) {
            from++;
        }
        while (from < to && Math.abs(values[to - 1]) * spacing < NEGLIGIBLE_MASS) {
            to--;
        }
        this.reference = reference;
        this.start = start + from * spacing;
        this.spacing = spacing;
        this.values = Arrays.copyOfRange(values, from, to);
    }

    static PlainGrid sample(double reference, double from, double to, double spacing, DoubleUnaryOperator function) {
        double[] values = new double[to > from ? (int) ((to - from) / spacing) + 2 : 0];
        for (int i = 0; i < values.length; i++) {
            values[i] = function.applyAsDouble(from + i * spacing);
        }
        return new PlainGrid(reference, from, spacing, values);
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    double end() {
        return start + (values.length - 1) * spacing;
    }

    /** Lagrange interpolation through the nearest points. */
    double at(double x) {
        double position = (x - start) / spacing;
        if (!(position > -HALF && position < values.length + HALF)) {
            return 0;
        }
        int first = (int) Math.floor(position) - HALF + 1;
        double offset = position - first;
        double product = 1;
        for (int j = 0; j < 2 * HALF; j++) {
            partial[j] = product;
            product *= offset - j;
        }
        double sum = 0;
        product = 1;
        for (int j = 2 * HALF - 1; j >= 0; j--) {
            if (first + j >= 0 && first + j < values.length) {
                sum += values[first + j] * LAGRANGE[j] * partial[j] * product;
            }
            product *= offset - j;
        }
        return sum;
    }

    /** Convolves with a normal density. The result may be sampled as coarsely as {@code coarsest}. */
    PlainGrid blur(double mean, double deviation, double coarsest) {
        double cells = deviation / spacing;
        int stride = (int) Math.max(coarsest / spacing, 1);
        int reach = cells < RESOLVED ? STENCIL : (int) Math.ceil(REACH * cells);
        // A table of a Gaussian far wider than the window would be mostly unread.
        boolean tabulated = stride < values.length;
        double[] kernel = cells < RESOLVED ? stencil(cells) : gaussian(cells, tabulated ? reach : 0);
        double[] blurred = new double[(values.length + 2 * reach) / stride + 1];
        for (int i = 0; i < blurred.length; i++) {
            int centre = i * stride - reach;
            double sum = 0;
            for (int j = Math.max(centre - reach, 0); j <= Math.min(centre + reach, values.length - 1); j++) {
                int distance = Math.abs(j - centre);
                sum += values[j]
                        * (distance < kernel.length ? kernel[distance] : Normal.density(distance / cells) / cells);
            }
            blurred[i] = sum;
        }
        return new PlainGrid(reference, start - reach * spacing + mean, stride * spacing, blurred);
    }

    private static double[] gaussian(double cells, int reach) {
        double[] kernel = new double[reach + 1];
        Arrays.setAll(kernel, distance -> Normal.density(distance / cells) / cells);
        return kernel;
    }

    /** The weights that average exactly, under a narrow Gaussian, the polynomial through the stencil's points. */
    private static double[] stencil(double cells) {
        double[] kernel = new double[STENCIL + 1];
        for (int distance = 0; distance <= STENCIL; distance++) {
            // The even Lagrange polynomial for this distance, in the square of the offset.
            double[] polynomial = new double[STENCIL + 1];
            polynomial[0] = distance == 0 ? 1 : 0.5;
            for (int other = 0; other <= STENCIL; other++) {
                for (int k = STENCIL; k >= 0 && other != distance; k--) {
                    double lower = k == 0 ? 0 : polynomial[k - 1];
                    polynomial[k] = (lower - other * other * polynomial[k]) / (distance * distance - other * other);
                }
            }
            double moment = 1;
            for (int k = 0; k <= STENCIL; k++) {
                kernel[distance] += polynomial[k] * moment;
                moment *= (2 * k + 1) * cells * cells;
            }
        }
        return kernel;
    }

    private static double[] lagrangeScales() {
        double[] scales = new double[2 * HALF];
        for (int j = 0; j < scales.length; j++) {
            double product = 1;
            for (int k = 0; k < scales.length; k++) {
                product *= k == j ? 1 : j - k;
            }
            scales[j] = 1 / product;
        }
        return scales;
    }
}
