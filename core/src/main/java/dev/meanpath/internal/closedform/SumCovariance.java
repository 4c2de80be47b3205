package dev.meanpath.internal.closedform;

import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.resolved.SignedSum;

/**
 * Sums over the covariances of a {@link SignedSum}'s nodes, without forming their matrix. Two nodes' Brownian motions
 * covary by their instruments' correlation times the earlier clock. It is reused, so it is mutable.
 */
public final class SumCovariance {
    /** What is summed for a pair of nodes whose noises have the covariance C. */
    public enum Pair {
        /** C. Under Bachelier, carry is allowed for. */
        PLAIN,
        /** C squared. */
        SQUARED,
        /** {@code exp(C) - 1}, the covariance of two lognormals of mean 1. */
        LOGNORMAL
    }

    /** After {@link #pairs} of the kind {@link Pair#PLAIN}: that sum's derivative by each instrument's vol. */
    public double[] byVol = {};

    // By instrument: the weights at and after the step that has been reached, and those before it times their clocks.
    private double[] later = {};
    private double[] earlier = {};

    // By underlying: how fast its covariance grows with the clock.
    private double[] rates = {};

    /**
     * Writes the covariance of each node's Brownian motion with a weighted sum of the nodes' noises, and returns the variance
     * of that sum.
     */
    public double motions(SignedSum sum, double[] weights, double[] out) {
        int width = sum.width;
        int[] ofNode = sum.instruments.ofNode;
        later = Buffers.zeros(later, sum.instruments.count);
        earlier = Buffers.zeros(earlier, sum.instruments.count);
        rates = Buffers.atLeast(rates, width);
        for (int node = 0; node < sum.nodes; node++) {
            later[ofNode[node]] += weights[node] * sum.volAt(node);
        }
        double variance = 0;
        for (int step = 0, first = 0; step < sum.steps; step++, first += width) {
            for (int node = first; node < first + width; node++) {
                if (step == 0 || ofNode[node] != ofNode[node - width]) {
                    rates[node - first] = correlated(sum, ofNode[node], later);
                    out[node] = correlated(sum, ofNode[node], earlier) + sum.clock[step] * rates[node - first];
                } else {
                    out[node] = out[node - width] + sum.tick(step) * rates[node - first];
                }
            }
            for (int node = first; node < first + width; node++) {
                double weight = weights[node] * sum.volAt(node);
                variance += weight * out[node];
                later[ofNode[node]] -= weight;
                earlier[ofNode[node]] += weight * sum.clock[step];
                for (int other = 0; other < width; other++) {
                    rates[other] -= sum.correlations.entry(ofNode[node], ofNode[first + other]) * weight;
                }
            }
        }
        return variance;
    }

    /** The sum, over every ordered pair of nodes, of their weights times a function of their covariance. */
    public double pairs(SignedSum sum, double[] weights, Pair kind) {
        int count = sum.instruments.count;
        later = Buffers.zeros(later, count);
        byVol = Buffers.zeros(byVol, count);
        double total = 0;
        for (int node = sum.nodes - 1; node >= 0; node--) {
            int own = sum.instruments.ofNode[node];
            double clock = sum.clock[node / sum.width];
            // With itself a node pairs once, and with each later one twice.
            later[own] += weights[node] / 2;
            for (int other = 0; other < count && weights[node] != 0; other++) {
                if (later[other] != 0) {
                    double both = 2 * weights[node] * later[other];
                    double motions = sum.correlations.entry(own, other) * shared(sum, own, other, clock);
                    double covariance = motions * sum.vol[own] * sum.vol[other];
                    total += both
                            * switch (kind) {
                                case PLAIN -> covariance;
                                case SQUARED -> covariance * covariance;
                                case LOGNORMAL -> Exponential.expm1(covariance);
                            };
                    byVol[own] += both * motions * sum.vol[other];
                    byVol[other] += both * motions * sum.vol[own];
                }
            }
            later[own] += weights[node] / 2;
        }
        return total;
    }

    /** Carry scales a Bachelier price's later noise less than its earlier. */
    private static double shared(SignedSum sum, int first, int second, double clock) {
        return clock * Exponential.mean(-(sum.noiseCarry[first] + sum.noiseCarry[second]) * clock);
    }

    private static double correlated(SignedSum sum, int instrument, double[] byInstrument) {
        double total = 0;
        for (int other = 0; other < sum.instruments.count; other++) {
            total += sum.correlations.entry(instrument, other) * byInstrument[other];
        }
        return total;
    }
}
