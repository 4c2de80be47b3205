package dev.meanpath.internal.estimator;

import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.model.PathModel;
import dev.meanpath.internal.sensitivity.LegWithTangents;
import dev.meanpath.internal.sensitivity.ProxyPayoff;
import dev.meanpath.internal.slots.ResultSlots;

/**
 * Turns one leg's paths into samples. For each strike it has one slot for each figure, whose estimate is the slot's
 * offset plus the mean of its samples, corrected by its control. It is prepared by one thread, then only read.
 */
public abstract class Estimator {
    final LegWithTangents problem;
    final PathModel paths;
    final RowAllocator rows = new RowAllocator();

    /** The random fixings; 0 if the outcome is decided at every strike. */
    int steps;

    double[] offset = {};
    double[] controlMean = {};
    int strikeCount;
    ProxyPayoff[] payoffs = {};
    boolean[] decided = {};
    double[] netStrikes = {};
    IntervalRules[] rules = {};
    boolean controlled;

    Estimator(LegWithTangents problem, PathModel paths) {
        this.paths = paths;
        this.problem = problem;
    }

    /** Gets ready for these strikes, with rows from the cell {@code free}; false if it does not apply to the leg. */
    public final boolean prepare(
            double[] strikes, int count, boolean withControl, int mirror, boolean single, int free) {
        reserve(count);
        controlled = withControl;
        rows.startAt(free);
        steps = 0;
        for (int k = 0; k < count; k++) {
            payoffs[k].set(problem, strikes[k]);
            decided[k] = problem.isDecided(strikes[k]);
            netStrikes[k] = problem.leg.netStrike(strikes[k]);
            rules[k].clear();
            for (int slot = 0; slot < problem.slots(); slot++) {
                offset[k * problem.slots() + slot] = decided[k] ? payoffs[k].mean(slot) : 0;
                controlMean[k * problem.slots() + slot] = 0;
            }
            steps = decided[k] ? steps : problem.leg.size - problem.proxy.first;
        }
        if (steps == 0) {
            return true;
        }
        boolean applies = prepareRows(mirror);
        if (applies) {
            paths.finish(single);
        }
        return applies;
    }

    /** Simulates the block and records every slot that is not decided. */
    public final void sample(Block block) {
        if (steps > 0) {
            samplePaths(block);
        }
    }

    /** The normals that a path takes; 0 if nothing is left to chance. */
    public final int normals() {
        return steps == 0 ? 0 : paths.normals();
    }

    /** The cell after the last that it uses. */
    public final int cells() {
        return rows.end();
    }

    public final double offset(int slot) {
        return offset[slot];
    }

    /** The true mean of a slot's control. */
    public final double controlMean(int slot) {
        return controlMean[slot];
    }

    public final boolean isDecided(int strike) {
        return decided[strike];
    }

    public final IntervalRules rules(int strike) {
        return rules[strike];
    }

    /**
     * The least variance that a figure from Sobol points may claim. Where its sample jumps, as a Greek's or a digital
     * price's does at the strike, the jump falls within one stratum of the points, and every replicate may land on the
     * same side of it. No more can be missed than lies on its rarer side.
     */
    public double leastSobolVariance(int strike, int slot, long paths, long replicates) {
        double stratum = (double) replicates / (double) paths;
        double missed = Math.min(stratum / Math.sqrt(12.0 * (double) replicates), payoffs[strike].rarity());
        double error = payoffs[strike].jump(slot) * missed;
        return error * error;
    }

    abstract boolean prepareRows(int mirror);

    abstract void samplePaths(Block block);

    final int forwardSlot(int node) {
        return ResultSlots.firstForwardSlot(problem.greeks) + problem.leg.fixing[node];
    }

    private void reserve(int count) {
        strikeCount = count;
        if (payoffs.length < count) {
            payoffs = new ProxyPayoff[count];
            rules = new IntervalRules[count];
            decided = new boolean[count];
            netStrikes = new double[count];
            for (int k = 0; k < count; k++) {
                payoffs[k] = new ProxyPayoff();
                rules[k] = new IntervalRules();
            }
        }
        offset = Buffers.atLeast(offset, count * problem.slots());
        controlMean = Buffers.atLeast(controlMean, count * problem.slots());
    }
}
