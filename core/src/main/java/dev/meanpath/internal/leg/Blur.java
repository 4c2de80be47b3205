package dev.meanpath.internal.leg;

import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.GridLanes;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;

/** Convolves a {@link LogGrid} with one return's normal density. It is set afresh for each return. */
final class Blur {
    /** Below this many cells of deviation the trapezoid rule aliases above 1e-15. */
    private static final double RESOLVED = 1.4;

    /** The points on each side in the stencil for a narrower Gaussian. */
    private static final int STENCIL = 12;

    /** For each power of the variance in cells, its part in the stencil's weights. */
    private static final double[][] STENCIL_TERMS = stencilTerms();

    private final Table kernel = new Table();
    private final double[] stencil = new double[STENCIL + 1];
    private double variance;
    private double cells;
    private int stride;
    private int reach;

    /** The result may be sampled as coarsely as {@code coarsest}. */
    void set(double stepVariance, double spacing, double coarsest) {
        variance = stepVariance;
        cells = Math.sqrt(variance) / spacing;
        stride = (int) Math.max(coarsest / spacing, 1);
        reach = cells < RESOLVED ? STENCIL : (int) Math.ceil(LogGrid.REACH * cells);
        if (cells < RESOLVED) {
            stride = 1;
            setStencil();
        } else if (stride == 1) {
            kernel.clear(reach + 1);
            for (int distance = 0; distance <= reach; distance++) {
                kernel.set(distance, gaussian(distance));
            }
        }
    }

    /** The density is weighted by its level, so it drifts up by half the variance. */
    void apply(GridLanes lanes, LogGrid before, LogGrid after) {
        double top = before.top * Exponential.exp(reach * before.spacing + variance / 2);
        after.reset(top, stride * before.spacing, (before.size + 2 * reach) / stride + 1);
        if (stride == 1) {
            lanes.blur(before.values, before.size, kernel, reach, after.values, -reach, after.size);
            return;
        }
        for (int point = 0; point < after.size; point++) {
            int centre = point * stride - reach;
            double sum = 0;
            for (int fine = Math.max(centre - reach, 0); fine <= Math.min(centre + reach, before.size - 1); fine++) {
                sum += before.get(fine) * gaussian(fine - centre);
            }
            after.set(point, sum);
        }
    }

    /** The transpose, from a result that has lost its first {@code cropped} points, to points that have been laid out. */
    void applyBack(GridLanes lanes, LogGrid after, int cropped, LogGrid before) {
        if (stride == 1) {
            lanes.blur(after.values, after.size, kernel, reach, before.values, reach - cropped, before.size);
            return;
        }
        before.clear(before.top, before.spacing, before.size);
        for (int point = 0; point < after.size; point++) {
            int centre = (cropped + point) * stride - reach;
            for (int fine = Math.max(centre - reach, 0); fine <= Math.min(centre + reach, before.size - 1); fine++) {
                before.set(fine, before.get(fine) + after.get(point) * gaussian(fine - centre));
            }
        }
    }

    private double gaussian(int distance) {
        return Normal.density(distance / cells) / cells;
    }

    /** The weights that average exactly, under a narrow Gaussian, the polynomial through the stencil's points. */
    private void setStencil() {
        System.arraycopy(STENCIL_TERMS[STENCIL], 0, stencil, 0, stencil.length);
        double square = cells * cells;
        for (int power = STENCIL - 1; power >= 0; power--) {
            double[] terms = STENCIL_TERMS[power];
            for (int distance = 0; distance <= STENCIL; distance++) {
                stencil[distance] = stencil[distance] * square + terms[distance];
            }
        }
        kernel.clear(STENCIL + 1);
        for (int distance = 0; distance <= STENCIL; distance++) {
            kernel.set(distance, stencil[distance]);
        }
    }

    private static double[][] stencilTerms() {
        double[][] terms = new double[STENCIL + 1][STENCIL + 1];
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
                terms[k][distance] = polynomial[k] * moment;
                moment *= 2 * k + 1;
            }
        }
        return terms;
    }
}
