package dev.meanpath.internal.leg;

import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The undiscounted value of one discrete leg by one method and, if asked, its gradient. One thread uses it. */
final class LegFormula {
    /** Below this total variance the lower bound along the sum's linear part is within 1e-13 of the strike. */
    private static final double LEAST_TOTAL_VARIANCE = 1e-9;

    /** The recursion's error is a share of the strike but its promise one of the spot, so past this ratio its grid is finer. */
    private static final double LARGE_STRIKE = 4;

    Method method = Method.EXACT;
    Kernel side = Kernel.AUTO;
    double spot;

    private final LognormalSum sum = new LognormalSum();
    private final Gradient ofSum = new Gradient();
    private @Nullable StrikeRecursion recursion;
    private boolean fine;

    /** Whether the method is a quadrature, and so slower and noisier than the rest. */
    boolean isQuadrature(Leg leg) {
        return leg.kind == Leg.Kind.ARITHMETIC && (method == Method.EXACT || method == Method.UPPER_BOUND);
    }

    double value(Leg leg, @Nullable Gradient gradient) {
        Formula.checkInterrupt();
        if (gradient != null) {
            gradient.clear(leg.size);
        }
        if (method == Method.LEVY || method == Method.ROOT3) {
            return method == Method.LEVY ? MomentFits.levy(leg, gradient) : MomentFits.root3(leg, gradient);
        }
        sum.read(leg);
        fine = Math.abs(leg.multiplier) * sum.leg.strike > LARGE_STRIKE * spot;
        if (gradient == null) {
            return Math.max(valueOfSum(null), sum.intrinsic());
        }
        ofSum.clear(sum.leg.size);
        double value = valueOfSum(ofSum);
        if (value < sum.intrinsic()) {
            ofSum.clear(sum.leg.size);
            ofSum.addForward(sum.leg, sum.intrinsic() > 0 ? leg.sign : 0);
        }
        sum.expand(ofSum, leg, gradient);
        return Math.max(value, sum.intrinsic());
    }

    /** Negative if only the intrinsic value is left. */
    private double valueOfSum(@Nullable Gradient gradient) {
        if (sum.leg.strike <= 0 || sum.leg.size == 0) {
            return -1;
        }
        return switch (method) {
            case CURRAN -> LowerBounds.curran(sum, gradient);
            case LOWER_BOUND -> {
                sum.onGeometricMean();
                yield LowerBounds.best(sum, gradient);
            }
            case UPPER_BOUND -> fromPut(UpperBound.put(sum, gradient), gradient);
            case EXACT -> exact(gradient);
            default -> throw new IllegalArgumentException(method + " is no formula for a sum");
        };
    }

    private double exact(@Nullable Gradient gradient) {
        Leg leg = sum.leg;
        double variance = leg.variance[leg.size - 1];
        double tail = LogGrid.REACH * Math.sqrt(variance) + variance / 2;
        if (variance < LEAST_TOTAL_VARIANCE || Math.abs(StrictMath.log(leg.strike / sum.mean)) > tail) {
            sum.onLinearPart();
            double value = LowerBounds.best(sum, gradient);
            if (gradient != null) {
                // This direction is not the weights', and as the best one it moves the value no further.
                Arrays.fill(gradient.byWeight, 0, leg.size, 0);
            }
            return value;
        }
        if (recursion == null) {
            recursion = new StrikeRecursion();
        }
        return fromPut(recursion.put(leg, fine, side, gradient), gradient);
    }

    /** The leg's own side, by parity. */
    private double fromPut(double put, @Nullable Gradient gradient) {
        if (sum.leg.sign < 0) {
            return put;
        }
        if (gradient != null) {
            gradient.addForward(sum.leg, 1);
        }
        return put + (sum.mean - sum.leg.strike);
    }
}
