package dev.meanpath.internal.run;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.estimator.Blend;
import dev.meanpath.internal.estimator.BlendEstimator;
import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.Replay;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.result.Kernel;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's part of a simulation: it gives an estimator its normals, and takes its samples. */
final class Sampler implements Block {
    private static final int SUMS = Block.FREE;

    /** The first cell that a plan assigns. Sobol points come first. */
    static final int FREE = SUMS + ROW;

    // In steps of a whole block: the first comes once it can repay itself, and the rest every ten milliseconds or so.
    private static final int FIRST_ALIGNMENT = 200;
    private static final int STEPS_BETWEEN_ALIGNMENTS = 100_000;

    private final Lanes lanes = new Lanes(Kernel.SCALAR);
    private final Draws draws = new Draws(lanes, FREE);
    private final Plan plan;
    private @Nullable Replay replay;
    private double[] moments = {};
    private boolean rehearsing;
    private int part;
    private int pair;
    private @Nullable Blend blend;
    private int member;
    private int familySums;
    private boolean vector;
    private int samples;
    private long stepsSinceAligned = STEPS_BETWEEN_ALIGNMENTS - FIRST_ALIGNMENT;

    Sampler(Plan plan) {
        this.plan = plan;
    }

    void prepare(boolean rehearse) {
        rehearsing = rehearse;
        lanes.use(plan.settings.kernel);
        lanes.reserve(plan.cells());
        lanes.steps(plan.usesFloats()).reserve(plan.cells());
        familySums = plan.familySums();
        draws.usePrecision(plan.single, plan.singleSteps());
        draws.beginRun(plan.settings.keepsDraws);
        moments = Buffers.atLeast(moments, plan.slots() * Moments.STRIDE);
    }

    /** Simulates the tally's next unit, in a run of {@code total} samples. */
    void addUnit(Tally tally, long total, BooleanSupplier cancelled) {
        long unit = tally.end();
        Arrays.fill(moments, 0, plan.slots() * Moments.STRIDE, 0);
        long count = plan.sobol ? total / Draws.REPLICATES : Math.min(total - unit * ROW, ROW);
        for (long done = 0; done < count; done += ROW) {
            stepsSinceAligned += plan.steps() * (1 + plan.pairs() / 8L);
            if (stepsSinceAligned > STEPS_BETWEEN_ALIGNMENTS) {
                stepsSinceAligned = 0;
                lanes.steps(false).align();
                if (plan.usesFloats()) {
                    lanes.steps(true).align();
                }
            }
            samples = (int) Math.min(count - done, ROW);
            sampleBlock(plan.sobol ? done / ROW * Draws.REPLICATES + unit : unit, cancelled);
            vector = lanes.isVector();
            lanes.changeOver(rehearsing);
        }
        for (int at = 0; plan.sobol && at < plan.slots() * Moments.STRIDE; at += Moments.STRIDE) {
            // Sobol points are not independent, so a whole replicate is one sample.
            moments[at + Moments.COUNT] = 1;
            moments[at + Moments.MEAN] /= (double) count;
            moments[at + Moments.CONTROL_MEAN] /= (double) count;
        }
        tally.add(moments, 1);
    }

    private void sampleBlock(long block, BooleanSupplier cancelled) {
        for (part = 0; part < plan.parts(); part++) {
            if (plan.estimator(part) instanceof BlendEstimator blended) {
                sampleBlend(blended, block, cancelled);
            } else {
                blend = null;
                sample(plan.estimator(part), block, cancelled);
            }
        }
    }

    private void sampleBlend(BlendEstimator blended, long block, BooleanSupplier cancelled) {
        Blend weights = blended.blend();
        blend = weights;
        lanes.fill(familySums, 2 * partSlots() * ROW, 0);
        for (member = 0; member < blended.members().size(); member++) {
            sample(blended.members().get(member), block, cancelled);
        }
        for (int slot = 0; slot < partSlots(); slot++) {
            measure(slot, familySums + 2 * slot * ROW, familySums + (2 * weights.controlOf(slot) + 1) * ROW);
        }
    }

