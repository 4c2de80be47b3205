package dev.meanpath.internal.estimator;

import dev.meanpath.internal.claim.Barrier;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.internal.process.PriceProcess;

/** How a part's watched prices lie to its barrier: whether today settles it, how likely a touch is, and how finely its value turns there. */
final class BarrierReach {
    /** Beyond this many deviations, a step's price no longer shapes the law of the extreme at the barrier. */
    private static final double OUT_OF_REACH = 3;

    /** Whether a price that is certain touches it. */
    boolean touched;

    /** Whether a price that is left to chance is watched. */
    boolean open;

    /** About the probability of a touch. */
    double chance;

    /** The distance in price over which the law of the extreme is smooth at the barrier. */
    double smoothness;

    /** That over the largest deviation of a watched price. */
    double narrowness;

    private double[] noises = {};

    /** Whether a step's price is left to chance. */
    static boolean isRandom(PriceProcess process, int step) {
        boolean random = false;
        for (int node = step * process.width(); node < (step + 1) * process.width(); node++) {
            random |= process.isNormal() ? process.volAt(node) * process.clock(step) > 0 : process.isRandom(node);
        }
        return random;
    }

    void read(Part part, PriceProcess process) {
        Barrier barrier = part.barrier();
        touched = false;
        open = false;
        chance = 0;
        smoothness = Double.POSITIVE_INFINITY;
        double widest = Scenarios.LEAST_DEVIATION * Math.max(Math.abs(barrier.level()), Double.MIN_NORMAL);
        for (int step = 0; step < process.steps(); step++) {
            if (part.looks().isWatched(step)) {
                double excess = barrier.direction() * (readStep(process, step) - barrier.level());
                if (isRandom(process, step)) {
                    double deviation = Math.max(deviation(process, step), Double.MIN_NORMAL);
                    open = true;
                    chance = Math.max(chance, Normal.cdf(excess / deviation));
                    widest = Math.max(widest, deviation);
                    smoothness = Math.min(smoothness, Math.max(deviation, Math.abs(excess) / OUT_OF_REACH));
                } else {
                    touched |= excess >= 0;
                }
            }
        }
        // The payoff's own corner is near the extreme's when the strike is near the barrier.
        smoothness = Math.min(smoothness, widest);
        smoothness = Math.min(smoothness, Math.max(Math.abs(barrier.level() - part.strike()), smoothness / 4));
        smoothness = Math.max(smoothness, Scenarios.LEAST_DEVIATION * widest);
        narrowness = smoothness / widest;
    }

    /** Returns a step's price if every price is at its forward, and leaves what multiplies each one's motion in it. */
    private double readStep(PriceProcess process, int step) {
        int first = step * process.width();
        int members = process.looks().members();
        double rate = process.looks().averagesRate() ? process.forward(first + members) : 1;
        noises = Buffers.atLeast(noises, process.width());
        double price = 0;
        for (int owner = 0; owner < process.width(); owner++) {
            int node = first + owner;
            double units = owner < members
                    ? rate * process.instruments().units(process.instruments().at(node))
                    : price / rate;
            noises[owner] =
                    units * process.volAt(node) * (process.isNormal() ? process.loading(node) : process.forward(node));
            price += owner < members ? units * process.forward(node) : 0;
        }
        return price;
    }

    private double deviation(PriceProcess process, int step) {
        Instruments read = process.instruments();
        int first = step * process.width();
        double variance = 0;
        for (int one = 0; one < process.width(); one++) {
            for (int other = 0; other < process.width(); other++) {
                variance += noises[one]
                        * noises[other]
                        * process.correlations().entry(read.at(first + one), read.at(first + other));
            }
        }
        return Math.sqrt(Math.max(variance, 0) * process.clock(step));
    }
}
