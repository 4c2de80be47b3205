package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BasketPricesTest {
    private static final AsianOption CALL = AsianOption.call(100).expiry(1).fixings(Fixings.even(12));
    private static final Market PLAIN =
            Market.blackScholes(100, 0.2).withRate(0.05).withDividend(0.01);
    private static final Pricer QMC = Pricer.of(Method.QMC).paths(1 << 16);

    static Stream<ReferenceTrade> references() {
        return Stream.of("underlyings", "published-baskets").flatMap(name -> ReferenceTrade.book(name).stream());
    }

    static List<RandomBasket> random() {
        return RandomBasket.first(54);
    }

    static List<Subject> subjects() {
        return BasketStudy.subjects();
    }

    @ParameterizedTest
    @MethodSource("references")
    void everyEstimatorMeetsTheReference(ReferenceTrade row) {
        List<Pricer> pricers =
                new ArrayList<>(NamedEstimators.on(Pricer.auto().paths(1 << 15)).values());
        pricers.add(Pricer.auto());
        for (Pricer pricer : pricers) {
            for (Precision precision : Precision.values()) {
                Valuation value = row.price(pricer.precision(precision));
                assertThat(row.miss(value)).as("%s", value).isLessThan(1);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("references")
    void formulasAreCloseAndBoundsAreBelow(ReferenceTrade row) {
        double expected = row.number("expected");
        for (Method method :
                Pricer.methodsFor(row.trade().contract(), row.trade().market())) {
            Valuation value = row.price(Pricer.of(method).paths(8));
            double price = value.price();
            switch (method) {
                case EXACT -> assertThat(row.miss(value)).isLessThan(1);
                // Levy's fit is poorest far from the money, where the price is small.
                case LEVY -> assertThat(price).isCloseTo(expected, within(0.04 * expected + 0.01));
                // The loosest is for four assets with vols of 40% for five years, correlated by 0.1.
                case CURRAN, LOWER_BOUND -> assertThat(price).isBetween(0.9 * expected, expected + 1e-4);
                case UPPER_BOUND -> assertThat(price).isGreaterThan(expected);
                default -> assertThat(method).isIn(Method.MC, Method.QMC, Method.ROOT3);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("random")
    void agreesWithThePlainJudge(RandomBasket trade) {
        PlainBasket.Estimate judged = PlainBasket.price(trade.option(), trade.market(), 30_000, trade.number());
        Valuation best = Pricer.auto().paths(1 << 15).price(trade.option(), trade.market());
        Near.assertPrice(best, judged.price(), Near.STANDARD_ERRORS * judged.error());
        for (Pricer pricer : List.of(
                Pricer.monteCarlo(), Pricer.monteCarlo().control(Control.NONE).antithetic(false))) {
            Valuation value = pricer.precision(Precision.values()[trade.number() % 2])
                    .paths(1 << 16)
                    .price(trade.option(), trade.market());
            Near.assertPrice(value, best.price(), Near.STANDARD_ERRORS * best.standardError());
        }
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void defaultIntervalCovers(Subject subject) {
        // Chance alone gives 400 runs a deviation of 1.1; the validation report holds 2,000 to 93 to 97.
        Pricer pricer = Double.isNaN(subject.published())
                ? Pricer.auto()
                : Pricer.auto().paths(1 << 15);
        Coverage coverage = Coverage.of(pricer, subject.option(), subject.market(), subject.truth(1 << 19), 0, 400);
        assertThat(coverage.warned()).isZero();
        assertThat(coverage.percent()).isBetween(91.5, 98.5);
    }

    @Test
    void oneUnderlyingOfAMarketIsThePlainTrade() {
        Market market = Market.of(Model.BLACK_SCHOLES, List.of(Underlying.spot("A", 50, 0.2, 0.01)), List.of())
                .withRate(0.05);
        for (AsianOption option : List.of(CALL, CALL.withFixings(Fixings.continuous()))) {
            Valuation exact = Pricer.exact().greeks(true).price(option, PLAIN);
            Valuation named = Pricer.exact().risks(true).price(option.on(Basket.of("A", 2)), market);
            Near.assertPrice(named, exact.price(), 1e-9);
            Near.assertGreek(named, Greek.GAMMA, 4 * exact.greek(Greek.GAMMA), 1e-6);
            assertThat(named.risks()).singleElement().satisfies(risk -> {
                assertThat(risk.delta()).isCloseTo(2 * exact.greek(Greek.DELTA), within(1e-6));
                assertThat(risk.vega()).isCloseTo(exact.greek(Greek.VEGA), within(1e-5));
            });
        }
    }

    /** Two names for one asset take the route of several underlyings, and so let {@code exact} check it to many digits. */
    @Test
    void perfectlyCorrelatedTwinsAreOneAsset() {
        Market twins = Market.of(
                        Model.BLACK_SCHOLES,
                        List.of(Underlying.spot("A", 100, 0.2, 0.01), Underlying.spot("B", 100, 0.2, 0.01)),
                        List.of(new Correlation("A", "B", 1)))
                .withRate(0.05);
        Valuation exact = Pricer.exact().greeks(true).price(CALL, PLAIN);
        for (double share : new double[] {0.3, 1.5}) {
            Valuation value =
                    QMC.greeks(true).price(CALL.on(Basket.of("A", share).plus("B", 1 - share)), twins);
            Near.assertPrice(value, exact.price(), 1e-9);
            assertThat(value.standardError()).isLessThan(1e-5);
            for (Greek greek : Greek.values()) {
                Near.assertGreek(value, greek, exact.greek(greek), 1e-6 * Math.abs(exact.greek(greek)));
            }
        }
        AsianOption halves = CALL.on(Basket.of("A", 0.5).plus("B", 0.5));
        assertThat(Pricer.of(Method.LEVY).price(halves, twins).price())
                .isCloseTo(Pricer.of(Method.LEVY).price(CALL, PLAIN).price(), within(1e-11));
        AsianOption nothing = CALL.withStrike(0).on(Basket.of("A", 1).plus("B", -1));
        assertThat(Pricer.auto().price(nothing, twins).price()).isCloseTo(0, within(1e-12));
    }

    @Test
    void stripWithOneVolAndNoDecayIsAForwardCurve() {
        double[] times = IntStream.rangeClosed(1, 12).mapToDouble(i -> i / 12.0).toArray();
        double[] forwards = IntStream.range(0, 12).mapToDouble(i -> 103 - i / 4).toArray();
        Market curve = Market.blackScholes(100, 0.3).withForwardCurve(Curve.of(times, forwards));
        Underlying strip = Underlying.futures(
                "F", new double[] {4 / 12.0, 8 / 12.0, 1}, new double[] {103, 102, 101}, new double[] {0.3, 0.3, 0.3});
        Market market = Market.of(Model.BLACK_SCHOLES, List.of(strip), List.of());
        for (Average average : List.of(Average.ARITHMETIC, Average.GEOMETRIC)) {
            AsianOption option = CALL.withAverage(average).withType(OptionType.PUT);
            Near.assertPrice(
                    Pricer.auto().paths(1 << 16).price(option.on(Basket.of("F", 1)), market),
                    Pricer.exact().price(option, curve).price(),
                    1e-9);
        }
    }

    /** At a correlation of 1 the spread is in the money on a stretch of one normal, which has two ends. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.999, 0.95})
    void spreadThatMeetsItsStrikeTwiceIsPricedInFull(double correlation) {
        Market market = Market.of(
                Model.BLACK_SCHOLES,
                List.of(Underlying.spot("A", 150, 0.3, 0), Underlying.spot("B", 60, 0.6, 0)),
                List.of(new Correlation("A", "B", correlation)));
        AsianOption option = AsianOption.call(85)
                .expiry(1)
                .fixings(Fixings.even(1))
                .on(Basket.of("A", 1).plus("B", -1));
        // Given B's normal, the option is Black's on A.
        double integral = 0;
        for (double z = -9; z < 9; z += 0.002) {
            double forward = 150 * Math.exp(0.3 * correlation * (z - 0.15 * correlation));
            Market given = Market.blackScholes(forward, 0.3 * Math.sqrt(1 - correlation * correlation));
            AsianOption plain = CALL.withFixings(Fixings.even(1)).withStrike(85 + 60 * Math.exp(0.6 * (z - 0.3)));
            integral += 0.002
                    * Math.exp(-z * z / 2)
                    / Math.sqrt(2 * Math.PI)
                    * Pricer.exact().price(plain, given).price();
        }
        Near.assertPrice(Pricer.auto().price(option, market), integral, 1e-5);
        double bound = Pricer.of(Method.LOWER_BOUND).price(option, market).price();
        assertThat(bound).isBetween(correlation == 1 ? integral - 1e-5 : 0, integral + 1e-5);
    }

    @Test
    void averageStrikeAndHarmonicAverage() {
        AsianOption reset =
                AsianOption.call(0).expiry(1).fixings(Fixings.at(0.9, 1)).withStrikeFixings(Fixings.at(0.1, 0.2));
        AsianOption harmonic = CALL.withStrike(1.1).withHarmonicAverage();
        for (Pricer pricer : List.of(Pricer.auto(), Pricer.monteCarlo(), QMC, QMC.precision(Precision.SINGLE))) {
            Near.assertPrice(pricer.price(reset, Market.blackScholes(100, 0.2)), 6.901246, 5e-7);
            Near.assertPrice(
                    pricer.price(
                            harmonic,
                            Market.blackScholes(1.1, 0.1).withRate(0.04).withDividend(0.02)),
                    0.0310924,
                    5e-8);
        }
    }

    @Test
    void hundredsOfUnderlyingsRollTogether() {
        List<Underlying> strips = new ArrayList<>();
        List<Correlation> correlations = new ArrayList<>();
        Basket basket = Basket.of("0", 1.0 / 256);
        for (int i = 0; i < 256; i++) {
            strips.add(Underlying.futures(
                    "" + i, new double[] {0.5, 1}, new double[] {100, 99}, new double[] {0.3, 0.28}));
            basket = i == 0 ? basket : basket.plus("" + i, 1.0 / 256);
            for (int j = 0; j < i; j++) {
                correlations.add(new Correlation("" + i, "" + j, 0.6));
            }
        }
        Market market = Market.of(Model.BLACK_SCHOLES, strips, correlations).withDecay(0.2);
        AsianOption option = CALL.withFixings(Fixings.even(4)).on(basket);
        Valuation value = Pricer.auto().price(option, market);
        double bound = Pricer.of(Method.LOWER_BOUND).price(option, market).price();
        assertThat(value.price()).isBetween(bound, 1.001 * bound);
        Near.assertPrice(
                Pricer.monteCarlo().paths(4096).price(option, market), value.price(), 5 * value.standardError());
    }
}
