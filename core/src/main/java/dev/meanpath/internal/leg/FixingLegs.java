package dev.meanpath.internal.leg;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.process.PriceProcess;

/** Writes plain looks at one instrument as a leg with a node for each fixing. */
final class FixingLegs implements LegSource {
    private double spot;

    @Override
    public double spot() {
        return spot;
    }

    @Override
    public void write(PriceProcess process, Leg leg) {
        Looks looks = process.looks();
        spot = process.price(0);
        if (looks.mean() == Mean.GEOMETRIC && looks.horizon() < looks.expiry()) {
            // The expected geometric average has less variance than the average, but the same mean.
            double sign = leg.sign;
            write(process, looks.expiry(), leg);
            double whole = leg.logMean();
            leg.sign = sign;
            write(process, looks.horizon(), leg);
            leg.known += whole - leg.logMean();
        } else {
            write(process, looks.horizon(), leg);
        }
    }

    private static void write(PriceProcess process, double horizon, Leg leg) {
        Looks looks = process.looks();
        double expiry = looks.expiry();
        double units = process.instruments().units(0);
        double noise = process.isNormal() ? units * units : 1;
        leg.clear(looks.steps());
        leg.kind = kind(process);
        leg.finalForward = units * process.forward(0, expiry);
        leg.finalVariance =
                noise * process.varianceBy(expiry) * process.loading(0, expiry) * process.loading(0, expiry);
        // A floating call is a put on the average less the final price.
        double turn = looks.isFloating() ? -1 : 1;
        leg.sign *= turn;
        double variance = 0;
        for (int step = 0, steps = looks.steps(); step < steps; step++) {
            double time = looks.time(step);
            double total = noise * process.varianceBy(time < horizon ? time : horizon);
            variance = total > variance ? total : variance;
            leg.add(turn * looks.weight(step), units * process.forward(step), variance, process.loading(step), step);
        }
        if (looks.isFloating()) {
            int last = looks.steps() - 1;
            leg.fixing[last] = last > 0 && looks.time(last - 1) == expiry ? last - 1 : Leg.NO_FIXING;
        }
        if (looks.isFloating() && !process.isNormal()) {
            leg.reverse(looks.pastWeight(1), looks.pastAverage(1));
        } else {
            leg.known = looks.pastTerm(looks.isFloating() ? 1 : 0);
        }
        if (horizon == expiry && isContinuousFromNow(looks) && process.isFlat()) {
            leg.continuousGrowth = process.carry(0) * process.yearsTo(expiry);
        }
    }

    /** A single lognormal is its own geometric average, and in that form has a closed form. */
    private static Leg.Kind kind(PriceProcess process) {
        Looks looks = process.looks();
        boolean product = looks.mean() == Mean.GEOMETRIC || (!looks.isAveraged() && !looks.isFloating());
        return process.isNormal() ? Leg.Kind.NORMAL : product ? Leg.Kind.GEOMETRIC : Leg.Kind.ARITHMETIC;
    }

    private static boolean isContinuousFromNow(Looks looks) {
        return looks.isContinuous() && looks.start() == 0 && !looks.isFloating();
    }
}
