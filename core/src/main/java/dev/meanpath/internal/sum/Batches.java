package dev.meanpath.internal.sum;

import static dev.meanpath.internal.kernel.Layout.CHUNK;
import static dev.meanpath.internal.kernel.Layout.RUN;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.draw.Strand;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;

/**
 * The order in which {@link CorrelatedPaths} draws its normals. A <em>batch</em> is a stretch's opening, or a few of its later
 * steps; it has a run of rows for each underlying. Batches go forwards in time. Draws and passes go from their last row to their
 * first, so normals are numbered backwards in time.
 */
final class Batches implements Family.Steps {
    /** Rows in a batch, where there are few enough underlyings: they stay in the first-level cache. */
    private static final int ROWS = 32;

    /** A walk loads and stores its sums once for each batch, so it is given at least this many steps. */
    private static final int LEAST_STEPS = 4;

    int count;

    /** In a path, with the spare ones that keep each batch even. */
    int normals;

    /** The places in a walk's table, in which no run may cross a chunk's end. */
    int places;

    /** The most steps in a batch. */
    int longest;

    // By batch.
    int[] stretch = {};
    int[] firstStep = {};
    int[] steps = {};
    int[] firstNormal = {};

    private int[] firstPlaces = {};
    private Strand[] strands = {};
    private final PriceProcess process;
    private int width;
    private int allSteps;

    Batches(PriceProcess process) {
        this.process = process;
    }

    void read(Factors factors, Family family) {
        family.read(this);
        width = process.width();
        allSteps = factors.openings[factors.stretches];
        longest = family.pairs() > 1
                ? RUN
                : Math.max(Integer.highestOneBit(Math.max(ROWS / Math.max(width, 2), 1)), LEAST_STEPS);
        stretch = Buffers.atLeast(stretch, allSteps);
        firstStep = Buffers.atLeast(firstStep, allSteps);
        steps = Buffers.atLeast(steps, allSteps);
        firstNormal = Buffers.atLeast(firstNormal, allSteps);
        firstPlaces = Buffers.atLeast(firstPlaces, allSteps * width);
        count = 0;
        places = 0;
        for (int index = 0; index < factors.stretches; index++) {
            int end = factors.openings[index + 1];
            add(index, factors.openings[index], 1);
            for (int step = factors.openings[index] + 1; step < end; step += steps[count - 1]) {
                add(index, step, family.runLength(step, Math.min(longest, end - step)));
            }
        }
        normals = 0;
        for (int batch = count - 1; batch >= 0; batch--) {
            firstNormal[batch] = normals;
            normals += Draws.rowsFor(steps[batch] * width);
        }
        if (family.pairs() > 1) {
            family.reserve(normals);
            for (int batch = 0; batch < count; batch++) {
                family.addRun(firstNormal[batch], steps[batch], step(batch, 0), -1, width);
            }
        }
        shareSobolDimensions();
    }

    @Override
    public int count() {
        return process.steps();
    }

    @Override
    public double variance(int step) {
        return process.tick(step);
    }

    @Override
    public double weight(int step) {
        return process.looks().weight(step);
    }

    /** An opening's levels come from each pair's own motions, and at a roll it is a long step. */
    @Override
    public boolean standsAlone(int step) {
        return step == 0 || process.rollsAt(step);
    }

    boolean opens(int batch) {
        return batch == 0 || stretch[batch] != stretch[batch - 1];
    }

    boolean closes(int batch) {
        return batch == count - 1 || stretch[batch] != stretch[batch + 1];
    }

    /** The step of a row within an underlying's run. */
    int step(int batch, int row) {
        return firstStep[batch] + steps[batch] - 1 - row;
    }

    int firstPlace(int batch, int owner) {
        return firstPlaces[batch * width + owner];
    }

    /** A path's first step is often by far its longest, so each factor has one strand for that, and one for the rest. */
    Strand strand(int batch, int factor) {
        return strands[batch == 0 ? factor : width + factor];
    }

    /** The number, within its strand, of the first row of a batch's run. */
    int inStrand(int batch) {
        return batch == 0 ? 0 : allSteps - 1 - step(batch, 0);
    }

    private void add(int index, int step, int length) {
        stretch[count] = index;
        firstStep[count] = step;
        steps[count] = length;
        for (int owner = 0; owner < width; owner++) {
            places += places % CHUNK + length > CHUNK ? CHUNK - places % CHUNK : 0;
            firstPlaces[count * width + owner] = places;
            places += length;
        }
        count++;
    }

    private void shareSobolDimensions() {
        if (strands.length < 2 * width) {
            strands = new Strand[2 * width];
            for (int i = 0; i < strands.length; i++) {
                strands[i] = new Strand();
            }
        }
        int leading = Math.min(width, Draws.SOBOL_DIMENSIONS / (allSteps > 1 ? 2 : 1));
        int left = Draws.SOBOL_DIMENSIONS - leading;
        int groups = leading;
        for (int factor = 0; factor < width; factor++) {
            strands[factor].set(1, factor < leading ? 1 : 0, factor, factor, 1);
            int own = Math.min(left / width + (factor < left % width ? 1 : 0), allSteps - 1);
            strands[width + factor].set(allSteps - 1, own, groups, leading + factor, width);
            groups += own;
        }
    }
}
