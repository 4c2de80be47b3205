package dev.meanpath.cli;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.output.ResultWriter;
import dev.meanpath.book.output.RiskReport;
import dev.meanpath.book.trade.Contracts;
import dev.meanpath.book.trade.Timeline;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.Swap;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** What went into a price, for reconciling it with another system. */
final class Explanation {

    /** A table leaves out those that are blank throughout. */
    private static final List<String> SCHEDULE =
            List.of("fixing", "date", "years", "status", "price", "weight", "underlying", "contract", "amount");

    private static final List<String> PERIODS = List.of(
            "start",
            "end",
            "payment",
            "fixings",
            "known_fixings",
            "known_average",
            "expected_average",
            "barrier_hit",
            "price",
            "std_error",
            "value");

    private Explanation() {}

    static void write(Trade trade, Writer out) throws IOException {
        if (!trade.periods().isEmpty()) {
            table(
                    out,
                    PERIODS,
                    trade.periods().stream()
                            .map(period -> period(trade, period))
                            .toList());
            return;
        }
        Contract contract = Contracts.withoutBarrier(trade.contract());
        Market market = trade.market();
        AsianOption option = Contracts.averageOf(contract);
        double discount = Contracts.pricesAt(contract, market).discount();
        Map<String, Cell> facts = new LinkedHashMap<>();
        trade.valuationDate().ifPresent(date -> facts.put("valuation_date", Cell.of(date + " (Actual/365)")));
        boolean priced = !Trade.isPaymentKnown(contract) && market.underlyings().isEmpty();
        facts.put("spot", priced ? Cell.of(market.spot()) : Cell.BLANK);
        facts.put("years_to_expiry", Cell.of(contract.expiry()));
        facts.put("years_to_payment", Cell.of(contract.payment()));
        facts.put("discount_factor", Cell.of(discount));
        facts.put(
                "forward_at_expiry",
                priced && Contracts.looks(contract).isPlain()
                        ? Cell.of(Contracts.pricesAt(contract, market, contract.expiry())
                                .forward(0))
                        : Cell.BLANK);
        if (option != null) {
            addAverage(facts, option, market, discount);
        }
        facts.put("barrier_hit", barrierHit(trade.contract()));
        table(out, List.copyOf(facts.keySet()), List.of(List.copyOf(facts.values())));
        if (option != null && !option.fixings().isContinuous()) {
            table(out, SCHEDULE, schedule(trade, option));
        } else if (option == null && !market.underlyings().isEmpty()) {
            double[] times = Contracts.times(contract);
            table(
                    out,
                    SCHEDULE,
                    remaining(trade, Fixings.even(times.length), look -> times[look], (look, owner) -> 1, "forward"));
        }
        PriceProcess prices = Contracts.prices(contract, market);
        if (prices.instruments().hasSurface() && !prices.isLocal()) {
            table(
                    out,
                    List.of("underlying", "contract", "date", "years", "read_at_strike", "vol"),
                    volsRead(trade, prices));
        }
    }

    /** Each period is priced alone, so the sum differs from the strip's within their errors. */
    private static List<Cell> period(Trade trade, Trade.Period period) {
        Contract contract = period.contract();
        Valuation alone = trade.pricer().greeks(false).risks(false).price(contract, trade.market());
        Map<String, Cell> cells = new HashMap<>();
        AsianOption option = Contracts.averageOf(contract);
        if (option != null) {
            addAverage(
                    cells,
                    option,
                    trade.market(),
                    Contracts.pricesAt(contract, trade.market()).discount());
        }
        double error = alone.standardError();
        cells.put("start", Cell.of(period.start().toString()));
        cells.put("end", Cell.of(period.end().toString()));
        cells.put("payment", Cell.of(trade.dateOf(contract.payment())));
        cells.put("barrier_hit", barrierHit(contract));
        cells.put("price", Cell.of(alone.price(), error));
        cells.put("std_error", Cell.ofError(error));
        cells.put("value", Cell.of(alone.price() * trade.quantity() + 0.0, error * Math.abs(trade.quantity())));
        return PERIODS.stream()
                .map(name -> cells.getOrDefault(name, Cell.BLANK))
                .toList();
    }

    private static Cell barrierHit(Contract contract) {
        return contract instanceof BarrierOption barrier ? Cell.of(Boolean.toString(barrier.isTouched())) : Cell.BLANK;
    }

