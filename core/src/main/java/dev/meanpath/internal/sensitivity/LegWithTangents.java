package dev.meanpath.internal.sensitivity;

import dev.meanpath.internal.closedform.AverageProxy;
import dev.meanpath.internal.closedform.OneFactorSum;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.slots.ResultSlots;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A leg with all that its price and sensitivities need. */
public final class LegWithTangents {
    /** The shifts that have a tangent, in the order of their tangents. */
    public static final List<Shift> SHIFTS = List.of(Shift.SPOT, Shift.VOL, Shift.RATE, Shift.TIME);

    public final Leg leg;
    public final AverageProxy proxy = new AverageProxy();

    /** Today's price of one unit of what is observed. */
    public double spot;

    public double units;
    public boolean greeks;
    public int forwardDeltas;
    public int riskSlots;

    /** The signed sum that the leg stands for, if any. */
    @Nullable
    OneFactorSum source;

    public boolean hasVolCurve;

    private final Tangent[] tangents = {new Tangent(), new Tangent(), new Tangent(), new Tangent()};

    LegWithTangents(Leg leg) {
        this.leg = leg;
    }

    public Tangent tangent(Shift shift) {
        return tangents[shift.ordinal()];
    }

    public int slots() {
        return ResultSlots.firstForwardSlot(greeks) + forwardDeltas + riskSlots;
    }

    /** Whether the leg's value at this strike needs no simulation or quadrature. */
    public boolean isDecided(double strike) {
        return proxy.end == leg.size && proxy.isDecided(proxy.strike(strike));
    }
}
