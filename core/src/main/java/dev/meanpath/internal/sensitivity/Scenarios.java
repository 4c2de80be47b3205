package dev.meanpath.internal.sensitivity;

import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.slots.ResultSlots;
import java.util.Arrays;
import java.util.List;

/**
 * A trade's <em>scenarios</em>: itself, which is number 0, and for Greeks two copies with each input moved. A Greek is a weighted
 * sum of the scenarios' differences from the trade. This serves where tangents do not exist.
 */
public final class Scenarios {
    public static final int MOST = 9;

    /** The first so many differ only in forwards and discounting, and so can share the trade's paths. */
    public static final int ON_OWN_PATHS = 5;

    /** The first so many differ only in the spot. */
    static final int OF_SPOT = 3;

    private static final List<Shift> SHIFTS = List.of(Shift.SPOT, Shift.RATE, Shift.VOL, Shift.TIME);

    /** The size of the moves, as a share of the change in each input that the price can feel. */
    public double share;

    boolean greeks;

    private final double[] moves = new double[MOST];
    private final double[][] weights = new double[ResultSlots.firstForwardSlot(true)][MOST];

    public int count() {
        return greeks ? MOST : 1;
    }

    public int slots() {
        return ResultSlots.firstForwardSlot(greeks);
    }

    /** What a scenario's difference from the trade counts for in a Greek. */
    public double weight(int slot, int scenario) {
        return weights[slot][scenario];
    }

    static Shift shift(int scenario) {
        return SHIFTS.get(Math.max(scenario - 1, 0) / 2);
    }

    double move(int scenario) {
        return moves[scenario];
    }

    /** Sets the two scenarios of an input: to either side, or if it has only one, by this much and by twice it. */
    void set(Shift shift, double move, boolean oneSided) {
        int first = 1 + 2 * SHIFTS.indexOf(shift);
        moves[first] = move;
        moves[first + 1] = oneSided ? 2 * move : -move;
        double[] derivative = weights[ResultSlots.slot(shift)];
        derivative[first] = oneSided ? TradeWithTangents.weightOf(1, move) : 0.5 / move;
        derivative[first + 1] = oneSided ? TradeWithTangents.weightOf(2, move) : -0.5 / move;
        if (shift == Shift.SPOT) {
            Arrays.fill(weights[ResultSlots.GAMMA], first, first + 2, 1 / (move * move));
        }
    }
}
