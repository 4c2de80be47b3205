package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The Fourier formulas against routes that share nothing with them, and against the kernel at the models' edges. */
class SmileFormulasTest {
    private static final Market FLAT =
            Market.blackScholes(100, 0.3).withRate(0.04).withDividend(0.01);
    private static final AsianOption CALL = AsianOption.call(103).expiry(2).fixings(Fixings.even(6));
    private static final AsianOption FLOATING =
            AsianOption.floatingStrike(OptionType.PUT).expiry(2).fixings(Fixings.even(6));
    private static final Pricer BOUND = Pricer.of(Method.LOWER_BOUND);

    static Stream<AsianOption> options() {
        List<Fixings> schedules = List.of(
                Fixings.even(6),
                Fixings.even(5).withPast(3, 95),
                Fixings.at(0, 0.4, 1.5).withWeights(1, 2, 5),
                Fixings.continuous(),
                Fixings.continuous().withStart(0.5));
        return schedules.stream()
                .flatMap(fixings -> Stream.of(CALL.withFixings(fixings), FLOATING.withFixings(fixings)));
    }

    static Stream<Market> edges() {
        return Stream.of(
                        Market.heston(100, new StochasticVol(0.04, 0.04, 0.3, 1.5, -0.8)),
                        Market.heston(100, new StochasticVol(0.04, 0.06, 2, 0.5, -1)),
                        Market.heston(100, new StochasticVol(0.04, 0.06, 2, 0.3, 1)),
                        Market.heston(100, new StochasticVol(0.09, 0.3, 0, 0.4, -0.3)),
                        Market.heston(100, new StochasticVol(0.2, 0.02, 3, 0, 0.5)),
                        Market.heston(100, new StochasticVol(0, 0.05, 4, 0.8, 0)),
                        Market.merton(100, 0, new Jumps.Merton(2, -0.1, 0.1)),
                        Market.merton(100, 0.05, new Jumps.Merton(150, 0.02, 0)),
                        Market.kou(100, 0, new Jumps.Kou(1, 0.4, 0.1, 0.2)))
                .map(market -> market.withRate(0.03));
    }

    @ParameterizedTest
    @MethodSource("options")
    void modelWithNoSmileHasTheFiguresOfBlackScholes(AsianOption option) {
        Curve forwards = Curve.of(new double[] {0.7, 2}, new double[] {104, 99});
        Pricer exact = Pricer.exact().greeks(true);
        for (Model model : List.of(Model.HESTON, Model.KOU)) {
            Market market = Market.of(model, 100, 0.3).withRate(0.04).withDividend(0.01);
            AsianOption geometric = option.withAverage(Average.GEOMETRIC);
            assertSame(exact.price(geometric, market), exact.price(geometric, FLAT));
            assertSame(
                    exact.price(geometric, market.withForwardCurve(forwards)),
                    exact.price(geometric, FLAT.withForwardCurve(forwards)));
            double price = Pricer.exact().price(option, FLAT).price();
            assertThat(BOUND.price(option, market).price()).isBetween(0.997 * price, price + 1e-7);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.2, 1, -0.1, 0.15, 1", "0.01, 30, 0.05, 0.002, 0.5", "0, 2, -0.2, 0.1, 2", "0.3, 0.1, -1, 0.5, 0.003"
    })
    void mertonsEuropeanIsHisSeries(double vol, double rate, double mean, double jumpVol, double years) {
        for (double strike : new double[] {40, 99, 100, 130, 400}) {
            var option = EuropeanOption.of(OptionType.PUT, strike, years);
            double growth = mean + jumpVol * jumpVol / 2;
            double chance = Math.exp(-rate * years);
            double series = 0;
            for (int jumps = 0; jumps < 70 && chance > 1e-20; chance *= rate * years / ++jumps) {
                double spot = 100 * Math.exp(jumps * growth - rate * years * Math.expm1(growth));
                double total = Math.sqrt(vol * vol * years + jumps * jumpVol * jumpVol);
                var inAYear = EuropeanOption.of(OptionType.PUT, strike, 1);
                series += chance
                        * Pricer.exact()
                                .price(inAYear, Market.blackScholes(spot, total))
                                .price();
            }
            Valuation value =
                    Pricer.exact().price(option, Market.merton(100, vol, new Jumps.Merton(rate, mean, jumpVol)));
            assertThat(value.price()).isCloseTo(series, within(1e-8));
            assertThat(value.warnings()).isEmpty();
        }
    }

