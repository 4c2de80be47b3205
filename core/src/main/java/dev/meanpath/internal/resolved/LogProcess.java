package dev.meanpath.internal.resolved;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.StochasticVol;
import org.jspecify.annotations.Nullable;

/**
 * How the log of the price over its forward moves, in the one form that covers Heston, Merton, Kou and Bates: a variance,
 * which may stand still, and jumps, which may never come.
 */
public final class LogProcess {
    /** The numbers that {@link #describe} writes. */
    static final int PARAMETERS = 11;

    /** Below this a vol of vol moves no digit, and its square might underflow. */
    private static final double LEAST_VOL_OF_VOL = 1e-12;

    private static final double LARGEST_COMPENSATION = 100;
    private static final double MOST_JUMPS = 10_000;

    public double variance;
    public double longVariance;
    public double reversion;
    public double volOfVol;
    public double correlation;

    public double jumpRate;

    /** Whether jumps are Kou's. Otherwise they are normal. */
    public boolean exponential;

    public double jumpMean;
    public double jumpVol;
    public double upChance;
    public double upSize;
    public double downSize;

    /** The mean share by which a jump moves the price. The drift takes it back. */
    public double jumpGrowth;

    /** Reads a market, with its vol moved by {@code volShift}. */
    public void read(Market market, double volShift) {
        StochasticVol heston = market.stochasticVol().orElse(null);
        double vol = market.vol() + volShift;
        variance = heston != null && volShift == 0 ? heston.variance() : vol * vol;
        variance = variance < MarketView.LEAST_VARIANCE ? 0 : variance;
        longVariance = heston == null ? 0 : heston.longVariance();
        // Adding zero turns -0 into 0.
        reversion = heston == null ? 0 : heston.reversion() + 0.0;
        volOfVol = heston == null || heston.volOfVol() < LEAST_VOL_OF_VOL ? 0 : heston.volOfVol();
        correlation = heston == null || volOfVol == 0 ? 0 : heston.volCorrelation();
        readJumps(market.jumps().orElse(null));
    }

    /** The mean of the variance's integral from today. */
    public double meanIntegral(double years) {
        return years * (longVariance + (variance - longVariance) * Exponential.mean(-reversion * years));
    }

    /** The variance that jumps add to the log price in a year. */
    public double jumpVariance() {
        return jumpRate * jumpMoment(2);
    }

    /** The mean of an even power of one jump. */
    public double jumpMoment(int order) {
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

    /**
     * Whether the price's {@code power}, above 1, still has a finite mean after these years. Heston's explodes at the time
     * that Andersen and Piterbarg (2007) found.
     */
    public static boolean hasMoment(Market market, double power, double years) {
        if (market.jumps().orElse(null) instanceof Jumps.Kou kou) {
            return years * kou.rate() * kou.upChance() == 0 || power * kou.upSize() < 1;
        }
        StochasticVol heston = market.stochasticVol().orElse(null);
        if (heston == null
                || heston.volOfVol() == 0
                || heston.variance() + heston.reversion() * heston.longVariance() == 0) {
            return true;
        }
        double volOfVol = heston.volOfVol();
        double push = heston.volCorrelation() * volOfVol * power - heston.reversion();
        double square = push * push - volOfVol * volOfVol * power * (power - 1);
        double root = Math.sqrt(Math.abs(square));
        if (square < 0) {
            return years * root < 2 * StrictMath.atan2(root, push);
        }
        return push <= 0 || (root == 0 ? years * push < 2 : years * root < StrictMath.log1p(2 * root / (push - root)));
    }

    /** Writes every parameter from the array's start, and returns the place after them. */
    int describe(double[] into) {
        int next = 0;
        into[next++] = variance;
        into[next++] = longVariance;
        into[next++] = reversion;
        into[next++] = volOfVol;
        into[next++] = correlation;
        into[next++] = jumpRate;
        into[next++] = jumpMean;
        into[next++] = jumpVol;
        into[next++] = upChance;
        into[next++] = upSize;
        into[next++] = downSize;
        return next;
    }

    /** Checks what only the parameters and the expiry together can get wrong. */
    void check(Market market, double years) {
        if (market.stochasticVol().isEmpty()) {
            Schedule.checkSize(meanIntegral(years), years, false);
        } else if (meanIntegral(years) > Schedule.LARGEST_VARIANCE) {
            throw InvalidInputException.of(
                    variance > longVariance ? "variance" : "long_variance",
                    Math.max(variance, longVariance) + " for " + years + " years",
                    "variance times years must be at most 200; write a vol of 20% as 0.04, and times in years");
        }
        if (jumpRate * years > MOST_JUMPS
                || jumpVariance() * years > Schedule.LARGEST_VARIANCE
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
