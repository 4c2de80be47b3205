package dev.meanpath.book.risk;

import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.ShiftedMarkets;
import dev.meanpath.market.Market;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Scenarios that move a trade's prices only along one line, as they do if it reads one contract or its curve moves in parallel. A formula is then
 * a smooth function of one number, so a few values of it give all the rest, by a Chebyshev series.
 */
final class PriceLine {
    /** A move is on the line if it misses it by no more than rounding does. */
    private static final double ROUNDING = 1e-11;

    /** It serves daily moves. Larger ones take twice as many terms, and so on. */
    private static final int FIRST_DEGREE = 12;

    private static final int LAST_DEGREE = 96;

    /** The last terms of the series, whose sizes stand for those of all that are left out. */
    private static final int TAIL = 3;

    private final ShiftedMarkets markets;

    /** The move of each instrument's price for a unit along the line. */
    private final double[] direction;

    /** Where each scenario is. */
    final double[] places;

    private PriceLine(ShiftedMarkets markets, double[] direction, double[] places) {
        this.markets = markets;
        this.direction = direction;
        this.places = places;
    }

    /** Null unless the scenarios lie on a line. */
    static @Nullable PriceLine of(ShiftedMarkets markets, List<Scenario> scenarios) {
        double[] places = new double[scenarios.size()];
        double[] direction = new double[markets.instruments().size()];
        double[] moves = direction.clone();
        double squares = 0;
        for (int s = 0; s < places.length; s++) {
            if (!markets.movesOnlyPrices(scenarios.get(s), moves)) {
                return null;
            }
            if (squares == 0) {
                direction = moves.clone();
                squares = dot(direction, direction);
            }
            places[s] = squares == 0 ? 0 : dot(moves, direction) / squares;
            for (int i = 0; i < moves.length; i++) {
                if (Math.abs(moves[i] - places[s] * direction[i]) > ROUNDING * Math.abs(moves[i])) {
                    return null;
                }
            }
        }
        return new PriceLine(markets, direction, places);
    }

    boolean isUnmoved(int scenario) {
        return places[scenario] == 0;
    }

    /** Gives each scenario a formula's price to about the tolerance. False if that would save too little, as across a kink. */
    boolean interpolate(ToDoubleFunction<Market> formula, double tolerance, double[] prices) {
        DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
        double middle = (range.getMax() + range.getMin()) / 2;
        double reach = (range.getMax() - range.getMin()) / 2;
        for (int degree = FIRST_DEGREE; reach > 0 && degree <= Math.min(places.length / 3, LAST_DEGREE); degree *= 2) {
            double[] series = series(degree, x -> formula.applyAsDouble(marketAt(middle + reach * x)));
            if (Arrays.stream(series, series.length - TAIL, series.length)
                    .allMatch(term -> Math.abs(term) <= tolerance / TAIL)) {
                Arrays.setAll(prices, s -> sum(series, (places[s] - middle) / reach));
                return true;
            }
        }
        return false;
    }

    private Market marketAt(double place) {
        double[] moves = direction.clone();
        Arrays.setAll(moves, i -> place * direction[i]);
        return markets.withPricesMoved(moves);
    }

    /** Through the extrema of the polynomial of that degree, which include both ends. */
    private static double[] series(int degree, DoubleUnaryOperator function) {
        double[] cosines = new double[2 * degree];
        Arrays.setAll(cosines, k -> StrictMath.cos(Math.PI * k / degree));
        double[] series = new double[degree + 1];
        for (int node = 0; node <= degree; node++) {
            double weighted = function.applyAsDouble(cosines[node]) * (node % degree == 0 ? 1 : 2) / degree;
            for (int k = 0; k <= degree; k++) {
                series[k] += weighted * cosines[node * k % cosines.length];
            }
        }
        series[0] /= 2;
        series[degree] /= 2;
        return series;
    }

    /** Clenshaw's recurrence. */
    private static double sum(double[] series, double x) {
        double next = 0;
        double later = 0;
        for (int k = series.length - 1; k > 0; k--) {
            double term = series[k] + 2 * x * next - later;
            later = next;
            next = term;
        }
        return series[0] + x * next - later;
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }
}
