package dev.meanpath.internal.local;

import static dev.meanpath.internal.kernel.Layout.GROWTHS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.kernel.Lines;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.math.Buffers;
import java.util.ArrayList;
import java.util.List;

/**
 * One instrument's moves in one scenario. A move scales a <em>state</em> and adds a normal to it. One table turns the state into a level,
 * where that is read, and another into the next step's start. One thread sets it; then any may read it.
 */
final class Chain {
    private static final int NONE = -1;

    /** A wide row of scratch. */
    private static final int LINES = GROWTHS;

    private final List<double[]> tables = new ArrayList<>();
    private int used;

    // By move.
    private double[] keeps = {};
    private double[] spreads = {};
    private int[] levelTables = {};
    private int[] startTables = {};

    void clear(int moves) {
        keeps = Buffers.atLeast(keeps, moves);
        spreads = Buffers.atLeast(spreads, moves);
        levelTables = Buffers.atLeast(levelTables, moves);
        startTables = Buffers.atLeast(startTables, moves);
        used = 0;
    }

    /** Sets a move that has no tables yet. */
    void set(int move, double keep, double spread) {
        keeps[move] = keep;
        spreads[move] = spread / Axis.WIDTH;
        levelTables[move] = NONE;
        startTables[move] = NONE;
    }

    void setLevels(int move, QuantileMap map) {
        levelTables[move] = used;
        map.writeLevels(nextTable());
    }

    void setStart(int move, QuantileMap map) {
        startTables[move] = used;
        map.writeStates(nextTable());
    }

    /** Takes a wide row of states through a move, and leaves any levels in another. */
    void advance(Lanes lanes, int move, int normals, int states, int levels) {
        double shift = (1 - keeps[move]) * Lines.MIDDLE;
        lanes.passes().advance(states, keeps[move], move == 0 ? ZEROS : states, shift, spreads[move], normals, ROW);
        read(lanes, levelTables[move], states, levels);
        read(lanes, startTables[move], states, states);
    }

    private void read(Lanes lanes, int table, int states, int out) {
        if (table != NONE) {
            lanes.lookUp(LINES, states, tables.get(table));
            lanes.passes().line(out, states, LINES, WIDE);
        }
    }

    private double[] nextTable() {
        if (tables.size() == used) {
            tables.add(new double[Lines.LENGTH]);
        }
        return tables.get(used++);
    }
}
