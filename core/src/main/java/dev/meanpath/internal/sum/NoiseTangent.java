package dev.meanpath.internal.sum;

import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.Limits;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;

/**
 * How fast the log prices of a sum's path change, through their noise, with the vols or with the date. A flat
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
    void prepare(SumTangents tangents, SumProjection projection, boolean conditional, RowAllocator rows) {
        PriceProcess process = projection.process;
        byStep = process.clockHasVols();
        alongZ = Buffers.zeros(alongZ, process.nodes());
        constant = Buffers.zeros(constant, process.nodes());
        change = rows.take(WIDE);
        lastMotion = rows.take(WIDE);
        nearestChange = -1;
        if (byStep) {
            readSteps(tangents, projection);
        }
        for (int node = 0; node < process.nodes(); node++) {
            if (!byStep && shift == Shift.VOL) {
                alongZ[node] = projection.motion[node];
                constant[node] = -process.volAt(node) * process.clock(node / process.width());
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
            lanes.row(motion).minusRow(lastMotion).into(lastMotion, WIDE);
            lanes.add(change, rates[node], lastMotion, WIDE);
            lanes.copy(lastMotion, motion, WIDE);
        }
        lanes.times(orientation, byStep ? change : motion).plus(constant[node]).into(out, WIDE);
    }

    private void readSteps(SumTangents tangents, SumProjection projection) {
        PriceProcess process = projection.process;
        rates = Buffers.zeros(rates, process.steps());
        double covariance = 0;
        double drift = 0;
        for (int step = 0; step < process.steps(); step++) {
            double tick = process.tick(step);
            double tickChange = tangents.tick(shift, step);
            if (tick == 0) {
                Limits.requireStill(tickChange, process.clock(process.steps() - 1));
            } else if (shift == Shift.TIME && tick == process.clock(step)) {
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
