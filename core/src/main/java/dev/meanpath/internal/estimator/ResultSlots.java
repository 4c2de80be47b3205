package dev.meanpath.internal.estimator;

import dev.meanpath.internal.process.Shift;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Warning;
import java.util.Arrays;

/**
 * The figures of one pricing, by slot: the price, then any Greeks in their order, then any forward deltas or else each instrument's
 * delta and vega.
 */
public final class ResultSlots {
    public static final int PRICE = 0;
    public static final int DELTA = slot(Greek.DELTA);
    public static final int GAMMA = slot(Greek.GAMMA);
    public static final int VEGA = slot(Greek.VEGA);
    public static final int RHO = slot(Greek.RHO);
    public static final int THETA = slot(Greek.THETA);

    private boolean greeks;
    private int forwardDeltas;
    private int riskSlots;
    private double[] values = {0};
    private double[] errors = {0};
    private long paths;
    private int mirrors;
    private int degreesOfFreedom;

    private double inverseDegrees;

    private boolean sobol;
    private boolean vector;
    private int warnings;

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

    /** The slot of an instrument's delta. Its vega has the next. */
    public static int riskSlot(int instrument) {
        return THETA + 1 + 2 * instrument;
    }

    public static int bit(Warning warning) {
        return 1 << warning.ordinal();
    }

    /** Says which figures are wanted. One instrument's risks are the Greeks themselves, and need no slots. */
    public void reset(boolean withGreeks, int forwardDeltaCount, int instruments) {
        greeks = withGreeks;
        forwardDeltas = forwardDeltaCount;
        riskSlots = instruments > 1 ? 2 * instruments : 0;
        clear();
    }

    /** Keeps only which figures are wanted. */
    public void clear() {
        // Storing even the same array again costs a memory fence under G1, which a closed form would notice.
        if (values.length < slots()) {
            values = new double[slots()];
            errors = values.clone();
        }
        Arrays.fill(values, 0, slots(), 0);
        Arrays.fill(errors, 0, slots(), 0);
        warnings = 0;
        inverseDegrees = 0;
        setRun(0, 0, 0, false, false);
    }

    public boolean hasGreeks() {
        return greeks;
    }

    public int forwardDeltas() {
        return forwardDeltas;
    }

    public int forwardSlot(int fixing) {
        return (greeks ? THETA + 1 : 1) + fixing;
    }

    public boolean hasRisks() {
        return riskSlots > 0;
    }

    /** Where an instrument's delta is, which for the only one is the Greek's own slot. */
    public int deltaSlot(int instrument) {
        return hasRisks() ? riskSlot(instrument) : DELTA;
    }

    public int vegaSlot(int instrument) {
        return hasRisks() ? riskSlot(instrument) + 1 : VEGA;
    }

    public int slots() {
        return forwardSlot(forwardDeltas) + riskSlots;
    }

    /** By slot, for a formula to fill. It may be longer. */
    public double[] values() {
        return values;
    }

    public double value(int slot) {
        return values[slot];
    }

    public double error(int slot) {
        return errors[slot];
    }

    public void set(int slot, double value, double error) {
        values[slot] = value;
        errors[slot] = error;
    }

    /** Adds a multiple of one of an independent pricing's figures. */
    public void add(int slot, double multiple, ResultSlots other, int from) {
        double error = multiple * other.errors[from];
        set(slot, values[slot] + multiple * other.values[from], Math.sqrt(errors[slot] * errors[slot] + error * error));
    }

    /** Takes in the run of a part, once a multiple of its price has been added. The degrees of freedom are Welch and Satterthwaite's. */
    public void addRun(ResultSlots other, double multiple) {
        warnings |= other.warnings;
        if (other.paths > 0) {
            // As shares of the whole so far, which cannot overflow.
            double share = errors[PRICE] == 0 ? 1 : Math.abs(multiple * other.errors[PRICE] / errors[PRICE]);
            share *= share;
            inverseDegrees = inverseDegrees * (1 - share) * (1 - share)
                    + (other.degreesOfFreedom == 0 ? 0 : share * share / other.degreesOfFreedom);
            int degrees = inverseDegrees < 1.0 / Integer.MAX_VALUE ? 0 : (int) Math.round(1 / inverseDegrees);
            setRun(other.paths, other.mirrors, degrees, other.sobol, other.vector);
        }
    }

    public void setRun(long pathCount, int pathsPerSample, int degrees, boolean onSobol, boolean onVector) {
        paths = pathCount;
        mirrors = pathsPerSample;
        degreesOfFreedom = degrees;
        sobol = onSobol;
        vector = onVector;
    }

    public int mirrors() {
        return mirrors;
    }

    public long paths() {
        return paths;
    }

    /** Of the standard errors; 0 where there are so many that the normal distribution serves. */
    public int degreesOfFreedom() {
        return degreesOfFreedom;
    }

    public boolean ranSobol() {
        return sobol;
    }

    public boolean ranVector() {
        return vector;
    }

    /** As {@linkplain #bit bits}. */
    public int warnings() {
        return warnings;
    }

    public void warn(int bits) {
        warnings |= bits;
    }

    public void warnIf(boolean holds, Warning warning) {
        warn(holds ? bit(warning) : 0);
    }

    /** Multiplies a slot's error. */
    public void widen(int slot, double factor) {
        errors[slot] *= factor;
    }
}
