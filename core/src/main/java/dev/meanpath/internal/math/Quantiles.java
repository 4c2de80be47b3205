package dev.meanpath.internal.math;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Quantiles for confidence intervals. The libraries' use Math.log, whose bits may differ between JVMs. */
public final class Quantiles {
    /** The normal distribution's, for the level that nearly every caller wants. */
    private static final double NORMAL_95 = 1.959963984540054;

    /** Beyond this Student's density is too narrow for one rule, and the expansion is good to 1e-6. */
    private static final int MOST_BY_QUADRATURE = 40;

    /** By degrees of freedom, once they have been asked for: solving takes a tenth as long as a short simulation. */
    private static final AtomicLongArray STUDENT_95 = new AtomicLongArray(MOST_BY_QUADRATURE + 1);

    private Quantiles() {}

    /** The multiple of a standard error that covers {@code level}: Student's, or with 0 degrees the normal's. */
    public static double twoSided(double level, int degrees) {
        if (level != 0.95 || degrees > MOST_BY_QUADRATURE) {
            return solve(level, degrees);
        }
        long known = STUDENT_95.get(degrees);
        if (known == 0) {
            known = Double.doubleToRawLongBits(solve(level, degrees));
            STUDENT_95.set(degrees, known);
        }
        return Double.longBitsToDouble(known);
    }

    private static double solve(double level, int degrees) {
        var solver = new BrentSolver(1e-15, 1e-300, 0);
        if (degrees == 0 || degrees > MOST_BY_QUADRATURE) {
            double z = level == 0.95 ? NORMAL_95 : solver.findRoot(x -> 2 * Normal.cdf(-x) - (1 - level), 0, 10);
            return degrees == 0 ? z : z + fisherTerms(z, degrees);
        }
        // With t = sqrt(degrees) tan(angle), Student's density is a power of the cosine.
        DoubleUnaryOperator density = angle -> StrictMath.pow(StrictMath.cos(angle), degrees - 1);
        DoubleUnaryOperator covered = angle -> GaussRule.TWENTY.integrate(density, 0, angle);
        double target = level * covered.applyAsDouble(Math.PI / 2);
        double angle = solver.findRoot(x -> covered.applyAsDouble(x) - target, 0, Math.PI / 2);
        return Math.sqrt(degrees) * StrictMath.tan(angle);
    }

    /** Fisher's expansion of Student's quantile about the normal's. */
    private static double fisherTerms(double z, double degrees) {
        double y = z * z;
        double third = (((3 * y + 19) * y + 17) * y - 15) / 384;
        return z * ((y + 1) / 4 + (((5 * y + 16) * y + 3) / 96 + third / degrees) / degrees) / degrees;
    }

    /** Student's 95% quantile over the normal's; 1 for 0 degrees. It is at most 4% low, at 2 degrees, and allocates nothing. */
    public static double widening(int degrees) {
        return degrees == 0 ? 1 : 1 + fisherTerms(NORMAL_95, degrees) / NORMAL_95;
    }
}
