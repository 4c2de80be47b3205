package dev.meanpath.cli;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.output.ResultWriter;
import dev.meanpath.book.trade.Timeline;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What went into a price, for reconciling it with another system. */
final class Explanation {

    private static final Pricer EXACT = Pricer.exact();

    private Explanation() {}

    static void write(Trade trade, Writer out) throws IOException {
        Contract contract = trade.contract();
        var resolved = new Resolved();
        resolved.resolve(contract, trade.market());
        double discount = resolved.leg(0).multiplier;
        Map<String, Cell> facts = new LinkedHashMap<>();
        trade.valuationDate().ifPresent(date -> facts.put("valuation_date", Cell.of(date + " (Actual/365)")));
        boolean known = Trade.isPaymentKnown(contract);
        facts.put("spot", known ? Cell.BLANK : Cell.of(trade.market().spot()));
        facts.put("years_to_expiry", Cell.of(contract.expiry()));
        facts.put("years_to_payment", Cell.of(contract.payment()));
        facts.put("discount_factor", Cell.of(discount));
        facts.put("forward_at_expiry", known ? Cell.BLANK : Cell.of(resolved.leg(0).finalForward));
        AsianOption option = Resolved.averageOf(contract);
        if (option != null) {
            Fixings fixings = option.fixings();
            facts.put(
                    "fixings",
                    fixings.isContinuous()
                            ? Cell.of("continuous")
                            : Cell.count(fixings.pastCount() + (long) fixings.count()));
            facts.put("known_fixings", fixings.isContinuous() ? Cell.BLANK : Cell.count(fixings.pastCount()));
            facts.put("known_weight", Cell.of(option.pastWeight()));
            facts.put("known_average", option.pastWeight() > 0 ? Cell.of(fixings.pastAverage()) : Cell.BLANK);
            facts.put("expected_average", Cell.of(expectedAverage(option, trade.market()) / discount));
        }
        table(out, List.copyOf(facts.keySet()), List.of(List.copyOf(facts.values())));
        if (option != null && !option.fixings().isContinuous()) {
            resolved.resolve(option.withStrike(0), trade.market());
            table(
                    out,
                    List.of("fixing", "date", "years", "status", "price", "weight"),
                    schedule(trade, option, resolved.leg(0)));
        }
    }

    /** Discounted, by parity at a strike of 0, which needs no quadrature under any model. */
    private static double expectedAverage(AsianOption option, Market market) {
        Market still = option.average() == Average.ARITHMETIC ? market.withVol(0) : market;
        AsianOption struck = option.withStrike(0);
        return EXACT.price(struck.withType(OptionType.CALL), still).price()
                - EXACT.price(struck.withType(OptionType.PUT), still).price();
    }

    private static List<List<Cell>> schedule(Trade trade, AsianOption option, Leg leg) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Trade.Known known : trade.known()) {
            double years = Timeline.years(trade.valuationDate().orElseThrow(), known.date());
            rows.add(List.of(
                    Cell.count(rows.size() + 1L),
                    Cell.of(known.date().toString()),
                    Cell.of(years, 1e-5),
                    Cell.of("known"),
                    Cell.of(known.price()),
                    Cell.BLANK));
        }
        for (int i = 0; i < option.fixings().count(); i++) {
            double years = option.fixingTime(i);
            String date = trade.valuationDate()
                    .map(today -> today.plusDays(Math.round(years * Timeline.DAYS_IN_YEAR))
                            .toString())
                    .orElse("");
            rows.add(List.of(
                    Cell.count(option.fixings().pastCount() + i + 1L),
                    Cell.of(date),
                    Cell.of(years, 1e-5),
                    Cell.of(years == 0 ? "spot" : "forward"),
                    Cell.of(leg.forward[i]),
                    Cell.of(option.fixingWeight(i))));
        }
        return rows;
    }

    private static void table(Writer out, List<String> columns, List<List<Cell>> rows) throws IOException {
        out.write("\n");
        ResultWriter table = Format.TABLE.open(out, columns);
        for (List<Cell> row : rows) {
            table.write(row);
        }
        table.finish();
    }
}
