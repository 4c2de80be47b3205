package dev.meanpath.internal.sum;

import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.MarketView;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;

/** How fast a process's forwards, clock and discounting change with the vols, the rate and the date. Prices only scale their own nodes. */
final class SumTangents {
    private static final Shift[] SHIFTS = {Shift.VOL, Shift.RATE, Shift.TIME};

    // By shift.
    private final double[][] logForwards = {{}, {}, {}, {}};
    private final double[][] ticks = {{}, {}, {}, {}};
    private final double[] logMultipliers = new double[4];

    double logForward(Shift shift, int node) {
        return logForwards[shift.ordinal()][node];
    }

    double tick(Shift shift, int step) {
        return ticks[shift.ordinal()][step];
    }

    double logMultiplier(Shift shift) {
        return logMultipliers[shift.ordinal()];
    }

    void read(PriceProcess base) {
        for (Shift shift : SHIFTS) {
            int at = shift.ordinal();
            logForwards[at] = Buffers.zeros(logForwards[at], base.nodes());
            ticks[at] = Buffers.zeros(ticks[at], base.steps());
            logMultipliers[at] = 0;
            double size = Scenarios.tangentStep(base, shift);
            for (int moves = 1; moves <= 2; moves++) {
                PriceProcess moved = base.moved(shift, MarketView.ALL, moves * size);
                double scale = Scenarios.weightOf(moves, size);
                for (int node = 0; node < base.nodes(); node++) {
                    logForwards[at][node] += scale * (moved.forward(node) / base.forward(node) - 1);
                }
                for (int step = 0; step < base.steps(); step++) {
                    ticks[at][step] += scale * (moved.tick(step) - base.tick(step));
                }
                logMultipliers[at] += scale * (moved.discount() / base.discount() - 1);
            }
        }
    }
}
