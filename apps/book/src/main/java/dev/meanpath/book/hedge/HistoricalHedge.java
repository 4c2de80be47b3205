package dev.meanpath.book.hedge;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.dates.PriceHistory;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.trade.Timeline;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.market.Model;
import java.time.LocalDate;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A hedge along a real history, day by day. Each day's delta sees only the prices up to that day. */
public final class HistoricalHedge {
    public static final List<String> COLUMNS =
            List.of("date", "spot", "price", "shares", "cost", "hedged_pnl", "unhedged_pnl");

    private HistoricalHedge() {}

    /** Rebalances at every {@code every}th price, from the valuation date to the expiry. */
    public static List<List<Cell>> run(Hedge hedge, PriceHistory history, int every, Consumer<String> notices) {
        Trade trade = hedge.trade();
        LocalDate today = trade.valuationDate()
                .orElseThrow(() -> InvalidInputException.of(
                        "valuation_date", "missing", "give the day on which the hedge begins"));
        var days = new TreeSet<>(List.of(today));
        for (double event : AgeingContract.events(trade.contract()).tailSet(0.0, false)) {
            LocalDate day = today.plusDays(Math.round(event * Timeline.DAYS_IN_YEAR));
            if (Timeline.years(today, day) != event) {
                throw InvalidInputException.of(
                        "fixings",
                        "at " + event + " years, between two days",
                        "along a history, give dates and daily, weekly or monthly fixings");
            }
            days.add(day);
        }
        days.addAll(history.tradingDays(today, days.last(), notices));
        List<LocalDate> dates = List.copyOf(days);
        double[] times =
                dates.stream().mapToDouble(date -> Timeline.years(today, date)).toArray();
        double[] prices = dates.stream()
                .mapToDouble(date -> date.equals(today) ? trade.market().spot() : priceOn(date, history, trade))
                .toArray();
        List<Hedge.Step> steps = hedge.follow(times, prices, index -> index % every == 0, true);
        return IntStream.range(0, steps.size())
                .mapToObj(i -> row(dates.get(i), steps.get(i), trade.quantity()))
                .toList();
    }

    private static double priceOn(LocalDate date, PriceHistory history, Trade trade) {
        double price = history.fixing(date);
        if (price <= 0 && trade.market().model() == Model.BLACK_SCHOLES) {
            throw InvalidInputException.of(
                    "model", "black-scholes", "the price on " + date + " is " + price + "; use bachelier");
        }
        return price;
    }

    private static List<Cell> row(LocalDate date, Hedge.Step step, double quantity) {
        // A table shows four decimals for each unit held.
        double shown = 1e-3 * Math.abs(quantity);
        return List.of(
                Cell.of(date.toString()),
                Cell.of(step.spot()),
                Cell.of(step.price(), 1e-3),
                Cell.of(step.shares(), shown),
                Cell.of(step.cost(), shown),
                Cell.of(step.hedged(), shown),
                Cell.of(step.unhedged(), shown));
    }
}
