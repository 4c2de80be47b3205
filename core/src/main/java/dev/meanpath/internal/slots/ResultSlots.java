package dev.meanpath.internal.slots;

import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Warning;
import java.util.Arrays;

/** The figures of one pricing, by slot: the price, then any Greeks in their order, then any forward deltas or else each
 * instrument's delta and vega. */
public final class ResultSlots {
    public static final int PRICE = 0;
    public static final int DELTA = slot(Greek.DELTA);
    public static final int GAMMA = slot(Greek.GAMMA);
    public static final int VEGA = slot(Greek.VEGA);
    public static final int RHO = slot(Greek.RHO);
    public static final int THETA = slot(Greek.THETA);

    public boolean greeks;
    public int forwardDeltas;

    /** Two for each instrument of a trade that reads several. Such a trade has Greeks, and no forward deltas. */
    public int riskSlots;

    public double[] value = {0};
    public double[] error = {0};
    public long paths;

    /** Of the standard errors; 0 where there are so many that the normal distribution serves. */
    public int degreesOfFreedom;

    public boolean sobol;
    public boolean vector;
    public int warnings;

    public static int slot(Greek greek) {
        return 1 + greek.ordinal();
    }

    /** The slot of a shift's first derivative. */
    public static int slot(Shift shift) {
        return switch (shift) {
            case SPOT -> DELTA;
            case VOL -> VEGA;
            case RATE -> RHO;
            case TIME -> THETA;
        };
    }

    public static int firstForwardSlot(boolean greeks) {
        return greeks ? THETA + 1 : 1;
    }

    /** The slot of an instrument's delta. Its vega has the next. */
    public static int riskSlot(int instrument) {
        return firstForwardSlot(true) + 2 * instrument;
    }

    public static int bit(Warning warning) {
        return 1 << warning.ordinal();
    }

    public int slots() {
        return firstForwardSlot(greeks) + forwardDeltas + riskSlots;
    }

    public void reset(boolean withGreeks, int forwardDeltaCount, int riskSlotCount) {
        greeks = withGreeks;
        forwardDeltas = forwardDeltaCount;
        riskSlots = riskSlotCount;
        clear();
    }

    /** Keeps only which figures are wanted. */
    public void clear() {
        value = Buffers.atLeast(value, slots());
        error = Buffers.atLeast(error, slots());
        Arrays.fill(value, 0);
        Arrays.fill(error, 0);
        paths = 0;
        degreesOfFreedom = 0;
        sobol = false;
        vector = false;
        warnings = 0;
    }
}
