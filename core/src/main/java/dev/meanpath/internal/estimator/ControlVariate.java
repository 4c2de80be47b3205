package dev.meanpath.internal.estimator;

import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.process.PriceProcess;
import java.util.function.ToDoubleFunction;

/** A payoff that is close to a part's, for the {@link GeneralEstimator}. As a function it is its own discounted price in a scenario. */
public interface ControlVariate extends ToDoubleFunction<PriceProcess> {
    void prepare(int scenarios, RowAllocator rows);

    void read(int scenario, PriceProcess moved);

    /** Starts a replay. */
    void begin(Lanes lanes);

    /** Sees a node of a replay, which is that of this scenario and of any that share its paths. */
    void observe(Block block, int scenario, int node, int levels);

    /** Writes each pair of paths' discounted payoff. */
    void pay(Block block, int scenario, double discount, int out);
}
