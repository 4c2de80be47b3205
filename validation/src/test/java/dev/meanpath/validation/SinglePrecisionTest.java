package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SinglePrecisionTest {
    private static final Pricer SINGLE = Pricer.monteCarlo().precision(Precision.SINGLE);
    private static final Market MARKET = Market.blackScholes(100, 0.3).withRate(0.05);
    private static final AsianOption CALL = AsianOption.call(100).expiry(1).fixings(Fixings.even(12));

    /** A part of what the validation report measures. */
    @Test
    void roundingAndTheNormalsTogetherStayWithinTheBound() {
        List<RoundingBias.Subject> grid = RoundingBias.grid(Model.BLACK_SCHOLES, Average.ARITHMETIC);
        RoundingBias rounding = Stream.concat(
                        IntStream.range(0, grid.size()).filter(i -> i % 7 == 0).mapToObj(grid::get),
                        RoundingBias.extremes(260).stream())
                .parallel()
                .map(subject -> RoundingBias.of(subject, Scheme.GEOMETRIC))
                .flatMap(Optional::stream)
                .reduce(RoundingBias::orWorse)
                .orElseThrow();
        var normals = new SingleNormals();
        assertThat(normals.largest()).isBetween(5.76, 5.77);
        assertThat(rounding.price()).isPositive();
        assertThat(rounding.price() + PrecisionStudy.normalsBias(normals)).isLessThan(1e-6);
        assertThat(rounding.greeks()).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e14})
    void anyPriceLevelWorksAlike(double spot) {
        double ratio = spot / 100;
        for (Pricer pricer : NamedEstimators.on(SINGLE.paths(8192).greeks(true).forwardDeltas(true))
                .values()) {
            Valuation usual = pricer.price(CALL, MARKET);
            Valuation scaled = pricer.price(CALL.withStrike(spot), MARKET.withSpot(spot));
            assertThat(scaled.warnings()).isEmpty();
            assertThat(scaled.price() / ratio).isCloseTo(usual.price(), withinPercentage(1e-4));
            assertThat(scaled.standardError() / ratio).isCloseTo(usual.standardError(), withinPercentage(0.01));
            assertThat(scaled.greek(Greek.GAMMA) * ratio).isCloseTo(usual.greek(Greek.GAMMA), withinPercentage(0.01));
            assertThat(scaled.greek(Greek.VEGA) / ratio).isCloseTo(usual.greek(Greek.VEGA), withinPercentage(0.01));
            assertThat(scaled.forwardDelta(3)).isCloseTo(usual.forwardDelta(3), withinPercentage(0.01));
        }
    }

    @Test
    void errorIsNeverBelowTheBound() {
        Pricer fine = SINGLE.method(Method.QMC).paths(1 << 18);
        assertThat(fine.precision(Precision.DOUBLE).price(CALL, MARKET).standardError())
                .isLessThan(1e-5);
        assertThat(fine.price(CALL, MARKET).standardError()).isCloseTo(1e-6 * 100, withinPercentage(1e-6));
    }

    @Test
    void defaultAccuracyDoesNotChaseAnErrorBelowTheBound() {
        Valuation cheap = Pricer.auto().precision(Precision.SINGLE).price(CALL.withStrike(160), MARKET);
        assertThat(cheap.warnings()).isEmpty();
        assertThat(cheap.paths())
                .isEqualTo(Pricer.auto().price(CALL.withStrike(160), MARKET).paths());
    }

    /** A step too long, too much variance, and steps too short. */
    @ParameterizedTest
    @CsvSource({"1.1, 2", "2.1, 52", "3e-4, 12"})
    void tradeThatFloatsCannotServeRunsInDoubleAndSaysSo(double vol, int fixings) {
        assertRunsInDouble(SINGLE.paths(10_000), CALL.withFixings(Fixings.even(fixings)), MARKET.withVol(vol));
    }

    @Test
    void toleranceBelowTheBoundRunsInDoubleAndSaysSo() {
        Pricer qmc = SINGLE.method(Method.QMC);
        assertRunsInDouble(qmc.tolerance(9e-5), CALL, MARKET);
        Valuation served = qmc.tolerance(1.1e-4).price(CALL, MARKET);
        assertThat(served.warnings()).isEmpty();
        assertThat(served.standardError()).isLessThanOrEqualTo(1.1e-4);
    }

    @Test
    void formulasAndCertainOutcomesIgnoreThePrecision() {
        assertThat(SINGLE.method(Method.EXACT).price(CALL, MARKET))
                .isEqualTo(Pricer.exact().price(CALL, MARKET));
        assertThat(SINGLE.price(CALL.withStrike(-1), MARKET))
                .isEqualTo(Pricer.monteCarlo().price(CALL.withStrike(-1), MARKET));
    }

    @Test
    void conditionalGreeksOfPublishedBasketsRoundWithinTheirErrors() {
        assertThat(ReferenceTrade.book("published-baskets").stream()
                        .map(row -> new RoundingBias.Subject(
                                row.trade().contract(), row.trade().market()))
                        .flatMap(subject -> RoundingBias.of(subject, Scheme.CONDITIONAL).stream()))
                .isNotEmpty()
                .allMatch(bias -> bias.greeks() < 1);
    }

    /** Hundreds of equal terms with no vol would round alike, and add up to 9e-7. */
    @Test
    void stripsOfStillContractsRunInDoubleAndTheRestRoundWithoutBias() {
        AsianOption option =
                AsianOption.call(76.9).expiry(1).fixings(Fixings.even(200)).on(Basket.of("A", 1));
        assertRunsInDouble(SINGLE.paths(1024), option, stripWithStillContracts(5, 0));
        for (Market market : List.of(stripWithStillContracts(4, 0), stripWithStillContracts(198, 1.5e-3))) {
            RoundingBias bias = RoundingBias.of(new RoundingBias.Subject(option, market), Scheme.UNCONTROLLED)
                    .orElseThrow();
            assertThat(bias.price()).isLessThan(FloatLimits.BIAS / 10);
        }
    }

    /** With 512 fixed angles, the share of normals just above 0 would be out by up to 1e-3: far more than these errors. */
    @Test
    void payoffOnOneStepDoesNotSeeTheAngles() {
        Market market = Market.bachelier(1000, 1);
        Pricer pricer = SINGLE.control(Control.NONE).paths(20_000_000);
        for (double distance : new double[] {0.002, 0.005}) {
            Contract digital = AssetOrNothing.of(OptionType.CALL, 1000 + distance, 1);
            Near.assertPrice(
                    pricer.price(digital, market),
                    Pricer.exact().price(digital, market).price(),
                    0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "antithetic", "geometric", "conditional"})
    void intervalCoversNineteenRunsInTwenty(String estimator) {
        Pricer pricer = NamedEstimators.on(SINGLE.paths(8192)).get(estimator);
        Coverage coverage = Coverage.of(pricer, CALL.withFixings(Fixings.even(4)), MARKET.withVol(0.6), 0, 2000);
        assertThat(coverage.marks()).isEmpty();
        assertThat(coverage.percent()).isBetween(93.0, 97.0);
    }

    /** It has a contract for each of 200 fixings, and the first few have this vol. */
    private static Market stripWithStillContracts(int count, double vol) {
        Underlying strip = Underlying.futures(
                "A",
                IntStream.range(0, 200).mapToDouble(k -> (k + 1.5) / 200).toArray(),
                IntStream.range(0, 200).mapToDouble(k -> 77).toArray(),
                IntStream.range(0, 200).mapToDouble(k -> k < count ? vol : 0.3).toArray());
        return Market.of(Model.BLACK_SCHOLES, List.of(strip), List.of()).withDecay(0.3);
    }

    private static void assertRunsInDouble(Pricer pricer, Contract contract, Market market) {
        Valuation value = pricer.price(contract, market);
        assertThat(value.warnings()).contains(Warning.DOUBLE_PRECISION_USED);
        assertThat(value.price())
                .isEqualTo(pricer.precision(Precision.DOUBLE)
                        .price(contract, market)
                        .price());
    }
}
