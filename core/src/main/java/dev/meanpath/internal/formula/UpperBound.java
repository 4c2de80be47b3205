package dev.meanpath.internal.formula;

import dev.meanpath.internal.closedform.Projection;
import dev.meanpath.internal.math.GaussRule;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.resolved.Leg;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * Thompson's bound. The strike is split into random shares, one for each fixing, that always sum to it; a put on the
 * sum is then worth at most the sum of the puts on the fixings.
 */
final class UpperBound {
    /** The normal density leaves less than 1e-16 beyond this many deviations. */
    private static final int REACH = 9;

    private static final int PANEL = 3;
    private static final double TOLERANCE = 1e-13;

    private UpperBound() {}

    static double value(LognormalSum sum) {
        Leg leg = sum.leg();
        double total = sum.totalWeight();
        Projection projection = sum.onGeometricMean();
        double deviation = projection.deviation / total;
        // Everything below is in units of the strike.
        double[] median = new double[leg.size];
        double[] spread = new double[leg.size];
        double shortfall = 1;
        double totalSpread = 0;
        for (int i = 0; i < leg.size; i++) {
            median[i] = total * leg.forward[i] / sum.strike() * StrictMath.exp(-leg.variance[i] / 2);
            double excess = median[i] - 1;
            double variance = excess * (excess * leg.variance[i] + 2 * projection.beta[i] * deviation);
            spread[i] = Math.sqrt(Math.max(variance + deviation * deviation, 0));
            shortfall -= leg.weight[i] / total * median[i];
            totalSpread += leg.weight[i] / total * spread[i];
        }
        double put = 0;
        for (int i = 0; i < leg.size; i++) {
            double share = median[i] + shortfall * spread[i] / totalSpread;
            double own = Math.sqrt(leg.variance[i]);
            put += leg.weight[i] / total * put(median[i], share, own, projection.beta[i] / own, deviation);
        }
        // At high vol the bound can exceed the strike, which is itself a bound on a put.
        return sum.fromPut(Math.min(put, 1) * sum.strike());
    }

    /** Given the fixing's own normal, its share of the strike is normal too, which leaves one integral. */
    private static double put(double median, double share, double own, double correlation, double deviation) {
        double residual = deviation * Math.sqrt(Math.max(1 - correlation * correlation, 0));
        double linear = own - correlation * deviation;
        DoubleUnaryOperator gap = z -> share + linear * z - median * StrictMath.exp(own * z);
        DoubleUnaryOperator integrand = z -> {
            double mean = gap.applyAsDouble(z);
            double given = residual == 0
                    ? Math.max(mean, 0)
                    : mean * Normal.cdf(mean / residual) + residual * Normal.density(mean / residual);
            return given * Normal.density(z);
        };
        var edges = new TreeSet<Double>();
        for (double edge = -REACH; edge <= REACH; edge += PANEL) {
            edges.add(edge);
        }
        // The gap is concave. Where it crosses zero the integrand has a corner, which may be too narrow for a rule to
        // see.
        double peak = linear > 0 ? withinReach(StrictMath.log(linear / (median * own)) / own) : -REACH;
        for (double end : new double[] {-REACH, REACH}) {
            if (gap.applyAsDouble(peak) > 0 && gap.applyAsDouble(end) < 0) {
                double root = new BrentSolver(1e-14, 1e-14, 0).findRoot(gap, Math.min(peak, end), Math.max(peak, end));
                double width = REACH
                        * residual
                        / Math.max(Math.abs(linear - own * median * StrictMath.exp(own * root)), Double.MIN_NORMAL);
                edges.addAll(List.of(root, withinReach(root - width), withinReach(root + width)));
            }
        }
        double value = 0;
        double from = -REACH;
        for (double to : edges.tailSet(from, false)) {
            value += GaussRule.EIGHT.integrate(integrand, from, to, TOLERANCE * (1 + Math.abs(share)));
            from = to;
        }
        return value;
    }

    private static double withinReach(double z) {
        return Math.max(-REACH, Math.min(REACH, z));
    }
}
