package dev.meanpath.internal.formula;

import dev.meanpath.contract.Contract;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.internal.sensitivity.TradeWithTangents;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Market;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import dev.meanpath.result.Warning;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Prices a contract by a formula or quadrature. A continuous average is the limit of discrete ones. One thread uses it,
 * and may reuse it.
 */
public final class Formulas {
    /** What {@link Method#EXACT} promises. */
    private static final double PROMISED = 1e-9;

    private static final int MOST_CELLS = 4000;

    private final TradeWithTangents trade = new TradeWithTangents();
    private final LegFigures legs = new LegFigures(trade);
    private @Nullable SmileFigures smiles;
    private @Nullable SumFormulas sums;

    /** Reused, so that a closed form allocates nothing. */
    private double[] spare = {};

    /** Adds to {@code outputs}, which has been reset for the figures wanted. The method must apply. */
    public void price(Contract contract, Market market, Method method, Kernel side, ResultSlots outputs) {
        resolve(contract, market, 2, outputs);
        if (trade.isSum()) {
            sums = sums == null ? new SumFormulas() : sums;
            sums.price(trade.sum().sum, method, outputs);
            return;
        }
        DiscreteFigures formula = formulaFor(contract, market, method, side);
        for (int leg = 0; leg < trade.legCount(); leg++) {
            double[] figures;
            if (Resolved.isContinuous(contract)) {
                OptionalDouble direct = formula.continuousPrice(leg);
                figures = direct.isPresent() && !outputs.greeks
                        ? new double[1]
                        : limit(formula, leg, contract, market, method, outputs);
                figures[ResultSlots.PRICE] = Math.max(direct.orElse(figures[ResultSlots.PRICE]), 0);
            } else {
                figures = discrete(formula, leg, outputs);
            }
            for (int slot = 0; slot < figures.length; slot++) {
                outputs.value[slot] += figures[slot];
            }
        }
    }

    private void resolve(Contract contract, Market market, int cells, ResultSlots outputs) {
        trade.cutInto(cells);
        trade.resolve(contract, market, outputs, Double.NaN);
    }

    private DiscreteFigures formulaFor(Contract contract, Market market, Method method, Kernel side) {
        if (trade.isSmile()) {
            smiles = smiles == null ? new SmileFigures(trade.smile()) : smiles;
            return smiles;
        }
        legs.begin(contract, market, method, side);
        return legs;
    }

    /** Valid until the next call. */
    private double[] discrete(DiscreteFigures formula, int leg, ResultSlots outputs) {
        spare = spare.length == outputs.slots() ? spare : new double[outputs.slots()];
        Arrays.fill(spare, 0);
        formula.fill(leg, spare);
        outputs.warnings |= formula.isAccurate() ? 0 : ResultSlots.bit(Warning.ACCURACY_NOT_REACHED);
        return spare;
    }

    private double[] limit(
            DiscreteFigures formula, int leg, Contract contract, Market market, Method method, ResultSlots outputs) {
        double tolerance = formula.tolerance(leg);
        var extrapolation = new Extrapolation();
        double size;
        int rounds = 0;
        do {
            resolve(contract, market, extrapolation.nextCells(), outputs);
            extrapolation.add(discrete(formula, leg, outputs).clone());
            size = formula.size(leg, extrapolation.limit()[ResultSlots.PRICE]);
        } while (++rounds < 3 || (!extrapolation.isWithin(tolerance * size) && formula.nodes(leg) < MOST_CELLS));
        if (method == Method.EXACT && !extrapolation.isWithin(PROMISED * size)) {
            outputs.warnings |= ResultSlots.bit(Warning.ACCURACY_NOT_REACHED);
        }
        return extrapolation.limit();
    }
}
