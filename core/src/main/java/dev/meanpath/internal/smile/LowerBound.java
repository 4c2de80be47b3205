package dev.meanpath.internal.smile;

import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * A lower bound on an arithmetic average's price: the mean of its excess where Y is beyond a level, at the best level (Fusai
 * and Kyriakou, 2016). Gil-Pelaez's integral gives it from {@code E excess exp(i u Y)}. That has a term for each node, and two
 * passes find them all: one backwards for what follows a node, and one forwards for what leads to it.
 */
final class LowerBound extends FourierPrice {
    /** Y gains this much independent noise, in deviations, so that the integral ends even if it has an atom. It is still a bound. */
    private static final double BLUR = 1e-6;

    // The best level is first sought among so many on each side of the anchor, closest near it.
    private static final int SCAN = 14;
    private static final double SCAN_GROWTH = 0.4;
    private static final double SCAN_UNIT = 1.0 / 16;

    private final BrentSolver solver = new BrentSolver(1e-12, 1e-12, 0);
    private final DoubleUnaryOperator rise = this::rise;
    private final Stretch step = new Stretch();
    private final Stretch fromToday = new Stretch();
    private final Complex exponent = new Complex();
    private final Complex slope = new Complex();
    private double[] after = {};
    private double anchor;
    private double offset;
    private boolean held;

    /** The Y beyond which the last bound takes the excess, less the {@linkplain Sides#anchor anchor}. */
    double offset() {
        return offset;
    }

    /** Whether later bounds keep the last offset, and seek no better one. */
    void holdOffset(boolean hold) {
        held = hold;
    }

    @Override
    double undiscounted() {
        after = Buffers.atLeast(after, 4 * leg.size);
        anchor = sides.anchor(leg);
        inversion.fit(this, sides.deviation, TOLERANCE, 3 * leg.size);
        offset = held ? offset : bestOffset() * sides.deviation;
        return scale() * beyond(offset / sides.deviation) - (leg.sign > 0 ? 0 : meanExcess());
    }

    @Override
    void evaluate(double frequency) {
        LogProcess process = leg.process;
        exponent.set(0, 0);
        step.slope.set(0, 0);
        revival = 0;
        for (int node = leg.size - 1; node >= 0; node--) {
            after[4 * node] = exponent.re;
            after[4 * node + 1] = exponent.im;
            after[4 * node + 2] = step.slope.re;
            after[4 * node + 3] = step.slope.im;
            step.set(process, leg.span[node], 0, frequency * leg.reach(node));
            step.read(process, step.slope);
            exponent.add(step.level);
            revival += step.revival;
        }
        phase = exponent.add(process.variance, step.slope).im;
        double reviving = Exponential.exp(exponent.re + revival);
        value.set(exponent.exp()).mul(leg.constant);
        double bound = Math.abs(leg.constant) * reviving;
        double tiltedRevival = 0;
        fromToday.clear();
        for (int node = 0; node < leg.size; node++) {
            step.set(process, leg.span[node], 1, frequency * leg.reach(node));
            fromToday.append(process, step);
            fromToday.read(process, slope.set(after[4 * node + 2], after[4 * node + 3]));
            exponent.set(after[4 * node], after[4 * node + 1])
                    .add(fromToday.level)
                    .add(process.variance, fromToday.slope);
            tiltedRevival += step.revival;
            bound += Math.abs(leg.amount[node]) * (tiltedRevival > 0 ? reviving : 0);
            value.add(leg.amount[node], exponent.exp());
            bound += Math.abs(leg.amount[node]) * (Math.abs(exponent.re) + Math.abs(exponent.im));
        }
        // Taking away a normal Y's transform takes away the pole at 0.
        double spread = frequency * sides.deviation;
        double blur = Exponential.exp(-BLUR * BLUR * spread * spread / 2);
        exponent.set(-spread * spread / 2, frequency * centre()).exp().mul(-meanExcess());
        value.mul(blur).add(exponent).mul(1 / (scale() * frequency));
        envelope = (bound * blur + exponent.abs()) / (scale() * frequency);
    }

    private double scale() {
        return Math.max(leg.longSize, leg.shortSize);
    }

    /** About the mean of Y. */
    private double centre() {
        return sides.longGrowth - sides.shortGrowth;
    }

    /** The mean of the excess where Y is so many deviations above the anchor or more, over the scale. */
    private double beyond(double deviations) {
        double level = anchor + deviations * sides.deviation;
        return meanExcess() / scale() * Normal.cdf((centre() - level) / sides.deviation)
                + inversion.integral(level, false).im / Math.PI;
    }

    /** The derivative of that. */
    private double rise(double deviations) {
        double level = anchor + deviations * sides.deviation;
        return -meanExcess() / scale() * Normal.density((centre() - level) / sides.deviation)
                - sides.deviation * inversion.integral(level, true).re / Math.PI;
    }

    /** In deviations. Where Y has no density the derivative is only rounding, so values choose the bracket. */
    private double bestOffset() {
        int best = 0;
        double highest = beyond(0);
        for (int k = -SCAN; k <= SCAN; k++) {
            double bound = beyond(scanned(k));
            if (bound > highest + TOLERANCE) {
                best = k;
                highest = bound;
            }
        }
        double here = scanned(best);
        double riseHere = rise(here);
        double there = scanned(best + (riseHere > 0 ? 1 : -1));
        if (!(riseHere * rise(there) < 0)) {
            return here;
        }
        double root = solver.findRoot(rise, Math.min(here, there), Math.max(here, there));
        return beyond(root) > highest - TOLERANCE ? root : here;
    }

    private static double scanned(int k) {
        return SCAN_UNIT * (Exponential.exp(SCAN_GROWTH * k) - Exponential.exp(-SCAN_GROWTH * k)) / 2;
    }
}
