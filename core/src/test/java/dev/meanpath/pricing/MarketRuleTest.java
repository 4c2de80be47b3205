package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Surface;
import dev.meanpath.market.Underlying;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** A price on a surface is the price on the flat vols, or the curve of them, that the rule names. */
class MarketRuleTest {
    private static final Surface SURFACE = SurfaceCases.skew(100, 0.04);
    private static final Market FLAT = Market.blackScholes(100, 0.2).withRate(0.04);
    private static final Market MARKET = FLAT.withSurface(SURFACE);
    private static final double[] TIMES = {0.25, 0.5, 0.75, 1};
    private static final AsianOption PUT = AsianOption.put(90).expiry(1).fixings(Fixings.at(TIMES));
    private static final Pricer LEVY = Pricer.of(Method.LEVY);

    @Test
    void everyMethodAndGreekReadsAnAssetAtEachFixing() {
        for (Method method : Pricer.methodsFor(PUT, MARKET)) {
            assertSame(Pricer.of(method), PUT, MARKET, readAt(time -> 90));
        }
    }

    @Test
    void theStrikeIsWhatTheFixingsToComeMustAverage() {
        AsianOption begun = PUT.withFixings(Fixings.at(TIMES).withPast(4, 100));
        assertSame(begun, MARKET, readAt(time -> 80));
        assertSame(begun.withAverage(Average.GEOMETRIC), MARKET, readAt(time -> 81));
        assertSame(begun.withHarmonicAverage(), MARKET, readAt(time -> 900 / 11.0));
        assertSame(PUT.withStrike(-5).withStrikeFixings(Fixings.even(0).withPast(2, 85)), MARKET, readAt(time -> 80));
        assertSame(AsianChooser.of(PUT.withType(OptionType.CALL), 0.5), MARKET, readAt(time -> 90));
        assertSame(begun.withType(OptionType.CALL).withStrike(40), MARKET, FLAT);
    }

    @Test
    void aFloatingStrikeReadsAtTheMoney() {
        assertSame(
                AsianOption.floatingStrike(OptionType.CALL).expiry(1).fixings(Fixings.at(TIMES)),
                MARKET,
                readAt(time -> 100 * Math.exp(0.04 * time)));
    }

    @Test
    void aPriceDoesNotJumpAsAFixingBecomesKnown() {
        double known = LEVY.price(PUT.withFixings(Fixings.at(0.5, 1).withPast(1, 100)), MARKET)
                .price();
        assertThat(LEVY.price(PUT.withFixings(Fixings.at(0, 0.5, 1)), MARKET).price())
                .isCloseTo(known, within(1e-12));
        assertThat(Pricer.exact()
                        .price(PUT.withFixings(Fixings.at(1e-8, 0.5, 1)), MARKET)
                        .price())
                .isCloseTo(
                        Pricer.exact()
                                .price(PUT.withFixings(Fixings.at(0, 0.5, 1)), MARKET)
                                .price(),
                        within(1e-5));
    }

    @Test
    void aContinuousAverageIsTheLimitOfDiscreteOnes() {
        assertThat(Pricer.exact()
                        .price(PUT.withFixings(Fixings.continuous()), MARKET)
                        .price())
                .isCloseTo(
                        Pricer.exact()
                                .price(PUT.withFixings(Fixings.even(3000)), MARKET)
                                .price(),
                        within(0.005));
    }

    @Test
    void deltaHoldsEachStrikesVolAndVegaMovesThemAll() {
        Valuation value = Pricer.exact().greeks(true).price(PUT, MARKET);
        DoubleUnaryOperator bySpot =
                by -> Pricer.exact().price(PUT, MARKET.withSpot(100 + by)).price();
        DoubleUnaryOperator byVol = by -> Pricer.exact()
                .price(PUT, MARKET.withSurface(SURFACE.plusVol(by)))
                .price();
        assertThat(value.greek(Greek.DELTA))
                .isCloseTo((bySpot.applyAsDouble(0.01) - bySpot.applyAsDouble(-0.01)) / 0.02, within(1e-5));
        assertThat(value.greek(Greek.VEGA))
                .isCloseTo((byVol.applyAsDouble(1e-4) - byVol.applyAsDouble(-1e-4)) / 2e-4, within(1e-3));
    }

