package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.Exponential;
import org.jspecify.annotations.Nullable;

/**
 * Thompson's bound. The strike is split into random shares, one for each fixing, that always sum to it; a put on the
 * sum is then worth at most the sum of the puts on the fixings. Everything here is in units of the strike.
 */
final class UpperBound {
    private final LognormalSum sum;
    private final Leg leg;
    private final double[] beta;
    private final double deviation;
    private final double[] median;
    private final double[] spread;
    private final SharePut[] puts;
    private double shortfall = 1;
    private double totalSpread;

    private UpperBound(LognormalSum sum) {
        this.sum = sum;
        leg = sum.leg;
        sum.onGeometricMean();
        beta = sum.projection.beta;
        deviation = sum.projection.deviation / sum.totalWeight;
        median = new double[leg.size];
        spread = new double[leg.size];
        puts = new SharePut[leg.size];
        for (int i = 0; i < leg.size; i++) {
            median[i] = sum.totalWeight * leg.forward[i] / leg.strike * Exponential.exp(-leg.variance[i] / 2);
            double excess = median[i] - 1;
            double variance = excess * (excess * leg.variance[i] + 2 * beta[i] * deviation);
            spread[i] = Math.sqrt(Math.max(variance + deviation * deviation, 0));
            shortfall -= weight(i) * median[i];
            totalSpread += weight(i) * spread[i];
        }
    }

    /** The undiscounted put. Any gradient has been cleared. */
    static double put(LognormalSum sum, @Nullable Gradient gradient) {
        return new UpperBound(sum).put(gradient);
    }

    private double put(@Nullable Gradient gradient) {
        double put = 0;
        for (int i = 0; i < leg.size; i++) {
            double share = median[i] + shortfall * spread[i] / totalSpread;
            double own = Math.sqrt(leg.variance[i]);
            double correlation = beta[i] / own;
            double residual = deviation * Math.sqrt(Math.max(1 - correlation * correlation, 0));
            puts[i] = new SharePut(median[i], share, own, own - correlation * deviation, residual, gradient != null);
            put += weight(i) * puts[i].value;
        }
        // At high vol the bound can exceed the strike, which is itself a bound on a put.
        if (gradient != null) {
            gradient.byStrike = Math.min(put, 1);
            if (put < 1) {
                runBackwards(gradient);
            }
        }
        return Math.min(put, 1) * leg.strike;
    }

    private void runBackwards(Gradient gradient) {
        double byShortfall = 0;
        for (int i = 0; i < leg.size; i++) {
            byShortfall += leg.strike * weight(i) * puts[i].byShare * spread[i] / totalSpread;
        }
        double byTotalSpread = -byShortfall * shortfall / totalSpread;
        double[] byBeta = sum.byBeta();
        double byDeviation = 0;
        double byTotalWeight = 0;
        for (int i = 0; i < leg.size; i++) {
            SharePut put = puts[i];
            double scale = leg.strike * weight(i);
            double variance = leg.variance[i];
            double own = Math.sqrt(variance);
            double excess = median[i] - 1;
            double bySpread = scale * put.byShare * shortfall / totalSpread + byTotalSpread * weight(i);
            double bySquare = spread[i] == 0 ? 0 : bySpread / (2 * spread[i]);
            double byMedian = scale * (put.byMedian + put.byShare)
                    - byShortfall * weight(i)
                    + 2 * bySquare * (excess * variance + beta[i] * deviation);
            double byResidual = scale * put.byResidualVariance;
            double covariance = beta[i] * deviation;
            double byCovariance =
                    2 * bySquare * excess - scale * put.byLinear / own - 2 * byResidual * covariance / variance;
            byBeta[i] = byCovariance * deviation;
            byDeviation += byCovariance * beta[i] + 2 * deviation * (bySquare + byResidual);
            double byLogMedian = byMedian * median[i];
            gradient.byVariance[i] = bySquare * excess * excess
                    + scale * (put.byOwn + put.byLinear * (1 + covariance / variance)) / (2 * own)
                    + byResidual * covariance * covariance / (variance * variance)
                    - byLogMedian / 2;
            gradient.byAmount[i] = byLogMedian / leg.amount(i);
            gradient.byStrike -= byLogMedian / leg.strike;
            double byShare = leg.strike * put.value - byShortfall * median[i] + byTotalSpread * spread[i];
            gradient.byWeight[i] = byShare / sum.totalWeight - byLogMedian / leg.weight[i];
            byTotalWeight += (byLogMedian - byShare * weight(i)) / sum.totalWeight;
        }
        for (int i = 0; i < leg.size; i++) {
            gradient.byWeight[i] += byTotalWeight - byDeviation * deviation / sum.totalWeight;
        }
        sum.addThroughProjection(byDeviation / sum.totalWeight, gradient);
    }

    private double weight(int node) {
        return leg.weight[node] / sum.totalWeight;
    }
}
