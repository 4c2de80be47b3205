package dev.meanpath.internal.formula;

import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.sensitivity.LegWithTangents;
import dev.meanpath.internal.sensitivity.ProxyPayoff;
import dev.meanpath.internal.sensitivity.TradeWithTangents;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Market;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The figures of a trade's legs: in closed form where a leg has one, and otherwise by a {@link LegFormula}. */
final class LegFigures implements DiscreteFigures {
    private static final double QUADRATURE_TOLERANCE = 3e-11;
    private static final double FORMULA_TOLERANCE = 3e-13;

    private final TradeWithTangents trade;
    private final LegFormula formula = new LegFormula();
    private final FormulaGreeks greeks;
    private final ProxyPayoff payoff = new ProxyPayoff();
    private Contract contract = EuropeanOption.of(OptionType.CALL, 1, 1);
    private Market market = Market.blackScholes(1, 0);

    LegFigures(TradeWithTangents trade) {
        this.trade = trade;
        greeks = new FormulaGreeks(trade, formula);
    }

    /** The trade has been resolved from these. */
    void begin(Contract priced, Market in, Method method, Kernel side) {
        contract = priced;
        market = in;
        formula.method = method;
        formula.side = side;
        formula.spot = trade.leg(0).spot * trade.leg(0).units;
    }

    @Override
    public void fill(int index, double[] figures) {
        LegWithTangents source = trade.leg(index);
        Leg leg = source.leg;
        boolean closed = formula.method == Method.ROOT3
                ? source.proxy.variance == 0
                : leg.isOneFactor() || source.isDecided(leg.strike);
        if (closed) {
            trade.differentiate(contract, market);
            payoff.set(source, leg.strike);
            for (int slot = 0; slot < figures.length; slot++) {
                figures[slot] = payoff.mean(slot);
            }
        } else if (figures.length > 1) {
            greeks.fill(contract, market, index, figures);
        } else {
            figures[ResultSlots.PRICE] = leg.multiplier * formula.value(leg, null);
        }
    }

    @Override
    public double tolerance(int index) {
        return formula.isQuadrature(trade.leg(index).leg) ? QUADRATURE_TOLERANCE : FORMULA_TOLERANCE;
    }

    /** The spot, or under Bachelier the vol, unless a far strike or forward makes rounding larger. */
    @Override
    public double size(int index, double price) {
        Leg leg = trade.leg(index).leg;
        double nominal = leg.kind == Leg.Kind.NORMAL ? Math.sqrt(leg.finalVariance) : formula.spot;
        double largest = Math.max(
                Math.abs(leg.strike),
                Math.abs(leg.kind == Leg.Kind.NORMAL ? leg.finalForward : leg.amounts(0, leg.size)));
        return Math.max(Math.max(nominal, price), leg.multiplier * largest / 10);
    }

    @Override
    public int nodes(int index) {
        return trade.leg(index).leg.size;
    }

    /** By {@link Lewis}'s formula. */
    @Override
    public OptionalDouble continuousPrice(int index) {
        Leg leg = trade.leg(index).leg;
        double growth = leg.continuousGrowth;
        if (formula.method != Method.EXACT || leg.kind != Leg.Kind.ARITHMETIC || !(growth > 0)) {
            return OptionalDouble.empty();
        }
        double spot = formula.spot * Arrays.stream(leg.weight, 0, leg.size).sum();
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
