package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every method's Greeks against prices of trades that are moved from outside. */
class GreeksTest {
    private static final Market LOGNORMAL =
            Market.blackScholes(100, 0.35).withRate(0.06).withDividend(0.02);
    private static final Market NORMAL =
            Market.bachelier(100, 30).withRate(0.06).withDividend(0.02);
    private static final double[] TIMES = {0.2, 0.45, 0.7, 1};
    private static final double DAY = 1e-4;

    /** A contract as it stands {@code after} years on, with a spot of 100 meanwhile. */
    private interface Aging {
        Contract after(double years);
    }

    static Stream<Arguments> trades() {
        Map<String, Aging> contracts = new LinkedHashMap<>();
        for (Average average : Average.values()) {
            for (AsianOption.NeedsExpiry terms :
                    List.of(AsianOption.put(103), AsianOption.floatingStrike(OptionType.CALL))) {
                String name = average + " " + contracts.size();
                Function<Double, AsianOption> seasoned = t -> terms.expiry(1.1 - t)
                        .fixings(at(t).withPast(2, 90))
                        .withAverage(average)
                        .withPayment(1.2 - t);
                contracts.put("seasoned " + name, seasoned::apply);
                contracts.put("chooser " + name, t -> AsianChooser.of(seasoned.apply(t), 0.5 - t));
                contracts.put(
                        "today " + name,
                        t -> terms.expiry(1 - t)
                                .fixings(t == 0 ? Fixings.at(0, 0.2, 0.45, 0.7, 1) : at(t).withPast(1, 100))
                                .withAverage(average));
                contracts.put(
                        "continuous " + name,
                        t -> terms.expiry(1 - t)
                                .fixings(Fixings.continuous().withElapsed(0.5 + t, 100))
                                .withAverage(average));
            }
        }
        contracts.put(
                "forward start",
                t -> AsianOption.call(99)
                        .expiry(1 - t)
                        .fixings(Fixings.continuous().withStart(0.4 - t)));
        contracts.put("european", t -> EuropeanOption.of(OptionType.CALL, 95, 1 - t));
        contracts.put("asset or nothing", t -> AssetOrNothing.of(OptionType.PUT, 95, 1 - t));
        contracts.put("before reset", t -> CappedForward.beforeReset(1.1, 0.4 - t, 1 - t));
        contracts.put("after reset", t -> CappedForward.afterReset(1.1, 95, 1 - t));
        return contracts.entrySet().stream()
                .flatMap(entry -> Stream.of(LOGNORMAL, NORMAL)
                        .filter(market -> market == LOGNORMAL || !entry.getKey().contains("GEOMETRIC"))
                        .map(market -> Arguments.of(entry.getKey(), entry.getValue(), market)));
    }

