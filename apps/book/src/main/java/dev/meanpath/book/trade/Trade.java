package dev.meanpath.book.trade;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.RiskRow;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.Strip;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A row, understood.
 *
 * @param quantity the position
 * @param contract what is traded
 * @param market where
 * @param pricer how the row wants it priced
 * @param valuationDate today, if the row has dates
 * @param known the fixings that were taken from a history
 * @param periods those of a strip that are still to be paid, or none
 * @param dated the underlyings whose expiries the market file gives as dates
 * @param remarks what the user should know about how the row was read
 */
public record Trade(
        double quantity,
        Contract contract,
        Market market,
        Pricer pricer,
        Optional<LocalDate> valuationDate,
        List<Known> known,
        List<Period> periods,
        Set<String> dated,
        List<String> remarks) {
    /**
     * A fixing from a history.
     *
     * @param date its day
     * @param price its price
     * @param underlying whose price it is, if each has its own days; otherwise empty
     */
    public record Known(LocalDate date, double price, String underlying) {}

    /**
     * One contract of a strip.
     *
     * @param start its first calendar day
     * @param end its last
     * @param contract what it is
     */
    public record Period(LocalDate start, LocalDate end, Contract contract) {}

    /** Whether every fixing is known and the strike is fixed, so that only the discounting is left. */
    public static boolean isPaymentKnown(Contract contract) {
        if (contract instanceof Strip strip) {
            return strip.periods().stream().allMatch(Trade::isPaymentKnown);
        }
        AsianOption option = Contracts.averageOf(contract);
        return option != null
                && option.strike().isPresent()
                && option.strikeFixings().map(Fixings::count).orElse(0) == 0
                && (option.fixings().isContinuous()
                        ? option.expiry() == 0
                        : option.fixings().count() == 0);
    }

    /** An instrument's expiry as the market file gives it; blank for a spot asset, whose years are infinite. */
    public Cell expiryOf(String underlying, double years) {
        if (Double.isInfinite(years)) {
            return Cell.BLANK;
        }
        return dated.contains(underlying) ? Cell.of(dateOf(years)) : Cell.of(years);
    }

    /** The day of a time, or empty if the trade has no dates. */
    public String dateOf(double years) {
        return valuationDate
                .map(today -> today.plusDays(Math.round(years * Timeline.DAYS_IN_YEAR))
                        .toString())
                .orElse("");
    }

    /** The risks in a valuation of this trade. */
    public List<RiskRow> risks(String id, Valuation valuation) {
        List<RiskRow> rows = new ArrayList<>();
        for (Risk risk : valuation.risks()) {
            rows.add(new RiskRow(
                    id,
                    quantity,
                    risk.underlying(),
                    expiryOf(risk.underlying(), risk.expiry().orElse(Double.POSITIVE_INFINITY)),
                    new Cell.Figure(risk.delta(), risk.deltaError()),
                    new Cell.Figure(risk.vega(), risk.vegaError())));
        }
        return rows;
    }

    public Valuation price() {
        return pricer.price(contract, market);
    }
}
