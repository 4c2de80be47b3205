package dev.meanpath.internal.simulation;

import dev.meanpath.internal.average.FactorPayoff;
import dev.meanpath.internal.average.LegProblem;
import dev.meanpath.internal.math.Buffers;

/**
 * Turns one leg's paths into samples. For each strike it has one slot for each figure, whose estimate is the slot's
 * offset plus the mean of its samples, corrected by its control. It is prepared by one thread, then only read.
 */
abstract class Estimator {
    final LegProblem problem;

    /** The normals that a path needs; 0 if the outcome is decided at every strike. */
    int steps;

    /** The cell after the last that this estimator uses. */
    int cells;

    double[] offset = {};
    double[] controlMean = {};
    int strikeCount;
    FactorPayoff[] payoffs = {};
    boolean[] decided = {};
    double[] netStrikes = {};
    Trust[] trust = {};
    boolean controlled;

    Estimator(LegProblem problem) {
        this.problem = problem;
    }

    /** Normals come in twos. */
    static int even(int count) {
        return count + count % 2;
    }

    /** Gets ready for these strikes, with rows from the cell {@code free}; false if it does not apply to the leg. */
    final boolean prepare(double[] strikes, int count, boolean withControl, int mirror, int free) {
        reserve(count);
        controlled = withControl;
        cells = free;
        steps = 0;
        for (int k = 0; k < count; k++) {
            payoffs[k].set(problem, strikes[k]);
            decided[k] = problem.isDecided(strikes[k]);
            netStrikes[k] = problem.netStrike(strikes[k]);
            trust[k].clear();
            for (int slot = 0; slot < problem.slots(); slot++) {
                offset[k * problem.slots() + slot] = decided[k] ? payoffs[k].mean(slot) : 0;
                controlMean[k * problem.slots() + slot] = 0;
            }
            steps = decided[k] ? steps : problem.leg.size - problem.factor.first;
        }
        return steps == 0 || prepareRows(mirror);
    }

    /** Simulates the sampler's block and records every slot that is not decided. */
    final void sample(Sampler sampler) {
        if (steps > 0) {
            samplePaths(sampler);
        }
    }

    /** Reserves {@code length} cells and returns the first. */
    final int take(int length) {
        cells += length;
        return cells - length;
    }

    abstract boolean prepareRows(int mirror);

    abstract void samplePaths(Sampler sampler);

    private void reserve(int count) {
        strikeCount = count;
        if (payoffs.length < count) {
            payoffs = new FactorPayoff[count];
            trust = new Trust[count];
            decided = new boolean[count];
            netStrikes = new double[count];
            for (int k = 0; k < count; k++) {
                payoffs[k] = new FactorPayoff();
                trust[k] = new Trust();
            }
        }
        offset = Buffers.atLeast(offset, count * problem.slots());
        controlMean = Buffers.atLeast(controlMean, count * problem.slots());
    }
}
