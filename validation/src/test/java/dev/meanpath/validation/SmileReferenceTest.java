package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.market.Market;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Heston, Bates, Merton and Kou against figures from elsewhere. */
class SmileReferenceTest {
    private static final AsianOption STANDARD = AsianOption.call(100).expiry(1).fixings(Fixings.even(252));
    private static final Market HESTON =
            Market.heston(100, new StochasticVol(0.04, 0.04, 2, 0.6, -0.7)).withRate(0.05);

    static Stream<ReferenceTrade> all() {
        return Stream.of("models", "published-models").flatMap(name -> ReferenceTrade.book(name).stream());
    }

    static Stream<ReferenceTrade> discrete() {
        return all().filter(row -> !row.text("fixings").equals("continuous"));
    }

    static Stream<ReferenceTrade> withGreeks() {
        return all().filter(row -> !row.text("expected_delta").isEmpty());
    }

    static List<ReferenceTrade> models() {
        return ReferenceTrade.book("models");
    }

    @ParameterizedTest
    @MethodSource("all")
    void autoMeetsTheFigure(ReferenceTrade row) {
        Valuation value = row.price(Pricer.auto());
        assertThat(row.miss(value)).as("%s", value).isLessThanOrEqualTo(1);
        assertThat(value.warnings()).isSubsetOf(Warning.INFINITE_VARIANCE);
    }

    @ParameterizedTest
    @MethodSource("discrete")
    void noControlHidesABias(ReferenceTrade row) {
        Valuation value = row.price(Pricer.monteCarlo().control(Control.NONE).paths(1 << 17));
        assertThat(row.miss(value)).as("%s", value).isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyEstimatorMeetsTheFigureInBothPrecisions(ReferenceTrade row) {
        for (Pricer pricer : NamedEstimators.on(Pricer.auto().paths(1 << 15)).values()) {
            assertThat(row.miss(row.price(pricer))).isLessThanOrEqualTo(1);
            assertThat(row.miss(row.price(pricer.precision(Precision.SINGLE)))).isLessThanOrEqualTo(1);
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void formulaIsExactOrAClosedLowerBound(ReferenceTrade row) {
        double expected = row.number("expected");
        if (Pricer.methodsFor(row.trade().contract(), row.trade().market()).contains(Method.EXACT)) {
            assertThat(row.price(Pricer.exact()).price()).isCloseTo(expected, within(1e-9 * row.scale()));
        } else {
            assertThat(row.price(Pricer.of(Method.LOWER_BOUND)).price()).isBetween(0.99 * expected, expected);
        }
    }

    @ParameterizedTest
    @MethodSource("withGreeks")
    void greeksMatchAndAgreeBetweenEstimators(ReferenceTrade row) {
        Valuation best = row.price(Pricer.auto().greeks(true));
        for (Greek greek : List.of(Greek.DELTA, Greek.VEGA)) {
            double expected = row.number("expected_" + greek.name().toLowerCase(Locale.ROOT));
            Near.assertGreek(best, greek, expected, 0.005 * Math.abs(expected));
        }
        Pricer mc = Pricer.monteCarlo().greeks(true).paths(1 << 19);
        for (Pricer pricer : List.of(mc.control(Control.NONE), mc.precision(Precision.SINGLE))) {
            Valuation value = row.price(pricer);
            for (Greek greek : Greek.values()) {
                Near.assertGreek(value, greek, best.greek(greek), Near.STANDARD_ERRORS * best.greekError(greek));
                assertThat(value.greekError(greek)).isPositive().isLessThan(0.15 * Math.abs(best.greek(greek)));
            }
        }
    }

    @Test
    void standardHestonTradeAndWhatEachEstimatorSaves() {
        Pricer mc = Pricer.monteCarlo().paths(1 << 16);
        Map<Control, Double> deviations = Map.of(Control.NONE, 6.0, Control.GEOMETRIC, 0.2, Control.CONDITIONAL, 0.005);
        deviations.forEach((control, most) -> {
            Valuation value = mc.control(control).price(STANDARD, HESTON);
            Near.assertPrice(value, 5.597248, 4.5 * 1.3e-5);
            assertThat(value.standardError() * Math.sqrt(value.paths())).isBetween(most / 2, most);
        });
        assertThat(Pricer.of(Method.LOWER_BOUND).price(STANDARD, HESTON).price())
                .isBetween(5.596542, 5.597248);
        Near.assertPrice(
                Pricer.auto().tolerance(2e-5).price(STANDARD.withFixings(Fixings.even(12)), HESTON), 5.95807, 5e-5);
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "0, 0", "2, 1e-9", "0, 1e-9"})
    void noVolOfVolIsBlackScholes(double reversion, double volOfVol) {
        AsianOption option = STANDARD.withFixings(Fixings.even(12));
        Market market = Market.heston(100, new StochasticVol(0.04, 0.04, reversion, volOfVol, -0.7))
                .withRate(0.05);
        Near.assertPrice(Pricer.auto().price(option, market), 6.156041, 5e-7);
        Near.assertPrice(
                Pricer.monteCarlo().control(Control.NONE).paths(1 << 20).price(option, market), 6.156041, 5e-7);
    }

    @Test
    @Tag("long")
    void roundingInFloatsIsWithinItsBound() {
        for (RoundingBias.Subject subject : RoundingBias.smiles()) {
            RoundingBias bias = RoundingBias.of(subject, Scheme.UNCONTROLLED).orElseThrow();
            assertThat(bias.price()).as("%s", subject).isBetween(Double.MIN_VALUE, FloatLimits.BIAS / 2);
            assertThat(bias.greeks()).as("%s", subject).isLessThan(0.5);
        }
    }

    @Test
    @Tag("long")
    void intervalsCoverOrWarnAndStepsAreFineEnough() {
        for (Subject subject : SmileStudy.subjects()) {
            Pricer pricer = Pricer.monteCarlo().control(Control.NONE).paths(4096);
            Coverage coverage =
                    Coverage.of(pricer, subject.option(), subject.market(), subject.truth(1 << 16), 0, 1500);
            assertThat(coverage.isHonest())
                    .as("%s: %s", subject.name(), coverage)
                    .isTrue();
            assertThat(Math.abs(coverage.bias())).as(subject.name()).isLessThan(0.2);
        }
    }
}
