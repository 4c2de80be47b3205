package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.BarrierType;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Conversion;
import dev.meanpath.contract.Digital;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import dev.meanpath.validation.judge.BarrierGrid;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class TermsReferenceTest {
    private static final Pricer MC = Pricer.monteCarlo().paths(1 << 17);

    static List<ReferenceTrade> book() {
        return ReferenceTrade.book("terms-trades");
    }

    static List<BarrierGrid> barriers() {
        return TermsStudy.BARRIERS;
    }

    @ParameterizedTest
    @MethodSource("book")
    void theReferenceBookIsMet(ReferenceTrade row) {
        for (Pricer pricer : List.of(
                MC.method(Method.AUTO), MC, MC.precision(Precision.SINGLE).mirrors(32))) {
            Near.assertPrice(
                    row.price(pricer),
                    row.number("expected"),
                    Near.STANDARD_ERRORS * row.number("expected_error") + 1e-9 * Math.abs(row.number("expected")));
        }
    }

    /** Fusai, Abrahams and Sgarra (2006). */
    @Test
    void theGridMeetsThePublishedBarrierPrice() {
        assertThat(TermsStudy.figures(barriers().get(0))[0]).isCloseTo(6.63156, within(5e-6));
    }

    @ParameterizedTest
    @MethodSource("barriers")
    void aBarrierAndItsGreeksMeetTheGrid(BarrierGrid grid) {
        double[] truth = TermsStudy.figures(grid);
        for (Pricer pricer :
                List.of(MC.method(Method.QMC), MC.mirrors(8), MC.mirrors(32).precision(Precision.SINGLE))) {
            Valuation value = pricer.greeks(true).price(grid.contract(), TermsStudy.MARKET);
            assertThat(value.hasWarning(Warning.DOUBLE_PRECISION_USED)).isFalse();
            Near.assertPrice(value, truth[0], 0);
            for (Greek greek : Greek.values()) {
                Near.assertGreek(value, greek, truth[1 + greek.ordinal()], 0);
            }
            assertThat(value.greekError(Greek.DELTA)).isLessThan(0.025);
        }
    }

    /** A second underlying with no units takes the trade off the kernel's walk, and shows it every level. */
    @Test
    void theKernelsPeakIsThatOfTheLevels() {
        Market oil = Observed.STRIP.market(Model.BLACK_SCHOLES, Observed.Moved.NOT);
        AsianOption put = AsianOption.put(72).expiry(1).fixings(Fixings.even(45));
        for (BarrierType type : BarrierType.values()) {
            double level = type.isUp() ? 85 : 55;
            Valuation shown =
                    MC.price(BarrierOption.of(put.on(Basket.of("WTI", 1).plus("GOLD", 0)), type, level), oil);
            for (int mirrors : new int[] {2, 8, 64}) {
                Near.assertPrice(
                        MC.mirrors(mirrors).price(BarrierOption.of(put.on(Basket.of("WTI", 1)), type, level), oil),
                        shown.price(),
                        Near.STANDARD_ERRORS * shown.standardError());
            }
        }
    }

    @Test
    void aDigitalOnASurfaceIsTheSlopeOfTheCalls() {
        Market skew = LocalVolModels.noisy(0);
        AsianOption call = AsianOption.call(95).expiry(1).fixings(Fixings.even(1));
        Market rule = skew.withLocalVol(false);
        double slope = (Pricer.exact().price(call.withStrike(94.99), rule).price()
                        - Pricer.exact().price(call.withStrike(95.01), rule).price())
                / 0.02;
        double flat = Pricer.exact()
                .price(
                        Digital.of(call),
                        rule.withVol(skew.surface().orElseThrow().vol(1, 95)))
                .price();
        assertThat(Pricer.exact().price(Digital.of(call), rule).price())
                .isCloseTo(slope, within(1e-5))
                .isGreaterThan(flat + 0.03);
        Near.assertPrice(Pricer.auto().price(Digital.of(call), skew), slope, 0);
    }

    @ParameterizedTest
    @EnumSource(Conversion.class)
    void theExchangeRatesRisksAreSlopes(Conversion how) {
        AsianOption put = AsianOption.put(65)
                .expiry(1)
                .fixings(Fixings.even(6))
                .on(Basket.of("WTI", 1).converted(how, "FX"));
        for (Model model : List.of(Model.BLACK_SCHOLES, Model.BACHELIER, Model.HESTON, Model.LOCAL_VOL)) {
            Market market = Observed.STRIP.market(model, Observed.Moved.NOT);
            Pricer pricer = Pricer.of(Method.QMC).paths(1 << 14);
            List<Risk> risks = pricer.risks(true).price(put, market).risks();
            Risk rate = risks.get(risks.size() - 1);
            DoubleBinaryOperator moved = (price, vol) -> pricer.price(
                            put,
                            market.withUnderlyings(market.underlyings().stream()
                                    .map(each -> each == Observed.FX
                                            ? Underlying.spot("FX", 0.9 + price, 0.12 + vol, Observed.RATE)
                                            : each)
                                    .toList()))
                    .price();
            assertThat(rate.underlying()).isEqualTo("FX");
            assertThat(rate.delta())
                    .isCloseTo(
                            (moved.applyAsDouble(0.002, 0) - moved.applyAsDouble(-0.002, 0)) / 0.004,
                            within(Near.STANDARD_ERRORS * rate.deltaError() + 0.01));
            assertThat(rate.vega())
                    .isCloseTo(
                            (moved.applyAsDouble(0, 0.002) - moved.applyAsDouble(0, -0.002)) / 0.004,
                            within(Near.STANDARD_ERRORS * rate.vegaError() + 0.01));
        }
    }

    /** Under a smile a strip moves as one, so a calendar spread is an option on the difference of two prices. */
    @ParameterizedTest
    @EnumSource(names = {"HESTON", "KOU"})
    void aCalendarSpreadUnderASmileIsAnOptionOnItsWidth(Model model) {
        Market market = Observed.STRIP.market(model, Observed.Moved.NOT);
        AsianOption call = AsianOption.call(1.4).expiry(0.7).fixings(Fixings.even(4));
        Valuation spread = MC.risks(true).price(call.on(Basket.of("WTI", 1).plus("WTI", -1, 2)), market);
        Valuation width = MC.greeks(true)
                .price(
                        call.on(Basket.of("W", 1)),
                        market.withUnderlyings(List.of(Underlying.spot("W", 1.5, 0, Observed.RATE))));
        Near.assertPrice(spread, width.price(), Near.STANDARD_ERRORS * width.standardError());
        assertThat(spread.risks()).hasSize(3);
        assertThat(spread.risks().get(0).delta()).isBetween(0.1, width.greek(Greek.DELTA));
    }
}
