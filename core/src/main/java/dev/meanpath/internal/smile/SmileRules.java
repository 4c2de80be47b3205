package dev.meanpath.internal.smile;

import dev.meanpath.internal.estimator.IntervalRules;

/**
 * Sets the {@link IntervalRules} under stochastic vol and jumps. An interval covers too little until the samples are many times
 * their squared skew, so this foresees that skew: from how rare exercise is, Y's kurtosis, the average's third moment, and the
 * jumps' higher moments. The constants were fitted to the coverage of 800 random trades.
 */
final class SmileRules {
    /** Past this a heavier tail on the average changes the gap little, as it is sampled at the strike. */
    private static final double LARGEST_CUBE_OF_GAP = 30;

    private SmileRules() {}

    static void setPayoff(IntervalRules rules, SmileTrade trade, boolean controlled, double rarity) {
        SmileLeg leg = trade.leg(0);
        double skew = tails(trade, trade.cube(leg.sign > 0)) / Math.sqrt(2 * rarity);
        if (controlled) {
            set(rules, leg, 2048, 500 / rarity, 20 * skew, 80);
        } else {
            rules.setSkewed(512, 250 / rarity, 400 * skew, finite(4 * skew));
        }
    }

    static void setGap(IntervalRules rules, SmileTrade trade, boolean slides, double rarity) {
        double cube = trade.cube(true);
        boolean floating = trade.leg(0).shortReach[0] > 0;
        double skew = tails(trade, floating ? cube : Math.min(cube, LARGEST_CUBE_OF_GAP));
        set(rules, trade.leg(0), 2048, 250 / rarity, skew * (slides ? 250 : 500 / Math.sqrt(2 * rarity)), 16);
    }

    /** What a control leaves is ruled by the largest jumps, and most of all by exponential ones. */
    private static void set(
            IntervalRules rules, SmileLeg leg, double least, double forEvents, double squaredSkew, double multiple) {
        double jumpiness = Math.min(Math.sqrt(jumpCumulant(leg, 6)), 1);
        boolean exponential = leg.process.exponential;
        double forTail = multiple * squaredSkew * (1 + (exponential ? 16 : 3) * jumpiness);
        rules.setSkewed(least, forEvents, forTail, finite(squaredSkew * (exponential ? 1 + 4 * jumpiness : 1)));
    }

    /** How many times a lognormal's squared skew the tails give a sample. */
    private static double tails(SmileTrade trade, double cube) {
        SmileLeg leg = trade.leg(0);
        double fourth = 1 + jumpCumulant(leg, 4);
        double sixth = jumpCumulant(leg, 6) / 10;
        return Math.sqrt((1 + trade.sides.kurtosis(leg)) * cube * (1 + sixth * sixth / (fourth * fourth * fourth)));
    }

    /** The jumps' part in an even cumulant of the last log price, in units of its deviation. */
    private static double jumpCumulant(SmileLeg leg, int order) {
        LogProcess process = leg.process;
        double variance = process.meanIntegral(leg.years()) + process.jumpVariance() * leg.years();
        double cumulant = process.jumpRate * leg.years() * process.jumpMoment(order);
        for (int power = 0; power < order; power += 2) {
            cumulant /= variance;
        }
        return cumulant;
    }

    /** A run that is warned of an unbounded skew keeps its usual interval. */
    private static double finite(double samplesPerDegree) {
        return samplesPerDegree < Double.POSITIVE_INFINITY ? samplesPerDegree : 0;
    }
}
