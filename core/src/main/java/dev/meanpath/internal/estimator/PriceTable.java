package dev.meanpath.internal.estimator;

import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;

/** What turns the levels that {@link Paths} show into prices, in each scenario: a price is its scale times its level, plus its shift. */
final class PriceTable {
    private double[] scales = {};
    private double[] shifts = {};
    private double[] discounts = {};
    private int nodes;
    private int steps;

    void clear(PriceProcess base, int scenarios) {
        nodes = base.nodes();
        steps = base.steps();
        scales = Buffers.atLeast(scales, scenarios * nodes);
        shifts = Buffers.atLeast(shifts, scenarios * nodes);
        discounts = Buffers.atLeast(discounts, scenarios * (steps + 1));
    }

    void read(int scenario, PriceProcess process, Paths paths) {
        for (int node = 0; node < nodes; node++) {
            scales[scenario * nodes + node] = paths.scale(process, node);
            shifts[scenario * nodes + node] = process.isNormal() ? process.forward(node) : 0;
        }
        for (int step = 0; step <= steps; step++) {
            discounts[scenario * (steps + 1) + step] =
                    step < steps ? process.discount(process.looks().time(step)) : process.discount();
        }
    }

    double scale(int scenario, int node) {
        return scales[scenario * nodes + node];
    }

    double shift(int scenario, int node) {
        return shifts[scenario * nodes + node];
    }

    double discountToStep(int scenario, int step) {
        return discounts[scenario * (steps + 1) + step];
    }

    /** To the payment. */
    double discount(int scenario) {
        return discountToStep(scenario, steps);
    }
}
