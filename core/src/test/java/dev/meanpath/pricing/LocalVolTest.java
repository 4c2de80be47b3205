package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.contract.PathContract;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Surface;
import dev.meanpath.market.Underlying;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalVolTest {
    private static final AsianOption CALL = Catalogue.CALL;
    private static final Market RULE = Catalogue.MARKET.withSurface(SurfaceCases.skew(100, 0.04));
    private static final Market LOCAL = RULE.withLocalVol(true);
    private static final Pricer QMC = Pricer.of(Method.QMC).paths(1 << 16);

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-6, 0.3, 1})
    void aFlatSurfaceIsBlackScholes(double vol) {
        Valuation exact = Pricer.exact().greeks(true).price(CALL, Catalogue.MARKET.withVol(vol));
        Valuation own = QMC.greeks(true).price(CALL, LOCAL.withSurface(SurfaceCases.flat(100, vol)));
        assertMeets(own, exact.price());
        assertThat(own.standardError()).isLessThan(1e-3 * exact.price());
        for (Greek greek : vol < 0.1 ? List.of(Greek.DELTA, Greek.RHO) : List.of(Greek.values())) {
            assertThat(own.greek(greek))
                    .as("%s", greek)
                    .isCloseTo(exact.greek(greek), within(4.5 * own.greekError(greek) + 1e-5));
        }
    }

    /** All the weight is on the last of many looks, so the law there has come through every step. */
    @ParameterizedTest
    @ValueSource(doubles = {70, 100, 130})
    void everyStepKeepsTheSurfacesOptions(double strike) {
        double[] weights = IntStream.rangeClosed(1, 52)
                .mapToDouble(i -> i == 52 ? 1 : 1e-12)
                .toArray();
        AsianOption last = CALL.withStrike(strike).withFixings(Fixings.even(52).withWeights(weights));
        Valuation own = QMC.price(last, LOCAL);
        assertMeets(
                own,
                Pricer.exact()
                        .price(EuropeanOption.of(OptionType.CALL, strike, 1), RULE)
                        .price());
        assertThat(own.standardError()).isLessThan(0.01);
    }

    @Test
    void theForwardIsMet() {
        Valuation own = QMC.paths(1 << 19).price(CALL.withStrike(0), LOCAL);
        assertMeets(own, Pricer.exact().price(CALL.withStrike(0), RULE).price());
        assertThat(own.standardError()).isLessThan(1e-3);
    }

    @Test
    void eachControlAgreesWithPlainPathsAndCutsTheirError() {
        Pricer mc = Pricer.monteCarlo().paths(1 << 17);
        for (AsianOption option :
                List.of(CALL, CALL.withFixings(Fixings.even(21).withStart(0.92)))) {
            Valuation plain = mc.control(Control.NONE).price(option, LOCAL);
            Valuation controlled = mc.seed(2).price(option, LOCAL);
            assertMeets(plain, controlled.price());
            assertThat(controlled.standardError()).isLessThan(plain.standardError() / 5);
        }
    }

    @Test
    void aHostsGeometricControlIsPaidOnTheShadowAndAnyOtherIsLeftOut() {
        PathContract host = Payoffs.like(CALL, 1);
        Pricer mc = Pricer.monteCarlo().paths(1 << 16);
        Valuation plain = mc.price(host, LOCAL);
        Valuation controlled = mc.price(host.withControl(CALL.withAverage(Average.GEOMETRIC)), LOCAL);
        assertMeets(controlled, QMC.price(CALL, LOCAL).price());
        assertThat(controlled.standardError()).isLessThan(plain.standardError() / 5);
        assertThat(mc.price(host.withControl(CALL), LOCAL)).isEqualTo(plain);
    }

    @Test
    void singlePrecisionDrawsOtherNormalsForTheSamePrice() {
        Valuation single =
                Pricer.monteCarlo().paths(1 << 16).precision(Precision.SINGLE).price(CALL, LOCAL);
        assertThat(single.warnings()).isEmpty();
        assertMeets(single, QMC.price(CALL, LOCAL).price());
    }

    @Test
    void arbitrageIsCountedInTheErrorAndRefusesAToleranceBelowIt() {
        Curve forward = Curve.of(new double[] {1}, new double[] {100});
        double[][] strikes = {{80, 90, 100, 110, 120}};
        Market jagged =
                LOCAL.withSurface(Surface.of(100, forward, strikes, new double[][] {{0.25, 0.25, 0.27, 0.25, 0.25}}));
        Valuation value = Pricer.auto().price(CALL, jagged);
        assertMeets(
                value, Pricer.exact().price(CALL, jagged.withLocalVol(false)).price());
        assertThat(value.standardError()).isBetween(0.05, 1.0);
        assertThat(value.warnings()).contains(Warning.ACCURACY_NOT_REACHED);
        assertThatThrownBy(() -> Pricer.auto().tolerance(0.01).price(CALL, jagged))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("time steps and surface are good only to");
    }

    @Test
    void looksThatAreMomentsApartOrFarOffHavePrices() {
        for (Fixings fixings : List.of(
                Fixings.at(0, 1e-12, 0.5, 0.5 + 1e-12, 1), Fixings.at(0), Fixings.at(1e-9), Fixings.even(2000))) {
            Valuation own = QMC.paths(8192).price(CALL.withFixings(fixings), LOCAL);
            double rule = Pricer.of(Method.CURRAN)
                    .price(CALL.withFixings(fixings), RULE)
                    .price();
            assertThat(own.price()).as("%s", fixings).isCloseTo(rule, within(0.03 * rule + 1e-4));
        }
    }

    @Test
    void aSplitKnowsOneSurfaceFromAnother() {
        Pricer mc = Pricer.monteCarlo().paths(1024);
        SplitSimulation own = mc.split(CALL, LOCAL);
        PartialValuation whole = own.run(0, own.blocks());
        assertThat(own.finish(whole)).isEqualTo(mc.price(CALL, LOCAL));
        assertThatThrownBy(() -> mc.split(CALL, RULE).finish(whole)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void whatItCannotPriceIsRefusedWithARemedy() {
        Market strip = Market.of(Model.LOCAL_VOL, List.of(Underlying.spot("GOLD", 100, 0.2, 0)), List.of());
        assertRefused(CALL, Market.of(Model.LOCAL_VOL, 100, 0.2), "surface is missing: .*give a surface.*");
        assertRefused(CALL.on(Basket.of("GOLD", 1)), strip, "surface is missing for GOLD: .*");
        assertRefused(
                CALL, LOCAL.withSurface(SurfaceCases.flat(100, 9)), "surface is beyond local vol: .*use Black-Scholes");
        assertRefused(CALL.withFixings(Fixings.continuous()), LOCAL, ".*give discrete fixings.*");
        assertRefused(CALL.withFixings(Fixings.even(10_001)), LOCAL, "fixings is 10001: .*at most 10000; give fewer.*");
    }

    @Test
    void aFlatVolMakesItBlackScholes() {
        assertThat(LOCAL.withVol(0.3)).isEqualTo(Catalogue.MARKET);
        assertThat(LOCAL.withLocalVol(false)).isEqualTo(RULE);
        assertThatThrownBy(() -> Market.bachelier(1, 1).withLocalVol(true)).isInstanceOf(InvalidInputException.class);
    }

    private static void assertRefused(Contract contract, Market market, String message) {
        assertThatThrownBy(() -> Pricer.auto().price(contract, market))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageMatching(message);
    }

    private static void assertMeets(Valuation value, double expected) {
        assertThat(value.price()).isCloseTo(expected, within(4.5 * value.standardError() + 1e-12));
    }
}
