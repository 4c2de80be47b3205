package dev.meanpath.internal.draw;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.lanes.Lanes;

/** Sobol points from {@link SobolDirections}, scrambled by a hash after Laine and Karras. */
final class SobolPoints {
    private static final int INDEX_BITS = 31;

    // Points are stored with their bits reversed, where multiplication lets only leading digits affect later ones.
    private static final long[][] BY_INDEX_BIT = new long[SobolDraws.DIMENSIONS][INDEX_BITS];
    private static final long[][] BY_LANE = new long[SobolDraws.DIMENSIONS][ROW];

    static {
        for (int dimension = 0; dimension < BY_LANE.length; dimension++) {
            long[] directions = SobolDirections.of(dimension, INDEX_BITS);
            for (int bit = 0; bit < INDEX_BITS; bit++) {
                BY_INDEX_BIT[dimension][bit] = Long.reverse(directions[bit]);
            }
            for (int lane = 0; lane < ROW; lane++) {
                BY_LANE[dimension][lane] = reversedPoint(dimension, lane);
            }
        }
    }

    private SobolPoints() {}

    /**
     * Fills a row with one coordinate of the points from {@code firstPoint}, a multiple of the row's length. After its
     * 2^31 points the sequence begins again, scrambled afresh.
     */
    static void fill(Lanes lanes, int row, int dimension, long firstPoint, long firstKey) {
        long lap = firstPoint >>> INDEX_BITS;
        long key = lap == 0 ? firstKey : SplitMix.mix(firstKey + lap);
        long base = reversedPoint(dimension, firstPoint - (lap << INDEX_BITS));
        long multiplier = SplitMix.mix(key) | 1;
        long shift = SplitMix.mix(~key);
        long[] byLane = BY_LANE[dimension];
        for (int lane = 0; lane < ROW; lane++) {
            long digits = (base ^ byLane[lane]) + key;
            digits ^= digits * (SplitMix.GOLDEN << 1);
            digits = digits * multiplier + shift;
            digits ^= digits * (key << 1);
            lanes.set(row + lane, ((Long.reverse(digits) >>> 24) + 0.5) * 0x1p-40);
        }
    }

    /** A point is linear, over exclusive or, in the bits of its index. */
    private static long reversedPoint(int dimension, long index) {
        long point = 0;
        for (long bits = index; bits != 0; bits &= bits - 1) {
            point ^= BY_INDEX_BIT[dimension][Long.numberOfTrailingZeros(bits)];
        }
        return point;
    }
}
