package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;

/**
 * An arithmetic leg seen from one standard normal Z, a weighted sum of the Brownian motion at its random nodes. Given
 * Z, the expected average is the sum of {@code amount exp(beta Z - beta^2 / 2)}.
 */
final class Projection {
    /** The normal density underflows soon after this. */
    private static final double FARTHEST = 37;

    /** The weight in Z of each step's normal; the squares sum to 1. */
    double[] direction = {};

    /** The covariance of each node's Brownian motion with Z. */
    double[] beta = {};

    /** The deviation of the weighted sum before it was scaled to Z. */
    double deviation;

    private Leg leg = new Leg();
    private int first;
    private double slope;

    void project(Leg onto, double[] weights) {
        leg = onto;
        first = leg.firstRandom();
        direction = Buffers.atLeast(direction, leg.size);
        beta = Buffers.atLeast(beta, leg.size);
        double later = 0;
        double squares = 0;
        for (int i = leg.size - 1; i >= first; i--) {
            later += weights[i];
            direction[i] = later * Math.sqrt(leg.step(i));
            squares += direction[i] * direction[i];
        }
        deviation = Math.sqrt(squares);
        double covariance = 0;
        for (int i = first; i < leg.size; i++) {
            direction[i] /= deviation;
            covariance += direction[i] * Math.sqrt(leg.step(i));
            beta[i] = covariance;
        }
    }

    /** One node's expected amount given Z. */
    double expected(int node, double z) {
        return leg.amount(node) * growth(node, z);
    }

    /** The same as a multiple of the node's own amount. */
    double growth(int node, double z) {
        return Exponential.exp(beta[node] * (z - beta[node] / 2));
    }

    /** The expected random part of the average given Z. */
    double expected(double z) {
        double sum = 0;
        slope = 0;
        for (int i = first; i < leg.size; i++) {
            double term = expected(i, z);
            sum += term;
            slope += term * beta[i];
        }
        return sum;
    }

    /** The Z at which the expected random part equals a positive strike. The logarithm is convex, so Newton is safe. */
    double threshold(double strike) {
        double z = 0;
        for (int iteration = 0; iteration < 100; iteration++) {
            double level = expected(z);
            double next = Math.max(-FARTHEST, Math.min(FARTHEST, z - StrictMath.log(level / strike) * level / slope));
            if (Math.abs(next - z) < 1e-7) {
                return next;
            }
            z = next;
        }
        return z;
    }

    /** The value of exercising wherever Z is past {@code z}: a lower bound for any z. */
    double exerciseValue(double z, double strike) {
        double sum = -strike * Normal.cdf(-leg.sign * z);
        for (int i = first; i < leg.size; i++) {
            sum += leg.amount(i) * Normal.cdf(leg.sign * (beta[i] - z));
        }
        return leg.sign * sum;
    }
}
