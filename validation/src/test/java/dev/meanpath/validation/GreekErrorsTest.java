package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Greeks whose noise lies in few paths, or whose estimator has a bias. The validation report has the whole study. */
class GreekErrorsTest {
    private static final Pricer AUTO = Pricer.auto().greeks(true);
    private static final int SEEDS = 400;

    /** Four deviations of so many seeds below 95. */
    private static final double LEAST_COVERAGE = 90.6;

    @ParameterizedTest
    @CsvSource({
        "'three days, vol 5%', geometric",
        "'three days, in the money', antithetic",
        "2 of 21 fixings left, geometric",
        "'two days, harmonic', auto",
        "'a week, average strike', geometric",
        "'2 of 21 left, Merton with no jumps', geometric",
        "the last fixing, qmc"
    })
    void everyGreekCovers(String name, String estimator) {
        GreekTrade trade = GreekTrade.ALL.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        var coverage = GreekCoverage.of(
                GreekStudy.estimators().get(estimator), trade.option(), trade.market(), trade.truth(), 0, SEEDS);
        assertThat(coverage.warned()).isFalse();
        assertThat(coverage.least()).isGreaterThan(LEAST_COVERAGE);
    }

    @Test
    void floatingRhoAtALowVolCovers() {
        AsianOption option = AsianOption.floatingStrike(OptionType.CALL)
                .expiry(10 / 365.0)
                .fixings(Fixings.even(2).withStart(5 / 365.0));
        Market market = Market.blackScholes(100, 0.005).withRate(0.04).withDividend(0.04);
        Valuation exact = Pricer.exact().greeks(true).price(option, market);
        assertThat(GreekCoverage.of(AUTO, option, market, exact, 0, SEEDS).least())
                .isGreaterThan(LEAST_COVERAGE);
    }

    @Test
    void stripsDeltaAtTheMoneyCoversThoughItsNoiseNearlyCancels() {
        Underlying strip =
                Underlying.futures("W", new double[] {1.42, 3}, new double[] {100, 100}, new double[] {0.2, 0.12});
        Market market =
                Market.of(Model.BLACK_SCHOLES, List.of(strip), List.of()).withDecay(0.6);
        AsianOption call = AsianOption.call(100)
                .expiry(2)
                .fixings(Fixings.even(3).withStart(1))
                .on(Basket.of("W", 1));
        Valuation truth = AUTO.paths(1 << 22).seed(-1).price(call, market);
        assertThat(GreekCoverage.of(AUTO, call, market, truth, 0, SEEDS).least())
                .isGreaterThan(LEAST_COVERAGE);
    }

    @Test
    void tradeThatScalesWithTheSpotHasNoGammaOrTheta() {
        Market market = Market.blackScholes(100, 0.6).withRate(0.04);
        for (AsianOption option : List.of(
                AsianOption.floatingStrike(OptionType.CALL)
                        .expiry(5)
                        .fixings(Fixings.even(8).withStart(2.5))
                        .withHarmonicAverage(),
                AsianOption.put(0)
                        .expiry(5)
                        .fixings(Fixings.even(2).withStart(2.5))
                        .withStrikeFixings(Fixings.at(1.2125, 2.425, 3.6375, 4.85)))) {
            Valuation value = AUTO.price(option, market);
            Near.assertGreek(value, Greek.GAMMA, 0, 0);
            Near.assertGreek(value, Greek.THETA, 0, 0);
            assertThat(value.greekError(Greek.THETA)).isLessThan(1e-4);
        }
    }

    @Test
    void mertonWithNoJumpsHasBlackScholesGreeksAtTheLastFixing() {
        AsianOption option = AsianOption.call(99.916)
                .expiry(5 / 365.0)
                .fixings(Fixings.even(1).withPast(250, 100))
                .withAverage(Average.GEOMETRIC);
        Valuation value = AUTO.price(
                option, Market.merton(100, 0.3, new Jumps.Merton(0, 0, 0.1)).withRate(0.04));
        assertThat(value.greek(Greek.GAMMA)).isCloseTo(-3.97e-5, within(0.005e-5));
        assertThat(value.greek(Greek.THETA)).isCloseTo(0.00528, within(0.000005));
    }