    @Test
    void eachStrikeOfALadderReadsItsOwnVol() {
        Pricer pricer = Pricer.monteCarlo().paths(4096);
        assertThat(pricer.priceStrikes(PUT, MARKET, 90, 120))
                .containsExactly(pricer.price(PUT, MARKET), pricer.price(PUT.withStrike(120), MARKET));
    }

    @Test
    void aFutureIsReadAtItsOptionsExpiry() {
        List<Surface> surfaces = List.of(SurfaceCases.skew(100, 0), SurfaceCases.skew(80, 0));
        double[] prices = {100, 80};
        Underlying strip = Underlying.futures("F", new double[] {0.6, 2.1}, prices, new double[2]);
        Underlying read = strip.withQuotes(
                prices, surfaces.stream().mapToDouble(each -> each.vol(2, 90)).toArray());
        assertSame(PUT.withStrike(180).on(Basket.of("F", 2)), of(strip.withSurfaces(surfaces)), of(read));
    }

    @Test
    void aBasketReadsAtItsMoneynessAndASpreadAtTheMoney() {
        Surface other = SurfaceCases.skew(50, 0.04);
        Market market = of(
                Underlying.spot("A", 100, 0, 0).withSurfaces(List.of(SURFACE)),
                Underlying.spot("B", 50, 0, 0).withSurfaces(List.of(other)));
        AsianOption last = PUT.withFixings(Fixings.even(1));
        double growth = Math.exp(0.04);
        assertSame(
                last.withStrike(160).on(Basket.of("A", 1).plus("B", 2)),
                market,
                of(Underlying.spot("A", 100, SURFACE.vol(1, 80), 0), Underlying.spot("B", 50, other.vol(1, 40), 0)));
        assertSame(
                last.withStrike(40).on(Basket.of("A", 1).plus("B", -1)),
                market,
                of(
                        Underlying.spot("A", 100, SURFACE.vol(1, 100 * growth), 0),
                        Underlying.spot("B", 50, other.vol(1, 50 * growth), 0)));
    }

    /** The one vol of an asset among several is within 0.05 points of the curve that it has alone, though that falls by 5. */
    @Test
    void anAssetInABasketKeepsTheVarianceOfItsAverage() {
        Market market =
                of(Underlying.spot("A", 100, 0, 0).withSurfaces(List.of(SURFACE)), Underlying.spot("B", 50, 0.2, 0));
        Valuation alone = LEVY.greeks(true).price(PUT, MARKET);
        assertThat(LEVY.price(PUT.on(Basket.of("A", 1).plus("B", 1e-9)), market).price())
                .isCloseTo(alone.price(), within(5e-4 * alone.greek(Greek.VEGA)));
    }

    @Test
    void aHostsPayoffAndItsControlReadAtTheMoney() {
        AsianOption call = PUT.withType(OptionType.CALL);
        Valuation own = Pricer.monteCarlo()
                .paths(1 << 16)
                .price(Payoffs.like(call, 1).withControl(call.withAverage(Average.GEOMETRIC)), MARKET);
        assertThat(own.price())
                .isCloseTo(
                        Pricer.exact()
                                .price(call, readAt(time -> 100 * Math.exp(0.04 * time)))
                                .price(),
                        within(4.5 * own.standardError()));
        assertThat(own.standardError()).isLessThan(0.003);
    }

    private static Market readAt(DoubleUnaryOperator strike) {
        return FLAT.withVolCurve(Curve.of(
                TIMES,
                DoubleStream.of(TIMES)
                        .map(time -> SURFACE.vol(time, strike.applyAsDouble(time)))
                        .toArray()));
    }

    private static Market of(Underlying... underlyings) {
        return Market.of(Model.BLACK_SCHOLES, List.of(underlyings), List.of(new Correlation("A", "B", 0.5)))
                .withRate(0.04);
    }

    private static void assertSame(Contract contract, Market market, Market read) {
        assertSame(Pricer.monteCarlo(), contract, market, read);
    }

    private static void assertSame(Pricer method, Contract contract, Market market, Market read) {
        Pricer pricer = method.paths(2048).risks(true);
        Valuation value = pricer.price(contract, market);
        Valuation expected = pricer.price(contract, read);
        assertThat(value.price()).isCloseTo(expected.price(), within(1e-9));
        for (Greek greek : Greek.values()) {
            assertThat(value.greek(greek)).isCloseTo(expected.greek(greek), within(1e-5));
        }
    }
}
