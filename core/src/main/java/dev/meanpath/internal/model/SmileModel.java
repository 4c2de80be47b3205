package dev.meanpath.internal.model;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.resolved.SmileLeg;
import dev.meanpath.internal.sensitivity.Scenarios;
import dev.meanpath.internal.sensitivity.SmileTrade;

/**
 * Paths under stochastic vol and jumps. Its points are a {@link SmileLeg}'s nodes, and a level is the price over its forward.
 * Each of a trade's scenarios has one sum, and all of them see the same draws.
 */
public interface SmileModel extends PathModel, SteppedModel {
    /** What a run leaves, beside Y. */
    enum Output {
        /** Nothing more. */
        LOGS,
        /** The sums. */
        SUMS,
        /** The whole path, for {@link #slide}. */
        PATH
    }

    /** Starts the setting up, with the fewest steps. The trade's scenarios have been resolved. */
    void prepare(SmileTrade trade, Output output, RowAllocator rows);

    /** Simulates one scenario's paths. Those of scenario 0 serve the first {@link Scenarios#ON_OWN_PATHS}. */
    void run(Draws draws, int scenario);

    /** The wide row of Y, the log of the long side over the short one, less their sizes. */
    int driver();

    /** The wide row of the short side's log, less its size. */
    int shortLog();

    /** For a kept path, the wide row of the part of Y that is normal, given the variance's path and the jumps' count. */
    int normalPart();

    /** The wide row of that part's variance. */
    int normalVariance();

    /** The wide row that {@link #slide} reads. */
    int shifts();

    /**
     * Moves a kept path's normals in the direction that changes Y most: by {@link #shifts} times {@link #normalVariance}. It
     * leaves the moved path's sum in {@link #sum}, and that sum's derivative by the shift in {@link #slope}.
     */
    void slide(Draws draws, int scenario);

    int slope();
}
