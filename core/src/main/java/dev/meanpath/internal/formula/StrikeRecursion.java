package dev.meanpath.internal.formula;

import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.GaussRule;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.resolved.Leg;

/**
 * The exact price of a discrete arithmetic average.
 *
 * <p>It follows the strike that remains to be beaten, in shares: each return divides it, and each fixing subtracts from
 * it. The put is what is left at the end. The recursion carries that strike's density, times the strike, on a grid in
 * its logarithm. Subtracting only stretches the density and returns only blur it, so it is as smooth as all the steps
 * so far have made it, and fixings that lie close together need no finer grid.
 */
final class StrikeRecursion {
    /** Grid spacing over the density's narrowest feature; the interpolation is then good to about 1e-13. */
    private static final double SPACING = 0.15;

    /** The subtraction bends the density on a scale of about one, however wide it is. */
    private static final double WIDEST_FEATURE = 0.5;

    /** First steps with less variance than this join the next; that costs about as much of the strike. */
    private static final double LEAST_FIRST_VARIANCE = 1e-13;

    /** Below this total variance the lower bound along the sum's linear part is within 1e-13 of the strike. */
    private static final double LEAST_TOTAL_VARIANCE = 1e-9;

    /** Cells kept below the last that matters, so that the cut edge cannot ring into it. */
    private static final int MARGIN = 40;

    private final Leg leg;
    private double feature;

    private StrikeRecursion(Leg leg) {
        this.leg = leg;
    }

    static double value(LognormalSum sum) {
        Leg leg = sum.leg();
        double variance = leg.variance[leg.size - 1];
        double tail = LogGrid.REACH * Math.sqrt(variance) + variance / 2;
        if (variance < LEAST_TOTAL_VARIANCE || Math.abs(StrictMath.log(sum.strike() / sum.mean())) > tail) {
            return Approximations.lowerBound(sum, sum.onLinearPart());
        }
        return sum.fromPut(new StrikeRecursion(leg).put(sum.strike()));
    }

    private double put(double strike) {
        int node = 0;
        double remaining = strike;
        while (leg.variance[node] < LEAST_FIRST_VARIANCE) {
            remaining -= leg.amount(node++);
        }
        if (remaining <= 0) {
            return 0;
        }
        double[] later = new double[leg.size];
        for (int i = leg.size - 2; i >= 0; i--) {
            later[i] = later[i + 1] + leg.amount(i + 1);
        }
        LogGrid density = firstStep(remaining, leg.variance[node]);
        for (; node < leg.size - 1; node++) {
            density = subtract(density, node, later[node]);
            if (density.isEmpty()) {
                return 0;
            }
            double step = leg.step(node + 1);
            feature = Math.min(Math.sqrt(feature * feature + step), WIDEST_FEATURE);
            density = density.blur(step / 2, Math.sqrt(step), SPACING * feature);
        }
        return remaining * finish(density, leg.amount(node));
    }

    private LogGrid firstStep(double strike, double variance) {
        double deviation = Math.sqrt(variance);
        double reach = LogGrid.REACH * deviation;
        feature = Math.min(deviation, WIDEST_FEATURE);
        return LogGrid.sample(
                strike,
                variance / 2 - reach,
                variance / 2 + reach,
                SPACING * feature,
                x -> Normal.density((x - variance / 2) / deviation) / deviation);
    }

    /** Takes one fixing off the strike, and drops strikes that the later fixings are sure to beat. */
    private LogGrid subtract(LogGrid density, int node, double later) {
        double amount = leg.amount(node);
        double highest = density.reference * Exponential.exp(density.end());
        double top = highest - amount;
        if (density.isEmpty() || top <= 0) {
            return new LogGrid(highest, 0, 1, new double[0]);
        }
        // Below the amount times 1e-8 of a feature lies less than 1e-16 of the mass.
        double floor = Math.max(density.reference * Exponential.exp(density.start) - amount, 1e-8 * feature * amount);
        feature = Math.min(feature * highest / top, WIDEST_FEATURE);
        double spacing = SPACING * feature;
        double variance = leg.variance[leg.size - 1] - leg.variance[node];
        double beaten = StrictMath.log(later / top) - variance / 2 - LogGrid.REACH * Math.sqrt(variance);
        double from = Math.max(StrictMath.log(floor / top), beaten - MARGIN * spacing);
        double end = density.end();
        double share = top / highest;
        double rest = amount / highest;
        return LogGrid.sample(top, from, 0, spacing, x -> {
            // Near the top, expm1 keeps the digits of a narrow window; far below it, exp keeps those of a small amount.
            boolean near = x > -1;
            double change = near ? share * Exponential.expm1(x) : 0;
            double kept = near ? share + change : share * Exponential.exp(x);
            double fraction = kept / (rest + kept);
            return fraction
                    * fraction
                    * density.at(end + (near ? StrictMath.log1p(change) : StrictMath.log(rest + kept)));
        });
    }

    private static double finish(LogGrid density, double amount) {
        double kink = StrictMath.log(amount / density.reference);
        double sum = 0;
        for (double from = Math.max(kink, density.start); from < density.end(); from += density.spacing) {
            sum -= GaussRule.FOUR.integrate(
                    x -> density.at(x) * Exponential.expm1(kink - x), from, from + density.spacing);
        }
        return sum;
    }
}
