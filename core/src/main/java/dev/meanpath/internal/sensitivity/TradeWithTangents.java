package dev.meanpath.internal.sensitivity;

import dev.meanpath.contract.Contract;
import dev.meanpath.internal.closedform.AverageProxy;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;

/**
 * A resolved contract with the tangents of its legs. They come from differences of the resolved arrays, which are
 * smooth and free of noise, so a new contract or curve gets its Greeks without a line of calculus.
 */
public final class TradeWithTangents {
    /** Balances the second-order formula's truncation against rounding; both are near 1e-10. */
    private static final double STEP = 1e-5;

    private final Resolved resolved = new Resolved();
    private final Resolved moved = new Resolved();
    private final AverageProxy movedProxy = new AverageProxy();
    private final LegWithTangents[] legs = {new LegWithTangents(resolved.leg(0)), new LegWithTangents(resolved.leg(1))};

    public void cutInto(int cellsPerPiece) {
        resolved.cutInto(cellsPerPiece);
        moved.cutInto(cellsPerPiece);
    }

    public void set(Contract contract, Market market, boolean greeks, int forwardDeltas) {
        resolve(contract, market, greeks, forwardDeltas);
        differentiate(contract, market);
    }

    /** The first half of {@link #set}, for a caller that may not need the tangents. */
    public void resolve(Contract contract, Market market, boolean greeks, int forwardDeltas) {
        resolved.resolve(contract, market);
        for (int i = 0; i < legCount(); i++) {
            LegWithTangents problem = legs[i];
            problem.proxy.read(problem.leg);
            problem.spot = market.spot();
            problem.greeks = greeks;
            problem.forwardDeltas = forwardDeltas;
            problem.hasVolCurve = market.volCurve().isPresent();
        }
    }

    /** Finds the tangents of the trade that was resolved, if it was with Greeks. */
    public void differentiate(Contract contract, Market market) {
        if (legs[0].greeks) {
            boolean normal = market.model() == Model.BACHELIER;
            double spot = Math.abs(market.spot());
            differentiate(contract, market, Shift.SPOT, STEP * (normal ? Math.max(spot, 1) : spot));
            differentiate(contract, market, Shift.VOL, STEP * (normal && market.vol() > 0 ? market.vol() : 1));
            differentiate(contract, market, Shift.RATE, STEP / Math.max(contract.payment(), 1));
            differentiate(contract, market, Shift.TIME, resolved.timeStep(STEP));
        }
    }

    public int legCount() {
        return resolved.legCount();
    }

    public LegWithTangents leg(int index) {
        return legs[index];
    }

    /** See {@link Resolved#timeStep}. */
    public double timeStep(double wanted) {
        return resolved.timeStep(wanted);
    }

    /** One leg with an input moved; it is valid until the next call. */
    public Leg shifted(Contract contract, Market market, int index, Shift shift, double size) {
        moved.resolve(contract, market, shift, size);
        return moved.leg(index);
    }

    /** One-sided, because a vol of zero and a fixing close ahead each have only one side. */
    private void differentiate(Contract contract, Market market, Shift shift, double step) {
        for (int steps = 1; steps <= 2; steps++) {
            moved.resolve(contract, market, shift, steps * step);
            for (int i = 0; i < legCount(); i++) {
                LegWithTangents base = legs[i];
                if (steps == 1) {
                    base.tangent(shift).clear(base.leg.size);
                }
                movedProxy.readLike(moved.leg(i), base.proxy);
                base.tangent(shift).add((steps == 1 ? 2 : -0.5) / step, base.leg, base.proxy, moved.leg(i), movedProxy);
            }
        }
    }
}
