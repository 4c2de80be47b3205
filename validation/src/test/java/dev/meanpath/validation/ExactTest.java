package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.leg.Lewis;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.validation.judge.JudgeStudy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact methods against routes that share nothing with them. */
class ExactTest {
    private static final AsianOption CONTINUOUS = AsianOption.call(1).expiry(1).fixings(Fixings.continuous());

    /** A curve that repeats the flat vol sends a trade past Lewis's formula, to the extrapolated recursion. */
    @ParameterizedTest
    @CsvSource({
        "0.05, 0.3, 1",
        "0.4, 0.5, 1.2",
        "0.5, 1, 0.8",
        "0.5000001, 1, 1",
        "0.02, 4, 2",
        "3, 25, 1",
        "1, 25, 0.3",
        "2, 2, 3"
    })
    void lewisAndTheRecursionLeaveNoSeam(double growth, double variance, double strike) {
        Market market = Market.blackScholes(1, Math.sqrt(variance / 10)).withRate(growth / 10);
        Market curved = market.withVolCurve(Curve.of(new double[] {10}, new double[] {market.vol()}));
        double recursion = Pricer.exact()
                .price(AsianOption.call(strike).expiry(10).fixings(Fixings.continuous()), curved)
                .price();
        assertThat(Lewis.call(growth, variance, strike).orElseThrow() * Math.exp(-growth))
                .isCloseTo(recursion, within(1e-10));
    }

    @Test
    void lanesAgreeWithThePlainRecursion() {
        assertThat(DoubleStream.of(JudgeStudy.errors(200, 100))).allMatch(error -> error < 1e-10);
    }

    /** Discounting at a negative rate makes the strike ten thousand spots, and the call comes from the put by parity. */
    @Test
    void hugeStrikeKeepsTheErrorWithinThePromise() {
        AsianOption option = AsianOption.call(2.1554).expiry(87.2).fixings(Fixings.continuous());
        assertThat(Pricer.exact()
                        .price(option, Market.blackScholes(1, 0.0684).withRate(-0.0971))
                        .price())
                .isBetween(0.0, 1e-9);
    }

    /** Each step may let the grid's cut edge ring a little further in. */
    @Test
    void thousandsOfFixingsInAFewDaysKeepTheirDigits() {
        AsianOption option =
                AsianOption.call(1).expiry(1).fixings(Fixings.even(20_000).withStart(0.99));
        Market market = Market.blackScholes(1, 0.1).withRate(0.05);
        Near.assertPrice(
                Pricer.of(Method.QMC).paths(4096).price(option, market),
                Pricer.exact().price(option, market).price(),
                1e-11);
    }

    @Test
    void lewisDeclinesWhereItCancels() {
        assertThat(Lewis.call(0.05, 0.025, 1)).isEmpty();
        assertThat(Lewis.call(1e-9, 1, 1)).isEmpty();
    }

    /** At the money the two-moment fit is wrong only by the variance to the power 3/2. */
    @ParameterizedTest
    @CsvSource({"-0.1, 1e-3", "0, 1e-3", "0.1, 1e-3", "1, 3.3e-5", "1, 3e-5"})
    void tinyVarianceMeetsTheMomentFit(double carry, double vol) {
        Market market = Market.blackScholes(1, vol).withRate(carry);
        AsianOption option = CONTINUOUS.withStrike(carry == 0 ? 1 : Math.expm1(carry) / carry);
        assertThat(Pricer.exact().price(option, market).price())
                .isCloseTo(Pricer.of(Method.LEVY).price(option, market).price(), within(1e-10));
    }

    @Test
    void continuousGeometricIsKemnaAndVorsts() {
        Market market = Market.blackScholes(1, 0.4).withRate(0.06).withDividend(0.02);
        Market equivalent = market.withVol(0.4 / Math.sqrt(3)).withDividend(0.06 - (0.04 - 0.16 / 6) / 2);
        assertThat(Pricer.exact()
                        .price(CONTINUOUS.withAverage(Average.GEOMETRIC), market)
                        .price())
                .isCloseTo(
                        Pricer.exact()
                                .price(EuropeanOption.of(OptionType.CALL, 1, 1), equivalent)
                                .price(),
                        within(1e-13));
    }

