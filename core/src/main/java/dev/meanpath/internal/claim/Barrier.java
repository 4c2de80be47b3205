package dev.meanpath.internal.claim;

import dev.meanpath.contract.BarrierType;
import org.jspecify.annotations.Nullable;

/** The barrier of a {@link Part}, if it has one that may yet be touched. It is tested at the steps that its looks {@linkplain Looks#isWatched watch}. */
public final class Barrier {
    private @Nullable BarrierType type;
    private double level;
    private double blur;

    public boolean isPresent() {
        return type != null;
    }

    /** 1 if a price at or above the level touches it, and -1 if one at or below. */
    public double direction() {
        return type != null && type.isUp() ? 1 : -1;
    }

    public boolean knocksIn() {
        return type != null && type.knocksIn();
    }

    public double level() {
        return level;
    }

    /** The distance, on either side of the level, over which a touch counts in part. It is 0 but for Greeks. */
    public double blur() {
        return blur;
    }

    public void blurBy(double distance) {
        blur = distance;
    }

    public void remove() {
        set(null, 0);
    }

    void copy(Barrier other) {
        set(other.type, other.level);
    }

    void set(@Nullable BarrierType kind, double at) {
        type = kind;
        level = at;
        blur = 0;
    }
}
