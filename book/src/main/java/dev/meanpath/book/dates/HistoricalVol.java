package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Volatility from a price history: the sample deviation of changes from one price to the next, annualised. */
public final class HistoricalVol {
    private final List<LocalDate> dates;
    private final double[] prices;
    private final String name;

    public HistoricalVol(PriceHistory history, LocalDate from, LocalDate to) {
        name = history.name();
        dates = history.dates(from, to);
        prices = dates.stream().mapToDouble(history::fixing).toArray();
        if (prices.length < 3) {
            throw new FileException(
                    name,
                    "it has " + prices.length + " prices in the period, and a vol needs 3; check --from and --to");
        }
    }

    public int observations() {
        return prices.length;
    }

    /** 252 for daily prices, or 52, 26, 12, 4 or 1, by the median gap between them. */
    public int usualPerYear() {
        long[] gaps = IntStream.range(1, dates.size())
                .mapToLong(i -> ChronoUnit.DAYS.between(dates.get(i - 1), dates.get(i)))
                .sorted()
                .toArray();
        long gap = gaps[(gaps.length - 1) / 2];
        return gap <= 4 ? 252 : gap <= 10 ? 52 : gap <= 20 ? 26 : gap <= 45 ? 12 : gap <= 135 ? 4 : 1;
    }

    public double lognormal(double perYear) {
        for (int i = 0; i < prices.length; i++) {
            if (prices[i] <= 0) {
                throw InvalidInputException.of(
                        "price",
                        prices[i] + " on " + dates.get(i) + " in " + name,
                        "a lognormal vol needs positive prices; use the normal vol, or leave that day out with --from or --to");
            }
        }
        return annualised(Arrays.stream(prices).map(StrictMath::log).toArray(), perYear);
    }

    public double normal(double perYear) {
        return annualised(prices, perYear);
    }

    private static double annualised(double[] levels, double perYear) {
        int changes = levels.length - 1;
        double mean = (levels[changes] - levels[0]) / changes;
        double squares = IntStream.range(0, changes)
                .mapToDouble(i -> levels[i + 1] - levels[i] - mean)
                .map(excess -> excess * excess)
                .sum();
        return Math.sqrt(squares / (changes - 1) * perYear);
    }
}
