package dev.meanpath.bench;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Good plain Java for the standard trade under local vol: one Euler step in the log price for each fixing, with the vol read from a table
 * that is made beforehand, antithetic paths, and Commons RNG's ziggurat on SplitMix64. It has no control, which only favours it.
 */
final class ScalarLocalVol {
    private static final int CELLS = 256;

    /** In deviations at the money. */
    private static final double REACH = 8;

    private final double[] weights = new double[StandardTrade.FIXINGS];

    // By step: the cells in a unit of the log price, and the step's deviation at each cell's edge.
    private final double[] densities = new double[weights.length];
    private final double[][] deviations = new double[weights.length][CELLS + 2];

    ScalarLocalVol(Skew skew) {
        double step = 1.0 / weights.length;
        for (int i = 0; i < weights.length; i++) {
            double years = (i + 0.5) * step;
            weights[i] = StandardTrade.SPOT * Math.exp(StandardTrade.RATE * step * (i + 1)) / weights.length;
            densities[i] = CELLS / (2 * REACH * skew.vol() * Math.sqrt(years));
            for (int cell = 0; cell < CELLS + 2; cell++) {
                deviations[i][cell] = Math.sqrt(step * localVariance(skew, years, (cell - CELLS / 2.0) / densities[i]));
            }
        }
    }

    ScalarBaseline.Estimate price(long paths, long seed) {
        var normals = ZigguratSampler.NormalizedGaussian.of(RandomSource.SPLIT_MIX_64.create(seed));
        long pairs = paths / 2;
        double sum = 0;
        double squares = 0;
        for (long pair = 0; pair < pairs; pair++) {
            double up = 0;
            double down = 0;
            double upAverage = 0;
            double downAverage = 0;
            for (int i = 0; i < weights.length; i++) {
                double normal = normals.sample();
                up = moved(i, up, normal);
                down = moved(i, down, -normal);
                upAverage += weights[i] * Math.exp(up);
                downAverage += weights[i] * Math.exp(down);
            }
            double paid =
                    Math.max(upAverage - StandardTrade.STRIKE, 0) + Math.max(downAverage - StandardTrade.STRIKE, 0);
            double sample = Math.exp(-StandardTrade.RATE) * paid / 2;
            sum += sample;
            squares += sample * sample;
        }
        double count = (double) pairs;
        return new ScalarBaseline.Estimate(sum / count, Math.sqrt((squares - sum * sum / count) / (count - 1) / count));
    }

    private double moved(int step, double log, double normal) {
        double place = log * densities[step] + CELLS / 2.0;
        place = place < 0 ? 0 : place > CELLS ? CELLS : place;
        int cell = (int) place;
        double[] table = deviations[step];
        double deviation = table[cell] + (place - cell) * (table[cell + 1] - table[cell]);
        return log + deviation * (normal - deviation / 2);
    }

    /** Dupire's formula in total variance, as Gatheral gives it. */
    private static double localVariance(Skew skew, double years, double k) {
        double h = 1e-4;
        double w = skew.variance(years, k);
        double slope = (skew.variance(years, k + h) - skew.variance(years, k - h)) / (2 * h);
        double bend = (skew.variance(years, k + h) - 2 * w + skew.variance(years, k - h)) / (h * h);
        double rate = (skew.variance(years * (1 + h), k) - skew.variance(years * (1 - h), k)) / (2 * h * years);
        return rate / (Math.pow(1 - k * slope / (2 * w), 2) - slope * slope / 4 * (1 / w + 0.25) + bend / 2);
    }
}
