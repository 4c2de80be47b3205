package dev.meanpath.internal.analytic;

import dev.meanpath.internal.average.Leg;
import dev.meanpath.internal.average.Projection;
import dev.meanpath.internal.math.GaussRule;
import dev.meanpath.internal.math.Normal;
import java.util.function.DoubleUnaryOperator;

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

    static double value(Sum sum) {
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
        DoubleUnaryOperator integrand = z -> {
            double gap = share + (own - correlation * deviation) * z - median * StrictMath.exp(own * z);
            double given = residual == 0
                    ? Math.max(gap, 0)
                    : gap * Normal.cdf(gap / residual) + residual * Normal.density(gap / residual);
            return given * Normal.density(z);
        };
        double value = 0;
        for (int from = -REACH; from < REACH; from += PANEL) {
            value += GaussRule.EIGHT.integrate(integrand, from, from + PANEL, TOLERANCE * (1 + Math.abs(share)));
        }
        return value;
    }
}
