package dev.meanpath.book.risk;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.run.Position;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Estimates a simulated trade's price in every scenario from a formula. The <em>remainder</em>, which simulation adds to the formula, is small
 * and smooth. It is simulated in a few scenarios, the <em>probes</em>, and interpolated between them by the formula's price.
 */
final class Screening {
    /** In order of cost. */
    private static final List<Method> FORMULAS = List.of(Method.CURRAN, Method.LOWER_BOUND);

    /** So few scenarios are hardly more than the probes and the worst. */
    private static final int LEAST_SCENARIOS = 16;

    /** An estimate's allowance is this many times the range of the remainder over the probes... */
    private static final double RANGES = 2;

    /** ...and this many standard errors, as a scenario may take other time steps or more paths, and so other draws. */
    private static final double ERRORS = 4;

    /** A trade whose allowance is over this share of its range of prices would blur the whole book's ranking. */
    private static final double MOST_SHARE = 0.02;

    /** The remainder peaks at the money. A move that changes the price by less than this factor is too short to jump over that peak. */
    private static final double NEAR = 3;

    private final Position position;
    private final List<Scenario> scenarios;
    private final Changes changes;
    private final double[] byFormula;
    private final NavigableMap<Double, Double> remainders = new TreeMap<>();
    private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    private final Set<Integer> probed = new HashSet<>();
    private double largestError;

    private Screening(Position position, List<Scenario> scenarios) {
        this.position = position;
        this.scenarios = scenarios;
        changes = new Changes(position, scenarios);
        byFormula = new double[scenarios.size()];
    }

    /** Where no formula serves, or serves well, the trade is revalued in full. */
    static Changes of(Position position, List<Scenario> scenarios) {
        var screening = new Screening(position, scenarios);
        Trade trade = position.trade();
        if (position.base().paths() > 0 && scenarios.size() >= LEAST_SCENARIOS) {
            List<Method> applying = Pricer.methodsFor(trade.contract(), trade.market());
            FORMULAS.stream().filter(applying::contains).findFirst().ifPresent(screening::screen);
        }
        return screening.changes.revalueRest();
    }

    private void screen(Method method) {
        Trade trade = position.trade();
        Pricer pricer = trade.pricer().method(method);
        ToDoubleFunction<Market> formula =
                market -> pricer.price(trade.contract(), market).price();
        double base;
        PriceLine line;
        try {
            base = formula.applyAsDouble(trade.market());
            line = PriceLine.of(position.markets(), scenarios);
            if (line != null && line.interpolate(formula, position.base().standardError(), byFormula)) {
                IntStream.range(0, byFormula.length).filter(line::isUnmoved).forEach(changes::revalue);
            } else {
                priceEach(formula, base);
            }
        } catch (InvalidInputException e) {
            // If the fault is the scenario's and not the formula's, the full revaluation names it.
            return;
        }
        record(base, position.base());
        double low = byFormula[probe(i -> byFormula[i])];
        double high = byFormula[probe(i -> -byFormula[i])];
        for (double end : new double[] {low, high}) {
            if (!(end < NEAR * base && base < NEAR * end)) {
                probe(i -> Math.abs(byFormula[i] - (base + end) / 2));
            }
        }
        // The remainder grows with the vol.
        double[] volShifts = line != null
                ? new double[0]
                : scenarios.stream().mapToDouble(position.markets()::volShift).toArray();
        if (Arrays.stream(volShifts).anyMatch(shift -> shift != 0)) {
            probe(i -> volShifts[i]);
            probe(i -> -volShifts[i]);
        }
        double allowance = RANGES * (seen.getMax() - seen.getMin()) + ERRORS * largestError;
        for (int i = 0; i < byFormula.length && allowance <= MOST_SHARE * (high - low); i++) {
            changes.estimate(i, byFormula[i] + remainderAt(byFormula[i]), largestError, allowance);
        }
    }

    private void priceEach(ToDoubleFunction<Market> formula, double base) {
        for (int i = 0; i < byFormula.length; i++) {
            Optional<Market> shifted = position.marketUnder(scenarios.get(i));
            if (shifted.isEmpty()) {
                changes.revalue(i);
            }
            byFormula[i] = shifted.isEmpty() ? base : formula.applyAsDouble(shifted.get());
        }
    }

    /** Revalues the scenario with the lowest score, and returns it. */
    private int probe(IntToDoubleFunction score) {
        int best = 0;
        for (int i = 1; i < byFormula.length; i++) {
            best = score.applyAsDouble(i) < score.applyAsDouble(best) ? i : best;
        }
        if (probed.add(best)) {
            record(byFormula[best], changes.revalue(best));
        }
        return best;
    }

    private void record(double formula, Valuation full) {
        double price = full.price();
        largestError = Math.max(largestError, full.standardError());
        remainders.putIfAbsent(formula, price - formula);
        seen.accept(price - formula);
    }

    /** The lowest and the highest price are probes, so every other lies between two. */
    private double remainderAt(double formula) {
        Map.Entry<Double, Double> below = remainders.floorEntry(formula);
        Map.Entry<Double, Double> above = remainders.higherEntry(formula);
        return above == null
                ? below.getValue()
                : below.getValue()
                        + (above.getValue() - below.getValue())
                                * (formula - below.getKey())
                                / (above.getKey() - below.getKey());
    }
}
