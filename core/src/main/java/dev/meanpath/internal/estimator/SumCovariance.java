package dev.meanpath.internal.estimator;

import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.internal.process.PriceProcess;

/**
 * Sums over the covariances of a {@link PriceProcess}'s nodes, without forming their matrix. Two nodes' Brownian motions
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

    private double[] byVol = {};

    // By instrument: the weights at and after the step that has been reached, and those before it times their clocks.
    private double[] later = {};
    private double[] earlier = {};

    // By underlying: how fast its covariance grows with the clock.
    private double[] rates = {};

    /**
     * Writes the covariance of each node's Brownian motion with a weighted sum of the nodes' noises, and returns the variance
     * of that sum.
     */
    public double motions(PriceProcess process, double[] weights, double[] out) {
        int width = process.width();
        Instruments read = process.instruments();
        later = Buffers.zeros(later, process.instruments().count());
        earlier = Buffers.zeros(earlier, process.instruments().count());
        rates = Buffers.atLeast(rates, width);
        for (int node = 0; node < process.nodes(); node++) {
            later[read.at(node)] += weights[node] * process.volAt(node);
        }
        double variance = 0;
        for (int step = 0, first = 0; step < process.steps(); step++, first += width) {
            for (int node = first; node < first + width; node++) {
                if (step == 0 || read.at(node) != read.at(node - width)) {
                    rates[node - first] = correlated(process, read.at(node), later);
                    out[node] = correlated(process, read.at(node), earlier) + process.clock(step) * rates[node - first];
                } else {
                    out[node] = out[node - width] + process.tick(step) * rates[node - first];
                }
            }
            for (int node = first; node < first + width; node++) {
                double weight = weights[node] * process.volAt(node);
                variance += weight * out[node];
                later[read.at(node)] -= weight;
                earlier[read.at(node)] += weight * process.clock(step);
                for (int other = 0; other < width; other++) {
                    rates[other] -= process.correlations().entry(read.at(node), read.at(first + other)) * weight;
                }
            }
        }
        return variance;
    }

    /** The sum, over every ordered pair of nodes, of their weights times a function of their covariance. */
    public double pairs(PriceProcess process, double[] weights, Pair kind) {
        int count = process.instruments().count();
        later = Buffers.zeros(later, count);
        byVol = Buffers.zeros(byVol, count);
        double total = 0;
        for (int node = process.nodes() - 1; node >= 0; node--) {
            int own = process.instruments().at(node);
            double clock = process.clock(node / process.width());
            // With itself a node pairs once, and with each later one twice.
            later[own] += weights[node] / 2;
            for (int other = 0; other < count && weights[node] != 0; other++) {
                if (later[other] != 0) {
                    double both = 2 * weights[node] * later[other];
                    double motions = process.correlations().entry(own, other) * shared(process, own, other, clock);
                    double covariance = motions * process.vol(own) * process.vol(other);
                    total += both
                            * switch (kind) {
                                case PLAIN -> covariance;
                                case SQUARED -> covariance * covariance;
                                case LOGNORMAL -> Exponential.expm1(covariance);
                            };
                    byVol[own] += both * motions * process.vol(other);
                    byVol[other] += both * motions * process.vol(own);
                }
            }
            later[own] += weights[node] / 2;
        }
        return total;
    }

    /** After {@link #pairs} of the kind {@link Pair#PLAIN}: that sum's derivative by an instrument's vol. */
    public double byVol(int instrument) {
        return byVol[instrument];
    }

    /** Carry scales a Bachelier price's later noise less than its earlier. */
    private static double shared(PriceProcess process, int first, int second, double clock) {
        return clock
                * Exponential.mean(-(process.noiseCarry(first) + process.noiseCarry(second)) * clock)
                * (process.clockHasVols() ? 1 : process.curveEffect(first, second, 0, clock));
    }

    private static double correlated(PriceProcess process, int instrument, double[] byInstrument) {
        double total = 0;
        for (int other = 0; other < process.instruments().count(); other++) {
            total += process.correlations().entry(instrument, other) * byInstrument[other];
        }
        return total;
    }
}
