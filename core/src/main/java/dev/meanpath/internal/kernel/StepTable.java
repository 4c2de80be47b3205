package dev.meanpath.internal.kernel;

import static dev.meanpath.internal.kernel.Layout.CHUNK;

import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;

/** What a walk needs to know of each step. One thread fills it; then any may read it. */
public final class StepTable {
    /** A step's size picks the cheapest way to its exponential. */
    public enum Size {
        /** A short polynomial in the normal, made for that step. */
        SHORT,
        /** A longer polynomial. */
        MEDIUM,
        /** Whole powers of two, then a polynomial. */
        LONG
    }

    // A step's entries are a chunk's length apart, so that C2 can lift their range checks out of the loop. First come a
    // short step's coefficients from the first power up, or another's deviation.
    public static final int MIRROR_FIRST = 3 * CHUNK;
    public static final int MIRROR_THIRD = 4 * CHUNK;
    public static final int WEIGHT = 7 * CHUNK;
    public static final int LOADING = 8 * CHUNK;
    static final int PER_CHUNK = 9 * CHUNK;

    /** In single precision, the cubic misstates such a step's variance by a quarter of its fourth power: 2e-7. */
    private static final double SINGLE_SHORT = 0.03;

    /** In single precision, what the sixth degree leaves out moves such a step's deviation by 6e-8 of itself. */
    private static final double SINGLE_MEDIUM = 0.12;

    private final Table entries = new Table();

    private Size[] sizes = {};
    private int[] runStarts = {};
    private boolean single;

    /** What to divide a walk's weights by. A power of two brings any price level within a float's range, and rounds nothing. */
    public static double scaleFor(double largest, boolean single) {
        return single ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
    }

    public void clear(int steps, boolean inSingle) {
        single = inSingle;
        entries.clear((steps + CHUNK - 1) / CHUNK * PER_CHUNK);
        sizes = sizes.length < steps ? new Size[steps] : sizes;
        runStarts = Buffers.atLeast(runStarts, steps);
    }

    /**
     * Describes the steps, in rising order.
     *
     * @param weight what the sum gains once it has been taken back through this step
     * @param loading the weight of this step's normal in the proxy's
     */
    public void set(int step, double deviation, double weight, double loading) {
        int at = start(step);
        sizes[step] = sizeOf(deviation);
        runStarts[step] = step > 0 && sizes[step - 1] == sizes[step] ? runStarts[step - 1] : step;
        entries.set(at, deviation);
        entries.set(at + WEIGHT, weight);
        entries.set(at + LOADING, loading);
        if (sizes[step] == Size.SHORT && single) {
            setCubic(at, deviation);
        } else if (sizes[step] == Size.SHORT) {
            setSeventhDegree(at, deviation);
        }
    }

    public Table entries() {
        return entries;
    }

    /** The index of a step's first entry. */
    public static int start(int step) {
        return step / CHUNK * PER_CHUNK + step % CHUNK;
    }

    public Size size(int step) {
        return sizes[step];
    }

    /** The first of the steps up to this one that are all of its size. */
    public int runStart(int step) {
        return runStarts[step];
    }

    private Size sizeOf(double deviation) {
        if (single) {
            return deviation <= SINGLE_SHORT ? Size.SHORT : deviation <= SINGLE_MEDIUM ? Size.MEDIUM : Size.LONG;
        }
        double reach = deviation * SplitMix.LARGEST_NORMAL;
        return reach <= Polynomials.SHORT_REACH
                ? Size.SHORT
                : reach <= Polynomials.MEDIUM_REACH ? Size.MEDIUM : Size.LONG;
    }

    /** The cubic that is 1 at 0, and has the exponential's mean and its covariances with the normal and its cube. */
    private void setCubic(int at, double deviation) {
        double variance = deviation * deviation;
        double excess = Exponential.expm1(variance / 2);
        entries.set(at, deviation * (1 + excess) * (1 - variance / 2));
        entries.set(at + CHUNK, excess);
        entries.set(at + 2 * CHUNK, deviation * variance * (1 + excess) / 6);
        entries.set(at + MIRROR_FIRST, -entries.get(at));
        entries.set(at + MIRROR_THIRD, -entries.get(at + 2 * CHUNK));
    }

    private void setSeventhDegree(int at, double deviation) {
        double second = deviation * deviation;
        double fourth = second * second;
        entries.set(at + CHUNK, Polynomials.SHORT_EVEN_0 * second);
        entries.set(at + 2 * CHUNK, Polynomials.SHORT_ODD_0 * second * deviation);
        entries.set(at + 3 * CHUNK, Polynomials.SHORT_EVEN_1 * fourth);
        entries.set(at + 4 * CHUNK, Polynomials.SHORT_ODD_1 * fourth * deviation);
        entries.set(at + 5 * CHUNK, Polynomials.SHORT_EVEN_2 * fourth * second);
        entries.set(at + 6 * CHUNK, Polynomials.SHORT_ODD_2 * fourth * second * deviation);
    }
}
