package dev.meanpath.internal.math;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Quantiles for confidence intervals. The libraries' use Math.log, whose bits may differ between JVMs. */
public final class Quantiles {
    /** The normal distribution's, for the level that nearly every caller wants. */
    private static final double NORMAL_95 = 1.959963984540054;

    private Quantiles() {}

    /** The multiple of a standard error that covers {@code level}: Student's, or with 0 degrees the normal's. */
    public static double twoSided(double level, int degrees) {
        if (degrees == 0 && level == 0.95) {
            return NORMAL_95;
        }
        var solver = new BrentSolver(1e-15, 1e-300, 0);
        if (degrees == 0) {
            return solver.findRoot(x -> 2 * Normal.cdf(-x) - (1 - level), 0, 10);
        }
        // With t = sqrt(degrees) tan(angle), Student's density is a power of the cosine.
        DoubleUnaryOperator density = angle -> StrictMath.pow(StrictMath.cos(angle), degrees - 1);
        DoubleUnaryOperator covered = angle -> GaussRule.TWENTY.integrate(density, 0, angle);
        double target = level * covered.applyAsDouble(Math.PI / 2);
        double angle = solver.findRoot(x -> covered.applyAsDouble(x) - target, 0, Math.PI / 2);
        return Math.sqrt(degrees) * StrictMath.tan(angle);
    }
}
