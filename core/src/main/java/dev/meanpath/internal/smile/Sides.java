package dev.meanpath.internal.smile;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.process.PriceProcess;

/** The joint law of the logs of a leg's long and short sides, less their sizes: L and S. Their difference is Y. */
final class Sides {
    /** A frequency, in units of one over the deviation, that is low enough for four moments to tell the exponent. */
    private static final double NEAR = 0.02;

    // The logs of the means of exp(L) and exp(S).
    double longGrowth;
    double shortGrowth;

    /** That of a normal Y with the same {@code E exp((L + S) / 2)}: about Y's own, and finite whatever its tails. */
    double deviation;

    /** Of the last exponent. */
    double revival;

    private final Stretch stretch = new Stretch();
    private final Complex exponent = new Complex();

    void read(SmileLeg leg) {
        readGrowths(leg);
        deviation = Math.sqrt(Math.max(4 * (longGrowth + shortGrowth) - 8 * exponent(leg, 0.5, 0.5, 0).re, 0));
    }

    /** Leaves the deviation alone. */
    void readGrowths(SmileLeg leg) {
        longGrowth = exponent(leg, 1, 0, 0).re;
        shortGrowth = exponent(leg, 0, 1, 0).re;
    }

    /** The mean of the long side. */
    double longMean(SmileLeg leg) {
        return leg.longSize * (leg.geometric ? Exponential.exp(longGrowth) : 1);
    }

    double shortMean(SmileLeg leg) {
        return leg.shortSize * (leg.geometric ? Exponential.exp(shortGrowth) : 1);
    }

    /** The discounted mean of what a leg would pay if it were always exercised. */
    double forward(SmileLeg leg) {
        return leg.discount * (leg.paysLongSide ? longMean(leg) : leg.sign * (longMean(leg) - shortMean(leg)));
    }

    /** The Y at which the sides are equal. */
    double anchor(SmileLeg leg) {
        return StrictMath.log(leg.shortSize / leg.longSize) + (leg.geometric ? 0 : longGrowth - shortGrowth);
    }

    /** Y's excess kurtosis, from the curvature of its exponent near 0. The deviation has been read. */
    double kurtosis(SmileLeg leg) {
        double centre = exponent(leg, 0.5, 0.5, 0).re;
        double near = exponent(leg, 0.5, 0.5, NEAR / deviation).re - centre;
        double far = exponent(leg, 0.5, 0.5, 2 * NEAR / deviation).re - centre;
        double second = (far - 16 * near) / 6;
        return Math.max(2 * (far - 4 * near) / (second * second), 0);
    }

    /** The mean cube of the long side, or else of the short one, over the cube of its mean, if the price has a third moment. */
    double cube(SmileLeg leg, boolean ofLong) {
        return Exponential.exp(
                exponent(leg, ofLong ? 3 : 0, ofLong ? 0 : 3, 0).re - 3 * (ofLong ? longGrowth : shortGrowth));
    }

    /** See {@link Paths#laterGrowth}. The state is the variance, which matters only where it is left to chance. */
    double laterGrowth(LogProcess law, PriceProcess prices, double[] powers, double variance) {
        Looks looks = prices.looks();
        double horizon = prices.yearsTo(looks.horizon());
        double level = 0;
        double reach = 0;
        stretch.slope.set(0, 0);
        for (int step = looks.steps() - 1; step >= 0 && looks.time(step) > looks.horizon(); step--) {
            reach += powers[step];
            double from = step == 0 ? horizon : Math.max(prices.yearsTo(looks.time(step - 1)), horizon);
            stretch.set(law, prices.yearsTo(looks.time(step)) - from, reach, 0);
            stretch.read(law, stretch.slope);
            level += stretch.level.re;
        }
        double expected =
                law.longVariance + (law.variance - law.longVariance) * Exponential.exp(-law.reversion * horizon);
        return level + stretch.slope.re * (law.volOfVol > 0 ? variance : expected);
    }

    /** The log of {@code E exp(ofLong L + ofShort S + i frequency Y)}, valid until the next call. */
    Complex exponent(SmileLeg leg, double ofLong, double ofShort, double frequency) {
        exponent.set(0, 0);
        stretch.slope.set(0, 0);
        revival = 0;
        for (int node = leg.size - 1; node >= 0; node--) {
            double real = ofLong * leg.longReach[node] + ofShort * leg.shortReach[node];
            double imaginary = frequency * leg.reach(node);
            // The price over its forward has a mean of 1.
            if ((real != 0 && real != 1) || imaginary != 0 || stretch.slope.norm() != 0) {
                stretch.set(leg.process, leg.span[node], real, imaginary);
                stretch.read(leg.process, stretch.slope);
                exponent.add(stretch.level);
                revival += stretch.revival;
            }
        }
        return exponent.add(leg.process.variance, stretch.slope);
    }
}
