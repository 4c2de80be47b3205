package dev.meanpath.book.trade;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * A row, understood.
 *
 * @param quantity the position
 * @param contract what is traded
 * @param market where
 * @param pricer how the row wants it priced
 * @param valuationDate today, if the row has dates
 * @param known the fixings that were taken from a history
 * @param remarks what the user should know about how the row was read
 */
public record Trade(
        double quantity,
        Contract contract,
        Market market,
        Pricer pricer,
        Optional<LocalDate> valuationDate,
        List<Known> known,
        List<String> remarks) {
    /**
     * A fixing from a history.
     *
     * @param date its day
     * @param price its price
     */
    public record Known(LocalDate date, double price) {}

    /** Whether every fixing is known and the strike is fixed, so that only the discounting is left. */
    public static boolean isPaymentKnown(Contract contract) {
        AsianOption option = Resolved.averageOf(contract);
        return option != null
                && option.strike().isPresent()
                && (option.fixings().isContinuous()
                        ? option.expiry() == 0
                        : option.fixings().count() == 0);
    }

    public Valuation price() {
        return pricer.price(contract, market);
    }
}
