package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Sensitivities against differences of prices on common draws. */
class BasketGreeksTest {
    private static final Pricer SMOOTH = Pricer.auto().paths(1 << 15);

    private static final int SEEDS = 16;

    static List<RandomBasket> random() {
        return RandomBasket.first(27);
    }

    @ParameterizedTest
    @MethodSource("random")
    void simulatedFiguresAreThePricesDerivatives(RandomBasket trade) {
        Valuation best = assertDerivatives(SMOOTH, trade);
        Valuation sampled = Pricer.monteCarlo()
                .precision(Precision.values()[trade.number() % 2])
                .risks(true)
                .paths(1 << 16)
                .price(trade.option(), trade.market());
        for (Greek greek : Greek.values()) {
            Near.assertGreek(sampled, greek, best.greek(greek), Near.STANDARD_ERRORS * best.greekError(greek) + 1e-9);
        }
        assertThat(best.price())
                .isEqualTo(SMOOTH.price(trade.option(), trade.market()).price());
    }

    @ParameterizedTest
    @MethodSource("random")
    void formulasFiguresAreTheirDerivatives(RandomBasket trade) {
        List<Method> methods = Pricer.methodsFor(trade.option(), trade.market());
        assertThat(methods).startsWith(Method.MC, Method.QMC);
        for (Method method : methods.subList(2, methods.size())) {
            assertDerivatives(Pricer.of(method), trade);
        }
    }

    /** Under a curve, theta holds each date's implied vol, and vega moves them all. */
    @ParameterizedTest
    @EnumSource(Mean.class)
    void volCurveMovesEachStep(Mean average) {
        AsianOption option = average.applyTo(
                AsianOption.call(1).expiry(1).fixings(Fixings.at(0.6, 0.8, 1)).withStrikeFixings(Fixings.at(0.2, 0.4)));
        Valuation value = SMOOTH.greeks(true).price(option, curved(0, 0));
        double vega = slope(shift -> SMOOTH.price(option, curved(shift, 0)).price(), 0.01);
        double theta =
                slope(age -> SMOOTH.price(aged(option, age), curved(0, age)).price(), 0.01);
        Near.assertGreek(value, Greek.VEGA, vega, 2e-3 * Math.abs(vega));
        Near.assertGreek(value, Greek.THETA, theta, 2e-3 * Math.abs(theta));
        assertThat(value.greekError(Greek.VEGA)).isLessThan(0.01 * Math.abs(vega));
    }

    @Test
    void decidedTradeHasTheRiskOfItsSwap() {
        Underlying strip =
                Underlying.futures("F", new double[] {0.5, 1}, new double[] {70, 69}, new double[] {0.4, 0.3});
        Market market = Market.of(Model.BLACK_SCHOLES, List.of(strip), List.of());
        AsianOption option = AsianOption.call(10)
                .expiry(1)
                .fixings(Fixings.even(4).withPast(1, 80))
                .on(Basket.of("F", 1));
        Valuation value = Pricer.auto().risks(true).price(option, market);
        assertThat(value.paths()).isZero();
        assertThat(value.price()).isCloseTo((80 + 140 + 138) / 5.0 - 10, within(1e-12));
        assertThat(value.risks()).hasSize(2).allSatisfy(risk -> {
            assertThat(risk.delta()).isCloseTo(0.4, within(1e-12));
            assertThat(risk.vega()).isZero();
        });
    }

    private static Valuation assertDerivatives(Pricer base, RandomBasket trade) {
        AsianOption option = trade.option();
        Market market = trade.market();
        Valuation value = base.risks(true).price(option, market);
        var judge = new Differences(base, value.paths() > 0 ? SEEDS : 1);
        Moved bySpot = (pricer, move) -> pricer.price(option, withPricesRaised(market, move));
        judge.assertSlope(value, Greek.DELTA, bySpot, 0.1);
        judge.assertSlope(
                value, Greek.RHO, (pricer, move) -> pricer.price(option, market.withRate(market.rate() + move)), 0.002);
        judge.assertSlope(
                value, Greek.THETA, (pricer, age) -> pricer.price(aged(option, age), aged(market, age)), 0.001);
        judge.assertClose(
                value.greek(Greek.GAMMA),
                value.greekError(Greek.GAMMA),
                0.01,
                pricer -> bySpot.price(pricer, 1).price()
                        + bySpot.price(pricer, -1).price()
                        - 2 * bySpot.price(pricer, 0).price());
        assertThat(value.risks().stream().mapToDouble(Risk::vega).sum())
                .isCloseTo(value.greek(Greek.VEGA), within(1e-5));
        assertThat(value.risks().stream().mapToDouble(Risk::delta).sum())
                .isCloseTo(value.greek(Greek.DELTA), within(1e-6));
        double volStep = market.model() == Model.BACHELIER ? 0.1 : 0.001;
        for (Risk risk : value.risks()) {
            judge.assertSlope(
                    risk.delta(),
                    risk.deltaError(),
                    (pricer, move) -> pricer.price(option, moved(market, risk, move, 0)),
                    0.1);
            judge.assertSlope(
                    risk.vega(),
                    risk.vegaError(),
                    (pricer, move) -> pricer.price(option, moved(market, risk, 0, move)),
                    volStep);
        }
        return value;
    }

