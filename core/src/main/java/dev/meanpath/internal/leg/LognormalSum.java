package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.Buffers;

/**
 * An arithmetic leg reduced to what is random: positive amounts at distinct variances, against a net strike. It is
 * reused, so it is mutable.
 */
final class LognormalSum {
    /** The reduced leg, with nothing known. */
    final Leg leg = new Leg();

    /** The leg seen from one normal, once one has been chosen. */
    final Projection projection = new Projection();

    /** The sum of its amounts. */
    double mean;

    double totalWeight;

    private int[] homes = {};
    private double[] direction = {};
    private double[] byBeta = {};

    void read(Leg source) {
        homes = Buffers.atLeast(homes, source.size);
        source.randomPartInto(leg, homes);
        mean = 0;
        totalWeight = 0;
        for (int i = 0; i < leg.size; i++) {
            mean += leg.amount(i);
            totalWeight += leg.weight[i];
        }
    }

    /** The value with no vol, below which no price can lie. */
    double intrinsic() {
        return Math.max(leg.sign * (mean - leg.strike), 0);
    }

    /** Projects the leg on the logarithm of its geometric mean. */
    void onGeometricMean() {
        direction = Buffers.atLeast(direction, leg.size);
        System.arraycopy(leg.weight, 0, direction, 0, leg.size);
        projection.project(leg, direction);
    }

    /** Projects the leg on its own first-order change, which is all of it as the vol vanishes. */
    void onLinearPart() {
        direction = Buffers.atLeast(direction, leg.size);
        for (int i = 0; i < leg.size; i++) {
            direction[i] = leg.amount(i);
        }
        projection.project(leg, direction);
    }

    /** Room for a value's derivatives by the projection's betas. */
    double[] byBeta() {
        byBeta = Buffers.atLeast(byBeta, leg.size);
        return byBeta;
    }

    /**
     * Adds to a gradient what comes through the projection: by {@link #byBeta} and by its deviation. A beta is {@code
     * sum(direction min(variance, own variance))} over the deviation, whose square is the weighted sum of those sums.
     */
    void addThroughProjection(double byDeviation, Gradient gradient) {
        double[] beta = projection.beta;
        double inverse = 1 / projection.deviation;
        double half = byDeviation / 2;
        double laterWeight = 0;
        double laterByCovariance = 0;
        for (int i = 0; i < leg.size; i++) {
            half -= byBeta[i] * beta[i] * inverse / 2;
            laterWeight += direction[i];
            laterByCovariance += byBeta[i] * inverse;
        }
        laterByCovariance += half * laterWeight * inverse;
        double earlier = 0;
        for (int i = 0; i < leg.size; i++) {
            double byCovariance = (byBeta[i] + half * direction[i]) * inverse;
            laterWeight -= direction[i];
            gradient.byVariance[i] += direction[i] * laterByCovariance + byCovariance * laterWeight;
            gradient.byWeight[i] += half * beta[i] + earlier + leg.variance[i] * laterByCovariance;
            earlier += byCovariance * leg.variance[i];
            laterByCovariance -= byCovariance;
        }
    }

    /** Turns a gradient of the reduced leg into one of its source, which has been cleared. */
    void expand(Gradient reduced, Leg source, Gradient gradient) {
        gradient.byStrike = reduced.byStrike;
        gradient.setCertain(source);
        for (int i = source.firstRandom(); i < source.size; i++) {
            int home = homes[i];
            if (home >= 0) {
                double amount = source.amount(i);
                gradient.byAmount[i] = reduced.byAmount[home];
                gradient.byWeight[i] = reduced.byWeight[home];
                gradient.byVariance[i] = amount == leg.amount(home)
                        ? reduced.byVariance[home]
                        : reduced.byVariance[home] * (amount / leg.amount(home));
            }
        }
    }
}
