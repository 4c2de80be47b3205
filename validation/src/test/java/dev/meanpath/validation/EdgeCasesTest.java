package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EdgeCasesTest {
    private static final Market MARKET = Market.blackScholes(100, 0.2).withRate(0.05);
    private static final AsianOption BASE = AsianOption.call(100).expiry(1).fixings(Fixings.even(12));
    private static final Pricer MC = Pricer.monteCarlo().paths(1 << 18);
    private static final double SIXTH_PLACE = 5.1e-7;

    /** Delta jumps within one stratum of the Sobol points, where every replicate may fall on the same side. */
    @Test
    void greekThatJumpsClaimsNoLessErrorThanItHas() {
        double expiry = 0.019055387973138174;
        AsianOption put = AsianOption.put(0.059940502572920974)
                .expiry(expiry)
                .fixings(Fixings.at(0.005455848467017542)
                        .withPast(1, 0.06215872643579494)
                        .withWeights(0.35182676905967514, 0.4063873239059189))
                .withPayment(expiry + 0.02);
        Market market = Market.blackScholes(0.061953138932723285, 0.4467075526507296)
                .withRate(0.06174760945767789)
                .withDividend(0.07028918377464081);
        Valuation exact = Pricer.exact().greeks(true).price(put, market);
        Near.assertGreek(exact, Greek.DELTA, -0.01208019, 1e-8);
        for (int seed = 1; seed <= 20; seed++) {
            Valuation simulated = Pricer.auto().seed(seed).greeks(true).price(put, market);
            for (Greek greek : Greek.values()) {
                Near.assertGreek(simulated, greek, exact.greek(greek), 0);
            }
        }
    }

    static Stream<Arguments> discrete() {
        Fixings monthly = Fixings.at(
                IntStream.rangeClosed(1, 12).mapToDouble(i -> i / 12.0).toArray());
        return Stream.of(
                Arguments.of(BASE, MARKET, 6.156041),
                Arguments.of(BASE.withPayment(1.25), MARKET, 6.079569),
                Arguments.of(
                        AsianOption.floatingStrike(OptionType.CALL).expiry(1).fixings(monthly),
                        MARKET.withRate(0),
                        4.313731),
                Arguments.of(
                        AsianOption.floatingStrike(OptionType.CALL).expiry(1.25).fixings(monthly),
                        MARKET.withRate(0),
                        5.871766),
                Arguments.of(BASE.withFixings(Fixings.at(0.1, 0.15, 0.5, 1)), MARKET.withVol(0.3), 6.867082));
    }

    @ParameterizedTest
    @MethodSource("discrete")
    void exactAndEveryControlAgree(Contract contract, Market market, double expected) {
        Near.assertPrice(Pricer.exact().price(contract, market), expected, SIXTH_PLACE);
        for (Control control : Control.values()) {
            Near.assertPrice(MC.control(control).price(contract, market), expected, SIXTH_PLACE);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LEVY,  ARITHMETIC, 0.05, 0.25, 0.5, 3.974602",
        "EXACT, ARITHMETIC, 0.05, 0.25, 0.5, 3.968235",
        "LEVY,  ARITHMETIC, 0.09, 0.2,  1,   3.447743",
        "LEVY,  ARITHMETIC, 0.07, 0.2,  1,   3.897919",
        "LEVY,  ARITHMETIC, 0,    0,    0.5, 1.229361",
        "EXACT, ARITHMETIC, 0,    0,    0.5, 1.229361",
        "EXACT, GEOMETRIC,  0,    0,    0.5, 1.226789"
    })
    void continuousAtThePolesAndAtZeroVol(
            Method method, Average average, double dividend, double vol, double expiry, double expected) {
        AsianOption option = AsianOption.call(100)
                .expiry(expiry)
                .fixings(Fixings.continuous())
                .withAverage(average);
        Near.assertPrice(
                Pricer.of(method).price(option, MARKET.withVol(vol).withDividend(dividend)), expected, SIXTH_PLACE);
    }

    @Test
    void levyAtATinyExpiryAndCurranOnAnUnevenSchedule() {
        AsianOption brief = AsianOption.call(100).expiry(0.001 / 365).fixings(Fixings.continuous());
        Near.assertPrice(
                Pricer.of(Method.LEVY).price(brief, MARKET.withRate(0.08).withDividend(0.04)), 0.007627618506, 1e-12);
        Near.assertPrice(
                Pricer.of(Method.CURRAN).price(BASE.withFixings(Fixings.at(0.1, 0.15, 0.5, 1)), MARKET.withVol(0.3)),
                6.863507,
                SIXTH_PLACE);
    }

    @Test
    void allFixingsKnown() {
        AsianOption done = AsianOption.call(100)
                .expiry(0)
                .fixings(Fixings.even(0).withPast(12, 104))
                .withPayment(14 / 365.0);
        for (Method method : Pricer.methodsFor(done, MARKET)) {
            Valuation value = Pricer.of(method).greeks(true).price(done, MARKET);
            Near.assertPrice(value, 3.992336, SIXTH_PLACE);
            assertThat(new double[] {
                        value.standardError(), value.greek(Greek.DELTA), value.greek(Greek.VEGA), value.paths()
                    })
                    .containsOnly(0);
        }
    }

    @Test
    void strikeAlreadyBeaten() {
        AsianOption call = AsianOption.call(20)
                .expiry(42 / 360.0)
                .fixings(Fixings.at(14 / 360.0, 42 / 360.0).withPast(2, 100));
        Market market = MARKET.withRate(0.06).withDividend(0.03);
        for (Pricer pricer : List.of(
                MC.greeks(true),
                Pricer.exact().greeks(true),
                Pricer.of(Method.LEVY).greeks(true))) {
            Valuation value = pricer.price(call, market);
            assertThat(value.standardError()).isZero();
            Near.assertPrice(value, 79.557977, SIXTH_PLACE);
            Near.assertGreek(value, Greek.DELTA, 0.497672, SIXTH_PLACE);
            assertThat(pricer.price(call.withType(OptionType.PUT), market).price())
                    .isZero();
        }
    }

    @Test
    void negativeStrikeIsNoCertaintyUnderBachelier() {
        AsianOption put = AsianOption.put(-5).expiry(1).fixings(Fixings.continuous());
        Near.assertPrice(Pricer.auto().price(put, Market.bachelier(0, 20)), 2.531833, SIXTH_PLACE);
        assertThat(MC.price(put.withFixings(Fixings.even(12)), Market.bachelier(0, 20))
                        .standardError())
                .isPositive();
    }

    @Test
    void simulationWarnsWhereAlmostNoPathPays() {
        Near.assertPrice(Pricer.exact().price(BASE.withStrike(200), MARKET), 4.189e-7, 5.1e-11);
        assertThat(MC.price(BASE.withStrike(200), MARKET).warnings()).contains(Warning.RARE_EVENT);
    }

    @Test
    void simulationWarnsOfAHeavyTail() {
        AsianOption distant = AsianOption.call(100).expiry(10).fixings(Fixings.even(12));
        Near.assertPrice(Pricer.exact().price(distant, MARKET.withVol(1.5)), 66.327675, SIXTH_PLACE);
        assertThat(MC.price(distant, MARKET.withVol(1.5)).warnings()).contains(Warning.HEAVY_TAIL);
        assertThat(Pricer.auto()
                        .paths(1 << 16)
                        .price(distant, MARKET.withVol(1.5))
                        .warnings())
                .contains(Warning.HEAVY_TAIL);
        // A put that nearly always pays has the call's tail.
        assertThat(MC.price(distant.withType(OptionType.PUT).withStrike(1e6), MARKET.withVol(1.5))
                        .warnings())
                .contains(Warning.HEAVY_TAIL);
    }
}