    /** A row for each future, and for a spot asset at each look. A continuous average shows its expiry. */
    private static List<List<Cell>> volsRead(Trade trade, PriceProcess prices) {
        Instruments instruments = prices.instruments();
        boolean continuous = prices.looks().isContinuous();
        Set<List<Cell>> rows = new LinkedHashSet<>();
        for (int node = 0; node < prices.nodes(); node++) {
            int instrument = instruments.at(node);
            double years = continuous ? prices.looks().expiry() : prices.looks().time(node / prices.width());
            boolean spot = Double.isInfinite(instruments.expiry(instrument));
            if (years > 0 && prices.rule().reads(instrument)) {
                rows.add(List.of(
                        Cell.of(instruments.name(instrument)),
                        RiskReport.expiry(
                                trade.instrument(instruments.name(instrument), instruments.expiry(instrument))),
                        spot ? Cell.of(trade.dateOf(years)) : Cell.BLANK,
                        spot ? Cell.of(years, 1e-5) : Cell.BLANK,
                        Cell.of(prices.rule().strike(instrument, years)),
                        Cell.of(prices.rule().vol(instrument, years), 1e-5)));
            }
        }
        return List.copyOf(rows);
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
        facts.put(
                "known_average",
                option.pastWeight() > 0 && option.fixingsOfEach().isEmpty()
                        ? Cell.of(fixings.pastAverage())
                        : Cell.BLANK);
        option.basket()
                .ifPresent(basket -> basket.pastRate().ifPresent(rate -> facts.put("known_fx_average", Cell.of(rate))));
        expectedAverage(option, market).ifPresent(mean -> facts.put("expected_average", Cell.of(mean / discount)));
        option.strikeFixings().filter(setting -> setting.pastCount() > 0).ifPresent(setting -> {
            facts.put("known_strike_fixings", Cell.count(setting.pastCount()));
            facts.put("known_strike_average", Cell.of(setting.pastAverage()));
        });
    }

    /** Discounted, as a swap at a strike of 0, if that needs no simulation. */
    private static OptionalDouble expectedAverage(AsianOption option, Market market) {
        AsianOption plain = Mean.of(option)
                .applyTo(AsianOption.call(0).expiry(option.expiry()).fixings(option.fixings()))
                .withPayment(option.payment());
        Swap swap = Swap.of(option.basket().map(plain::on).orElse(plain).withFixingsOfEach(option.fixingsOfEach()));
        return Pricer.methodsFor(swap, market).contains(Method.EXACT)
                ? OptionalDouble.of(Pricer.exact().price(swap, market).price())
                : OptionalDouble.empty();
    }

    private static List<List<Cell>> schedule(Trade trade, AsianOption option) {
        List<List<Cell>> rows = new ArrayList<>();
        Map<String, Long> counts = new HashMap<>();
        for (Trade.Known known : trade.known()) {
            double years = Timeline.years(trade.valuationDate().orElseThrow(), known.date());
            rows.add(List.of(
                    Cell.count(counts.merge(known.underlying(), 1L, Long::sum)),
                    Cell.of(known.date().toString()),
                    Cell.of(years, 1e-5),
                    Cell.of("known"),
                    Cell.of(known.price()),
                    Cell.BLANK,
                    Cell.of(known.underlying()),
                    Cell.BLANK,
                    Cell.BLANK));
        }
        rows.addAll(remaining(trade, option.fixings(), option::fixingTime, option::fixingWeight, "forward"));
        option.strikeFixings()
                .ifPresent(setting -> rows.addAll(remaining(
                        trade,
                        setting,
                        option::strikeFixingTime,
                        (fixing, owner) -> option.strikeFixingWeight(fixing),
                        "strike")));
        if (option.strike().isEmpty() && option.basket().isPresent()) {
            rows.addAll(remaining(trade, Fixings.even(1), only -> option.expiry(), (only, owner) -> 1, "final"));
        }
        return rows;
    }

    /** A row for each remaining fixing and underlying, with the contract that it reads. */
    private static List<List<Cell>> remaining(
            Trade trade,
            Fixings fixings,
            IntToDoubleFunction time,
            ToDoubleBiFunction<Integer, Integer> weight,
            String status) {
        // Fixings fall together if the averaging starts at the expiry.
        double[] times =
                IntStream.range(0, fixings.count()).mapToDouble(time).distinct().toArray();
        PriceProcess prices = Contracts.pricesAt(trade.contract(), trade.market(), times);
        List<List<Cell>> rows = new ArrayList<>();
        for (int row = 0; row < fixings.count() * prices.width(); row++) {
            int fixing = row / prices.width();
            int owner = row % prices.width();
            double years = time.applyAsDouble(fixing);
            int node = Arrays.binarySearch(times, years) * prices.width() + owner;
            int instrument = prices.instruments().at(node);
            String name = prices.instruments().name(instrument);
            rows.add(List.of(
                    Cell.count(fixings.pastCount() + fixing + 1L),
                    Cell.of(trade.dateOf(years)),
                    Cell.of(years, 1e-5),
                    Cell.of(years == 0 && status.equals("forward") ? "spot" : status),
                    Cell.of(prices.forward(node)),
                    Cell.of(weight.applyAsDouble(fixing, owner)),
                    Cell.of(name),
                    RiskReport.expiry(
                            trade.instrument(name, prices.instruments().expiry(instrument))),
                    name.isEmpty() ? Cell.BLANK : Cell.of(prices.instruments().units(instrument))));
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
