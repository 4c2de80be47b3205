package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.claim.Barrier;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;

/**
 * Follows how far each path gets past a part's {@link Barrier}, and gives the share of its payoff that is then paid. It serves one scenario,
 * as a barrier's Greeks come from a {@link Blend}. That also settles any price which is certain.
 */
final class BarrierRows {
    /** Turns any distance into 0 or 1, and a touch into 1. */
    private static final double SHARP = 1e300;

    /** A smooth step on [-1, 1], lowest power first. Its slope has no second moment, so its bias is of the fourth order. */
    private static final double[] STEP = {0.5, 45.0 / 32, 0, -50.0 / 32, 0, 21.0 / 32};

    private static final Table STEP_TABLE = Table.of(STEP);

    private final PriceProcess process;
    private final PriceTable prices;
    private Barrier barrier = new Barrier();
    private boolean[] watched = {};
    private double[] peakWeights = {};

    // Wide rows.
    private int excess;
    private int value;
    private int scratch;

    BarrierRows(PriceProcess process, PriceTable prices) {
        this.process = process;
        this.prices = prices;
    }

    void prepare(Barrier given, RowAllocator rows) {
        barrier = given;
        excess = rows.take(3 * WIDE);
        value = excess + WIDE;
        scratch = value + WIDE;
        watched = watched.length < process.steps() ? new boolean[process.steps()] : watched;
        for (int step = 0; step < process.steps(); step++) {
            watched[step] = process.looks().isWatched(step) && BarrierReach.isRandom(process, step);
        }
    }

    /**
     * For one positive price: weights whose largest product with the levels is 1 at the barrier. A low price is a high reciprocal, which is
     * the level of the mirrored path.
     */
    double[] peakWeights() {
        peakWeights = Buffers.zeros(peakWeights, process.nodes());
        for (int step = 0; step < process.steps(); step++) {
            double ratio = process.units(step) * prices.scale(0, step) / barrier.level();
            peakWeights[step] = !watched[step] ? 0 : barrier.direction() > 0 ? ratio : 1 / ratio;
        }
        return peakWeights;
    }

    /** Takes those products from paths that show no levels. */
    void takePeaks(Lanes lanes, int peaks) {
        int swap = barrier.direction() > 0 ? 0 : ROW;
        lanes.times(barrier.level(), peaks + swap).plus(-barrier.level()).into(excess, ROW);
        lanes.times(barrier.level(), peaks + ROW - swap).plus(-barrier.level()).into(excess + ROW, ROW);
    }

    void begin(Lanes lanes) {
        lanes.fill(excess, WIDE, -Double.MAX_VALUE);
    }

    void observe(Lanes lanes, int node, int levels) {
        int owner = node % process.width();
        if (!watched[node / process.width()]) {
            return;
        }
        double scale = prices.scale(0, node);
        double units = process.instruments().units(process.instruments().at(node));
        if (owner == process.looks().members()) {
            lanes.times(scale, levels).plus(prices.shift(0, node)).into(scratch, WIDE);
            lanes.multiply(value, value, scratch, WIDE);
        } else {
            lanes.times(units * scale, levels)
                    .plusRow(owner == 0 ? ZEROS : value)
                    .plus(units * prices.shift(0, node))
                    .into(value, WIDE);
        }
        if (owner == process.width() - 1) {
            lanes.raise(excess, barrier.direction(), value, -barrier.direction() * barrier.level(), WIDE);
        }
    }

    /** Returns the wide row of the shares. */
    int paidShares(Lanes lanes) {
        if (barrier.blur() == 0) {
            lanes.times(SHARP, excess).plus(1).into(excess, WIDE);
            lanes.clamp(excess, 0, 1, WIDE);
        } else {
            lanes.times(1 / barrier.blur(), excess).into(excess, WIDE);
            lanes.clamp(excess, -1, 1, WIDE);
            lanes.passes().polynomial(excess, STEP_TABLE, STEP.length, WIDE);
        }
        if (!barrier.knocksIn()) {
            lanes.times(-1, excess).plus(1).into(excess, WIDE);
        }
        return excess;
    }
}
