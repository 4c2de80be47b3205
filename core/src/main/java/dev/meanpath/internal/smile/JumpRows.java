package dev.meanpath.internal.smile;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Exponential;

/**
 * The jumps of one step, exactly. One uniform gives a path's count: it has more than k jumps if the uniform is below that
 * Poisson tail. Normal jumps then only add to the step's mean and variance, and exponential ones are drawn in rounds, until no
 * path of the block has another. They are drawn in double precision, as a float cannot hold a day's chance of a jump. A path and
 * its mirror image share them.
 */
final class JumpRows {
    /** Keys below this are free for a path's other uniforms. */
    private static final long KEYS_PER_STEP = 1L << 32;

    private int jumps;
    private int counters;
    private int sizes;
    private int scratch;

    void prepare(RowAllocator rows) {
        jumps = rows.take(2 * ROW);
        counters = rows.take(2 * ROW);
        sizes = rows.take(2 * ROW);
        scratch = rows.take(ROW);
    }

    /** Returns a row of the jumps' means, followed by one of their variances, in the draws' step lanes. */
    int draw(Draws draws, LogProcess process, int step, double years) {
        Lanes lanes = draws.lanes();
        long key = (step + 1) * KEYS_PER_STEP;
        draws.uniforms(lanes.steps(false), counters, key, 2);
        double least = lanes.least(counters);
        double expected = process.jumpRate * years;
        double tail = -Exponential.expm1(-expected);
        if (least >= tail) {
            return ZEROS;
        }
        lanes.fill(jumps, 2 * ROW, 0);
        double chance = Exponential.exp(-expected);
        for (int count = 1; least < tail; count++) {
            if (process.exponential) {
                drawSizes(draws, process, key + count);
                lanes.row(sizes).where(-1, counters, tail).pairsInto(scratch, 0);
            } else {
                lanes.times(0, ZEROS).plus(1).where(-1, counters, tail).pairsInto(scratch, 0);
            }
            lanes.row(jumps).plusRow(scratch).into(jumps, ROW);
            chance *= expected / count;
            tail -= chance;
        }
        if (!process.exponential) {
            lanes.times(process.jumpVol * process.jumpVol, jumps).into(jumps + ROW, ROW);
            lanes.times(process.jumpMean, jumps).into(jumps, ROW);
        }
        draws.stepLanes().fromLanes(jumps, 2 * ROW);
        return jumps;
    }

    private void drawSizes(Draws draws, LogProcess process, long key) {
        Lanes lanes = draws.lanes();
        draws.uniforms(lanes.steps(false), sizes, key, 2);
        lanes.minusTwoLog(sizes, sizes, ROW);
        double upOverDown = (process.upSize + process.downSize) / 2;
        lanes.times(upOverDown, sizes)
                .where(-1, sizes + ROW, process.upChance - 0.5)
                .pairsInto(scratch, 0);
        lanes.times(-process.downSize / 2, sizes).plusRow(scratch).into(sizes, ROW);
    }
}
