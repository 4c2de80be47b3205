package dev.meanpath.internal.local;

import static dev.meanpath.internal.process.Instruments.SAME_TIME;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;
import java.util.Arrays;

/**
 * When each instrument moves. Time is cut into <em>steps</em>, which are even in its root, as a young law changes fastest, but no step
 * holds more than twice its share of the looks. A <em>point</em> is a look or the end of a step. An instrument has a <em>move</em>
 * to every point from its first look to its last, and before that only to the ends of steps. It is reused, so it is mutable.
 */
final class TimeGrid {
    /** Each takes a row of every thread's memory, and a table or two in every scenario. */
    static final int MOST_MOVES = 10_000;

    /** The correlations of a step's moves are factored together. */
    private static final int MOST_READS_IN_STEP = 64;

    /** A step with looks inside it ends by this multiple of its start. */
    private static final double MOST_GROWTH = 4;

    private static final double LATE_SPAN = 0.3;

    // What a point is, as bits.
    private static final int LOOK = 1;
    private static final int END = 2;

    int points;
    int moves;

    // By move, in order of time.
    int[] instruments = {};
    int[] ends = {};

    /** Its number among its instrument's. */
    int[] ordinals = {};

    /** By look; -1 for today. */
    int[] pointOfLook = {};

    private final PriceProcess process;
    private final Looks looks;
    private double horizon;
    private int fineness;

    /** The time of the first look or expiry. */
    private double firstCorner;

    /** The point at which the last step ended. */
    private int stepEnd;

    // By point.
    private double[] times = {};
    private double[] shares = {};
    private int[] kinds = {};

    // By instrument: the first and last points at which it is read, its moves, and their start in a list of all.
    private int[] firsts = {};
    private int[] lasts = {};
    private int[] counts = {};
    private int[] starts = {};
    private int[] byInstrument = {};

    TimeGrid(PriceProcess process) {
        this.process = process;
        looks = process.looks();
    }

    /** The share of the time to the last look that comes after the first. */
    double span() {
        return 1 - Math.min(looks.time(0) / looks.lastChance(), 1);
    }

    /** Whether the looks are so close together, for their distance, that they are nearly one. */
    boolean isLate() {
        return span() <= LATE_SPAN;
    }

    /** Lays out about so many steps to the horizon; false if that takes too many moves. */
    boolean layOut(int steps) {
        fineness = steps;
        horizon = looks.lastChance();
        pointOfLook = Buffers.atLeast(pointOfLook, looks.steps());
        return placePoints() && listMoves();
    }

    /** An earlier valuation date stretches the points before the first look or expiry. */
    double time(int point, PriceProcess scenario) {
        double time = times[point];
        return time < firstCorner
                ? time + (firstCorner - scenario.yearsTo(firstCorner)) * (1 - time / firstCorner)
                : time;
    }

    /** Point -1 is today. */
    double time(int point) {
        return point < 0 ? 0 : times[point];
    }

    boolean endsStep(int point) {
        return (kinds[point] & END) != 0;
    }

    boolean isRead(int instrument, int point) {
        return (kinds[point] & LOOK) != 0 && hasBegun(instrument, point);
    }

    /** Whether an instrument's first look is at this point or before. */
    boolean hasBegun(int instrument, int point) {
        return point >= firsts[instrument];
    }

    /** The share of the looks that come after a point. */
    double shareAfter(int point) {
        return shares[point];
    }

    int movesOf(int instrument) {
        return counts[instrument];
    }

    /** Where an instrument's move ends; -1 for the one before its first. */
    int point(int instrument, int ordinal) {
        return ordinal < 0 ? -1 : byInstrument[starts[instrument] + ordinal];
    }

    /** Where a move begins. */
    int begin(int move) {
        return point(instruments[move], ordinals[move] - 1);
    }

