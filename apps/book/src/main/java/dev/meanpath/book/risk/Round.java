package dev.meanpath.book.risk;

import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.run.RowPricer;
import dev.meanpath.book.trade.Scenario;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One pass over a book's rows, on any machine.
 *
 * @param scenarios the places of those to price, among the book's
 * @param screens whether their changes may be estimated
 * @param leftOut the numbers of the rows that have failed before
 */
public record Round(List<Integer> scenarios, boolean screens, Set<Long> leftOut) implements Serializable {
    public Totals emptyTotals() {
        return new Totals(scenarios.size());
    }

    /** Prices a row, and returns what adds it to the totals. */
    public Consumer<Totals> price(RowPricer pricer, TableRow row, long number) {
        if (leftOut.contains(number)) {
            return totals -> {};
        }
        List<Scenario> chosen = scenarios.stream().map(pricer.scenarios()::get).toList();
        return pricer.open(
                row,
                number,
                position -> {
                    Changes changes =
                            screens ? Screening.of(position, chosen) : new Changes(position, chosen).revalueRest();
                    if (chosen.size() == pricer.scenarios().size()) {
                        changes.warnOfUnmoved();
                    }
                    return totals -> totals.add(number, position, changes);
                },
                (id, error) -> totals -> totals.failures.put(number, id + ": " + error));
    }
}
