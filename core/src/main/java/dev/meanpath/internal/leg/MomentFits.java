package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The formulas that put one normal or lognormal in the average's place. They read a leg as it is: reducing it would take
 * longer than they do. Values are undiscounted, and any gradient has been cleared.
 */
final class MomentFits {
    private MomentFits() {}

    static double levy(Leg leg, @Nullable Gradient gradient) {
        int first = leg.firstRandom();
        double mean = leg.amounts(first, leg.size);
        AverageProxy fit = fit(leg.sign, true, mean, mean == 0 ? 0 : leg.matchedVariance());
        double strike = leg.netStrike(leg.strike);
        if (gradient != null) {
            // The fit's variance is the logarithm of the second moment over the mean squared.
            double byMoment = byVariance(fit, strike) * Exponential.exp(-fit.variance) / (mean * mean);
            double byMean = byMean(fit, strike) - 2 * byMoment * mean * Exponential.expm1(fit.variance);
            double earlier = 0;
            double later = mean;
            for (int i = first; i < leg.size; i++) {
                double amount = leg.amount(i);
                double excess = Exponential.expm1(leg.variance[i]);
                gradient.byAmount[i] = byMean + 2 * byMoment * (earlier + excess * later);
                gradient.byVariance[i] = byMoment * amount * (2 * later - amount) * (1 + excess);
                earlier += amount * excess;
                later -= amount;
            }
            setByStrike(fit, strike, leg, gradient);
        }
        return fit.option(strike);
    }

    /** Puts the weight of every random fixing on the price at expiry, with a third of its variance. */
    static double root3(Leg leg, @Nullable Gradient gradient) {
        int first = leg.firstRandom();
        double weight = leg.weights(first);
        boolean lognormal = leg.kind == Leg.Kind.ARITHMETIC;
        double share = weight == 0 ? 0 : (lognormal ? 1 : weight * weight) / 3;
        AverageProxy fit = fit(leg.sign, lognormal, weight * leg.finalForward, share * leg.finalVariance);
        double strike = leg.netStrike(leg.strike);
        if (gradient != null) {
            gradient.byFinalForward = byMean(fit, strike) * weight;
            gradient.byFinalVariance = byVariance(fit, strike) * share;
            double throughVariance = lognormal ? 0 : byVariance(fit, strike) * 2 * weight * leg.finalVariance / 3;
            Arrays.fill(gradient.byWeight, first, leg.size, byMean(fit, strike) * leg.finalForward + throughVariance);
            setByStrike(fit, strike, leg, gradient);
        }
        return fit.option(strike);
    }

    private static double byMean(AverageProxy fit, double strike) {
        double shift = fit.lognormal ? Math.sqrt(fit.variance) : 0;
        return fit.sign * Normal.cdf(fit.sign * (shift - fit.crossing(strike)));
    }

    private static double byVariance(AverageProxy fit, double strike) {
        double density = Normal.density(fit.crossing(strike));
        return density == 0 ? 0 : (fit.lognormal ? strike : 1) * density / (2 * Math.sqrt(fit.variance));
    }

    private static void setByStrike(AverageProxy fit, double strike, Leg leg, Gradient gradient) {
        gradient.byStrike = -fit.sign * fit.probability(strike);
        gradient.setCertain(leg);
    }

    static AverageProxy fit(double sign, boolean lognormal, double mean, double variance) {
        var proxy = new AverageProxy();
        proxy.sign = sign;
        proxy.lognormal = lognormal;
        proxy.mean = mean;
        proxy.variance = variance;
        return proxy;
    }
}
