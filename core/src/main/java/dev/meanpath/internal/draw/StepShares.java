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
    private double[] asEarlier = {};
    private double[] asLater = {};
    private boolean[] own = {};
    private double concentration;
    private int shared;
    private int count;

    void measure(Family.Steps steps) {
        count = steps.count();
        ofAverage = Buffers.atLeast(ofAverage, count);
        ofSpread = Buffers.atLeast(ofSpread, count);
        asEarlier = Buffers.atLeast(asEarlier, count);
        asLater = Buffers.atLeast(asLater, count);
        own = own.length < count ? new boolean[count] : own;
        double gross = 0;
        double gains = 0;
        for (int step = 0; step < count; step++) {
            gross += Math.abs(steps.weight(step));
            gains += Math.max(steps.weight(step), 0);
        }
        double later = 0;
        double grossLater = 0;
        for (int step = count - 1; step >= 0; step--) {
            later += steps.weight(step) / gross;
            grossLater += Math.abs(steps.weight(step)) / gross;
            ofAverage[step] = steps.variance(step) * later * later;
            ofSpread[step] = steps.variance(step)
                    * (spread((grossLater + later) / 2, gains / gross)
                            + spread((grossLater - later) / 2, 1 - gains / gross));
            asEarlier[step] = steps.variance(step) * (1 - grossLater) * (1 - grossLater);
            asLater[step] = steps.variance(step) * grossLater * grossLater;
        }
        normalise(ofAverage);
        normalise(ofSpread);
        // Above this share, what a step would add to a family's variance outweighs the cost of its own normals.
        double dominant = (1 - Family.TIE) / Math.sqrt(count);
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

    /**
     * Two steps of one class add to a family's variance about this for the earlier times {@link #asLater} for the later. That is the squared
     * weight of their normals' product in the prices' variance about their average.
     */
    double asEarlier(int step) {
        return own[step] ? 0 : asEarlier[step];
    }

    double asLater(int step) {
        return asLater[step];
    }

    /** The sum of the shared steps' squared shares: 1.8 over their number if they are even. */
    double concentration() {
        return concentration;
    }

    boolean areMostlyShared() {
        return 3 * shared >= 2 * count;
    }

    /** Each side of an average strike has a mean of its own. This is for one whose weight is the total, of which some comes later. */
    private static double spread(double later, double total) {
        return later > 0 && later < total ? later * (1 - later / total) : 0;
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
