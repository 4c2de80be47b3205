package dev.meanpath.cli;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.output.ResultWriter;
import dev.meanpath.book.trade.Timeline;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.resolved.Mean;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.internal.resolved.Route;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What went into a price, for reconciling it with another system. */
final class Explanation {
    private static final Pricer EXACT = Pricer.exact();

    /** A table leaves out those that are blank throughout. */
    private static final List<String> SCHEDULE =
            List.of("fixing", "date", "years", "status", "price", "weight", "underlying", "contract", "amount");

    private Explanation() {}

    static void write(Trade trade, Writer out) throws IOException {
        Contract contract = trade.contract();
        Market market = trade.market();
        AsianOption option = Resolved.averageOf(contract);
        var resolved = new Resolved();
        boolean summed = Route.sumOf(contract, market) != null;
        if (!summed) {
            resolved.resolve(contract, market);
        }
        double discount =
                option != null && summed ? SignedSum.observing(option, market).multiplier : resolved.leg(0).multiplier;
        Map<String, Cell> facts = new LinkedHashMap<>();
        trade.valuationDate().ifPresent(date -> facts.put("valuation_date", Cell.of(date + " (Actual/365)")));
        boolean priced = !Trade.isPaymentKnown(contract) && market.underlyings().isEmpty();
        facts.put("spot", priced ? Cell.of(market.spot()) : Cell.BLANK);
        facts.put("years_to_expiry", Cell.of(contract.expiry()));
        facts.put("years_to_payment", Cell.of(contract.payment()));
        facts.put("discount_factor", Cell.of(discount));
        facts.put("forward_at_expiry", priced && !summed ? Cell.of(resolved.leg(0).finalForward) : Cell.BLANK);
        if (option != null) {
            addAverage(facts, option, market, discount);
        }
        table(out, List.copyOf(facts.keySet()), List.of(List.copyOf(facts.values())));
        if (option != null && !option.fixings().isContinuous()) {
            table(out, SCHEDULE, schedule(trade, option));
        }
    }

    private static void addAverage(Map<String, Cell> facts, AsianOption option, Market market, double discount) {
        Fixings fixings = option.fixings();
        facts.put(
                "fixings",
                fixings.isContinuous()
                        ? Cell.of("continuous")
                        : Cell.count(fixings.pastCount() + (long) fixings.count()));
        facts.put("known_fixings", fixings.isContinuous() ? Cell.BLANK : Cell.count(fixings.pastCount()));
        facts.put("known_weight", Cell.of(option.pastWeight()));
        facts.put("known_average", option.pastWeight() > 0 ? Cell.of(fixings.pastAverage()) : Cell.BLANK);
        if (!option.isHarmonic()) {
            facts.put("expected_average", Cell.of(expectedAverage(option, market) / discount));
        }
        option.strikeFixings().filter(setting -> setting.pastCount() > 0).ifPresent(setting -> {
            facts.put("known_strike_fixings", Cell.count(setting.pastCount()));
            facts.put("known_strike_average", Cell.of(setting.pastAverage()));
        });
    }

    /** Discounted, by parity at a strike of 0, which needs no quadrature or simulation. */
    private static double expectedAverage(AsianOption option, Market market) {
        boolean arithmetic = Mean.of(option) == Mean.ARITHMETIC;
        AsianOption plain = AsianOption.call(0)
                .expiry(option.expiry())
                .fixings(option.fixings())
                .withAverage(option.average())
                .withPayment(option.payment());
        AsianOption call = option.basket().map(plain::on).orElse(plain);
        Market still = arithmetic ? market.withVol(0) : market;
        Pricer ofMeans = Route.hasSmile(market) ? Pricer.of(Method.LOWER_BOUND) : Pricer.auto();
        Pricer pricer = arithmetic ? ofMeans : EXACT;
        return pricer.price(call, still).price()
                - pricer.price(call.withType(OptionType.PUT), still).price();
    }

    private static List<List<Cell>> schedule(Trade trade, AsianOption option) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Trade.Known known : trade.known()) {
            double years = Timeline.years(trade.valuationDate().orElseThrow(), known.date());
            rows.add(List.of(
                    Cell.count(rows.size() + 1L),
                    Cell.of(known.date().toString()),
                    Cell.of(years, 1e-5),
                    Cell.of("known"),
                    Cell.of(known.price()),
                    Cell.BLANK,
                    Cell.BLANK,
                    Cell.BLANK,
                    Cell.BLANK));
        }
        rows.addAll(remaining(trade, option, option.fixings(), option::fixingTime, option::fixingWeight, "forward"));
        option.strikeFixings()
                .ifPresent(setting -> rows.addAll(remaining(
                        trade, option, setting, option::strikeFixingTime, option::strikeFixingWeight, "strike")));
        if (option.strike().isEmpty() && option.basket().isPresent()) {
            rows.addAll(remaining(trade, option, Fixings.even(1), only -> option.expiry(), only -> 1, "final"));
        }
        return rows;
    }

    /** A row for each remaining fixing and underlying, with the contract that it reads. */
    private static List<List<Cell>> remaining(
            Trade trade,
            AsianOption option,
            Fixings fixings,
            IntToDoubleFunction time,
            IntToDoubleFunction weight,
            String status) {
        // Fixings fall together if the averaging starts at the expiry.
        double[] times =
                IntStream.range(0, fixings.count()).mapToDouble(time).distinct().toArray();
        SignedSum sum = SignedSum.observing(option, trade.market(), times);
        List<List<Cell>> rows = new ArrayList<>();
        for (int row = 0; row < fixings.count() * sum.width; row++) {
            int fixing = row / sum.width;
            int owner = row % sum.width;
            double years = time.applyAsDouble(fixing);
            int node = Arrays.binarySearch(times, years) * sum.width + owner;
            String name =
                    option.basket().map(basket -> basket.underlying(owner)).orElse("");
            rows.add(List.of(
                    Cell.count(fixings.pastCount() + fixing + 1L),
                    Cell.of(trade.dateOf(years)),
                    Cell.of(years, 1e-5),
                    Cell.of(years == 0 && status.equals("forward") ? "spot" : status),
                    Cell.of(sum.forward[node]),
                    Cell.of(weight.applyAsDouble(fixing)),
                    Cell.of(name),
                    trade.expiryOf(name, sum.instruments.expiry(sum.instruments.ofNode[node])),
                    name.isEmpty() ? Cell.BLANK : Cell.of(sum.instruments.units(owner))));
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