    /** Henderson and Wojakowski's symmetry; the fixed-strike side goes by Lewis's formula. */
    @Test
    void floatingCallIsAFixedPutWithRateAndDividendSwapped() {
        Market market = Market.blackScholes(1, 0.9).withRate(0.01).withDividend(0.2);
        AsianOption floating =
                AsianOption.floatingStrike(OptionType.CALL).expiry(1).fixings(Fixings.continuous());
        assertThat(Pricer.exact().price(floating, market).price())
                .isCloseTo(
                        Pricer.exact()
                                .price(
                                        CONTINUOUS.withType(OptionType.PUT),
                                        market.withRate(0.2).withDividend(0.01))
                                .price(),
                        within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1e-11})
    void fixingsThatAllButCoincideActAsOne(double gap) {
        Market market = Market.blackScholes(1, 0.6).withRate(0.05);
        Fixings clustered = Fixings.at(gap * gap, 0.5, 0.5 + gap, 0.5 + 2 * gap, 1 - gap, 1);
        assertThat(Pricer.exact()
                        .price(CONTINUOUS.withFixings(clustered), market)
                        .price())
                .isCloseTo(
                        Pricer.exact()
                                .price(
                                        CONTINUOUS.withFixings(
                                                Fixings.at(0, 0.5, 1).withWeights(1, 3, 2)),
                                        market)
                                .price(),
                        within(1e-10));
    }

    /** The bound's integrand then has a corner, here close to the edge of a panel. */
    @Test
    void upperBoundHoldsWhenOneFixingIsAlmostAll() {
        AsianOption option =
                AsianOption.call(1).expiry(0.01).fixings(Fixings.at(0.005, 0.01).withWeights(1e-6, 1));
        Market market = Market.blackScholes(1, 0.4);
        double exact = Pricer.exact().price(option, market).price();
        assertThat(Pricer.of(Method.UPPER_BOUND).price(option, market).price()).isBetween(exact - 1e-12, exact + 1e-7);
    }

    @Test
    void flatCurvesChangeNothing() {
        Market flat = Market.blackScholes(1, 0.3).withRate(0.05).withDividend(0.01);
        double[] times = {0.3, 0.8, 2};
        Market curved = Market.blackScholes(1, 9)
                .withForwardCurve(Curve.of(
                        times, Arrays.stream(times).map(t -> Math.exp(0.04 * t)).toArray()))
                .withVolCurve(Curve.of(times, new double[] {0.3, 0.3, 0.3}))
                .withDiscountCurve(Curve.of(
                        times,
                        Arrays.stream(times).map(t -> Math.exp(-0.05 * t)).toArray()));
        for (AsianOption option : List.of(CONTINUOUS, CONTINUOUS.withFixings(Fixings.even(7)))) {
            assertThat(Pricer.exact().price(option, curved).price())
                    .isCloseTo(Pricer.exact().price(option, flat).price(), within(1e-10));
        }
    }

    @Test
    void impliedVolInvertsThePriceUnderBothModels() {
        AsianOption option = CONTINUOUS.withFixings(Fixings.even(6)).withStrike(1.1);
        for (Market market : List.of(Market.blackScholes(1, 0.37).withRate(0.05), Market.bachelier(-2, 14))) {
            double price = Pricer.exact().price(option, market).price();
            assertThat(Pricer.auto().impliedVol(option, market.withVol(0), price))
                    .isCloseTo(market.vol(), withinPercentage(1e-7));
            assertThat(Pricer.monteCarlo().impliedVol(option, market, price))
                    .isCloseTo(market.vol(), withinPercentage(0.5));
        }
        Market market = Market.blackScholes(2, 0);
        assertThatThrownBy(() -> Pricer.auto().impliedVol(option, market, 0.5))
                .hasMessageContainingAll("price is 0.5", "arbitrage");
        assertThatThrownBy(() -> Pricer.auto().impliedVol(option, market, 2.1))
                .hasMessageContainingAll("price is 2.1", "arbitrage");
        assertThatThrownBy(() -> Pricer.auto().impliedVol(option.withStrike(0), market, 2))
                .hasMessageContaining("certain");
    }
}
