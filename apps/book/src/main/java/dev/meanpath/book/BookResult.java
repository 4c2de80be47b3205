package dev.meanpath.book;

import dev.meanpath.book.risk.ExactSums;
import dev.meanpath.book.risk.RiskTotals;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Trades' results, and their sums. It is immutable. A trade that has failed, in any scenario, is in {@link #failures} and in no sum. Trades may
 * share their draws, so errors are added in full: that is the most that they can be.
 */
public final class BookResult {
    private final List<TradeResult> trades;

    private BookResult(List<TradeResult> trades) {
        this.trades = List.copyOf(trades);
    }

    /** Returns the sums of any trades' results, such as one desk's, or those of several books together. */
    public static BookResult of(List<TradeResult> trades) {
        return new BookResult(trades);
    }

    /** Returns every trade's result, failed or not, in order. */
    public List<TradeResult> trades() {
        return trades;
    }

    /** Returns the first failed result of each trade that has one. */
    public List<TradeResult> failures() {
        return trades.stream().flatMap(trade -> firstFailure(trade).stream()).toList();
    }

    /** Returns the value in the unshifted market. */
    public double value() {
        return ExactSums.of(priced().mapToDouble(TradeResult::value));
    }

    /** Returns the standard error of that. */
    public double valueError() {
        return ExactSums.of(
                priced().mapToDouble(trade -> trade.valuation().standardError() * Math.abs(trade.quantity())));
    }

    /** Returns the positions' risk to each instrument, by underlying and then by expiry; none unless the pricer was asked for risks. */
    public List<InstrumentRisk> risks() {
        var totals = new RiskTotals();
        priced().forEach(trade -> totals.add(trade.quantity(), trade.unitRisks()));
        return totals.list();
    }

    /** Returns the change in value under each scenario, by its name and in order. */
    public Map<String, Double> changes() {
        Map<String, ExactSums> sums = new LinkedHashMap<>();
        priced().flatMap(trade -> trade.scenarios().stream())
                .forEach(shifted -> sums.computeIfAbsent(shifted.scenario(), name -> new ExactSums(1))
                        .add(0, shifted.change()));
        Map<String, Double> changes = new LinkedHashMap<>();
        sums.forEach((name, sum) -> changes.put(name, sum.get(0)));
        return Collections.unmodifiableMap(changes);
    }

    private Stream<TradeResult> priced() {
        return trades.stream().filter(trade -> firstFailure(trade).isEmpty());
    }

    private static Optional<TradeResult> firstFailure(TradeResult trade) {
        return Stream.concat(Stream.of(trade), trade.scenarios().stream())
                .filter(result -> result.failure().isPresent())
                .findFirst();
    }
}
