package dev.meanpath.validation;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.BarrierType;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Conversion;
import dev.meanpath.contract.Digital;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.Strip;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.validation.judge.BarrierGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Strips, digitals, barriers and conversions: their prices against figures from elsewhere, and the coverage of their errors. */
final class TermsStudy {
    static final Market MARKET = Market.blackScholes(100, 0.2).withRate(0.1);

    /** The first is Fusai, Abrahams and Sgarra's. */
    static final List<BarrierGrid> BARRIERS = List.of(
            new BarrierGrid(100, BarrierType.DOWN_AND_OUT, 95, 0.02, 0.5, 25),
            new BarrierGrid(100, BarrierType.DOWN_AND_OUT, 99.5, 0.02, 0.5, 25),
            new BarrierGrid(100, BarrierType.UP_AND_OUT, 125, 0.02, 0.5, 25),
            new BarrierGrid(100, BarrierType.UP_AND_IN, 115, 0.45, 0.5, 12));

    private static final int PATHS = 16_384;

    private TermsStudy() {}

    static double[] figures(BarrierGrid grid) {
        return grid.figures(MARKET.spot(), MARKET.vol(), MARKET.rate());
    }

    static boolean write(Markdown page, int seeds) {
        List<ReferenceTrade> book = ReferenceTrade.book("terms-trades");
        double worst = book.stream()
                .filter(row -> row.number("expected_error") > 0)
                .mapToDouble(row -> row.miss(row.price(Pricer.auto())))
                .max()
                .orElseThrow();
        Valuation published = Pricer.auto().paths(1 << 24).price(BARRIERS.get(0).contract(), MARKET);
        page.add("## Contract terms")
                .add(Markdown.format(
                        """
                On the simulated trades of `terms-trades.csv`, `auto` is out by at most %.2f of what is allowed: 4.5 standard errors of the two
                prices. Fusai, Abrahams and Sgarra (2006) give 6.63156 for a down-and-out European call with spot and strike 100, rate 10%%, vol
                20%% and half a year, whose barrier of 95 is tested on 25 dates. A quadrature gives %.5f, and `auto` on 2^24 paths %.5f ± %.5f.""", worst, figures(BARRIERS.get(0))[0], published.price(), published.standardError()));
        return coverage(page, seeds)
                && worst <= 1
                && Math.abs(published.price() - 6.63156) < 4.5 * published.standardError();
    }

    private static boolean coverage(Markdown page, int seeds) {
        List<List<String>> rows = new ArrayList<>();
        boolean passed = true;
        long firstSeed = 0;
        for (Judged trade : trades()) {
            List<String> row = new ArrayList<>(List.of(trade.name));
            for (Method method : List.of(Method.MC, Method.QMC)) {
                var coverage = GreekCoverage.of(
                        Pricer.of(method).paths(PATHS), trade.contract, trade.market, trade.truth, firstSeed, seeds);
                firstSeed += seeds;
                passed &= Math.min(coverage.ofPrice(), coverage.least()) >= GreekStudy.LEAST_COVERAGE;
                row.addAll(List.of(Markdown.format("%.1f", coverage.ofPrice()), GreekStudy.cell(coverage)));
            }
            rows.add(row);
        }
        page.add("""
                Coverage on 16,384 paths, as in the [study of Greeks](#coverage-of-greeks-and-risks). The barriers are on that call, and are judged by the
                quadrature. The rest are judged by `exact`. A figure passes from 93, and covers more where its error is mostly a bound on its bias.""").table(List.of("trade", "mc: price", "Greeks", "qmc: price", "Greeks"), rows);
        return passed;
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Judged(String name, Contract contract, Market market, double... truth) {
        static Judged exactly(String name, Contract contract, Market market) {
            return new Judged(
                    name,
                    contract,
                    market,
                    GreekCoverage.values(Pricer.exact()
                            .greeks(true)
                            .risks(!market.underlyings().isEmpty())
                            .price(contract, market)));
        }
    }

    private static List<Judged> trades() {
        List<Judged> trades = new ArrayList<>();
        for (BarrierGrid grid : BARRIERS) {
            String name =
                    Markdown.format("%s at %.1f, %d dates", Checks.label(grid.type()), grid.barrier(), grid.dates());
            trades.add(new Judged(name, grid.contract(), MARKET, figures(grid)));
        }
        AsianOption call = AsianOption.call(105).expiry(1).fixings(Fixings.even(12));
        Market abroad = Market.of(
                        Model.BLACK_SCHOLES,
                        List.of(Underlying.spot("A", 100, 0.3, 0.01), Underlying.spot("FX", 1.05, 0.1, 0.04)),
                        List.of(new Correlation("A", "FX", -0.4)))
                .withRate(0.02);
        List<AsianOption> quarters = IntStream.range(0, 4)
                .mapToObj(quarter -> AsianOption.put(100)
                        .expiry((quarter + 1) / 4.0)
                        .fixings(Fixings.even(6).withStart(quarter / 4.0)))
                .toList();
        trades.add(Judged.exactly("a strip of four quarters", Strip.of(quarters), MARKET));
        trades.add(Judged.exactly("a digital at the money", Digital.of(call), MARKET));
        trades.add(Judged.exactly("a digital far in the money", Digital.of(call.withStrike(85)), MARKET));
        trades.add(Judged.exactly("a quanto", call.on(Basket.of("A", 1).converted(Conversion.QUANTO, "FX")), abroad));
        trades.add(Judged.exactly(
                "a daily conversion", call.on(Basket.of("A", 1).converted(Conversion.DAILY, "FX")), abroad));
        return trades;
    }
}
