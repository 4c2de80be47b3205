package dev.meanpath.internal.smile;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Hashes;
import dev.meanpath.internal.process.Exchange;
import dev.meanpath.internal.process.Limits;
import dev.meanpath.internal.process.MarketView;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Smile;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.StochasticVol;
import org.jspecify.annotations.Nullable;

/**
 * How the log of the price over its forward moves, in the one form that covers Heston, Merton, Kou and Bates: a variance,
 * which may stand still, and jumps, which may never come.
 */
final class LogProcess {

    /** Below this a vol of vol moves no digit, and its square might underflow. */
    private static final double LEAST_VOL_OF_VOL = 1e-12;

    private static final double LARGEST_COMPENSATION = 100;
    private static final double MOST_JUMPS = 10_000;

    double variance;
    double longVariance;
    double reversion;
    double volOfVol;
    double correlation;

    double jumpRate;

    /** Whether jumps are Kou's. Otherwise they are normal. */
    boolean exponential;

    double jumpMean;
    double jumpVol;
    double upChance;
    double upSize;
    double downSize;

    /** The mean share by which a jump moves the price. The drift takes it back. */
    double jumpGrowth;

    void read(PriceProcess prices) {
        StochasticVol heston = prices.smile().variance();
        double vol = prices.vol(0);
        variance = heston != null && vol == Math.sqrt(heston.variance()) ? heston.variance() : vol * vol;
        variance = variance < MarketView.LEAST_VARIANCE ? 0 : variance;
        Exchange exchange = prices.exchange();
        longVariance = heston == null ? 0 : exchange.variance(heston.longVariance());
        // Adding zero turns -0 into 0.
        reversion = heston == null ? 0 : heston.reversion() + 0.0;
        double kept = exchange.keptOfSmile();
        volOfVol = heston == null || kept * heston.volOfVol() < LEAST_VOL_OF_VOL ? 0 : kept * heston.volOfVol();
        correlation = heston == null || volOfVol == 0 ? 0 : kept * heston.volCorrelation();
        readJumps(prices.smile().jumps());
    }

    /** The mean of the variance's integral from today. */
    double meanIntegral(double years) {
        return years * (longVariance + (variance - longVariance) * Exponential.mean(-reversion * years));
    }

    /** The variance that jumps add to the log price in a year. */
    double jumpVariance() {
        return jumpRate * jumpMoment(2);
    }

    /** The mean of an even power of one jump. */
    double jumpMoment(int order) {
        double up = upChance;
        double down = 1 - upChance;
        double normal = 1;
        double lower = 0;
        for (int power = 1; power <= order; power++) {
            up *= power * upSize;
            down *= power * downSize;
            double next = jumpMean * normal + (power - 1) * jumpVol * jumpVol * lower;
            lower = normal;
            normal = next;
        }
        return exponential ? up + down : normal;
    }

    /** A hash of every parameter. */
    long hash() {
        long hash = Hashes.add(Hashes.add(Hashes.add(0, variance), longVariance), reversion);
        hash = Hashes.add(Hashes.add(Hashes.add(hash, volOfVol), correlation), jumpRate);
        hash = Hashes.add(Hashes.add(hash, jumpMean), jumpVol);
        return Hashes.add(Hashes.add(Hashes.add(hash, upChance), upSize), downSize);
    }

    /** Checks what only the parameters and the expiry together can get wrong. */
    void check(Smile smile, double years) {
        if (smile.variance() == null) {
            Limits.checkVariance(meanIntegral(years), years, "vol");
        } else if (meanIntegral(years) > Limits.LARGEST_VARIANCE) {
            throw InvalidInputException.of(
                    variance > longVariance ? "variance" : "long_variance",
                    Math.max(variance, longVariance) + " for " + years + " years",
                    "variance times years must be at most 200; write a vol of 20% as 0.04, and times in years");
        }
        if (jumpRate * years > MOST_JUMPS
                || jumpVariance() * years > Limits.LARGEST_VARIANCE
                || Math.abs(jumpRate * jumpGrowth) * years > LARGEST_COMPENSATION) {
            throw InvalidInputException.of(
                    "jump_rate",
                    jumpRate + " for " + years + " years",
                    "the jumps to expiry must number at most 10000, add a variance of at most 200, and have mean"
                            + " returns that add up to at most 100; check the rate and the sizes");
        }
    }

    private void readJumps(@Nullable Jumps jumps) {
        Jumps.Merton normal = jumps instanceof Jumps.Merton merton ? merton : null;
        Jumps.Kou twoSided = jumps instanceof Jumps.Kou kou ? kou : null;
        exponential = twoSided != null;
        jumpMean = normal == null ? 0 : normal.mean();
        jumpVol = normal == null ? 0 : normal.vol();
        upChance = twoSided == null ? 0 : twoSided.upChance();
        upSize = twoSided == null ? 0 : twoSided.upSize();
        downSize = twoSided == null ? 0 : twoSided.downSize();
        jumpRate = jumps == null ? 0 : jumps.rate();
        jumpRate = jumpVariance() < MarketView.LEAST_VARIANCE ? 0 : jumpRate;
        jumpGrowth = exponential
                ? upChance * upSize / (1 - upSize) - (1 - upChance) * downSize / (1 + downSize)
                : Exponential.expm1(jumpMean + jumpVol * jumpVol / 2);
    }
}
