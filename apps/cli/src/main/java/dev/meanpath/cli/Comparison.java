package dev.meanpath.cli;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * One method's result beside the exact price.
 *
 * @param method the method
 * @param valuation its result
 * @param distance its price less the exact one, if that applies
 * @param seconds the time of one run, after a first that loads and begins to compile the code
 */
public record Comparison(Method method, Valuation valuation, OptionalDouble distance, double seconds) {
    /** A run longer than this is not repeated, as start-up is then little of it. */
    private static final double LONG_RUN_SECONDS = 0.5;

    /** Prices a trade by every method that applies. */
    public static List<Comparison> of(Trade trade, DoubleConsumer progress) {
        List<Method> methods = Pricer.methodsFor(trade.contract(), trade.market());
        if (methods.isEmpty()) {
            // This names the reason.
            trade.price();
        }
        OptionalDouble exact = methods.contains(Method.EXACT)
                ? OptionalDouble.of(
                        Pricer.exact().price(trade.contract(), trade.market()).price())
                : OptionalDouble.empty();
        List<Comparison> comparisons = new ArrayList<>();
        for (Method method : methods) {
            progress.accept((double) comparisons.size() / methods.size());
            Comparison first = run(trade, method, exact);
            comparisons.add(first.seconds > LONG_RUN_SECONDS ? first : run(trade, method, exact));
        }
        return comparisons;
    }

    public Cell distanceCell() {
        return distance.isEmpty()
                ? Cell.BLANK
                : Cell.of(
                        distance.getAsDouble(),
                        Math.max(valuation.standardError(), Math.abs(distance.getAsDouble()) / 10));
    }

    private static Comparison run(Trade trade, Method method, OptionalDouble exact) {
        long started = System.nanoTime();
        Valuation valuation = trade.pricer().method(method).price(trade.contract(), trade.market());
        double seconds = (double) (System.nanoTime() - started) / 1e9;
        return new Comparison(
                method,
                valuation,
                exact.stream().map(price -> valuation.price() - price).findFirst(),
                seconds);
    }
}
