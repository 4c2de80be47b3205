package dev.meanpath.internal.draw;

import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.kernel.StepLanes;

/**
 * Normals from Sobol points, by a Brownian bridge. The steps fall into at most {@link #DIMENSIONS} groups. The points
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

    static void drawGroups(Lanes lanes, int sums, int steps, long block, long stream) {
        int groups = Math.min(steps, DIMENSIONS);
        int normal = sums + DIMENSIONS * ROW;
        int dimension = 0;
        draw(lanes, normal, dimension++, block, stream);
        lanes.affine(sums, Math.sqrt(steps), normal, 0, ROW);
        for (int half = DIMENSIONS / 2; half >= 1; half /= 2) {
            for (int low = 0; low + half < groups; low += 2 * half) {
                double left = start(low + half, steps) - start(low, steps);
                double whole = start(Math.min(low + 2 * half, groups), steps) - start(low, steps);
                int leftSum = sums + low * ROW;
                int rightSum = sums + (low + half) * ROW;
                draw(lanes, normal, dimension++, block, stream);
                split(lanes.steps(false), rightSum, leftSum, whole - left, whole, normal);
            }
        }
    }

    /** Bends the chunk's pseudo-random normals to their groups' sums, from the last step to the first. */
    static void fill(StepLanes lanes, int sums, int steps, int first, int rows) {
        int groups = Math.min(steps, DIMENSIONS);
        for (int step = first + rows - 1; step >= first; step--) {
            int row = NORMALS + (step - first) * ROW;
            int group = ((step + 1) * groups - 1) / steps;
            int left = step + 1 - start(group, steps);
            if (left == 1) {
                lanes.copy(row, sums + group * ROW, ROW);
            } else {
                split(lanes, row, sums + group * ROW, 1, left, row);
            }
        }
    }

    /** Takes from a sum of {@code whole} normals the sum of {@code part} of them. */
    private static void split(StepLanes lanes, int out, int sum, double part, double whole, int normal) {
        lanes.combine(out, part / whole, sum, Math.sqrt(part * (whole - part) / whole), normal, ROW);
        lanes.combine(sum, 1, sum, -1, out, ROW);
    }

    private static int start(int group, int steps) {
        return group * steps / Math.min(steps, DIMENSIONS);
    }

    private static void draw(Lanes lanes, int row, int dimension, long block, long stream) {
        long key = SplitMix.mix(stream + (block % REPLICATES * DIMENSIONS + dimension + 1) * SplitMix.GOLDEN);
        SobolPoints.fill(lanes, row, dimension, block / REPLICATES * ROW, key);
        lanes.quantiles(row, row + ROW, ROW);
    }
}
