package dev.meanpath.internal.draw;

import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.lanes.FamilyLanes;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.StepLanes;

/**
 * The normals of one block of paths, written to one thread's lanes. A normal belongs to a stream, a block, a step and a
 * lane, so it is the same whoever draws it.
 */
public final class Draws {
    /** Independent scramblings of the Sobol points. Their spread is a Sobol run's error. */
    public static final int REPLICATES = SobolDraws.REPLICATES;

    /** The cells that Sobol points need for themselves. */
    public static final int SOBOL_CELLS = SobolDraws.CELLS;

    /** The most that one path takes. */
    public static final int SOBOL_DIMENSIONS = SobolDraws.DIMENSIONS;

    private static final Family ONE_PAIR = new Family();

    private final Strand whole = new Strand();
    private final FamilyLanes walk;
    private final Lanes lanes;
    private final int sobolRows;
    private final KeptNormals kept = new KeptNormals();
    private StepLanes drawn;
    private StepLanes walked;
    private long stream;
    private long block;
    private int steps;
    private boolean sobol;
    private long scrambling;
    private Family family = ONE_PAIR;
    private int pair;

    /** Whether the whole family is being walked, and then the pair whose turn it is. */
    private boolean together;

    private int turn;

    /** Sobol points, if they are used, take the {@link #SOBOL_CELLS} cells from {@code sobolRows}. */
    public Draws(Lanes lanes, int sobolRows) {
        this.lanes = lanes;
        this.sobolRows = sobolRows;
        drawn = lanes.steps(false);
        walked = drawn;
        walk = new FamilyLanes(walked);
    }

    /** Sets the precision of the normals, and that of the steps which use them. Single steps need single normals. */
    public void usePrecision(boolean singleNormals, boolean singleSteps) {
        drawn = lanes.steps(singleNormals);
        walked = lanes.steps(singleSteps);
    }

