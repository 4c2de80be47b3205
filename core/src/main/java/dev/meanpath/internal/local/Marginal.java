package dev.meanpath.internal.local;

import static dev.meanpath.internal.local.Axis.NODES;
import static dev.meanpath.internal.local.Axis.PLACES;
import static dev.meanpath.internal.local.Axis.REACH;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.process.PriceProcess;

/**
 * The law that a surface gives an instrument's <em>gain</em> by one time, which is its price over its forward, less 1. It is kept as a
 * <em>partial mean</em>: for each probability, what the outcomes up to that quantile add to the mean. That is an option's price in other
 * terms, so it is smooth however noisy the quotes are. It is reused, so it is mutable.
 */
final class Marginal {
    private static final double LEAST_VARIANCE = 1e-24;

    /** Beyond this a probability near 1 is rounding. */
    private static final double RAREST = 1e-14;

    /** For the slope of the smile, in deviations. */
    private static final double NUDGE = 1e-4;

    /** The search for the ends halves its miss at each round. */
    private static final int END_ROUNDS = 8;

    private static final double LARGEST_LOG = 300;

    /** Its slope is the quantile. */
    final Hermite partialMean = new Hermite();

    /** That at the {@link Axis#NORMAL} probabilities. */
    final double[] atNodes = new double[NODES];

    /** The covariance of the gain with its normal score. For a lognormal law it is the deviation of the log. */
    double deviation;

    /** The most that an option's price was moved, over the forward, to be rid of a butterfly arbitrage. */
    double repair;

    // Logs of strikes over the forward, and the total variances just to either side of them.
    private final double[] logs = new double[NODES];
    private final double[] below = new double[NODES];
    private final double[] above = new double[NODES];

    // At those strikes: the gain, a put's price over the forward, and the chance of less.
    private final double[] gains = new double[NODES];
    private final double[] puts = new double[NODES];
    private final double[] chances = new double[NODES];

    private final int[] hull = new int[NODES];
    private final double[] ends = new double[3];
    private final double[] endVariances = new double[3];

    static void requireLaw(boolean isFound) {
        if (!isFound) {
            throw InvalidInputException.of(
                    "surface",
                    "beyond local vol",
                    "it has too much arbitrage, or too heavy a tail; fit it first, shift it less, or use Black-Scholes");
        }
    }

    void read(PriceProcess scenario, int instrument, double time) {
        double nudge = NUDGE * placeStrikes(scenario, instrument, time);
        for (int node = 0; node < NODES; node++) {
            below[node] = logs[node] - nudge;
            above[node] = logs[node] + nudge;
        }
        scenario.totalVariances(instrument, time, below, below);
        scenario.totalVariances(instrument, time, above, above);
        for (int node = 0; node < NODES; node++) {
            double root = root((below[node] + above[node]) / 2);
            double score = logs[node] / root + root / 2;
            double withoutSkew = Normal.cdf(score);
            gains[node] = Exponential.expm1(logs[node]);
            puts[node] = (1 + gains[node]) * withoutSkew - Normal.cdf(score - root);
            chances[node] = withoutSkew + Normal.density(score) * (above[node] - below[node]) / (4 * nudge * root);
        }
        readHull(findHull());
        requireLaw(partialMean.size() > 1);
        partialMean.sample(1, Axis.NORMAL, atNodes);
        deviation = Math.sqrt(LEAST_VARIANCE);
        for (double part : atNodes) {
            deviation -= Axis.WIDTH * Math.min(part, 0);
        }
    }

    /** Lists the strikes of the greatest convex function under the puts, and returns their number. With no arbitrage that is all. */
    private int findHull() {
        int size = 0;
        for (int node = 0; node < NODES; node++) {
            while (size > 1 && !(chord(hull[size - 2], hull[size - 1]) < chord(hull[size - 1], node))) {
                size--;
            }
            hull[size++] = node;
        }
        return size;
    }

    /** A put's slope is the chance that it pays. */
    private void readHull(int size) {
        partialMean.clear();
        repair = 0;
        double reached = RAREST;
        double slope = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            int node = hull[i];
            int next = i + 1 < size ? hull[i + 1] : node;
            double chance = Math.max(chances[node], slope);
            slope = next > node ? chord(node, next) : chance;
            chance = Math.min(chance, slope);
            if (chance > reached && chance < 1 - RAREST) {
                reached = chance;
                partialMean.add(chance, gains[node] * chance - puts[node], gains[node]);
            }
            for (int passed = node + 1; passed < next; passed++) {
                repair = Math.max(repair, puts[passed] - puts[node] - slope * (gains[passed] - gains[node]));
            }
        }
    }

    private double chord(int left, int right) {
        return (puts[right] - puts[left]) / Math.max(gains[right] - gains[left], Double.MIN_NORMAL);
    }

    /** Spaces the strikes by the deviation at the money, which it returns, and more widely towards the end of a heavy tail. */
    private double placeStrikes(PriceProcess scenario, int instrument, double time) {
        ends[0] = 0;
        ends[2] = 0;
        for (int round = 0; round < END_ROUNDS; round++) {
            scenario.totalVariances(instrument, time, ends, endVariances);
            ends[0] = Math.max(-REACH * root(endVariances[0]) - endVariances[0] / 2, -LARGEST_LOG);
            ends[2] = Math.min(REACH * root(endVariances[2]) + endVariances[2] / 2, LARGEST_LOG);
        }
        double root = root(endVariances[1]);
        for (int node = 0; node < NODES; node++) {
            double share = PLACES[node] / REACH;
            double beyond = Math.max(Math.abs(ends[share < 0 ? 0 : 2]) - REACH * root, 0);
            logs[node] = root * PLACES[node] + beyond * share * share * share;
        }
        return root;
    }

    private static double root(double variance) {
        return Math.sqrt(Math.max(variance, LEAST_VARIANCE));
    }
}