    @Test
    void spreadAtACorrelationOfOneFindsItsRareValue() {
        double[] expiries = {1.11, 2.13, 3.6};
        Market market = Market.of(
                        Model.BLACK_SCHOLES,
                        List.of(
                                Underlying.futures("A", expiries, new double[] {64.6, 63.31, 62.02}, new double[] {
                                    0.283, 0.255, 0.226
                                }),
                                Underlying.futures("B", expiries, new double[] {89.9, 88.1, 86.3}, new double[] {
                                    0.332, 0.299, 0.266
                                })),
                        List.of(new Correlation("A", "B", 1)))
                .withRate(0.04)
                .withDecay(0.1);
        AsianOption put = AsianOption.put(31.94066)
                .expiry(3)
                .fixings(Fixings.even(10).withPast(15, 39.32))
                .on(Basket.of("A", 2).plus("B", -1));
        Valuation value = Pricer.auto().price(put, market);
        Near.assertPrice(value, 5.8e-5, 0.2e-5);
        assertThat(value.standardError()).isLessThan(0.5e-5);
    }

    @Test
    void spreadNearACorrelationOfOneHasItsDeltaAndNoWarning() {
        Market market = Market.of(
                        Model.BLACK_SCHOLES,
                        List.of(
                                Underlying.futures(
                                        "C",
                                        new double[] {0.937, 0.971, 1.02},
                                        new double[] {82.4, 80.75, 79.1},
                                        new double[] {0.222, 0.2, 0.178}),
                                Underlying.spot("D", 86, 0.299, 0.03)),
                        List.of(new Correlation("C", "D", 0.9999)))
                .withRate(0.04);
        AsianOption call = AsianOption.call(38.72153)
                .expiry(1)
                .fixings(Fixings.even(2).withStart(0.9))
                .on(Basket.of("C", 1).plus("D", -0.5));
        Valuation value = AUTO.risks(true).price(call, market);
        Risk risk = value.risks().stream()
                .filter(each -> each.expiry().orElse(0) == 0.971)
                .findFirst()
                .orElseThrow();
        assertThat(risk.delta()).isCloseTo(0.09383, within(0.00003 + Near.STANDARD_ERRORS * risk.deltaError()));
        assertThat(risk.deltaError()).isLessThan(0.0002);
        assertThat(value.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"30, 2", "30, 10", "45, 10", "65, 2"})
    void spreadThatMeetsItsStrikeTwiceIsRightWithoutAWarning(double strike, int fixings) {
        Market market = Market.of(
                Model.BLACK_SCHOLES,
                List.of(Underlying.spot("A", 100, 0.22, 0), Underlying.spot("B", 90, 0.42, 0)),
                List.of(new Correlation("A", "B", 0.999)));
        AsianOption call = AsianOption.call(strike)
                .expiry(3)
                .fixings(Fixings.even(fixings))
                .on(Basket.of("A", 1).plus("B", -0.5));
        Valuation plain =
                Pricer.monteCarlo().control(Control.NONE).paths(1 << 22).price(call, market);
        Valuation value = Pricer.auto().price(call, market);
        Near.assertPrice(value, plain.price(), Near.STANDARD_ERRORS * plain.standardError());
        assertThat(value.warnings()).isEmpty();
    }

    @Test
    void controlThatBarelyPaysGivesNoAbsurdPrice() {
        AsianOption option = AsianOption.call(190).expiry(1).fixings(Fixings.even(12));
        Market market = Market.blackScholes(100, 0.3);
        Pricer mc = Pricer.monteCarlo().paths(2048).threads(1);
        // One path that pays 100 would add only 0.05.
        assertThat(LongStream.range(0, 3000)
                        .mapToDouble(seed -> mc.seed(seed).price(option, market).price()))
                .allMatch(price -> Math.abs(price) < 0.1);
    }
}
