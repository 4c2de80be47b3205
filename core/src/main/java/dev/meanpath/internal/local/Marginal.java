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

    /** About the most that an option's price was moved, over the forward, to be rid of a butterfly arbitrage. */
    double repair;

    // Logs of strikes over the forward, and the total variances just to either side of them.
    private final double[] logs = new double[NODES];
    private final double[] below = new double[NODES];
    private final double[] above = new double[NODES];
    private final double[] ends = new double[3];
    private final double[] endVariances = new double[3];

    void read(PriceProcess scenario, int instrument, double time) {
        double nudge = NUDGE * placeStrikes(scenario, instrument, time);
        for (int node = 0; node < NODES; node++) {
            below[node] = logs[node] - nudge;
            above[node] = logs[node] + nudge;
        }
        scenario.totalVariances(instrument, time, below, below);
        scenario.totalVariances(instrument, time, above, above);
        partialMean.clear();
        repair = 0;
        double reached = RAREST;
        double lastStrike = 0;
        for (int node = 0; node < NODES; node++) {
            double root = root((below[node] + above[node]) / 2);
            double score = logs[node] / root + root / 2;
            double strike = Exponential.exp(logs[node]);
            double ofSkew = Normal.density(score) * (above[node] - below[node]) / (4 * nudge * root);
            double chance = Normal.cdf(score) + ofSkew;
            if (chance > reached && chance < 1 - RAREST) {
                reached = chance;
                partialMean.add(chance, Normal.cdf(score - root) + strike * ofSkew - chance, strike - 1);
            } else {
                repair += Math.max(Math.max(reached - RAREST - chance, chance - 1), 0) * (strike - lastStrike);
            }
            lastStrike = strike;
        }
        if (partialMean.size() < 2) {
            throw InvalidInputException.of(
                    "surface",
                    "no law of prices at " + time + " years",
                    "check its vols, or fit it to be free of arbitrage");
        }
        partialMean.sample(1, Axis.NORMAL, atNodes);
        deviation = Math.sqrt(LEAST_VARIANCE);
        for (double part : atNodes) {
            deviation -= Axis.WIDTH * Math.min(part, 0);
        }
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
