package dev.meanpath.internal.draw;

import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.kernel.StepLanes;

/**
 * The normals of one block of paths, written to one thread's lanes. A normal belongs to a stream, a block, a step and a
 * lane, so it is the same whoever draws it.
 */
public final class Draws {
    /** Independent scramblings of the Sobol points. Their spread is a Sobol run's error. */
    public static final int REPLICATES = SobolDraws.REPLICATES;

    /** The cells that Sobol points need for themselves. */
    public static final int SOBOL_CELLS = SobolDraws.CELLS;

    private final Lanes lanes;
    private final int sobolRows;
    private StepLanes drawn;
    private StepLanes walked;
    private long stream;
    private long block;
    private int steps;
    private boolean sobol;
    private long scrambling;

    /** Sobol points, if they are used, take the {@link #SOBOL_CELLS} cells from {@code sobolRows}. */
    public Draws(Lanes lanes, int sobolRows) {
        this.lanes = lanes;
        this.sobolRows = sobolRows;
        drawn = lanes.steps(false);
        walked = drawn;
    }

    /** Sets the precision of the normals, and that of the steps which use them. Single steps need single normals. */
    public void usePrecision(boolean singleNormals, boolean singleSteps) {
        drawn = lanes.steps(singleNormals);
        walked = lanes.steps(singleSteps);
    }

    /** The steps whose normals are drawn at once. */
    public int chunk() {
        return drawn.chunk();
    }

    /** Where the normals are put. */
    public StepLanes stepLanes() {
        return walked;
    }

    /** The rows that hold this many normals, as they come in twos. */
    private static int rowsFor(int normals) {
        return normals + normals % 2;
    }

    public Lanes lanes() {
        return lanes;
    }

    /** Moves to a block of pseudo-random paths. {@code state} is the generator's before block 0. */
    public void select(long state, long blockNumber, int normalsPerPath) {
        stream = state;
        block = blockNumber;
        steps = normalsPerPath;
        sobol = false;
    }

    /** Lets Sobol points set the selected block's coarse shape. Blocks go to the replicates in turn. */
    public void useSobol(long scramblingState) {
        sobol = true;
        scrambling = scramblingState;
    }

    /** Fills the normals of {@code rows} steps from {@code first}. Calls for one path go from its last chunk to its first. */
    public void normals(int first, int rows) {
        if (!sobol || steps > SobolDraws.DIMENSIONS) {
            drawn.normals(stream + drawn.drawsFor(block * rowsFor(steps) + first) * SplitMix.GOLDEN, rowsFor(rows));
            if (!walked.isSingle()) {
                drawn.toLanes(NORMALS, 1, rows * ROW);
            }
        }
        if (sobol) {
            if (first + rows == steps) {
                SobolDraws.drawGroups(lanes, sobolRows, steps, block, scrambling);
                walked.fromLanes(sobolRows, Math.min(steps, SobolDraws.DIMENSIONS) * ROW);
            }
            SobolDraws.fill(walked, sobolRows, steps, first, rows);
        }
    }
}
