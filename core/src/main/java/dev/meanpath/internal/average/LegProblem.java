package dev.meanpath.internal.average;

import java.util.List;

/** A leg with all that its price and sensitivities need. */
public final class LegProblem {
    /** The shifts that have a tangent, in the order of their tangents. */
    public static final List<Shift> SHIFTS = List.of(Shift.SPOT, Shift.VOL, Shift.RATE, Shift.TIME);

    public final Leg leg;
    public final Factor factor = new Factor();
    public double spot;
    public boolean greeks;
    public int forwardDeltas;
    public boolean hasVolCurve;

    private final Tangent[] tangents = {new Tangent(), new Tangent(), new Tangent(), new Tangent()};

    LegProblem(Leg leg) {
        this.leg = leg;
    }

    public Tangent tangent(Shift shift) {
        return tangents[shift.ordinal()];
    }

    public int slots() {
        return Outputs.firstForwardSlot(greeks) + forwardDeltas;
    }

    /** What the random nodes of an arithmetic leg must exceed. */
    public double netStrike(double strike) {
        return strike - (leg.known + leg.amounts(0, factor.first));
    }

    /** Whether the leg's value at this strike needs no simulation or quadrature. */
    public boolean isDecided(double strike) {
        return factor.end == leg.size && factor.isDecided(factor.strike(strike));
    }
}
