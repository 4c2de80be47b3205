package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.Normal;
import org.jspecify.annotations.Nullable;

/**
 * The formulas that exercise wherever one normal passes a threshold. Values are undiscounted, and any gradient has been
 * cleared.
 */
final class LowerBounds {
    private LowerBounds() {}

    /** At the best threshold for the projection that the sum has, where the value does not move with the threshold. */
    static double best(LognormalSum sum, @Nullable Gradient gradient) {
        double threshold = sum.projection.threshold(sum.leg.strike);
        if (gradient == null) {
            return sum.projection.exerciseValue(threshold, sum.leg.strike);
        }
        double value = exerciseValue(sum, threshold, gradient);
        sum.addThroughProjection(0, gradient);
        return value;
    }

    /** Exercises where the geometric mean passes Curran's estimate of the best threshold. */
    static double curran(LognormalSum sum, @Nullable Gradient gradient) {
        Leg leg = sum.leg;
        double total = sum.totalWeight;
        double logMedian = 0;
        double log = 0;
        for (int i = 0; i < leg.size; i++) {
            // A future has one forward for all its fixings.
            log = i > 0 && leg.forward[i] == leg.forward[i - 1] ? log : StrictMath.log(leg.forward[i]);
            double logForward = log - leg.variance[i] / 2;
            logMedian += leg.weight[i] / total * logForward;
            if (gradient != null) {
                // Kept here until the median's own derivative is known.
                gradient.byWeight[i] = logForward;
            }
        }
        sum.onGeometricMean();
        Projection projection = sum.projection;
        double deviation = projection.deviation / total;
        double atStrike = (StrictMath.log(leg.strike / total) - logMedian) / deviation;
        double level = 2 * leg.strike - projection.expected(atStrike);
        double threshold =
                level > 0 ? (StrictMath.log(level / total) - logMedian) / deviation : Double.NEGATIVE_INFINITY;
        if (gradient == null) {
            return projection.exerciseValue(threshold, leg.strike);
        }
        if (level <= 0) {
            gradient.clear(leg.size);
            gradient.addForward(leg, leg.sign > 0 ? 1 : 0);
            return projection.exerciseValue(threshold, leg.strike);
        }
        double value = exerciseValue(sum, threshold, gradient);
        addThroughThreshold(sum, logMedian, atStrike, level, threshold, gradient);
        return value;
    }

    /** Runs the steps of {@link #curran} backwards. */
    private static void addThroughThreshold(
            LognormalSum sum, double logMedian, double atStrike, double level, double threshold, Gradient gradient) {
        Leg leg = sum.leg;
        Projection projection = sum.projection;
        double[] byBeta = sum.byBeta();
        double total = sum.totalWeight;
        double deviation = projection.deviation / total;
        double byThreshold = leg.strike * Normal.density(threshold);
        for (int i = 0; i < leg.size; i++) {
            byThreshold -= byBeta[i];
        }
        double byLevel = byThreshold / (deviation * level);
        double byAtStrike = 0;
        for (int i = 0; i < leg.size; i++) {
            double byExpected = -byLevel * projection.growth(i, atStrike);
            gradient.byAmount[i] += byExpected;
            byBeta[i] += byExpected * leg.amount(i) * (atStrike - projection.beta[i]);
            byAtStrike += byExpected * leg.amount(i) * projection.beta[i];
        }
        gradient.byStrike += 2 * byLevel + byAtStrike / (deviation * leg.strike);
        double byMedian = -(byThreshold + byAtStrike) / projection.deviation;
        double byDeviation = -(byThreshold * threshold + byAtStrike * atStrike) / projection.deviation;
        for (int i = 0; i < leg.size; i++) {
            gradient.byAmount[i] += byMedian / leg.forward[i];
            gradient.byVariance[i] -= byMedian * leg.weight[i] / 2;
            gradient.byWeight[i] = byMedian * (gradient.byWeight[i] - logMedian) - byDeviation * deviation;
        }
        sum.addThroughProjection(byDeviation, gradient);
    }

    /** {@link Projection#exerciseValue}, to the bit, with its derivatives at a fixed threshold. */
    private static double exerciseValue(LognormalSum sum, double threshold, Gradient gradient) {
        Leg leg = sum.leg;
        double[] beta = sum.projection.beta;
        double[] byBeta = sum.byBeta();
        gradient.byStrike = -leg.sign * Normal.cdf(-leg.sign * threshold);
        double value = leg.strike * gradient.byStrike;
        for (int i = 0; i < leg.size; i++) {
            gradient.byAmount[i] = leg.sign * Normal.cdf(leg.sign * (beta[i] - threshold));
            byBeta[i] = leg.amount(i) * Normal.density(beta[i] - threshold);
            value += leg.amount(i) * gradient.byAmount[i];
        }
        return value;
    }
}
