package dev.meanpath.book.trade;

import java.io.Serializable;

/**
 * A shift, and the instruments that take it. Its rate is shifted for every trade.
 *
 * @param underlying theirs, or empty for any
 * @param firstNearby the first of them, where the contract that expires next is 1, and so is a spot asset
 * @param lastNearby the last
 * @param expiry theirs, as a {@link Listing} gives it, or NaN for any
 * @param shift what they take
 */
public record ScenarioRow(String underlying, int firstNearby, int lastNearby, double expiry, Shift shift)
        implements Serializable {
    boolean reaches(String name, int nearby, double listedExpiry) {
        return nearby >= firstNearby
                && nearby <= lastNearby
                && (Double.isNaN(expiry) || expiry == listedExpiry)
                && (underlying.isEmpty() || underlying.equals(name));
    }
}