    @ParameterizedTest(name = "{0} {2}")
    @MethodSource("trades")
    void everyMethodMatchesMovedPrices(String name, Aging aging, Market market) {
        for (Method method : Pricer.methodsFor(aging.after(0), market)) {
            boolean simulated = method == Method.MC || method == Method.QMC;
            Map<Greek, Double> moved = moved(simulated ? Pricer.exact() : Pricer.of(method), aging, t -> market);
            for (Precision precision : simulated ? List.of(Precision.values()) : List.of(Precision.DOUBLE)) {
                Valuation value = Pricer.of(method)
                        .precision(precision)
                        .paths(1 << 17)
                        .greeks(true)
                        .price(aging.after(0), market);
                moved.forEach((greek, expected) ->
                        Near.assertGreek(value, greek, expected, 1e-4 * Math.abs(expected) + 1e-6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void curvesGiveGreeksAndADeltaToEachForward(boolean floating) {
        double[] forwards = {102, 99, 104, 108};
        double[] vols = {0.45, 0.38, 0.36, 0.33};
        AsianOption.NeedsExpiry terms = floating ? AsianOption.floatingStrike(OptionType.PUT) : AsianOption.call(100);
        Aging aging = t -> terms.expiry(1 - t).fixings(at(t).withPast(1, 97));
        Function<Double, Market> markets =
                t -> LOGNORMAL.withForwardCurve(Curve.of(times(t), forwards)).withVolCurve(Curve.of(times(t), vols));
        Map<Greek, Double> expected = moved(Pricer.exact(), aging, markets);
        Pricer base = Pricer.monteCarlo().paths(1 << 18).greeks(true).forwardDeltas(true);
        Pricer single = base.precision(Precision.SINGLE);
        for (Pricer pricer : List.of(
                base,
                base.control(Control.CONDITIONAL),
                single,
                single.control(Control.CONDITIONAL),
                base.method(Method.EXACT))) {
            Valuation value = pricer.price(aging.after(0), markets.apply(0.0));
            expected.forEach((greek, figure) -> Near.assertGreek(value, greek, figure, 1e-4 * Math.abs(figure)));
            for (int i = 0; i < TIMES.length; i++) {
                int fixing = i;
                double slope = slope(0.01, step -> {
                    double[] bumped = forwards.clone();
                    bumped[fixing] += step;
                    return Pricer.exact()
                            .price(aging.after(0), markets.apply(0.0).withForwardCurve(Curve.of(TIMES, bumped)))
                            .price();
                });
                assertThat(value.forwardDelta(i)).isCloseTo(slope, within(4.5 * value.forwardDeltaError(i) + 1e-6));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "LEVY", "CURRAN", "LOWER_BOUND", "UPPER_BOUND"})
    void everyFormulaHasItsOwnDeltaToEachForward(Method method) {
        double[] forwards = {102, 99, 104, 108};
        for (AsianOption.NeedsExpiry terms :
                List.of(AsianOption.call(100), AsianOption.floatingStrike(OptionType.PUT))) {
            AsianOption option = terms.expiry(1).fixings(at(0).withPast(1, 97).withWeights(2, 1, 3, 0, 1));
            for (Contract contract : List.of(option, AsianChooser.of(option.withType(OptionType.CALL), 0.3))) {
                Pricer pricer = Pricer.of(method);
                Valuation value = pricer.forwardDeltas(true)
                        .price(contract, LOGNORMAL.withForwardCurve(Curve.of(TIMES, forwards)));
                for (int i = 0; i < TIMES.length; i++) {
                    int fixing = i;
                    double slope = slope(0.01, step -> {
                        double[] bumped = forwards.clone();
                        bumped[fixing] += step;
                        return pricer.price(contract, LOGNORMAL.withForwardCurve(Curve.of(TIMES, bumped)))
                                .price();
                    });
                    assertThat(value.forwardDelta(i)).isCloseTo(slope, within(1e-6));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "LEVY", "CURRAN", "LOWER_BOUND", "UPPER_BOUND", "ROOT3"})
    void gradientLeavesAFormulasPriceAlone(Method method) {
        AsianOption option =
                AsianOption.put(103).expiry(1).fixings(Fixings.even(30).withPast(2, 90));
        assertThat(Pricer.of(method)
                        .greeks(true)
                        .forwardDeltas(true)
                        .price(option, LOGNORMAL)
                        .price())
                .isEqualTo(Pricer.of(method).price(option, LOGNORMAL).price());
    }

    /** The next fixing is from an hour to under a microsecond away, and the weights are a millionfold apart. */
    @ParameterizedTest
    @CsvSource({"1e-4, 1", "1e-7, 1", "1e-11, 1", "1e-14, 1", "0.1, 1e-6", "0.1, 1e-12"})
    void exactGreeksHoldWhereAStepOrAWeightIsTiny(double first, double laterWeight) {
        AsianOption option = AsianOption.call(100)
                .expiry(1)
                .fixings(Fixings.at(first, 0.5, 1).withWeights(1, laterWeight, laterWeight));
        Valuation exact = Pricer.exact().greeks(true).price(option, LOGNORMAL);
        Valuation simulated = Pricer.of(Method.QMC).paths(1 << 16).greeks(true).price(option, LOGNORMAL);
        for (Greek greek : Greek.values()) {
            Near.assertGreek(simulated, greek, exact.greek(greek), 1e-6 * Math.abs(exact.greek(greek)));
        }
    }

    @Test
    void priceAndThetaDoNotJumpAsAFixingPassesAtTheSpot() {
        AsianOption.NeedsFixings terms = AsianOption.call(100).expiry(1);
        Valuation after = Pricer.exact().greeks(true).price(terms.fixings(at(0).withPast(1, 100)), LOGNORMAL);
        for (Pricer pricer : List.of(Pricer.exact(), Pricer.auto(), Pricer.monteCarlo())) {
            Valuation today = pricer.paths(1 << 16)
                    .greeks(true)
                    .price(terms.fixings(Fixings.at(0, 0.2, 0.45, 0.7, 1)), LOGNORMAL);
            Valuation before = pricer.paths(1 << 16)
                    .greeks(true)
                    .price(terms.fixings(Fixings.at(1e-10, 0.2, 0.45, 0.7, 1)), LOGNORMAL);
            Near.assertPrice(before, after.price(), 1e-7);
            Near.assertPrice(today, after.price(), 1e-9);
            Near.assertGreek(today, Greek.THETA, after.greek(Greek.THETA), 1e-5);
            assertThat(before.greekError(Greek.GAMMA)).isLessThan(0.01 * before.greek(Greek.GAMMA));
            assertThat(before.greekError(Greek.THETA)).isLessThan(-0.01 * before.greek(Greek.THETA));
        }
    }

    private static Map<Greek, Double> moved(Pricer pricer, Aging aging, Function<Double, Market> markets) {
        Market market = markets.apply(0.0);
        ToDoubleFunction<Market> price =
                other -> pricer.price(aging.after(0), other).price();
        DoubleUnaryOperator later =
                t -> pricer.price(aging.after(t), markets.apply(t)).price();
        DoubleUnaryOperator bySpot = step -> price.applyAsDouble(market.withSpot(100 + step));
        return Map.of(
                Greek.DELTA, slope(0.02, bySpot),
                Greek.GAMMA, slope(0.05, step -> slope(0.05, inner -> bySpot.applyAsDouble(step + inner))),
                Greek.VEGA, slope(1e-3 * market.vol(), step -> price.applyAsDouble(withVolsRaised(market, step))),
                Greek.RHO, slope(1e-4, step -> price.applyAsDouble(market.withRate(market.rate() + step))),
                Greek.THETA,
                        (4 * later.applyAsDouble(DAY) - later.applyAsDouble(2 * DAY) - 3 * later.applyAsDouble(0))
                                / (2 * DAY));
    }

    private static double slope(double step, DoubleUnaryOperator function) {
        return (function.applyAsDouble(step) - function.applyAsDouble(-step)) / (2 * step);
    }

    private static double[] times(double after) {
        return Arrays.stream(TIMES).map(time -> time - after).toArray();
    }

    private static Fixings at(double after) {
        return Fixings.at(times(after));
    }

    private static Market withVolsRaised(Market market, double by) {
        return market.volCurve()
                .map(vols -> market.withVolCurve(Curve.of(
                        IntStream.range(0, vols.size()).mapToDouble(vols::time).toArray(),
                        IntStream.range(0, vols.size())
                                .mapToDouble(i -> vols.value(i) + by)
                                .toArray())))
                .orElseGet(() -> market.withVol(market.vol() + by));
    }
}
