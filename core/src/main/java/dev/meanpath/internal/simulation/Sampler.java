package dev.meanpath.internal.simulation;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.result.Kernel;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** One thread's part of a simulation: it gives an estimator its normals, and takes its samples. */
final class Sampler {
    /** The row in which an estimator may build a sample. */
    static final int SAMPLE = Layout.FREE;

    /** The row in which an estimator may build its control. */
    static final int CONTROL = SAMPLE + ROW;

    private static final int SUMS = CONTROL + ROW;

    /** The first cell that a plan assigns. */
    static final int FREE = SUMS + ROW;

    // In steps of a whole block: the first comes once it can repay itself, and the rest every few milliseconds.
    private static final int FIRST_ALIGNMENT = 200;
    private static final int STEPS_BETWEEN_ALIGNMENTS = 10_000;

    final Lanes lanes = new Lanes(Kernel.SCALAR);

    private final Plan plan;
    private double[] moments = {};
    private boolean rehearsing;
    private int leg;
    private long block;
    private int samples;
    private long stepsSinceAligned = STEPS_BETWEEN_ALIGNMENTS - FIRST_ALIGNMENT;

    Sampler(Plan plan) {
        this.plan = plan;
    }

    void prepare(boolean rehearse) {
        rehearsing = rehearse;
        lanes.use(plan.settings.kernel);
        lanes.reserve(plan.cells());
        moments = Buffers.atLeast(moments, plan.slots() * Moments.STRIDE);
    }

    /** Simulates the tally's next unit, in a run of {@code total} samples. */
    void addUnit(Tally tally, long total, BooleanSupplier cancelled) {
        long unit = tally.end();
        Arrays.fill(moments, 0, plan.slots() * Moments.STRIDE, 0);
        long count = plan.sobol ? total / SobolDraws.REPLICATES : Math.min(total - unit * ROW, ROW);
        for (long done = 0; done < count; done += ROW) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException("the pricing was interrupted");
            }
            lanes.changeOver(rehearsing);
            stepsSinceAligned += plan.steps();
            if (stepsSinceAligned > STEPS_BETWEEN_ALIGNMENTS) {
                stepsSinceAligned = 0;
                lanes.align();
            }
            samples = (int) Math.min(count - done, ROW);
            block = plan.sobol ? done / ROW * SobolDraws.REPLICATES + unit : unit;
            for (leg = 0; leg < plan.legCount(); leg++) {
                plan.estimator(leg).sample(this);
            }
        }
        for (int at = 0; plan.sobol && at < plan.slots() * Moments.STRIDE; at += Moments.STRIDE) {
            // Sobol points are not independent, so a whole replicate is one sample.
            moments[at + Moments.COUNT] = 1;
            moments[at + Moments.MEAN] /= (double) count;
        }
        tally.add(moments, 1);
    }

    /** The distance from a path to its partner in a wide row; 0 pairs each path with itself. */
    int mirror() {
        return plan.settings.antithetic ? ROW : 0;
    }

    /** Fills the normals of {@code rows} steps from {@code first}. Calls for one path go in order, from step 0. */
    void normals(int first, int rows) {
        int steps = plan.estimator(leg).steps;
        if (!plan.sobol || steps > SobolDraws.DIMENSIONS) {
            long draw = (block * Estimator.even(steps) + first) * (ROW / 2);
            lanes.normals(plan.settings.drawStream(leg) + draw * SplitMix.GOLDEN, rows);
        }
        if (plan.sobol) {
            if (first == 0) {
                long stream = plan.settings.scrambleStream(leg);
                SobolDraws.drawGroups(lanes, FREE, steps, block, plan.trial ? SplitMix.mix(stream) : stream);
            }
            SobolDraws.fill(lanes, FREE, steps, first, rows);
        }
    }

    /** Averages each path of a wide row with its partner. */
    void pair(int out, int wide) {
        lanes.affine(out, 0.5, wide, 0.5, wide + mirror(), 0, ROW);
    }

    /** Takes a slot's samples from {@link #SAMPLE}, with those of its control from the row {@code control}. */
    void record(int slot, int control) {
        // Spare lanes copy the first, from which all are measured, and so add nothing.
        lanes.fill(SAMPLE + samples, ROW - samples, lanes.get(SAMPLE));
        lanes.fill(control + samples, ROW - samples, lanes.get(control));
        lanes.moments(SUMS, SAMPLE, control);
        double sum = lanes.get(SUMS);
        double controlSum = lanes.get(SUMS + 1);
        int at = (plan.firstSlot(leg) + slot) * Moments.STRIDE;
        if (plan.sobol) {
            moments[at + Moments.MEAN] += lanes.get(SAMPLE) * samples + sum;
            return;
        }
        double mean = sum / samples;
        double controlMean = controlSum / samples;
        moments[at + Moments.COUNT] = samples;
        moments[at + Moments.MEAN] = lanes.get(SAMPLE) + mean;
        moments[at + Moments.CONTROL_MEAN] = lanes.get(control) + controlMean;
        moments[at + Moments.SQUARES] = lanes.get(SUMS + 2) - sum * mean;
        moments[at + Moments.PRODUCTS] = lanes.get(SUMS + 3) - sum * controlMean;
        moments[at + Moments.CONTROL_SQUARES] = lanes.get(SUMS + 4) - controlSum * controlMean;
    }
}
