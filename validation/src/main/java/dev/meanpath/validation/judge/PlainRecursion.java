package dev.meanpath.validation.judge;

import dev.meanpath.contract.Contract;
import dev.meanpath.internal.math.GaussRule;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.market.Market;

/**
 * The judge of the exact price: its recursion written plainly, one point at a time, on a finer grid and with {@link
 * StrictMath}. It shares no pass with the kernel, and is many times slower.
 */
public final class PlainRecursion {
    /** Grid spacing over the density's narrowest feature; the interpolation is then good to about 1e-13. */
    private static final double SPACING = 0.15;

    /** The subtraction bends the density on a scale of about one, however wide it is. */
    private static final double WIDEST_FEATURE = 0.5;

    /** First steps with less variance than this join the next; that costs about as much of the strike. */
    private static final double LEAST_FIRST_VARIANCE = 1e-13;

    /** Cells kept below the last that matters, so that the cut edge cannot ring into it. */
    private static final int MARGIN = 40;

    private final Leg leg;
    private double feature;

    private PlainRecursion(Leg leg) {
        this.leg = leg;
    }

    /** The price of a contract on a discrete arithmetic average under Black-Scholes, with some chance left in it. */
    public static double price(Contract contract, Market market) {
        var resolved = new Resolved();
        resolved.resolve(contract, market);
        double price = 0;
        for (int index = 0; index < resolved.legCount(); index++) {
            var leg = new Leg();
            resolved.leg(index).randomPartInto(leg, new int[resolved.leg(index).size]);
            double put = leg.strike <= 0 ? 0 : new PlainRecursion(leg).put(leg.strike);
            double parity = leg.sign < 0 ? 0 : leg.amounts(0, leg.size) - leg.strike;
            price += resolved.leg(index).multiplier * (put + parity);
        }
        return price;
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
        PlainGrid density = firstStep(remaining, leg.variance[node]);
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

    private PlainGrid firstStep(double strike, double variance) {
        double deviation = Math.sqrt(variance);
        double reach = PlainGrid.REACH * deviation;
        feature = Math.min(deviation, WIDEST_FEATURE);
        return PlainGrid.sample(
                strike,
                variance / 2 - reach,
                variance / 2 + reach,
                SPACING * feature,
                x -> Normal.density((x - variance / 2) / deviation) / deviation);
    }

    /** Takes one fixing off the strike, and drops strikes that the later fixings are sure to beat. */
    private PlainGrid subtract(PlainGrid density, int node, double later) {
        double amount = leg.amount(node);
        double highest = density.reference * StrictMath.exp(density.end());
        double top = highest - amount;
        if (density.isEmpty() || top <= 0) {
            return new PlainGrid(highest, 0, 1, new double[0]);
        }
        // Below the amount times 1e-8 of a feature lies less than 1e-16 of the mass.
        double floor = Math.max(density.reference * StrictMath.exp(density.start) - amount, 1e-8 * feature * amount);
        feature = Math.min(feature * highest / top, WIDEST_FEATURE);
        double spacing = SPACING * feature;
        double variance = leg.variance[leg.size - 1] - leg.variance[node];
        double beaten = StrictMath.log(later / top) - variance / 2 - PlainGrid.REACH * Math.sqrt(variance);
        double from = Math.max(StrictMath.log(floor / top), beaten - MARGIN * spacing);
        double end = density.end();
        double share = top / highest;
        double rest = amount / highest;
        return PlainGrid.sample(top, from, 0, spacing, x -> {
            // Near the top, expm1 keeps the digits of a narrow window; far below it, exp keeps those of a small amount.
            boolean near = x > -1;
            double change = near ? share * StrictMath.expm1(x) : 0;
            double kept = near ? share + change : share * StrictMath.exp(x);
            double fraction = kept / (rest + kept);
            return fraction
                    * fraction
                    * density.at(end + (near ? StrictMath.log1p(change) : StrictMath.log(rest + kept)));
        });
    }

    private static double finish(PlainGrid density, double amount) {
        double kink = StrictMath.log(amount / density.reference);
        double sum = 0;
        for (double from = Math.max(kink, density.start); from < density.end(); from += density.spacing) {
            sum -= GaussRule.FOUR.integrate(
                    x -> density.at(x) * StrictMath.expm1(kink - x), from, from + density.spacing);
        }
        return sum;
    }
}
