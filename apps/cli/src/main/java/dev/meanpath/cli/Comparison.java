package dev.meanpath.cli;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.trade.Contracts;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * One method's result beside the exact price.
 *
 * @param model the model
 * @param method the method
 * @param valuation its result
 * @param distance its price less the exact one, if that applies
 * @param seconds the time of one run, after a first that loads and begins to compile the code
 */
public record Comparison(Model model, Method method, Valuation valuation, OptionalDouble distance, double seconds) {
    /** A run longer than this is not repeated, as start-up is then little of it. */
    private static final double LONG_RUN_SECONDS = 0.5;

    private static final int TRIAL_PATHS = 256;

    /** Prices a trade by every method that applies. On a surface those of the market's rule and of local vol both do, its own first. */
    public static List<Comparison> of(Trade trade, DoubleConsumer progress) {
        Market own = trade.market();
        if (Pricer.methodsFor(trade.contract(), own).isEmpty()) {
            // This names the reason.
            trade.price();
        }
        List<Market> markets =
                Contracts.prices(trade.contract(), own).instruments().hasSurface()
                        ? List.of(own, own.withLocalVol(own.model() != Model.LOCAL_VOL))
                        : List.of(own);
        List<Map.Entry<Market, Method>> runs = markets.stream()
                .flatMap(market -> methods(trade, market).stream().map(method -> Map.entry(market, method)))
                .toList();
        OptionalDouble exact = runs.stream()
                .filter(run -> run.getValue() == Method.EXACT)
                .limit(1)
                .mapToDouble(run ->
                        Pricer.exact().price(trade.contract(), run.getKey()).price())
                .findFirst();
        List<Comparison> comparisons = new ArrayList<>();
        for (Map.Entry<Market, Method> run : runs) {
            progress.accept((double) comparisons.size() / runs.size());
            Comparison first = run(trade, run.getKey(), run.getValue(), exact);
            comparisons.add(first.seconds > LONG_RUN_SECONDS ? first : run(trade, run.getKey(), run.getValue(), exact));
        }
        return comparisons;
    }

    /** Whether they are not all under one model, and so must say which. */
    public static boolean mixesModels(List<Comparison> comparisons) {
        return comparisons.stream().map(Comparison::model).distinct().count() > 1;
    }

    public Cell distanceCell() {
        return distance.isEmpty()
                ? Cell.BLANK
                : Cell.of(
                        distance.getAsDouble(),
                        Math.max(valuation.standardError(), Math.abs(distance.getAsDouble()) / 10));
    }

    /** None, if the other model refuses the trade. */
    private static List<Method> methods(Trade trade, Market market) {
        try {
            List<Method> methods = Pricer.methodsFor(trade.contract(), market);
            if (!market.equals(trade.market())) {
                trade.pricer().method(Method.MC).paths(TRIAL_PATHS).price(trade.contract(), market);
            }
            return methods;
        } catch (InvalidInputException e) {
            return List.of();
        }
    }

    private static Comparison run(Trade trade, Market market, Method method, OptionalDouble exact) {
        long started = System.nanoTime();
        Valuation valuation = trade.pricer().method(method).price(trade.contract(), market);
        double seconds = (double) (System.nanoTime() - started) / 1e9;
        return new Comparison(
                market.model(),
                method,
                valuation,
                exact.stream().map(price -> valuation.price() - price).findFirst(),
                seconds);
    }
}
