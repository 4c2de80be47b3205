package dev.meanpath.book.hedge;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Whole price paths under a market's model, for pictures and hedging. The kernel keeps none, so it cannot serve. */
public final class PathSampler {
    private final double[] forward;
    private final double[] variance;
    private final double[] loading;
    private final boolean normal;

    /** The times rise from 0 or later. */
    public PathSampler(Market market, double[] times) {
        // An average over these times resolves to exactly what a path needs.
        var resolved = new Resolved();
        resolved.resolve(AsianOption.call(0).expiry(times[times.length - 1]).fixings(Fixings.at(times)), market);
        Leg leg = resolved.leg(0);
        forward = Arrays.copyOf(leg.forward, times.length);
        variance = leg.variance;
        loading = leg.loading;
        normal = market.model() == Model.BACHELIER;
    }

    /** One price for each time. Each seed and index has its own stream. */
    public double[] path(long seed, long index) {
        long stream = RandomSource.SPLIT_MIX_64.create(seed).nextLong() + index;
        ContinuousSampler normals = ZigguratSampler.NormalizedGaussian.of(RandomSource.SPLIT_MIX_64.create(
                RandomSource.SPLIT_MIX_64.create(stream).nextLong()));
        double[] prices = new double[forward.length];
        double noise = 0;
        for (int i = 0; i < prices.length; i++) {
            noise += Math.sqrt(variance[i] - (i == 0 ? 0 : variance[i - 1])) * normals.sample();
            prices[i] = normal ? forward[i] + loading[i] * noise : forward[i] * StrictMath.exp(noise - variance[i] / 2);
        }
        return prices;
    }
}