    /** Begins a run, which may keep its normals for the next, and take those of the last. */
    public void beginRun(boolean keepsNormals) {
        kept.rewind(keepsNormals);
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
    public static int rowsFor(int normals) {
        return normals + normals % 2;
    }

    /** The number of the selected block. */
    public long block() {
        return block;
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
        whole.set(steps, Math.min(steps, SOBOL_DIMENSIONS), 0, 0, 1);
    }

    /** Moves to one pair of each of the block's families. They come in order, from 0. */
    public void selectPair(Family of, int number) {
        if (family != of) {
            family = of;
        }
        pair = number;
        together = false;
    }

    /** Whether the selected pair was walked with the first, and waits in its {@link #frame}. */
    public boolean isWalked() {
        return pair > 0 && family.rows().isTogether();
    }

    /** The distance from the first frame to the one in which a walk has left the selected pair. */
    public int frame() {
        return family.rows().isTogether() ? pair * family.rows().stride() : 0;
    }

    /** Starts a walk of the selected pair or, if that is allowed and they share their growths, of the whole family. */
    public FamilyLanes beginWalk(boolean allowFamily) {
        FamilyRows rows = family.rows();
        together = allowFamily && rows.isTogether();
        walk.begin(walked, together ? rows.walked() : 1, rows.stride(), rows.scratch());
        return walk;
    }

    /** The passes of the walk that was begun. */
    public FamilyLanes walk() {
        return walk;
    }

    /** How often that walk must draw and take the run that starts at a normal: once, unless each pair has its own. */
    public int turns(int first) {
        return together && !family.isShared(first) ? family.rows().walked() : 1;
    }

    public void takeTurn(int first, int number) {
        turn = number;
        if (together) {
            walk.turnTo(family.isShared(first) ? FamilyLanes.ALL : number, family.label(first));
        }
    }

    /** Lets Sobol points set the selected block's coarse shape. Blocks go to the replicates in turn. */
    public void useSobol(long scramblingState) {
        sobol = true;
        scrambling = scramblingState;
    }

    /**
     * For a path of one Brownian motion, fills {@link Layout#NORMALS} for {@code rows} steps from {@code first}. Calls for one
     * path go from its last chunk to its first.
     */
    public void normals(int first, int rows) {
        if (!sobol || steps > SOBOL_DIMENSIONS) {
            pseudoRandom(NORMALS, first, rows);
        }
        shape(whole, NORMALS, first, rows);
    }

    /**
     * Fills rows with the path's pseudo-random normals from {@code first}, which starts a run of its family, or in a lone pair is even. An
     * odd count spoils one more row.
     */
    public void pseudoRandom(int out, int first, int rows) {
        int own = together ? turn : pair;
        if (family.pairs() > 1 && rows == 1 && !family.isShared(first)) {
            // Normals come in twos, so two pairs draw together.
            if (!together || own % 2 == 0) {
                generate(family.rows().spare(), first, 2, own & -2);
            }
            walked.copy(out, family.rows().spare() + own % 2 * ROW, ROW);
        } else if (together || family.pairs() == 1 || !family.isShared(first)) {
            generate(out, first, rows, own);
        } else {
            mirror(out, first, rows);
        }
    }

    /** Gives the first pair's normals the selected pair's signs. */
    private void mirror(int out, int first, int rows) {
        boolean stored = family.rows().isStored(first + rows - 1);
        if (pair == 0 || !stored) {
            generate(out, first, rows, 0);
        }
        int source = stored ? family.rows().storedRow(first) : out;
        if (pair == 0) {
            walked.copy(source, out, rows * ROW);
        }
        for (int row = 0; row < rows && pair > 0; row++) {
            int sign = 1 - 2 * (Integer.bitCount(pair & family.label(first + row)) % 2);
            walked.times(sign, source + row * ROW).into(out + row * ROW, ROW);
        }
    }

    /**
     * Fills an even number of rows as {@link StepLanes#uniforms} does, from a stream of the block's own for each key. A model
     * takes from these what it needs beside normals, and may skip any.
     */
    public void uniforms(StepLanes into, int out, long key, int rows) {
        long ofBlock = SplitMix.mix(~stream + (block * family.pairs() + pair) * SplitMix.GOLDEN);
        into.uniforms(out, SplitMix.mix(ofBlock + key * SplitMix.GOLDEN), rows);
    }

    /** If Sobol points are in use, bends to them rows that hold a strand's steps from {@code first}. Its last steps come first. */
    public void shape(Strand strand, int normals, int first, int rows) {
        shape(walked, strand, normals, first, rows);
    }

    /** The same for rows in a given precision. */
    public void shape(StepLanes in, Strand strand, int normals, int first, int rows) {
        if (sobol && strand.groups > 0) {
            int sums = sobolRows + strand.firstGroup * ROW;
            if (first + rows == strand.steps) {
                SobolDraws.drawGroups(lanes, strand, sums, sobolRows + SOBOL_DIMENSIONS * ROW, block, scrambling);
                in.fromLanes(sums, strand.groups * ROW);
            }
            SobolDraws.fill(in, strand, sums, normals, first, rows);
        }
    }

    /** If Sobol points are in use, gives them the directions of all of a path's normals, which stand in rows of doubles. */
    public void align(Directions directions, int normals) {
        if (sobol) {
            for (int dimension = 0; dimension < directions.count; dimension++) {
                SobolDraws.draw(lanes, sobolRows + dimension * ROW, dimension, block, scrambling);
            }
            directions.reach(lanes, sobolRows, normals);
        }
    }

    /** A family's runs may be odd and start anywhere, so it spaces them twice as far apart on the counter. */
    private void generate(int out, int first, int rows, int ofPair) {
        long start = ((block * family.pairs() + ofPair) * rowsFor(steps) + first) * Math.min(family.pairs(), 2);
        for (int done = 0; done < rows; done += chunk()) {
            long state = stream + drawn.drawsFor(start + done) * SplitMix.GOLDEN;
            kept.normals(drawn, out + done * ROW, state, rowsFor(Math.min(rows - done, chunk())));
        }
        if (!walked.isSingle()) {
            drawn.toLanes(out, 1, rows * ROW);
        }
    }
}
