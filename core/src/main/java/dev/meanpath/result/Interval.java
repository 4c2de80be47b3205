package dev.meanpath.result;

/**
 * A confidence interval.
 *
 * @param low its lower end
 * @param high its upper end
 */
public record Interval(double low, double high) {
    /** Returns whether {@code value} lies within the interval, ends included. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }
}
