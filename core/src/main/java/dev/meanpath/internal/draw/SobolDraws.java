package dev.meanpath.internal.draw;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.StepLanes;

/**
 * Normals from Sobol points, by a Brownian bridge. A {@link Strand}'s steps fall into groups. The points
 * set the groups' sums, coarsest split first, and pseudo-random normals bridge within each group, so memory does not
 * grow with the fixings.
 */
final class SobolDraws {
    /** Enough for the t interval to be close to the normal one. */
    static final int REPLICATES = 32;

    static final int DIMENSIONS = 32;

    /** One row for each group's sum, one for the next normal, one of scratch. */
    static final int CELLS = (DIMENSIONS + 2) * ROW;

    private SobolDraws() {}

    /** {@code normal} is the first of two rows of scratch. */
    static void drawGroups(Lanes lanes, Strand strand, int sums, int normal, long block, long stream) {
        int groups = strand.groups;
        int dimension = strand.firstDimension;
        draw(lanes, normal, dimension, block, stream);
        lanes.times(Math.sqrt(strand.steps), normal).into(sums, ROW);
        for (int half = DIMENSIONS / 2; half >= 1; half /= 2) {
            for (int low = 0; low + half < groups; low += 2 * half) {
                double left = start(low + half, strand) - start(low, strand);
                double whole = start(Math.min(low + 2 * half, groups), strand) - start(low, strand);
                int leftSum = sums + low * ROW;
                int rightSum = sums + (low + half) * ROW;
                dimension += strand.dimensionStride;
                draw(lanes, normal, dimension, block, stream);
                split(lanes.steps(false), rightSum, leftSum, whole - left, whole, normal);
            }
        }
    }

    /** Bends pseudo-random normals to their groups' sums, from the last step to the first. */
    static void fill(StepLanes lanes, Strand strand, int sums, int normals, int first, int rows) {
        for (int step = first + rows - 1; step >= first; step--) {
            int row = normals + (step - first) * ROW;
            int group = ((step + 1) * strand.groups - 1) / strand.steps;
            int left = step + 1 - start(group, strand);
            if (left == 1) {
                lanes.copy(row, sums + group * ROW, ROW);
            } else {
                split(lanes, row, sums + group * ROW, 1, left, row);
            }
        }
    }

    /** Takes from a sum of {@code whole} normals the sum of {@code part} of them. */
    private static void split(StepLanes lanes, int out, int sum, double part, double whole, int normal) {
        lanes.times(part / whole, sum)
                .plus(Math.sqrt(part * (whole - part) / whole), normal)
                .into(out, ROW);
        lanes.row(sum).minusRow(out).into(sum, ROW);
    }

    private static int start(int group, Strand strand) {
        return group * strand.steps / strand.groups;
    }

    /** Fills a row with one dimension's normals, and spoils the next. */
    static void draw(Lanes lanes, int row, int dimension, long block, long stream) {
        long key = SplitMix.mix(stream + (block % REPLICATES * DIMENSIONS + dimension + 1) * SplitMix.GOLDEN);
        SobolPoints.fill(lanes, row, dimension, block / REPLICATES * ROW, key);
        lanes.quantiles(row, row + ROW, ROW);
    }
}
