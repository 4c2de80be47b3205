package dev.meanpath.internal.draw;

import dev.meanpath.internal.math.Buffers;

/**
 * How much of an option's noise each step carries, by two measures. One is its share of the average's variance. The other is its share of
 * the prices' variance about their average, which is what a control leaves.
 */
final class StepShares {
    /** Even steps then have the same concentration by both measures. */
    private static final double OF_SPREAD = 1.5;

    private double[] ofAverage = {};
    private double[] ofSpread = {};
    private boolean[] own = {};
    private double concentration;
    private int shared;
    private int count;

    void measure(Family.Steps steps) {
        count = steps.count();
        ofAverage = Buffers.atLeast(ofAverage, count);
        ofSpread = Buffers.atLeast(ofSpread, count);
        own = own.length < count ? new boolean[count] : own;
        double gross = 0;
        for (int step = 0; step < count; step++) {
            gross += Math.abs(steps.weight(step));
        }
        double later = 0;
        double grossLater = 0;
        for (int step = count - 1; step >= 0; step--) {
            later += steps.weight(step) / gross;
            grossLater += Math.abs(steps.weight(step)) / gross;
            ofAverage[step] = steps.variance(step) * later * later;
            ofSpread[step] = steps.variance(step) * grossLater * Math.max(1 - grossLater, 0);
        }
        normalise(ofAverage);
        normalise(ofSpread);
        // Above this share, what a step would add to a family's variance outweighs the cost of its own normals.
        double dominant = 1 / Math.sqrt(count);
        double averageSquares = 0;
        double spreadSquares = 0;
        shared = 0;
        for (int step = 0; step < count; step++) {
            own[step] = steps.standsAlone(step) || Math.max(ofAverage[step], ofSpread[step]) >= dominant;
            if (!own[step]) {
                averageSquares += ofAverage[step] * ofAverage[step];
                spreadSquares += ofSpread[step] * ofSpread[step];
                shared++;
            }
        }
        concentration = Math.max(averageSquares, OF_SPREAD * spreadSquares);
    }

    /** Whether each pair draws the step afresh. */
    boolean isOwn(int step) {
        return own[step];
    }

    /** What a step adds to its class. */
    double load(int step) {
        return own[step] ? 0 : ofAverage[step] + ofSpread[step];
    }

    /** The sum of the shared steps' squared shares: 1.8 over their number if they are even. */
    double concentration() {
        return concentration;
    }

    boolean areMostlyShared() {
        return 3 * shared >= 2 * count;
    }

    /** Where nothing varies or nothing weighs, every share is 0. */
    private void normalise(double[] shares) {
        double total = 0;
        for (int step = 0; step < count; step++) {
            total += shares[step];
        }
        for (int step = 0; step < count; step++) {
            shares[step] = total > 0 ? shares[step] / total : 0;
        }
    }
}
