package dev.meanpath.internal.leg;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.process.MarketView;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;
import java.util.List;

/**
 * A part as a leg, with all that its price and sensitivities need. The tangents come from differences of the leg's arrays, which are
 * smooth and free of noise, so a new contract or curve gets its Greeks without a line of calculus.
 */
final class LegWithTangents {
    /** The shifts that have a tangent, in the order of their tangents. */
    static final List<Shift> SHIFTS = List.of(Shift.SPOT, Shift.VOL, Shift.RATE, Shift.TIME);

    final Leg leg = new Leg();
    final AverageProxy proxy = new AverageProxy();
    final PriceProcess process;
    final ResultSlots wanted;
    final LegSource source;

    /** Today's price of one unit of what is observed. */
    double spot;

    private final Part part;
    private final Leg moved = new Leg();
    private final AverageProxy movedProxy = new AverageProxy();
    private final Tangent[] tangents = {new Tangent(), new Tangent(), new Tangent(), new Tangent()};

    LegWithTangents(Part part, PriceProcess process, ResultSlots wanted, LegSource source) {
        this.part = part;
        this.process = process;
        this.wanted = wanted;
        this.source = source;
    }

    /** Finds no tangents yet. */
    void read() {
        write(process, leg);
        proxy.read(leg);
        spot = source.spot();
    }

    /** Finds the tangents, if Greeks are wanted. They are one-sided, as a vol of zero and a fixing close ahead each have only one side. */
    void differentiate() {
        for (int q = 0; wanted.hasGreeks() && q < SHIFTS.size(); q++) {
            Shift shift = SHIFTS.get(q);
            double step = Scenarios.tangentStep(process, shift);
            tangent(shift).clear(leg.size);
            for (int steps = 1; steps <= 2; steps++) {
                movedProxy.readLike(shifted(shift, steps * step), proxy);
                tangent(shift).add(Scenarios.weightOf(steps, step), leg, proxy, moved, movedProxy);
            }
        }
        if (wanted.hasRisks()) {
            // The source holds the risks of what it wrote last.
            write(process, moved);
        }
    }

    /** The leg with an input moved; it is valid until the next call. */
    Leg shifted(Shift shift, double size) {
        write(process.moved(shift, MarketView.ALL, size), moved);
        return moved;
    }

    Tangent tangent(Shift shift) {
        return tangents[shift.ordinal()];
    }

    int slots() {
        return wanted.slots();
    }

    /** The first instrument's price times the part's amount of it. */
    double nominal() {
        return process.instruments().count() == 1 ? spot * process.instruments().units(0) : 0;
    }

    /** Whether the leg's value at this strike needs no simulation or quadrature. */
    boolean isDecided(double strike) {
        return proxy.end == leg.size && proxy.isDecided(proxy.strike(strike));
    }

    private void write(PriceProcess from, Leg into) {
        into.sign = part.sign();
        into.strike = part.strike();
        into.paysAsset = part.paysAsset();
        into.multiplier = from.discount();
        source.write(from, into);
    }
}
