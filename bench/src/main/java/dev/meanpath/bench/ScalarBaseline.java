package dev.meanpath.bench;

import dev.meanpath.contract.Average;
import dev.meanpath.pricing.Pricer;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Good plain Java, against which speed is measured: Commons RNG's ziggurat on SplitMix64, one {@code Math.exp} and one
 * division for each pair and fixing, antithetic paths and the fitted geometric control.
 */
public final class ScalarBaseline {
    private final double[] weights;
    private final double deviation;
    private final double logMedian;
    private final double geometricPrice;

    /**
     * A price.
     *
     * @param price the estimate
     * @param error its standard error
     */
    public record Estimate(double price, double error) {}

    public ScalarBaseline(int fixings) {
        double drift = (StandardTrade.RATE - StandardTrade.VOL * StandardTrade.VOL / 2) / fixings;
        weights = IntStream.rangeClosed(1, fixings)
                .mapToDouble(i -> StandardTrade.SPOT * Math.exp(drift * i) / fixings)
                .toArray();
        deviation = StandardTrade.VOL / Math.sqrt(fixings);
        logMedian = Math.log(StandardTrade.SPOT) + drift * (fixings + 1) / 2;
        geometricPrice = Pricer.exact()
                .price(StandardTrade.option(fixings).withAverage(Average.GEOMETRIC), StandardTrade.MARKET)
                .price();
    }

    public Estimate price(long paths, long seed) {
        var normals = ZigguratSampler.NormalizedGaussian.of(RandomSource.SPLIT_MIX_64.create(seed));
        double half = Math.exp(-StandardTrade.RATE) / 2;
        double pairs = Math.floor((double) paths / 2);
        double[] draws = new double[weights.length];
        double[] sums = new double[5];
        for (long pair = 0; pair < paths / 2; pair++) {
            double motion = 0;
            double logSum = 0;
            double up = 0;
            double down = 0;
            draw(normals, draws);
            for (int i = 0; i < draws.length; i++) {
                double weight = weights[i];
                motion += deviation * draws[i];
                double level = Math.exp(motion);
                up += weight * level;
                down += weight / level;
                logSum += motion;
            }
            double logMean = logSum / weights.length;
            double control =
                    half * (pays(Math.exp(logMedian + logMean)) + pays(Math.exp(logMedian - logMean))) - geometricPrice;
            double excess = half * (pays(up) + pays(down)) - control - geometricPrice;
            sums[0] += excess;
            sums[1] += control;
            sums[2] += excess * excess;
            sums[3] += excess * control;
            sums[4] += control * control;
        }
        double covariance = sums[3] - sums[0] * sums[1] / pairs;
        double slope = covariance / (sums[4] - sums[1] * sums[1] / pairs);
        double residual = sums[2] - sums[0] * sums[0] / pairs - slope * covariance;
        return new Estimate(
                geometricPrice + (sums[0] - slope * sums[1]) / pairs, Math.sqrt(residual / (pairs - 2) / pairs));
    }

    /** A loop of its own: drawn between the exponentials, the normals halve the speed in some JVMs and not in others. */
    private static void draw(ZigguratSampler.NormalizedGaussian normals, double[] draws) {
        for (int i = 0; i < draws.length; i++) {
            draws[i] = normals.sample();
        }
    }

    private static double pays(double average) {
        return Math.max(average - StandardTrade.STRIKE, 0);
    }
}
