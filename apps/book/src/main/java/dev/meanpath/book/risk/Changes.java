package dev.meanpath.book.risk;

import dev.meanpath.book.Instrument;
import dev.meanpath.book.run.Position;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What one trade's value does under some scenarios. */
final class Changes {
    final double[] amounts;

    /** How far each may be from that of a full revaluation. */
    final double[] allowances;

    /** The most that the standard error of each can be: the sum of those of its two values. */
    final double[] errors;

    private final Position position;
    private final List<Scenario> scenarios;
    private final boolean[] settled;
    private final Set<String> warnings = new LinkedHashSet<>();

    Changes(Position position, List<Scenario> scenarios) {
        this.position = position;
        this.scenarios = scenarios;
        amounts = new double[scenarios.size()];
        allowances = new double[scenarios.size()];
        errors = new double[scenarios.size()];
        settled = new boolean[scenarios.size()];
        warnings.addAll(position.trade().warnings(position.base()));
    }

    /** Revalues the trade in one scenario. */
    Valuation revalue(int scenario) {
        Valuation shifted = position.under(scenarios.get(scenario));
        for (Warning warning : shifted.warnings()) {
            if (!position.base().hasWarning(warning)) {
                warnings.add("in some scenarios " + warning.message());
            }
        }
        amounts[scenario] = position.change(shifted.price());
        errors[scenario] = errorOfChange(shifted.standardError());
        settled[scenario] = true;
        return shifted;
    }

    /** Revalues it in each that has no figure yet. */
    Changes revalueRest() {
        int[] rest = IntStream.range(0, settled.length)
                .filter(scenario -> !settled[scenario])
                .toArray();
        for (int i = 0; i < rest.length && position.base().paths() > 0; i++) {
            // A market that is not valid fails the trade, and that is better known before the simulations than after.
            position.marketUnder(scenarios.get(rest[i]));
        }
        Arrays.stream(rest).forEach(this::revalue);
        return this;
    }

    /** Takes an estimate of a unit's price, unless the scenario has its figure. */
    void estimate(int scenario, double price, double error, double allowance) {
        if (!settled[scenario]) {
            amounts[scenario] = position.change(price);
            errors[scenario] = errorOfChange(error);
            allowances[scenario] = allowance * Math.abs(position.trade().quantity());
            settled[scenario] = true;
        }
    }

    /** Its risk to such an instrument counts as none, perhaps because a history lacked that column. */
    void warnOfUnmoved() {
        List<Instrument> instruments = position.markets().instruments();
        IntStream.range(0, instruments.size())
                .filter(i -> scenarios.stream()
                        .noneMatch(scenario ->
                                position.markets().shiftOf(i, scenario).movesInstrument()))
                .mapToObj(instruments::get)
                .findFirst()
                .ifPresent(idle ->
                        warnings.add("no scenario moves " + (idle.underlying().isEmpty() ? "its spot" : idle)));
    }

    private double errorOfChange(double error) {
        return (error + position.base().standardError())
                * Math.abs(position.trade().quantity());
    }

    String warnings() {
        return String.join(". ", warnings);
    }
}