    private boolean placePoints() {
        boolean alone = process.instruments().count() == 1;
        boolean looked = false;
        points = 0;
        stepEnd = -1;
        for (int look = passLooks(0, 0); look < looks.steps() && points <= MOST_MOVES; ) {
            double time = time(points - 1);
            double nextLook = Math.min(looks.time(look), horizon);
            // Instruments correlate as their motions do only while no vol jumps, as it does at each expiry.
            double expiry =
                    alone ? Double.POSITIVE_INFINITY : process.instruments().expiryAfter(time + SAME_TIME);
            double next = expiry < nextLook - SAME_TIME ? expiry : nextLook;
            firstCorner = points == 0 ? next : firstCorner;
            // One instrument's first look is drawn from its law at once.
            int cuts = alone && !looked ? 1 : (int) Math.ceil(stepsBetween(time, next));
            approach(next, cuts, look);
            look = passLooks(look, next);
            shares[points - 1] = 1 - (double) look / looks.steps();
            kinds[points - 1] = next == nextLook ? LOOK : 0;
            if (cuts > 1 || !looked || expiry <= next + SAME_TIME || next == horizon) {
                endStep();
            }
            looked |= next == nextLook;
        }
        return points <= MOST_MOVES;
    }

    /** Adds a point, after ending a step that cannot hold it, and after so many cuts less one. */
    private void approach(double next, int cuts, int look) {
        int inStep = points - 1 - stepEnd;
        boolean full = inStep * process.width() >= MOST_READS_IN_STEP || inStep * fineness >= 2 * looks.steps();
        if (inStep > 0 && (full || next > MOST_GROWTH * time(stepEnd) || stepsBetween(time(stepEnd), next) > 1)) {
            endStep();
        }
        double from = Math.sqrt(time(points - 1));
        for (int cut = 1; cut < cuts; cut++) {
            double root = from + (Math.sqrt(next) - from) * cut / cuts;
            add(root * root, look);
            endStep();
        }
        add(next, look);
    }

    private double stepsBetween(double from, double to) {
        return fineness * (Math.sqrt(to) - Math.sqrt(from)) / Math.sqrt(horizon);
    }

    private void endStep() {
        stepEnd = points - 1;
        kinds[stepEnd] |= END;
    }

    /** Gives the last point to the looks that are due by its time, and returns the next. */
    private int passLooks(int first, double time) {
        int look = first;
        for (; look < looks.steps() && Math.min(looks.time(look), horizon) <= time; look++) {
            pointOfLook[look] = points - 1;
        }
        return look;
    }

    private void add(double time, int look) {
        if (times.length == points) {
            times = Arrays.copyOf(times, 2 * points + 1);
            shares = Arrays.copyOf(shares, times.length);
            kinds = Arrays.copyOf(kinds, times.length);
        }
        times[points] = time;
        shares[points] = 1 - (double) look / looks.steps();
        kinds[points++] = 0;
    }

    private boolean listMoves() {
        int count = process.instruments().count();
        firsts = Buffers.atLeast(firsts, count);
        lasts = Buffers.atLeast(lasts, count);
        counts = Buffers.atLeast(counts, count);
        starts = Buffers.atLeast(starts, count);
        for (int node = 0, back = process.nodes() - 1; back >= 0; node++, back--) {
            lasts[process.instruments().at(node)] = pointOfLook[node / process.width()];
            firsts[process.instruments().at(back)] = pointOfLook[back / process.width()];
        }
        moves = 0;
        for (int instrument = 0; instrument < count; instrument++) {
            starts[instrument] = moves;
            counts[instrument] = 0;
            for (int point = 0; point <= lasts[instrument]; point++) {
                moves += movesTo(instrument, point) ? 1 : 0;
            }
        }
        if (moves > MOST_MOVES) {
            return false;
        }
        instruments = Buffers.atLeast(instruments, moves);
        ends = Buffers.atLeast(ends, moves);
        ordinals = Buffers.atLeast(ordinals, moves);
        byInstrument = Buffers.atLeast(byInstrument, moves);
        for (int point = 0, move = 0; point < points; point++) {
            for (int instrument = 0; instrument < count; instrument++) {
                if (point <= lasts[instrument] && movesTo(instrument, point)) {
                    instruments[move] = instrument;
                    ends[move] = point;
                    ordinals[move++] = counts[instrument];
                    byInstrument[starts[instrument] + counts[instrument]++] = point;
                }
            }
        }
        return true;
    }

    private boolean movesTo(int instrument, int point) {
        return endsStep(point) || hasBegun(instrument, point);
    }
}