    private interface Moved {
        Valuation price(Pricer pricer, double move);
    }

    /** A simulated difference has noise of its own, which several seeds measure. */
    private record Differences(Pricer base, int seeds) {
        void assertSlope(Valuation value, Greek greek, Moved moved, double step) {
            assertSlope(value.greek(greek), value.greekError(greek), moved, step);
        }

        void assertSlope(double figure, double error, Moved moved, double step) {
            assertClose(
                    figure,
                    error,
                    2e-4,
                    pricer -> slope(move -> moved.price(pricer, move).price(), step));
        }

        /** {@code truncation} is the share by which the difference may miss the derivative. */
        void assertClose(double figure, double error, double truncation, ToDoubleFunction<Pricer> difference) {
            double[] values = IntStream.range(0, seeds)
                    .mapToDouble(seed ->
                            difference.applyAsDouble(base.seed(100 + seed).paths(1 << 12)))
                    .toArray();
            double mean = Arrays.stream(values).average().orElseThrow();
            double squares = Arrays.stream(values)
                    .map(value -> (value - mean) * (value - mean))
                    .sum();
            double noise = Math.sqrt(error * error + squares / Math.max(seeds - 1, 1) / seeds);
            assertThat(figure).isCloseTo(mean, within(5 * noise + truncation * Math.abs(mean) + 2e-6));
        }
    }

    private static double slope(DoubleUnaryOperator function, double step) {
        return (function.applyAsDouble(step) - function.applyAsDouble(-step)) / (2 * step);
    }

    private static Market curved(double shift, double age) {
        double[] times =
                IntStream.rangeClosed(1, 5).mapToDouble(i -> 0.2 * i - age).toArray();
        double[] vols = IntStream.rangeClosed(1, 5)
                .mapToDouble(i -> 0.35 - 0.02 * i + shift)
                .toArray();
        return Market.blackScholes(100, 0).withRate(0.03).withVolCurve(Curve.of(times, vols));
    }

    private static Market moved(Market market, Risk risk, double price, double vol) {
        List<Underlying> underlyings = new ArrayList<>(market.underlyings());
        underlyings.replaceAll(given -> {
            double[] prices = new double[given.size()];
            double[] vols = new double[given.size()];
            for (int i = 0; i < prices.length; i++) {
                boolean own = given.name().equals(risk.underlying())
                        && given.expiry(i) == risk.expiry().orElse(Double.POSITIVE_INFINITY);
                prices[i] = given.price(i) + (own ? price : 0);
                vols[i] = given.vol(i) + (own ? vol : 0);
            }
            return given.withQuotes(prices, vols);
        });
        return market.withUnderlyings(underlyings);
    }

    private static Market aged(Market market, double age) {
        return market.withUnderlyings(market.underlyings().stream()
                .map(given -> !given.isFutures()
                        ? given
                        : Underlying.futures(
                                given.name(),
                                IntStream.range(0, given.size())
                                        .mapToDouble(i -> given.expiry(i) - age)
                                        .toArray(),
                                IntStream.range(0, given.size())
                                        .mapToDouble(given::price)
                                        .toArray(),
                                IntStream.range(0, given.size())
                                        .mapToDouble(given::vol)
                                        .toArray()))
                .toList());
    }

    /** A fixing today stays at today's prices. */
    private static AsianOption aged(AsianOption option, double age) {
        Fixings fixings = option.fixings();
        AsianOption.NeedsExpiry terms = option.strike().isPresent()
                ? AsianOption.fixedStrike(option.type(), option.strike().getAsDouble())
                : AsianOption.floatingStrike(option.type());
        AsianOption aged = Mean.of(option)
                .applyTo(terms.expiry(option.expiry() - age)
                        .fixings(aged(fixings.count(), i -> option.fixingTime((int) i), age)
                                .withPast(fixings.pastCount(), fixings.pastAverage())))
                .withPayment(option.payment() - age);
        AsianOption struck = option.strikeFixings()
                .map(setting ->
                        aged.withStrikeFixings(aged(setting.count(), i -> option.strikeFixingTime((int) i), age)))
                .orElse(aged);
        return option.basket().map(struck::on).orElse(struck);
    }

    private static Fixings aged(int count, DoubleUnaryOperator timeOf, double age) {
        return Fixings.at(IntStream.range(0, count)
                .asDoubleStream()
                .map(timeOf)
                .map(time -> time == 0 ? 0 : time - age)
                .toArray());
    }

    private static Market withPricesRaised(Market market, double by) {
        if (market.underlyings().isEmpty()) {
            return market.withSpot(market.spot() + by);
        }
        return market.withUnderlyings(market.underlyings().stream()
                .map(each -> each.withQuotes(
                        IntStream.range(0, each.size())
                                .mapToDouble(i -> each.price(i) + by)
                                .toArray(),
                        IntStream.range(0, each.size()).mapToDouble(each::vol).toArray()))
                .toList());
    }
}
