package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceBooksTest {
    static Stream<ReferenceTrade> all() {
        return Stream.of("plain", "formulas", "contracts", "greeks")
                .flatMap(name -> ReferenceTrade.book(name).stream());
    }

    static Stream<ReferenceTrade> discrete() {
        return all().filter(row -> !row.text("fixings").equals("continuous"));
    }

    static List<ReferenceTrade> published() {
        return ReferenceTrade.book("published");
    }

    static List<ReferenceTrade> greeks() {
        return ReferenceTrade.book("greeks");
    }

    @ParameterizedTest
    @MethodSource("all")
    void exactIsWithinABillionthOfTheSpot(ReferenceTrade row) {
        assertThat(row.price(Pricer.exact()).price()).isCloseTo(row.number("expected"), within(1e-9 * row.scale()));
    }

    @ParameterizedTest
    @MethodSource("discrete")
    void everyEstimatorIsWithinItsError(ReferenceTrade row) {
        for (Pricer pricer : NamedEstimators.on(Pricer.auto().paths(1 << 16)).values()) {
            Near.assertPrice(row.price(pricer), row.number("expected"), 1e-9);
            Near.assertPrice(row.price(pricer.precision(Precision.SINGLE)), row.number("expected"), 1e-9);
        }
    }

    static Stream<ReferenceTrade> simulated() {
        return Stream.concat(discrete(), ReferenceTrade.book("underlyings").stream());
    }

    @ParameterizedTest
    @MethodSource("simulated")
    void familiesAreWithinTheirError(ReferenceTrade row) {
        Valuation value =
                row.price(Pricer.monteCarlo().mirrors(Pricer.AUTO_MIRRORS).paths(1 << 18));
        double reference = row.text("expected_error").isEmpty() ? 0 : row.number("expected_error");
        Near.assertPrice(value, row.number("expected"), 1e-9 + Near.STANDARD_ERRORS * reference);
    }

    @ParameterizedTest
    @MethodSource("published")
    void publishedFigureIsMetByItsMethod(ReferenceTrade row) {
        assertThat(row.trade().price().price()).isCloseTo(row.number("expected"), within(row.number("within")));
    }

    @ParameterizedTest
    @MethodSource("greeks")
    void greeksMatch(ReferenceTrade row) {
        for (Precision precision : Precision.values()) {
            assertGreeks(row, Pricer.auto().precision(precision).greeks(true));
        }
    }

    static List<ReferenceTrade> composed() {
        return ReferenceTrade.book("composed");
    }

    @ParameterizedTest
    @MethodSource("composed")
    void composedTradesAreMetWithTheirGreeks(ReferenceTrade row) {
        Valuation auto = row.price(Pricer.auto().greeks(true));
        Valuation mc = row.price(Pricer.monteCarlo().paths(1 << 17).greeks(true));
        assertThat(row.miss(auto)).isLessThan(1);
        assertThat(row.miss(mc)).isLessThan(1);
        assertThat(auto.warnings()).isEmpty();
        for (Greek greek : Greek.values()) {
            Near.assertGreek(mc, greek, auto.greek(greek), Near.STANDARD_ERRORS * auto.greekError(greek));
        }
    }

    static List<ReferenceTrade> onSurfaces() {
        return ReferenceTrade.book("smile-trades");
    }

    @ParameterizedTest
    @MethodSource("onSurfaces")
    void theMarketsRuleAndLocalVolAreMetWithNoQuoteMoved(ReferenceTrade row) {
        assertThat(row.miss(row.trade().price())).isLessThan(1);
        assertThat(row.trade().remarks()).isEmpty();
    }

    private static void assertGreeks(ReferenceTrade row, Pricer base) {
        Valuation exact = row.price(Pricer.exact().greeks(true));
        Valuation mc = row.price(base.method(Method.MC).paths(1 << 21));
        Valuation qmc = row.price(base.method(Method.QMC).paths(1 << 16));
        for (Greek greek : List.of(Greek.DELTA, Greek.GAMMA, Greek.VEGA, Greek.RHO)) {
            double expected = row.number("expected_" + greek.name().toLowerCase(Locale.ROOT));
            assertThat(exact.greek(greek)).isCloseTo(expected, withinPercentage(0.01));
            Near.assertGreek(mc, greek, expected, 1e-5 * Math.abs(expected));
            Near.assertGreek(qmc, greek, expected, 1e-5 * Math.abs(expected));
            assertThat(mc.greekError(greek)).isPositive().isLessThan(0.03 * Math.abs(expected));
        }
    }
}
