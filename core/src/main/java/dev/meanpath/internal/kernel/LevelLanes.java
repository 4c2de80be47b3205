package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

/** The passes that give a lognormal path's level at every step, where {@link StepLanes#walk} gives only sums. They work on doubles. */
public final class LevelLanes {
    private final ShortLevelPass shortStep;
    private final MediumLevelPass mediumStep;
    private final LongLevelPass longStep;

    LevelLanes(Cells cells) {
        shortStep = new ShortLevelPass(cells);
        mediumStep = new MediumLevelPass(cells);
        longStep = new LongLevelPass(cells);
    }

    /**
     * Moves the wide row {@code levels} through the steps from {@code first}, the last one first. Their normals stand in the
     * rows from {@code drawn}, and the levels after each are left in the wide rows from {@code kept}. The row {@code motion}
     * gains each normal times its step's loading, and the row {@code projection} each times its weight.
     */
    public void advance(
            int levels, int motion, int projection, int drawn, int kept, StepTable steps, int first, int rows) {
        for (int end = first + rows; end > first; ) {
            int from = Math.max(steps.runStart(end - 1), first);
            int normals = drawn + (end - 1 - first) * ROW;
            int out = kept + (end - 1 - first) * WIDE;
            int last = StepTable.start(end - 1);
            Table table = steps.entries;
            switch (steps.size(from)) {
                case SHORT -> shortStep.run(levels, motion, projection, normals, out, table, last, end - from, ROW);
                case MEDIUM -> mediumStep.run(levels, motion, projection, normals, out, table, last, end - from, ROW);
                case LONG -> longStep.run(levels, motion, projection, normals, out, table, last, end - from, ROW);
            }
            end = from;
        }
    }
}
