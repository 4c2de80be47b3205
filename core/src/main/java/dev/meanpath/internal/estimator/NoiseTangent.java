package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.closedform.SumProjection;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.sensitivity.SumWithTangents;

/**
 * How fast the log prices of a {@link SignedSum}'s path change, through their noise, with the vols or with the date. A flat
 * vol scales its motion. A curve of vols, which only one asset can have, scales each step's increment by a rate of its own.
 */
final class NoiseTangent {
    private final Shift shift;

    // By node: the change's covariance with Z, its part that is the same on every path, and the rate for the step's
    // increment.
    private double[] alongZ = {};
    private double[] constant = {};
    private double[] rates = {};

    private boolean byStep;
    private double nearestChange;

    // Wide rows.
    private int change;
    private int lastMotion;

    NoiseTangent(Shift shift) {
        this.shift = shift;
    }

    /** {@code conditional} says whether paths are held at the projection's threshold. */
    void prepare(SumWithTangents problem, SumProjection projection, boolean conditional, RowAllocator rows) {
        SignedSum sum = problem.sum;
        byStep = sum.clockHasVols;
        alongZ = Buffers.zeros(alongZ, sum.nodes);
        constant = Buffers.zeros(constant, sum.nodes);
        change = rows.take(WIDE);
        lastMotion = rows.take(WIDE);
        nearestChange = -1;
        if (byStep) {
            readSteps(problem, projection);
        }
        for (int node = 0; node < sum.nodes; node++) {
            if (!byStep && shift == Shift.VOL) {
                alongZ[node] = projection.motion[node];
                constant[node] = -sum.volAt(node) * sum.clock[node / sum.width];
            }
            constant[node] += conditional ? alongZ[node] * projection.threshold : 0;
        }
    }

    double alongZ(int node) {
        return alongZ[node];
    }

    /** For the date: the change in the clock's first tick, which is left to a density, as its root has no bounded derivative. */
    double nearestChange() {
        return nearestChange;
    }

    void begin(Lanes lanes) {
        lanes.fill(change, 2 * WIDE, 0);
    }

    /** Writes a node's change. Nodes come in order, and the Brownian motion is {@code orientation} times the row {@code motion}. */
    void fill(Lanes lanes, int out, int node, int motion, double orientation) {
        if (byStep) {
            lanes.affine(lastMotion, 1, motion, -1, lastMotion, 0, WIDE);
            lanes.affine(change, rates[node], lastMotion, 1, change, 0, WIDE);
            lanes.copy(lastMotion, motion, WIDE);
        }
        lanes.affine(out, orientation, byStep ? change : motion, constant[node], WIDE);
    }

    private void readSteps(SumWithTangents problem, SumProjection projection) {
        SignedSum sum = problem.sum;
        rates = Buffers.zeros(rates, sum.steps);
        double covariance = 0;
        double drift = 0;
        for (int step = 0; step < sum.steps; step++) {
            double tick = sum.tick(step);
            double tickChange = problem.tick(shift, step);
            if (tick == 0) {
                PathwiseTerms.requireStill(tickChange, sum.clock[sum.steps - 1]);
            } else if (shift == Shift.TIME && tick == sum.clock[step]) {
                nearestChange = tickChange;
            } else {
                rates[step] = tickChange / (2 * tick);
                covariance += rates[step] * (projection.motion[step] - (step == 0 ? 0 : projection.motion[step - 1]));
                drift -= tickChange / 2;
            }
            alongZ[step] = covariance;
            constant[step] = drift;
        }
    }
}
