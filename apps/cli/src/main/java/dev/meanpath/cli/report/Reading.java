package dev.meanpath.cli.report;

import dev.meanpath.book.Instrument;
import dev.meanpath.book.trade.Contracts;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.internal.process.PriceProcess;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One instrument, as one leg of a trade reads it.
 *
 * @param leg the leg's place in the trade's list of underlyings
 * @param amount the leg's units
 * @param instrument the asset or the futures contract
 * @param price its price today
 * @param vols those that its fixings are priced with
 * @param onSurface whether they come from a surface
 */
record Reading(
        int leg, double amount, Instrument instrument, double price, DoubleSummaryStatistics vols, boolean onSurface) {
    /** None if every fixing is known. An exchange rate is no leg. */
    static List<Reading> of(Trade trade) {
        Map<List<Object>, Reading> readings = new LinkedHashMap<>();
        for (Contract period : Contracts.periods(trade.contract())) {
            if (Trade.isPaymentKnown(period)) {
                continue;
            }
            PriceProcess prices = Contracts.prices(Contracts.withoutBarrier(period), trade.market());
            Instruments all = prices.instruments();
            for (int node = 0; node < prices.nodes(); node++) {
                int at = all.at(node);
                if (all.isRate(at)) {
                    continue;
                }
                Instrument instrument = trade.instrument(all.name(at), all.expiry(at));
                double years = prices.looks().isContinuous()
                        ? period.expiry()
                        : prices.looks().time(node / prices.width());
                readings.computeIfAbsent(
                                List.of(all.owner(at), instrument),
                                first -> new Reading(
                                        all.owner(at),
                                        all.units(at),
                                        instrument,
                                        prices.price(at),
                                        new DoubleSummaryStatistics(),
                                        prices.rule().reads(at)))
                        .vols
                        .accept(prices.rule().vol(at, years > 0 ? years : period.expiry()));
            }
        }
        return List.copyOf(readings.values());
    }
}
