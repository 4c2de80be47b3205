package dev.meanpath.internal.smile;

import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;

/**
 * The exact price of an option on one of a leg's sides against the other, by Lewis's (2001) integral:
 *
 * <pre>
 * E min(exp L, exp S) = 1 / pi  integral of  Re E exp((L + S) / 2 + i u (L - S)) / (u^2 + 1/4)
 * </pre>
 *
 * It integrates only the difference from lognormal sides with the same means, which has no poles. The fit depends on no size, so
 * the next leg reuses it if only its strike or forwards differ.
 */
final class GeometricPrice extends FourierPrice {
    private long fittedLaw;
    private boolean fitted;

    @Override
    void readSides() {
        long law = leg.law();
        if (!fitted || law != fittedLaw) {
            fitted = false;
            fittedLaw = law;
            sides.read(leg);
        }
    }

    @Override
    double undiscounted() {
        double deviation = sides.deviation;
        if (!fitted) {
            inversion.fit(this, deviation, TOLERANCE, leg.size);
            fitted = true;
        }
        double longMean = sides.longMean(leg);
        double shortMean = sides.shortMean(leg);
        double moneyness = StrictMath.log(longMean / shortMean);
        double scale = Math.sqrt(longMean * shortMean) / Math.PI;
        double smile = scale * inversion.integral(-moneyness, false).re;
        if (leg.paysLongSide) {
            // That is the option's derivative by the log of the long side.
            double slope = smile / 2 - scale * inversion.integral(-moneyness, true).im;
            double exercised =
                    longMean * Normal.cdf(leg.sign * (moneyness / deviation + deviation / 2)) - leg.sign * slope;
            return Math.min(Math.max(exercised, 0), longMean);
        }
        // The option that is out of the money is all time value, and keeps its digits.
        double side = moneyness > 0 ? -1 : 1;
        double lognormal = side
                * (longMean * Normal.cdf(side * (moneyness / deviation + deviation / 2))
                        - shortMean * Normal.cdf(side * (moneyness / deviation - deviation / 2)));
        double timeValue = Math.min(Math.max(lognormal - smile, 0), Math.min(longMean, shortMean));
        return Math.max(leg.sign * (longMean - shortMean), 0) + timeValue;
    }

    @Override
    void evaluate(double frequency) {
        double pole = frequency * frequency + 0.25;
        double normal = Exponential.exp(-pole * sides.deviation * sides.deviation / 2);
        value.set(sides.exponent(leg, 0.5, 0.5, frequency));
        value.set(
                value.re - (sides.longGrowth + sides.shortGrowth) / 2,
                value.im - frequency * (sides.longGrowth - sides.shortGrowth));
        phase = value.im;
        revival = sides.revival;
        envelope = (Exponential.exp(value.re + revival) + normal) / pole;
        value.exp().add(-normal).mul(1 / pole);
    }
}
