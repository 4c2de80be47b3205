package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.BarrierType;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Conversion;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.Strip;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.pricing.ValuationBuffer;
import dev.meanpath.pricing.Workspace;
import dev.meanpath.result.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each contract term costs beside the plain option, and their section of the report. */
final class TermsWorkloads {
    static final String GROUP = "terms";

    private static final int PATHS = 1 << 17;
    private static final int MONTHS = 12;
    private static final Basket OIL = Basket.of("OIL", 1);

    private static final Market MARKET = Market.of(
                    Model.BLACK_SCHOLES,
                    List.of(
                            Underlying.futures(
                                    "OIL",
                                    IntStream.rangeClosed(0, MONTHS + 1)
                                            .mapToDouble(month -> (month + 0.65) / MONTHS)
                                            .toArray(),
                                    IntStream.rangeClosed(0, MONTHS + 1)
                                            .mapToDouble(month -> 70 - 0.3 * month)
                                            .toArray(),
                                    IntStream.rangeClosed(0, MONTHS + 1)
                                            .mapToDouble(month -> 0.37 - 0.005 * month)
                                            .toArray()),
                            Underlying.spot("ASSET", StandardTrade.SPOT, 0.3, 0),
                            Underlying.spot("FX", 1, 0.1, StandardTrade.RATE)),
                    List.of(new Correlation("OIL", "FX", -0.3), new Correlation("ASSET", "FX", -0.3)))
            .withRate(StandardTrade.RATE)
            .withDecay(0.2);

    /** A trade, a way to price it, and what is added to it. */
    private record Case(String trade, String pricer, String term) {
        String name(String with) {
            return String.join("/", GROUP, trade + ":" + pricer + ":" + with);
        }
    }

    private static final List<Case> CASES = Stream.of("standard", "month")
            .flatMap(trade -> Stream.of(
                    new Case(trade, "2", "barrier"),
                    new Case(trade, "single", "barrier"),
                    new Case(trade, "64", "barrier"),
                    new Case(trade, "2", "quanto"),
                    new Case(trade, "2", "daily"),
                    new Case(trade, "auto", "quanto"),
                    new Case(trade, "auto", "daily")))
            .toList();

    private static final List<Case> STRIPS =
            List.of(new Case("year", "2", "periods"), new Case("year", "auto", "periods"));

    private TermsWorkloads() {}

    static Stream<String> names() {
        return Stream.concat(CASES.stream(), STRIPS.stream())
                .flatMap(each -> Stream.of(each.name("plain"), each.name(each.term)))
                .distinct();
    }

    /** Each counts pricings. */
    static Workload named(String name, Pricer mc) {
        String[] words = name.split(":", -1);
        Pricer pricer =
                switch (words[1]) {
                    case "auto" -> mc.method(Method.AUTO);
                    case "single" -> mc.paths(PATHS).precision(Precision.SINGLE);
                    default ->
                        mc.paths(
                                        words[0].equals("year")
                                                ? PATHS / 4
                                                : Integer.parseInt(words[1]) > 2 ? 4 * PATHS : PATHS)
                                .mirrors(Integer.parseInt(words[1]));
                };
        int calls = words[1].equals("auto") ? 8 : 1;
        if (words[0].equals("year")) {
            List<AsianOption> months = IntStream.rangeClosed(1, MONTHS)
                    .mapToObj(TermsWorkloads::month)
                    .toList();
            List<? extends Contract> rows = words[2].equals("plain") ? months : List.of(Strip.of(months));
            Workspace workspace = pricer.workspace();
            ValuationBuffer result = ValuationBuffer.create();
            return Workload.timed(1, () -> rows.forEach(row -> workspace.price(row, MARKET, result)));
        }
        AsianOption option = words[0].equals("month")
                ? month(6)
                : StandardTrade.option(StandardTrade.FIXINGS).on(Basket.of("ASSET", 1));
        Contract contract =
                switch (words[2]) {
                    case "plain" -> option;
                    case "barrier" ->
                        BarrierOption.of(
                                option,
                                BarrierType.UP_AND_OUT,
                                1.4 * option.strike().orElseThrow());
                    default ->
                        option.on(option.basket()
                                .orElseThrow()
                                .converted(Conversion.valueOf(words[2].toUpperCase(Locale.ROOT)), "FX"));
                };
        return Workload.repricing(pricer, contract, MARKET, calls, calls);
    }

    static void write(Markdown page, Results results) {
        List<String> setups = results.setups(GROUP);
        page.add("## Contract terms")
                .add("""
                        Each figure is a trade's time over that of the plain option, priced in the same way. The month has 21 fixings from half a year
                        on, which read two futures. The year is twelve such months as one strip, against the twelve priced in turn. The barrier knocks
                        out at 140% of the strike. `mc` has the geometric control, and `auto` the default accuracy.""")
                .table(
                        Stream.concat(Stream.of("term", "trade", "by"), setups.stream())
                                .toList(),
                        Stream.concat(CASES.stream(), STRIPS.stream())
                                .sorted(Comparator.comparing(Case::term))
                                .map(each -> Stream.concat(
                                                Stream.of(each.term, each.trade, describe(each.pricer)),
                                                setups.stream()
                                                        .map(setup -> results.get(setup, GROUP, each.name(each.term))
                                                                .over(results.get(setup, GROUP, each.name("plain")))
                                                                .toString()))
                                        .toList())
                                .toList());
    }

    private static String describe(String pricer) {
        return switch (pricer) {
            case "auto" -> "`auto`";
            case "single" -> "`mc`, 2 mirrors, single precision";
            default -> "`mc`, " + pricer + " mirrors";
        };
    }

    private static AsianOption month(int ahead) {
        return AsianOption.call(68)
                .expiry((ahead + 1.0) / MONTHS)
                .fixings(Fixings.even(21).withStart((double) ahead / MONTHS))
                .on(OIL);
    }
}
