package dev.meanpath.internal.leg;

import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import java.util.OptionalDouble;

/** The figures of a leg: in closed form where it has one, and otherwise by a {@link LegFormula}. */
final class LegFigures implements Formula {
    private static final double QUADRATURE_TOLERANCE = 3e-11;
    private static final double FORMULA_TOLERANCE = 3e-13;

    private final LegWithTangents source;
    private final Leg leg;
    private final LegFormula formula = new LegFormula();
    private final FormulaGreeks greeks;
    private final ProxyPayoff payoff = new ProxyPayoff();

    LegFigures(LegWithTangents source) {
        this.source = source;
        leg = source.leg;
        greeks = new FormulaGreeks(source, formula);
    }

    Formula by(Method method, Kernel side) {
        formula.method = method;
        formula.side = side;
        formula.spot = source.nominal();
        return this;
    }

    @Override
    public boolean fill(double[] figures) {
        boolean closed = formula.method == Method.ROOT3
                ? source.proxy.variance == 0
                : leg.isOneFactor() || source.isDecided(leg.strike);
        if (closed) {
            source.differentiate();
            payoff.set(source, leg.strike);
            for (int slot = 0; slot < source.slots(); slot++) {
                figures[slot] = payoff.mean(slot);
            }
        } else if (source.slots() > 1) {
            greeks.fill(figures);
        } else {
            figures[ResultSlots.PRICE] = leg.multiplier * formula.value(leg, null);
        }
        return true;
    }

    @Override
    public double tolerance() {
        return formula.isQuadrature(leg) ? QUADRATURE_TOLERANCE : FORMULA_TOLERANCE;
    }

    /** The spot, or under Bachelier the vol, unless a far strike or forward makes rounding larger. */
    @Override
    public double size(double price) {
        double nominal = leg.kind == Leg.Kind.NORMAL ? Math.sqrt(leg.finalVariance) : formula.spot;
        double largest = Math.max(
                Math.abs(leg.strike),
                Math.abs(leg.kind == Leg.Kind.NORMAL ? leg.finalForward : leg.amounts(0, leg.size)));
        return Math.max(Math.max(nominal, price), leg.multiplier * largest / 10);
    }

    /** By {@link Lewis}'s formula. */
    @Override
    public OptionalDouble continuousPrice() {
        double growth = leg.continuousGrowth;
        if (formula.method != Method.EXACT || leg.kind != Leg.Kind.ARITHMETIC || !(growth > 0)) {
            return OptionalDouble.empty();
        }
        double spot = formula.spot * leg.weights(0);
        double strike = leg.strike - leg.known;
        OptionalDouble call = Lewis.call(growth, leg.finalVariance, strike / spot);
        if (call.isEmpty()) {
            return call;
        }
        double parity = leg.sign > 0 ? 0 : strike - spot * StrictMath.expm1(growth) / growth;
        // A put taken by parity from a huge forward would lose its digits.
        return parity < -1e3 * spot
                ? OptionalDouble.empty()
                : OptionalDouble.of(leg.multiplier * (spot * call.getAsDouble() + parity));
    }
}
