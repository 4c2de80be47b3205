package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Volatility from a price history: the sample deviation of changes from one price to the next, annualised. */
public final class HistoricalVol {
    public static final int WEEKDAYS_IN_YEAR = 252;

    /** In under three weeks, one special session would pass for a sixth day. */
    private static final int LEAST_FOR_SIX_DAYS = 18;

    private final List<LocalDate> dates;
    private final double[] prices;
    private final String name;

    public HistoricalVol(PriceHistory history, LocalDate from, LocalDate to, Consumer<String> notices) {
        name = history.name();
        dates = history.tradingDays(from, to, notices);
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

    public boolean isDaily() {
        return PriceHistory.medianGap(dates) <= PriceHistory.DAILY_GAP;
    }

    /** 252, 313 or 365 for daily prices, by the days of the week that trade; or else 52, 26, 12, 4 or 1. */
    public int usualPerYear() {
        if (isDaily()) {
            long open = Stream.of(DayOfWeek.values()).filter(this::tradesOn).count();
            boolean sixDays = open == 6 && dates.size() >= LEAST_FOR_SIX_DAYS;
            return open == 7 ? 365 : sixDays ? 313 : WEEKDAYS_IN_YEAR;
        }
        long gap = PriceHistory.medianGap(dates);
        return gap <= 10 ? 52 : gap <= 20 ? 26 : gap <= 45 ? 12 : gap <= 135 ? 4 : 1;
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

    /** Whether at least half of such days in the period have a price. If there are none, a weekday does. */
    private boolean tradesOn(DayOfWeek day) {
        LocalDate first = dates.get(0).with(TemporalAdjusters.nextOrSame(day));
        long passed = Math.floorDiv(ChronoUnit.DAYS.between(first, dates.get(dates.size() - 1)), 7) + 1;
        long priced = dates.stream().filter(date -> date.getDayOfWeek() == day).count();
        return passed == 0 ? BusinessDays.WEEKDAYS.isOpen(first) : 2 * priced >= passed;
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
