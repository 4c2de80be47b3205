package dev.meanpath.internal.sum;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.estimator.SumCovariance;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.process.PriceProcess;

/**
 * A {@link SignedSum} seen from one standard normal Z, a weighted sum of its log prices with the payoff's own signs. Given Z,
 * the random part's mean is the sum of {@code amount exp(beta Z - beta^2 / 2)}. Unlike a leg's, it need not
 * rise with Z. It is reused, so it is mutable.
 */
final class SumProjection {
    /** A weighted sum whose variance is this small a share of its parts' has only rounding left. */
    private static final double CANCELLED = 1e-13;

    /** Each round aims Z at the nodes that matter at the strike. */
    private static final int ROUNDS = 2;

    /** The normal density underflows soon after this. */
    private static final double FARTHEST = 37;

    final SumCovariance covariance = new SumCovariance();

    // By node: its random amount, its weight in Z, and the covariances with Z of its Brownian motion and its log price.
    double[] amount = {};
    double[] weight = {};
    double[] motion = {};
    double[] beta = {};

    /** Of the weighted sum before it was scaled to Z; 0 if there is no such normal, and then every beta is 0. */
    double deviation;

    /** The strike less what is certain. */
    double strike;

    /** Where the mean given Z rises through the strike. */
    double threshold;

    // After logRatio: each side's total, the strike among them, and its mean beta.
    final double[] total = new double[2];
    final double[] meanBeta = new double[2];

    final Part part;
    PriceProcess process;
    private double[] trial = {};
    private double[] best = {};

    SumProjection(Part part, PriceProcess process) {
        this.part = part;
        this.process = process;
    }

    /** Starts on the sum's first-order change. */
    void read(SignedSum sum) {
        process = sum.process();
        strike = part.strike() - sum.certain();
        amount = Buffers.atLeast(amount, process.nodes());
        weight = Buffers.atLeast(weight, process.nodes());
        motion = Buffers.atLeast(motion, process.nodes());
        beta = Buffers.atLeast(beta, process.nodes());
        for (int node = 0; node < process.nodes(); node++) {
            amount[node] = sum.randomAmount(node);
        }
        project(amount);
    }

    /** Turns Z towards the sum's gradient where it is likeliest to meet the strike, for as long as that raises the bound. */
    void aim() {
        trial = Buffers.atLeast(trial, process.nodes());
        best = Buffers.atLeast(best, process.nodes());
        // The side that is out of the money keeps its digits.
        double side = threshold < 0 ? -1 : 1;
        double bound = exerciseValue(side, threshold);
        for (int round = 0; round < ROUNDS && deviation > 0; round++) {
            for (int node = 0; node < process.nodes(); node++) {
                best[node] = weight[node] * deviation;
                trial[node] = expected(node, threshold);
            }
            project(trial);
            double next = exerciseValue(side, threshold);
            if (!(next >= bound - 1e-9 * Math.abs(bound)) || deviation == 0) {
                project(best);
                return;
            }
            bound = next;
        }
    }

    /** Takes Z from these weights on the log prices, and finds its threshold. */
    void project(double[] weights) {
        double variance = covariance.motions(process, weights, motion);
        double parts = 0;
        for (int node = 0; node < process.nodes(); node++) {
            parts += Math.abs(weights[node]) * Math.sqrt(process.variance(node));
        }
        deviation = variance > CANCELLED * parts * parts ? Math.sqrt(variance) : 0;
        double inverse = deviation == 0 ? 0 : 1 / deviation;
        for (int node = 0; node < process.nodes(); node++) {
            weight[node] = weights[node] * inverse;
            motion[node] *= inverse;
            beta[node] = motion[node] * process.volAt(node);
        }
        threshold = deviation == 0 ? 0 : crossing(0, -FARTHEST, FARTHEST, 1);
    }

    /** One node's expected amount given Z. */
    double expected(int node, double z) {
        return amount[node] * Exponential.exp(beta[node] * (z - beta[node] / 2));
    }

    /** The expected random part of the sum given Z. */
    double expected(double z) {
        double expected = 0;
        for (int node = 0; node < process.nodes(); node++) {
            expected += expected(node, z);
        }
        return expected;
    }

    /** The logarithm of what the sum less the strike gains over what it loses, given Z. It is nearly straight. */
    double logRatio(double z) {
        total[0] = Math.max(-strike, 0);
        total[1] = Math.max(strike, 0);
        meanBeta[0] = 0;
        meanBeta[1] = 0;
        for (int node = 0; node < process.nodes(); node++) {
            double term = expected(node, z);
            int side = term < 0 ? 1 : 0;
            total[side] += Math.abs(term);
            meanBeta[side] += Math.abs(term) * beta[node];
        }
        meanBeta[0] /= total[0];
        meanBeta[1] /= total[1];
        return StrictMath.log(total[0] / total[1]);
    }

    /** The derivative of the last {@link #logRatio}. */
    double logSlope() {
        return meanBeta[0] - meanBeta[1];
    }

    /**
     * A Z between bounds at which the mean meets the strike, rising if {@code direction} is 1 and falling if it is -1; a bound
     * if none is met on the way from {@code start}. Where Newton's method fails, it feels its way in short steps.
     */
    double crossing(double start, double lowest, double highest, double direction) {
        double low = lowest;
        double high = highest;
        double z = start;
        for (int iteration = 0; iteration < 100; iteration++) {
            double ratio = direction * logRatio(z);
            low = ratio < 0 ? z : low;
            high = ratio < 0 ? high : z;
            double next = z - direction * ratio / logSlope();
            if (!(direction * logSlope() > 0 && next >= low && next <= high)) {
                next = z + Math.max(-1, Math.min(1, (low + high) / 2 - z));
            }
            if (Math.abs(next - z) < 1e-7) {
                return next;
            }
            z = next;
        }
        return z;
    }

    /** The value of exercising a call, or for a sign of -1 a put, wherever Z is past {@code z}: a lower bound for any z. */
    double exerciseValue(double sign, double z) {
        double value = -strike * Normal.cdf(-sign * z);
        for (int node = 0; node < process.nodes(); node++) {
            value += amount[node] * Normal.cdf(sign * (beta[node] - z));
        }
        return sign * value;
    }

    /** Whether every gain grows faster with Z than any loss, so that no path can meet the strike twice. */
    boolean isOrdered() {
        double slowestGain = strike < 0 ? 0 : Double.POSITIVE_INFINITY;
        double fastestLoss = strike > 0 ? 0 : Double.NEGATIVE_INFINITY;
        for (int node = 0; node < process.nodes(); node++) {
            slowestGain = amount[node] > 0 ? Math.min(slowestGain, beta[node]) : slowestGain;
            fastestLoss = amount[node] < 0 ? Math.max(fastestLoss, beta[node]) : fastestLoss;
        }
        return slowestGain > fastestLoss;
    }
}
