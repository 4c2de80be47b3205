package dev.meanpath.internal.formula;

import dev.meanpath.internal.closedform.AverageProxy;
import dev.meanpath.internal.closedform.Projection;
import dev.meanpath.internal.resolved.Leg;
import java.util.Arrays;

/** The formulas that take linear time in the fixings. All values are undiscounted. */
final class Approximations {
    private Approximations() {}

    /** Reads the leg as it is: copying it to a {@link LognormalSum} would take longer than the formula. */
    static double levy(Leg leg) {
        int first = leg.firstRandom();
        double mean = leg.amounts(first, leg.size);
        return proxy(leg.sign, true, mean, mean == 0 ? 0 : leg.matchedVariance())
                .option(leg.netStrike(leg.strike));
    }

    /** Exercises where the geometric mean passes Curran's estimate of the best threshold. */
    static double curran(LognormalSum sum) {
        Leg leg = sum.leg();
        double total = sum.totalWeight();
        double logMedian = 0;
        for (int i = 0; i < leg.size; i++) {
            logMedian += leg.weight[i] / total * (StrictMath.log(leg.forward[i]) - leg.variance[i] / 2);
        }
        Projection projection = sum.onGeometricMean();
        double deviation = projection.deviation / total;
        double atStrike = (StrictMath.log(sum.strike() / total) - logMedian) / deviation;
        double level = 2 * sum.strike() - projection.expected(atStrike);
        double threshold =
                level > 0 ? (StrictMath.log(level / total) - logMedian) / deviation : Double.NEGATIVE_INFINITY;
        return projection.exerciseValue(threshold, sum.strike());
    }

    static double lowerBound(LognormalSum sum, Projection projection) {
        return projection.exerciseValue(projection.threshold(sum.strike()), sum.strike());
    }

    /** Puts the weight of every random fixing on the price at expiry, with a third of its variance. */
    static double root3(Leg leg) {
        int first = leg.firstRandom();
        double weight = Arrays.stream(leg.weight, first, leg.size).sum();
        boolean lognormal = leg.kind == Leg.Kind.ARITHMETIC;
        double variance = weight == 0 ? 0 : leg.finalVariance / 3 * (lognormal ? 1 : weight * weight);
        return proxy(leg.sign, lognormal, weight * leg.finalForward, variance).option(leg.netStrike(leg.strike));
    }

    private static AverageProxy proxy(double sign, boolean lognormal, double mean, double variance) {
        var proxy = new AverageProxy();
        proxy.sign = sign;
        proxy.lognormal = lognormal;
        proxy.mean = mean;
        proxy.variance = variance;
        return proxy;
    }
}
