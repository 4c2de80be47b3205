package dev.meanpath.internal.leg;

import dev.meanpath.internal.estimator.Expansion;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;

/** Measures a leg for its {@link Expansion}. */
final class LegExpansion {
    final Projection projection = new Projection();
    private final Expansion expansion;

    /** Each node's expected amount at the threshold, and their sum. */
    private double[] tilted = {};

    private double total;
    private double residual;

    LegExpansion(Expansion expansion) {
        this.expansion = expansion;
    }

    /** False if the series would be too long. */
    boolean prepare(Leg leg, int first, double strike) {
        tilted = Buffers.atLeast(tilted, leg.size);
        for (int i = first; i < leg.size; i++) {
            tilted[i] = leg.amount(i);
        }
        double threshold = 0;
        // The second round aims Z at the fixings that matter at the strike, which is what holds far from the money.
        for (int round = 0; round < 2; round++) {
            projection.project(leg, tilted);
            threshold = projection.threshold(strike);
            for (int i = first; i < leg.size; i++) {
                tilted[i] = projection.expected(i, threshold);
            }
        }
        double spread = measureSpread(leg, first, threshold);
        return expansion.size(projection.beta[first], projection.beta[leg.size - 1], spread);
    }

    /**
     * About the deviation of the gain from exercising at a path's own point, over the density at the threshold. The gain is
     * half the average's slope times the distance squared. The distance is a quadratic form in what Z leaves of the path,
     * whose variance is half the weighted sum of its squared covariances.
     */
    double deviation(Leg leg, int first) {
        double later = 0;
        double laterSlope = 0;
        double explained = 0;
        double squares = 0;
        for (int i = leg.size - 1; i >= first; i--) {
            double share = tilted[i] / total;
            double beta = projection.beta[i];
            laterSlope += share * beta;
            explained += share * beta * beta;
            squares += share * (share + 2 * later) * leg.variance[i] * leg.variance[i]
                    - 2 * laterSlope * laterSlope * leg.step(i);
            later += share;
        }
        // The sum cancels for a very short average, but lies between these.
        double variance = Math.max(
                Math.min((squares + explained * explained) / 2, 2 * residual * residual), residual * residual / 4);
        return Expansion.deviation(total * variance, laterSlope);
    }

    private double measureSpread(Leg leg, int first, double threshold) {
        total = 0;
        for (int i = first; i < leg.size; i++) {
            total += tilted[i];
        }
        double later = 0;
        double linear = 0;
        double slope = 0;
        residual = 0;
        double tail = 0;
        for (int i = leg.size - 1; i >= first; i--) {
            double share = tilted[i] / total;
            double beta = projection.beta[i];
            later += share;
            linear += later * later * leg.step(i);
            slope += share * beta;
            residual += share * (leg.variance[i] - beta * beta) / 2;
            tail += share * Exponential.exp(leg.variance[i] - beta * beta);
        }
        double spread = Math.max(Math.sqrt(Math.max(linear - slope * slope, 0)) + residual, 1e-14) / slope;
        expansion.measure(threshold, spread, residual, tail);
        return spread;
    }
}