    private void sample(Estimator estimator, long block, BooleanSupplier cancelled) {
        draws.select(plan.settings.drawStream(part), block, estimator.normals());
        if (plan.sobol) {
            long scrambling = plan.settings.scrambleStream(part);
            draws.useSobol(plan.trial ? SplitMix.mix(scrambling) : scrambling);
        }
        for (pair = 0; pair < plan.pairs(); pair++) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException("the pricing was interrupted");
            }
            draws.selectPair(estimator.family(), pair);
            estimator.sample(this);
        }
    }

    private int partSlots() {
        return plan.firstSlot(part + 1) - plan.firstSlot(part);
    }

    /** Whether the last block ran wholly on the vector side. */
    boolean ranVector() {
        return vector;
    }

    @Override
    public Lanes lanes() {
        return lanes;
    }

    @Override
    public Draws draws() {
        return draws;
    }

    @Override
    public Replay replay() {
        if (replay == null) {
            replay = new Replay(this);
        }
        return replay;
    }

    void forgetHost() {
        if (replay != null) {
            replay.forget();
        }
    }

    @Override
    public int mirror() {
        return plan.mirror();
    }

    @Override
    public void record(int slot, int control) {
        if (blend != null) {
            addToBlend(blend, slot, control);
            return;
        }
        if (plan.pairs() == 1) {
            measure(slot, SAMPLE, control);
            return;
        }
        int sample = familySums + 2 * slot * ROW;
        addToFamily(sample, SAMPLE);
        if (control != ZEROS) {
            addToFamily(sample + ROW, control);
        }
        if (pair == plan.pairs() - 1) {
            measure(slot, sample, control == ZEROS ? ZEROS : sample + ROW);
        }
    }

    private void addToBlend(Blend weights, int slot, int control) {
        for (int to = slot; to < (weights.hasTwins() ? partSlots() : slot + 1); to++) {
            double weight = weights.weight(member, to) / plan.pairs();
            lanes.add(familySums + 2 * to * ROW, weight, SAMPLE, ROW);
            lanes.add(familySums + (2 * to + 1) * ROW, control == ZEROS ? 0 : weight, control, ROW);
        }
    }

    private void addToFamily(int mean, int row) {
        lanes.times(1.0 / plan.pairs(), row).plusRow(pair == 0 ? ZEROS : mean).into(mean, ROW);
    }

    private void measure(int slot, int sample, int control) {
        // Spare lanes copy the first, from which all are measured, and so add nothing.
        lanes.fill(sample + samples, ROW - samples, lanes.get(sample));
        lanes.fill(control + samples, ROW - samples, lanes.get(control));
        lanes.moments(SUMS, sample, control);
        double sum = lanes.get(SUMS);
        double controlSum = lanes.get(SUMS + 1);
        int at = (plan.firstSlot(part) + slot) * Moments.STRIDE;
        if (plan.sobol) {
            moments[at + Moments.MEAN] += lanes.get(sample) * samples + sum;
            if (plan.estimator(part).fitsReplicates()) {
                moments[at + Moments.CONTROL_MEAN] += lanes.get(control) * samples + controlSum;
            }
            return;
        }
        double mean = sum / samples;
        double controlMean = controlSum / samples;
        moments[at + Moments.COUNT] = samples;
        moments[at + Moments.MEAN] = lanes.get(sample) + mean;
        moments[at + Moments.CONTROL_MEAN] = lanes.get(control) + controlMean;
        moments[at + Moments.SQUARES] = lanes.get(SUMS + 2) - sum * mean;
        moments[at + Moments.PRODUCTS] = lanes.get(SUMS + 3) - sum * controlMean;
        moments[at + Moments.CONTROL_SQUARES] = lanes.get(SUMS + 4) - controlSum * controlMean;
    }
}
