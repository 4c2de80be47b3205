package dev.meanpath.internal.local;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.ZEROS;
import static dev.meanpath.internal.local.Axis.CELLS;

import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.math.Buffers;

/**
 * One instrument's moves in one scenario. A move scales a <em>state</em> and adds a normal to it. One table turns the state into a level,
 * where that is read, and another into the next step's start. One thread sets it; then any may read it.
 */
final class Chain {
    static final int NONE = -1;

    /** Each table has a cell's room for each of the {@link Axis}. */
    double[] lines = {};

    // By move.
    double[] keeps = {};
    double[] spreads = {};
    int[] levelsAt = {};
    int[] startsAt = {};

    private int tables;

    void clear(int moves, int tableCount) {
        lines = Buffers.atLeast(lines, tableCount * CELLS);
        keeps = Buffers.atLeast(keeps, moves);
        spreads = Buffers.atLeast(spreads, moves);
        levelsAt = Buffers.atLeast(levelsAt, moves);
        startsAt = Buffers.atLeast(startsAt, moves);
        tables = 0;
    }

    /** Sets a move that has no tables yet. */
    void set(int move, double keep, double spread) {
        keeps[move] = keep;
        spreads[move] = spread / Axis.WIDTH;
        levelsAt[move] = NONE;
        startsAt[move] = NONE;
    }

    void setLevels(int move, QuantileMap map) {
        levelsAt[move] = CELLS * tables++;
        map.writeLevels(lines, levelsAt[move]);
    }

    void setStart(int move, QuantileMap map) {
        startsAt[move] = CELLS * tables++;
        map.writeStates(lines, startsAt[move]);
    }

    /** Takes a wide row of states through a move, and leaves any levels in another. Every move has a table of one kind or both. */
    void advance(Lanes lanes, int move, int normals, int states, int levels) {
        boolean isRead = levelsAt[move] != NONE;
        int from = move == 0 ? ZEROS : states;
        int at = isRead ? levelsAt[move] : startsAt[move];
        lanes.passes().lookup(isRead ? levels : states, states, keeps[move], from, spreads[move], normals, lines, at, ROW);
        if (isRead && startsAt[move] != NONE) {
            lanes.passes().lookup(states, states, 1, states, 0, ZEROS, lines, startsAt[move], ROW);
        }
    }
}
