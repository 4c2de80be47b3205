package dev.meanpath.book.risk;

import dev.meanpath.book.run.Position;
import java.io.Serializable;
import java.util.TreeMap;

/** The sums of some of a book's rows in one {@link Round}. Those of its parts merge, in any order, to the bits of the whole. */
public final class Totals implements Serializable {
    private static final long serialVersionUID = 1;

    final ExactSums value = new ExactSums(1);
    final ExactSums valueError = new ExactSums(1);
    final ExactSums changes;
    final ExactSums errors;
    final ExactSums allowances;

    // By the row's number.
    final TreeMap<Long, String> failures = new TreeMap<>();
    final TreeMap<Long, String> warnings = new TreeMap<>();

    Totals(int scenarios) {
        changes = new ExactSums(scenarios);
        errors = new ExactSums(scenarios);
        allowances = new ExactSums(scenarios);
    }

    /** Adds the other's rows, and returns this. */
    public Totals merge(Totals other) {
        value.add(other.value);
        valueError.add(other.valueError);
        changes.add(other.changes);
        errors.add(other.errors);
        allowances.add(other.allowances);
        failures.putAll(other.failures);
        warnings.putAll(other.warnings);
        return this;
    }

    void add(long number, Position position, Changes trade) {
        double quantity = position.trade().quantity();
        value.add(0, position.base().price() * quantity);
        valueError.add(0, position.base().standardError() * Math.abs(quantity));
        for (int i = 0; i < trade.amounts.length; i++) {
            changes.add(i, trade.amounts[i]);
            errors.add(i, trade.errors[i]);
            allowances.add(i, trade.allowances[i]);
        }
        if (!trade.warnings().isEmpty()) {
            warnings.put(number, position.id() + ": " + trade.warnings());
        }
    }
}