    @Test
    void varianceWithNoNoiseIsAVolCurve() {
        double[] times = IntStream.rangeClosed(1, 6).mapToDouble(i -> i / 3.0).toArray();
        double[] vols = Arrays.stream(times)
                .map(t -> Math.sqrt(0.02 - 0.18 * Math.expm1(-3 * t) / (3 * t)))
                .toArray();
        Market heston = Market.heston(100, new StochasticVol(0.2, 0.02, 3, 0, 0.5));
        double exact = Pricer.exact()
                .price(CALL, Market.blackScholes(100, 0).withVolCurve(Curve.of(times, vols)))
                .price();
        Near.assertPrice(Pricer.auto().price(CALL, heston), exact, 1e-7);
    }

    @ParameterizedTest
    @MethodSource("edges")
    @Tag("long")
    void kernelAgreesWithTheFormulasAtTheEdges(Market market) {
        Pricer bare = Pricer.monteCarlo().control(Control.NONE).paths(1 << 18);
        AsianOption sparse = AsianOption.put(120).expiry(10).fixings(Fixings.even(2));
        for (AsianOption option : List.of(CALL.withType(OptionType.PUT), FLOATING, sparse)) {
            AsianOption geometric = option.withAverage(Average.GEOMETRIC);
            Valuation exact = Pricer.exact().price(geometric, market);
            assertThat(exact.warnings()).isSubsetOf(Warning.INFINITE_VARIANCE);
            Near.assertPrice(bare.price(geometric, market), exact.price(), 0);
            Valuation gap = bare.control(Control.CONDITIONAL).paths(1 << 15).price(option, market);
            Near.assertPrice(bare.price(option, market), gap.price(), Near.STANDARD_ERRORS * gap.standardError());
            assertThat(BOUND.price(option, market).price()).isLessThan(gap.price());
        }
    }

    @Test
    void continuousBoundIsTheLimitOfDiscreteOnes() {
        Market market = Market.bates(100, new StochasticVol(0.04, 0.05, 2, 0.6, -0.7), new Jumps.Merton(1, -0.1, 0.1));
        double coarse = BOUND.price(CALL.withFixings(Fixings.even(400)), market).price();
        double fine = BOUND.price(CALL.withFixings(Fixings.even(800)), market).price();
        assertThat(BOUND.price(CALL.withFixings(Fixings.continuous()), market).price())
                .isCloseTo(2 * fine - coarse, within(2e-5));
    }

    @Test
    void greeksAreTheDerivativesOfThePrice() {
        Market market =
                Market.heston(100, new StochasticVol(0.04, 0.06, 2, 0.6, -0.7)).withRate(0.03);
        AsianOption option = CALL.withFixings(Fixings.at(0.5, 1, 2).withPast(1, 97));
        Valuation value = BOUND.greeks(true).price(option, market);
        double step = 1e-4;
        Map<Greek, DoubleFunction<Valuation>> moves = Map.of(
                Greek.DELTA, by -> BOUND.price(option, market.withSpot(100 + by)),
                Greek.VEGA, by -> BOUND.price(option, market.withVol(0.2 + by)),
                Greek.RHO, by -> BOUND.price(option, market.withRate(0.03 + by)),
                Greek.THETA,
                        by -> BOUND.price(
                                AsianOption.call(103)
                                        .expiry(2 - by)
                                        .fixings(Fixings.at(0.5 - by, 1 - by, 2 - by)
                                                .withPast(1, 97)),
                                market));
        moves.forEach((greek, moved) -> assertThat(value.greek(greek))
                .as(greek.name())
                .isCloseTo(
                        (moved.apply(step).price() - moved.apply(-step).price()) / (2 * step), withinPercentage(1e-3)));
    }

    @Test
    void certainOutcomeIsNotSimulated() {
        Market market = Market.kou(100, 0.2, new Jumps.Kou(3, 0.3, 0.05, 0.1));
        Valuation value = Pricer.auto()
                .greeks(true)
                .price(CALL.withFixings(Fixings.even(2).withPast(8, 150)), market);
        assertThat(value.paths()).isZero();
        assertThat(value.price()).isCloseTo(0.8 * 150 + 0.2 * 100 - 103, within(1e-12));
        assertThat(value.greek(Greek.DELTA)).isCloseTo(0.2, within(1e-9));
        assertThat(value.greek(Greek.VEGA)).isCloseTo(0, within(1e-9));
    }

    private static void assertSame(Valuation actual, Valuation expected) {
        assertThat(actual.price()).isCloseTo(expected.price(), within(1e-8));
        for (Greek greek : Greek.values()) {
            assertThat(actual.greek(greek))
                    .as(greek.name())
                    .isCloseTo(expected.greek(greek), within(1e-5 * (1 + Math.abs(expected.greek(greek)))));
        }
    }
}
