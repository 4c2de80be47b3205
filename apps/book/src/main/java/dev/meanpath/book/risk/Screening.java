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
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Estimates a simulated trade's price in every scenario from a formula. The <em>remainder</em>, which simulation adds to the formula, is small
 * and smooth. It is simulated in a few scenarios, the <em>probes</em>, and interpolated between them: by a scenario's place on the {@link
 * PriceLine} if there is one, and otherwise by the formula's price.
 */
final class Screening {
    /** In order of cost. */
    private static final List<Method> FORMULAS = List.of(Method.CURRAN, Method.LOWER_BOUND);

    /** So few scenarios are hardly more than the probes and the worst. */
    private static final int LEAST_SCENARIOS = 16;

    /** A trade whose allowance is over this share of its range of prices would blur the whole book's ranking. */
    private static final double MOST_SHARE = 0.02;

    /** The remainder peaks at the money. Only a move that takes over this share off the price is long enough to jump over that peak. */
    private static final double LONG_WAY = 2.0 / 3;

    /** A price below this share of the range is too far out of the money to have much of a remainder. */
    private static final double NEGLIGIBLE = 0.02;

    /** The formula is interpolated to this share of the standard error. */
    private static final double OF_ERROR = 0.1;

    /** A remainder can waver unseen between the probes, but only where the formula bends too: by about this share of that bend. */
    private static final double OF_BEND = 2e-3;

    /** Deep in the money every probe may show no remainder, while another mix of price and vol has one: under this share of the range. */
    private static final double OF_SPAN = 1e-4;

    private final Position position;
    private final List<Scenario> scenarios;
    private final Changes changes;
    private final double[] byFormula;
    private final Remainders remainders = new Remainders();
    private final Set<Integer> probed = new HashSet<>();
    private double[] places;
    private DoubleSummaryStatistics prices = new DoubleSummaryStatistics();
    private double largestError;

    private Screening(Position position, List<Scenario> scenarios) {
        this.position = position;
        this.scenarios = scenarios;
        changes = new Changes(position, scenarios);
        byFormula = new double[scenarios.size()];
        places = byFormula;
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
            if (line != null
                    && line.interpolate(formula, OF_ERROR * position.base().standardError(), byFormula)) {
                IntStream.range(0, byFormula.length).filter(line::isUnmoved).forEach(changes::revalue);
            } else {
                priceEach(formula, base);
            }
        } catch (InvalidInputException e) {
            // If the fault is the scenario's and not the formula's, the full revaluation names it.
            return;
        }
        double allowance = line != null ? probeAlong(line, base) : probeAcross(base);

        for (int i = 0; i < byFormula.length && allowance <= MOST_SHARE * span(); i++) {
            changes.estimate(i, byFormula[i] + remainders.at(places[i]), largestError, allowance);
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

    /** Returns the allowance. The remainder depends on the place alone, so its bend bounds the error; a share of its range covers an S-bend. */
    private double probeAlong(PriceLine line, double base) {
        places = line.places;
        probeEnds(0, base);
        return remainders.largestMiss() + remainders.range() / 10 + OF_BEND * formulaBend() + OF_ERROR * largestError;
    }

    /** The formula's greatest distance from the chord between the line's ends. */
    private double formulaBend() {
        int low = probe(i -> places[i]);
        int high = probe(i -> -places[i]);
        double slope = low == high ? 0 : (byFormula[high] - byFormula[low]) / (places[high] - places[low]);
        return IntStream.range(0, places.length)
                .mapToDouble(i -> Math.abs(byFormula[i] - byFormula[low] - slope * (places[i] - places[low])))
                .max()
                .orElseThrow();
    }

    /** Returns the allowance. Scenarios with one price by the formula may differ in all else, even in their draws. */
    private double probeAcross(double base) {
        probeEnds(base, base);
        // The remainder grows with the vol.
        double[] volShifts =
                scenarios.stream().mapToDouble(position.markets()::volShift).toArray();
        if (Arrays.stream(volShifts).anyMatch(shift -> shift != 0)) {
            probe(i -> volShifts[i]);
            probe(i -> -volShifts[i]);
        }
        return 2 * remainders.range() + OF_SPAN * span() + 4 * largestError;
    }

    private void probeEnds(double basePlace, double base) {
        record(basePlace, base, position.base());
        prices = Arrays.stream(byFormula).summaryStatistics();
        for (int end : new int[] {probe(i -> places[i]), probe(i -> -places[i])}) {
            probeBetween(basePlace, base, places[end], byFormula[end]);
        }
    }

    /** Halves the way between two probes, given by their places and prices, until the remainder's peak cannot hide in it. */
    private void probeBetween(double from, double fromPrice, double to, double toPrice) {
        double larger = Math.max(Math.abs(fromPrice), Math.abs(toPrice));
        if (Math.abs(toPrice - fromPrice) > LONG_WAY * larger && larger > NEGLIGIBLE * span()) {
            int middle = probe(i -> Math.abs(places[i] - (from + to) / 2));
            if ((places[middle] - from) * (to - places[middle]) > 0) {
                probeBetween(from, fromPrice, places[middle], byFormula[middle]);
                probeBetween(places[middle], byFormula[middle], to, toPrice);
            }
        }
    }

    private double span() {
        return prices.getMax() - prices.getMin();
    }

    /** Revalues the scenario with the lowest score, and returns it. */
    private int probe(IntToDoubleFunction score) {
        int best = 0;
        for (int i = 1; i < places.length; i++) {
            best = score.applyAsDouble(i) < score.applyAsDouble(best) ? i : best;
        }
        if (probed.add(best)) {
            record(places[best], byFormula[best], changes.revalue(best));
        }
        return best;
    }

    private void record(double place, double formula, Valuation full) {
        largestError = Math.max(largestError, full.standardError());
        remainders.add(place, full.price() - formula);
    }
}
