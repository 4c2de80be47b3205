package dev.meanpath.internal.smile;

import dev.meanpath.internal.math.Exponential;

/**
 * How far steps of {@link VarianceStep} can move the price of an option on a leg's sides, at any strike, as a share of the
 * stake. It is the integral of {@link GeometricPrice} over the modulus of the difference between the scheme's transform and the
 * model's. A few frequencies give it to within tens of percent, which is enough to choose steps by.
 */
final class SchemeBias {
    // Frequencies, in units of one over the deviation.
    private static final double LOWEST = 0.4;
    private static final double RATIO = 2.5;
    private static final int FREQUENCIES = 8;

    private final Sides sides = new Sides();
    private final VarianceStep step = new VarianceStep();
    private final Stretch stretch = new Stretch();
    private final Complex exact = new Complex();
    private final Complex gap = new Complex();
    private final Complex slope = new Complex();
    private final Complex power = new Complex();
    private final Complex halfSquare = new Complex();
    private final Complex tilt = new Complex();
    private final Complex reach = new Complex();
    private final Complex term = new Complex();

    /** With each node's span cut into its number of equal steps. */
    double of(SmileLeg leg, int[] cuts) {
        sides.read(leg);
        double sum = 0;
        double frequency = LOWEST / sides.deviation;
        for (int k = 0; k < FREQUENCIES; k++, frequency *= RATIO) {
            exact.set(sides.exponent(leg, 0.5, 0.5, frequency));
            double modulus = Exponential.exp(exact.re + sides.revival - (sides.longGrowth + sides.shortGrowth) / 2);
            if (modulus < 1e-9) {
                break;
            }
            double difference = difference(leg, cuts, frequency);
            sum += modulus * (difference < 2 ? difference : 2) * frequency / (frequency * frequency + 0.25);
        }
        return sum * StrictMath.log(RATIO) / Math.PI;
    }

    /** The modulus of the difference between the two exponents. */
    private double difference(SmileLeg leg, int[] cuts, double frequency) {
        LogProcess process = leg.process;
        double unmatched = 0;
        gap.set(exact).mul(-1);
        slope.set(0, 0);
        for (int node = leg.size - 1; node >= 0; node--) {
            power.set((leg.longReach[node] + leg.shortReach[node]) / 2, frequency * leg.reach(node));
            halfSquare.set(power).mul(power).mul(0.5);
            gap.add(leg.span[node], stretch.jumpExponent(process, power.re, power.im));
            step.set(process, leg.span[node] / cuts[node]);
            for (int cut = 0; cut < cuts[node]; cut++) {
                unmatched += stepBack(process);
            }
        }
        return gap.add(process.variance, slope).abs() + unmatched;
    }

    /** Returns the error of drawing the step's central chi-square from three points, which match five of its moments. */
    private double stepBack(LogProcess process) {
        double xi = process.volOfVol;
        double refill = process.reversion * process.longVariance;
        slope.add(step.spreadPerVariance, halfSquare);
        tilt.set(slope).mul(xi).add(step.driftPerSurprise, power);
        reach.set(tilt).mul(2 * xi * step.scale);
        gap.add(step.drift, power).add(step.spread, halfSquare).add(process.longVariance * step.lost, slope);
        if (reach.norm() < 1e-8) {
            term.set(reach).mul(1.0 / 3).add(0.5);
        } else {
            term.set(reach)
                    .mul(-1)
                    .meanLog()
                    .add(-1)
                    .mul(stretch.level.set(reach).invert());
        }
        tilt.mul(tilt).mul(2 * step.scale);
        gap.add(4 * refill * step.scale, term.mul(tilt));
        slope.add(term.set(reach).mul(-1).add(1).invert().mul(tilt)).mul(1 - step.lost);
        slope.add(step.driftPerVariance, power).add(step.spreadPerVariance, halfSquare);

        double shape = 2 * refill / (xi * xi) + 0.5;
        double damped = reach.norm() / (1 + reach.norm());
        return shape * damped * (shape + 1) * damped * (shape + 2) * damped / 120;
    }
}
