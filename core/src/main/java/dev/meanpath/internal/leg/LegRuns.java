package dev.meanpath.internal.leg;

import static dev.meanpath.internal.kernel.Layout.CHUNK;
import static dev.meanpath.internal.kernel.Layout.RUN;

import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.math.Buffers;

/** Cuts a leg's steps into the runs whose normals are drawn at once, and describes them to its {@link Family}. */
final class LegRuns implements Family.Steps {
    private final Leg leg;
    private int firstNode;
    private boolean inFamily;
    private int[] starts = {};

    LegRuns(Leg leg) {
        this.leg = leg;
    }

    void read(int firstRandom, Family family) {
        firstNode = firstRandom;
        inFamily = family.pairs() > 1;
        family.read(this);
        if (inFamily) {
            starts = Buffers.atLeast(starts, count() + 1);
            family.reserve(count());
            for (int step = 0; step < count(); ) {
                // No run may cross a chunk's end in the table of steps.
                int most = Math.min(RUN, Math.min(CHUNK - step % CHUNK, count() - step));
                int length = family.runLength(step, most);
                family.addRun(step, length, step, 1, 1);
                starts[step + length] = step;
                step += length;
            }
        }
    }

    /** The first step of the run that ends just before this one. A lone pair's runs are whole chunks. */
    int startBefore(int end, int chunk) {
        return inFamily ? starts[end] : (end - 1) / chunk * chunk;
    }

    @Override
    public int count() {
        return leg.size - firstNode;
    }

    @Override
    public double variance(int step) {
        return leg.step(firstNode + step);
    }

    @Override
    public double weight(int step) {
        return leg.weight[firstNode + step];
    }

    /** Gamma reads the normal that leads to a negative last amount, and asking for it must not change the draws. */
    @Override
    public boolean standsAlone(int step) {
        return leg.endsNegative() && firstNode + step == leg.firstOfLast();
    }
}
