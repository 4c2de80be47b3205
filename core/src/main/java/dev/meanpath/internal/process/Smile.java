package dev.meanpath.internal.process;

import dev.meanpath.internal.check.Checks;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Hashes;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import org.jspecify.annotations.Nullable;

/** A market's stochastic vol and jumps, if it has either. */
public final class Smile {
    private @Nullable StochasticVol variance;
    private @Nullable Jumps jumps;
    private Model model = Model.BLACK_SCHOLES;
    private double vol;

    public static Smile of(Market market) {
        var smile = new Smile();
        smile.read(market);
        return smile;
    }

    public boolean isPresent() {
        return variance != null || jumps != null;
    }

    public @Nullable StochasticVol variance() {
        return variance;
    }

    public @Nullable Jumps jumps() {
        return jumps;
    }

    /**
     * Whether the price's {@code power}, above 1, still has a finite mean after these years. Heston's explodes at the time
     * that Andersen and Piterbarg (2007) found.
     */
    public boolean hasMoment(double power, double years) {
        if (jumps instanceof Jumps.Kou kou) {
            return years * kou.rate() * kou.upChance() == 0 || power * kou.upSize() < 1;
        }
        StochasticVol heston = variance;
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

    /** The root of the mean variance, between jumps, over these years, if today's vol is this. */
    double meanVol(double today, double years) {
        StochasticVol heston = variance;
        return heston == null
                ? today
                : Math.sqrt(heston.longVariance()
                        + (today * today - heston.longVariance()) * Exponential.mean(-heston.reversion() * years));
    }

    /** The model, as an error names it. */
    public String name() {
        return "model " + Checks.label(model);
    }

    void read(Market market) {
        model = market.model();
        variance = market.stochasticVol().orElse(null);
        jumps = market.jumps().orElse(null);
        vol = isPresent() ? market.vol() : 0;
    }

    /** The one vol of every instrument. */
    double vol() {
        return vol;
    }

    long fingerprint() {
        StochasticVol v = variance;
        long hash = v == null ? 0 : Hashes.of(v.longVariance(), v.reversion(), v.volOfVol(), v.volCorrelation());
        if (jumps instanceof Jumps.Kou kou) {
            return hash + Hashes.of(kou.rate(), kou.upChance(), kou.upSize(), kou.downSize());
        }
        return jumps instanceof Jumps.Merton normal
                ? hash + Hashes.of(normal.rate(), normal.mean(), normal.vol())
                : hash;
    }
}
