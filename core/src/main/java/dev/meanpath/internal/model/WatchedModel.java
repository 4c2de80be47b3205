package dev.meanpath.internal.model;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.sensitivity.HostTrade;

/**
 * Shows a host's payoff the prices at each node of a {@link HostTrade}, under any model. A node's price is its scale times
 * a wide row, plus its shift. So the host's own loop does that arithmetic, and no pass is spent on it.
 */
public interface WatchedModel extends SteppedModel {
    void prepare(HostTrade trade, RowAllocator rows);

    /**
     * Shows a visitor each <em>point</em> in order. Today's fixing may be none of them: see {@link #firstNode}. The rows of
     * scenario 0 also serve those that {@link HostTrade#onOwnPaths share its paths}, which have no replay.
     */
    <T> void replay(Draws draws, int scenario, PathModel.Visitor<T> visitor, T context);

    /** The node of point 0. Any before it has a row of ones. */
    int firstNode();

    /** For each scenario in turn, by node. */
    double[] scales();

    /** Laid out like the {@link #scales}. */
    double[] shifts();

    /** Before {@link #finish}, asks for a weighted sum of the logs of a lognormal model's rows. */
    void project(double[] nodeWeights);

    /** After a replay, returns the wide row of that sum. */
    int projection();
}
