package dev.meanpath.internal.formula;

import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.result.Method;
import java.util.concurrent.CancellationException;

/** The value of one discrete leg by one method. */
final class LegFormula {
    private LegFormula() {}

    /** Whether the method is a quadrature, and so slower and noisier than the rest. */
    static boolean isQuadrature(Method method, Leg leg) {
        return leg.kind == Leg.Kind.ARITHMETIC && (method == Method.EXACT || method == Method.UPPER_BOUND);
    }

    static double value(Method method, Leg leg) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the pricing was interrupted");
        }
        double value =
                switch (method) {
                    case LEVY -> Approximations.levy(leg);
                    case ROOT3 -> Approximations.root3(leg);
                    default -> arithmetic(method, LognormalSum.of(leg));
                };
        return leg.multiplier * value;
    }

    private static double arithmetic(Method method, LognormalSum sum) {
        if (sum.strike() <= 0 || sum.leg().size == 0) {
            return sum.intrinsic();
        }
        double value =
                switch (method) {
                    case CURRAN -> Approximations.curran(sum);
                    case LOWER_BOUND -> Approximations.lowerBound(sum, sum.onGeometricMean());
                    case UPPER_BOUND -> UpperBound.value(sum);
                    case EXACT -> StrikeRecursion.value(sum);
                    default -> throw new IllegalArgumentException(method + " is no formula for a sum");
                };
        return Math.max(value, sum.intrinsic());
    }
}
