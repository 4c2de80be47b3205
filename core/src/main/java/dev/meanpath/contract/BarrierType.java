package dev.meanpath.contract;

/** Which side of a {@link BarrierOption}'s level counts as a touch, and whether a touch ends the option or starts it. */
public enum BarrierType {
    /** It pays nothing once a fixing is at or above the level. */
    UP_AND_OUT,
    /** It pays only if a fixing is at or above the level. */
    UP_AND_IN,
    /** It pays nothing once a fixing is at or below the level. */
    DOWN_AND_OUT,
    /** It pays only if a fixing is at or below the level. */
    DOWN_AND_IN;

    /** Returns whether the level is touched from below. */
    public boolean isUp() {
        return this == UP_AND_OUT || this == UP_AND_IN;
    }

    /** Returns whether a touch starts the option. */
    public boolean knocksIn() {
        return this == UP_AND_IN || this == DOWN_AND_IN;
    }
}
