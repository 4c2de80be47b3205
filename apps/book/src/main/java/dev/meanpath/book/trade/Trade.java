package dev.meanpath.book.trade;

import dev.meanpath.book.Instrument;
import dev.meanpath.book.InstrumentRisk;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.Strip;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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
 * @param listings the market file's entries for its underlyings, by name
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
        Map<String, Listing> listings,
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

    /** An instrument as the market file gives it. A spot asset's years are infinite. */
    public Instrument instrument(String underlying, double years) {
        if (Double.isInfinite(years)) {
            return Instrument.spot(underlying);
        }
        Listing listing = listings.get(underlying);
        return listing != null && listing.kind() == Listing.Kind.DATE
                ? Instrument.future(underlying, dayOf(valuationDate.orElseThrow(), years))
                : Instrument.future(underlying, years);
    }

    /** The day of a time, or empty if the trade has no dates. */
    public String dateOf(double years) {
        return valuationDate.map(today -> dayOf(today, years).toString()).orElse("");
    }

    /** The risks in a valuation of this trade. */
    public List<InstrumentRisk> risks(Valuation valuation) {
        List<InstrumentRisk> risks = new ArrayList<>();
        for (Risk risk : valuation.risks()) {
            Instrument instrument = instrument(risk.underlying(), risk.expiry().orElse(Double.POSITIVE_INFINITY));
            risks.add(new InstrumentRisk(instrument, risk.delta(), risk.deltaError(), risk.vega(), risk.vegaError()));
        }
        return List.copyOf(risks);
    }

    /** Its remarks, and then the warnings on a valuation of it. */
    public List<String> warnings(Valuation valuation) {
        return valuation.warnings().isEmpty()
                ? remarks
                : Stream.concat(remarks.stream(), valuation.warnings().stream().map(Warning::message))
                        .toList();
    }

    public Valuation price() {
        return pricer.price(contract, market);
    }

    private static LocalDate dayOf(LocalDate today, double years) {
        return today.plusDays(Math.round(years * Timeline.DAYS_IN_YEAR));
    }
}
