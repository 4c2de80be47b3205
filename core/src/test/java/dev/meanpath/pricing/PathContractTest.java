package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.contract.PathContract;
import dev.meanpath.contract.PathPayoff;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PathContractTest {
    private static final Market MARKET = Catalogue.MARKET;
    private static final AsianOption CALL =
            Catalogue.CALL.withFixings(Fixings.at(0, 0.2, 0.5, 0.51, 1)).withPayment(1.1);
    private static final PathContract OWN = Payoffs.like(CALL, 1);
    private static final Pricer MC = Pricer.monteCarlo().paths(1 << 17);

    static Stream<Market> markets() {
        double[] times = {0.3, 1};
        var variance = new StochasticVol(0.06, 0.04, 1.5, 0.7, -0.6);
        return Stream.of(
                MARKET,
                MARKET.withForwardCurve(Curve.of(times, new double[] {103, 99}))
                        .withVolCurve(Curve.of(times, new double[] {0.35, 0.3}))
                        .withDiscountCurve(Curve.of(times, new double[] {0.99, 0.95})),
                Market.bachelier(90, 40).withRate(0.6),
                Market.bachelier(90, 40).withRate(0.6).withVolCurve(Curve.of(times, new double[] {50, 40})),
                Market.heston(100, variance).withRate(0.05),
                Market.bates(100, variance, new Jumps.Merton(1, -0.1, 0.1)),
                Market.kou(100, 0.2, new Jumps.Kou(3, 0.3, 0.05, 0.1)).withRate(0.02));
    }

    @ParameterizedTest
    @MethodSource("markets")
    void asianOfOnesOwnAgreesWithTheBuiltInOneInEveryFigure(Market market) {
        Valuation builtIn = Pricer.auto().greeks(true).seed(5).price(CALL, market);
        AsianOption control =
                market.model() == Model.BACHELIER ? CALL.withStrike(105) : CALL.withAverage(Average.GEOMETRIC);
        Valuation plain = MC.greeks(true).price(OWN, market);
        Valuation controlled = MC.greeks(true).price(OWN.withControl(control), market);
        Valuation sobol = MC.method(Method.QMC).greeks(true).price(OWN.withControl(control), market);
        for (Valuation value :
                List.of(plain, controlled, sobol, MC.antithetic(false).price(OWN, market))) {
            assertAgree(value, builtIn);
        }
        assertThat(controlled.standardError()).isLessThan(plain.standardError() / 5);
        assertThat(sobol.standardError()).isLessThan(controlled.standardError());
        assertThat(MC.control(Control.NONE).greeks(true).price(OWN.withControl(control), market))
                .isEqualTo(plain);
    }

    @Test
    void spreadsOfStripsThatRollAgreeToo() {
        for (Catalogue.Case trade : Catalogue.sums().subList(1, 5)) {
            AsianOption option = (AsianOption) trade.contract();
            PathContract own = Payoffs.like(
                            option, 1, -1, option.basket().orElseThrow().size() - 2)
                    .on("BRENT", "WTI", "GOLD");
            assertAgree(
                    MC.greeks(true).price(own, trade.market()),
                    MC.greeks(true).seed(5).price(option, trade.market()));
            Average average = trade.market().model() == Model.BACHELIER ? Average.ARITHMETIC : Average.GEOMETRIC;
            AsianOption gold = option.withStrike(150)
                    .withType(OptionType.PUT)
                    .on(Basket.of("GOLD", 1.5))
                    .withAverage(average);
            assertAgree(
                    MC.price(own.withControl(gold), trade.market()), MC.seed(5).price(option, trade.market()));
        }
    }

    @Test
    void risksAreThoseOfTheBuiltInOption() {
        Catalogue.Case trade = Catalogue.sums().get(2);
        AsianOption spread = (AsianOption) trade.contract();
        Pricer pricer = MC.paths(1 << 15).risks(true);
        List<Risk> own = pricer.price(Payoffs.like(spread, 1, -1).on("BRENT", "WTI"), trade.market())
                .risks();
        List<Risk> builtIn = pricer.seed(5).price(spread, trade.market()).risks();
        assertThat(own).hasSize(6).zipSatisfy(builtIn, (risk, expected) -> {
            assertThat(risk.underlying()).isEqualTo(expected.underlying());
            assertThat(risk.expiry()).isEqualTo(expected.expiry());
            assertThat(risk.delta())
                    .isCloseTo(expected.delta(), within(4.5 * Math.hypot(risk.deltaError(), expected.deltaError())));
            assertThat(risk.vega())
                    .isCloseTo(expected.vega(), within(4.5 * Math.hypot(risk.vegaError(), expected.vegaError())));
        });
    }

    /** The control's average comes from the normals and the host's from the prices, so they meet only if both are right. */
    @Test
    void payoffThatIsItsOwnControlHasItsExactFigures() {
        AsianOption uneven = Catalogue.UNEVEN_CALL.withAverage(Average.GEOMETRIC);
        markets()
                .filter(market -> market.model() != Model.BACHELIER)
                .forEach(market -> assertExact(Payoffs.likeGeometric(uneven, 0), uneven, market));
        for (Catalogue.Case trade : Catalogue.sums().subList(1, 5)) {
            if (trade.market().model() == Model.BLACK_SCHOLES) {
                AsianOption strip = uneven.withStrike(70).on(Basket.of("WTI", 1));
                assertExact(Payoffs.likeGeometric(strip, 1).on("BRENT", "WTI", "GOLD"), strip, trade.market());
            }
        }
    }

    @Test
    void everyKindOfControlHasItsTrueMean() {
        AsianOption floating = AsianOption.floatingStrike(OptionType.CALL)
                .expiry(1)
                .fixings(Fixings.at(0.2, 0.5).withPast(1, 90));
        double exact = Pricer.exact().price(CALL, MARKET).price();
        for (AsianOption control :
                List.of(floating, floating.withAverage(Average.GEOMETRIC), CALL.withType(OptionType.PUT), CALL)) {
            Valuation value = MC.price(OWN.withControl(control), MARKET);
            assertThat(value.price()).isCloseTo(exact, within(4.5 * value.standardError()));
            assertThat(value.standardError()).isLessThan(MC.price(OWN, MARKET).standardError());
        }
    }

    @Test
    void knockInAndKnockOutAddUpToThePlainOption() {
        Payoffs.Fold watching = (state, fixing, path) -> {
            double price = fixing.prices(0).get(path);
            return state < 0 || price > 125 ? -price : price;
        };
        double[] times = Payoffs.times(Catalogue.CALL);
        double in = MC.price(Payoffs.folding(times, 1, watching, last -> Math.max(-last - 100, 0)), MARKET)
                .price();
        double out = MC.price(Payoffs.folding(times, 1, watching, last -> Math.max(last - 100, 0)), MARKET)
                .price();
        Valuation plain =
                MC.price(Payoffs.folding(times, 1, watching, last -> Math.max(Math.abs(last) - 100, 0)), MARKET);
        assertThat(List.of(in, out)).allMatch(price -> price > 1);
        assertThat(in + out).isCloseTo(plain.price(), within(1e-11));
        assertAgree(plain, Pricer.exact().price(EuropeanOption.of(OptionType.CALL, 100, 1), MARKET));
    }

    @Test
    void cashAtEachFixingIsCarriedToThePayment() {
        Payoffs.Fold coupon = (sum, fixing, path) -> sum + fixing.toPayment();
        Valuation value = Pricer.auto()
                .greeks(true)
                .price(
                        Payoffs.folding(new double[] {1, 3}, 0, coupon, sum -> sum)
                                .withPayment(4),
                        MARKET);
        assertThat(value.price()).isCloseTo(Math.exp(-0.05) + Math.exp(-0.15), within(1e-12));
        assertThat(value.greek(Greek.RHO)).isCloseTo(-Math.exp(-0.05) - 3 * Math.exp(-0.15), within(1e-3));
        assertThat(value.warnings()).containsExactly(Warning.RARE_EVENT);
    }

    @Test
    void bitsHoldOnThreadsKernelsAndInSplits() {
        PathContract own = OWN.withControl(CALL.withAverage(Average.GEOMETRIC));
        for (Market market : List.of(MARKET, Catalogue.smiles().get(2).market())) {
            for (Pricer pricer : List.of(MC.greeks(true), MC.method(Method.QMC))) {
                Valuation whole = pricer.threads(1).kernel(Kernel.VECTOR).price(own, market);
                assertThat(pricer.threads(3).kernel(Kernel.SCALAR).price(own, market))
                        .isEqualTo(whole);
                SplitSimulation split = pricer.split(own, market);
                assertThat(split.finish(split.run(7, split.blocks()).merge(split.run(0, 7))))
                        .isEqualTo(whole);
            }
        }
        assertThat(Pricer.auto().tolerance(2e-3).price(own, MARKET).standardError())
                .isBetween(1e-3, 2e-3);
        assertThat(MC.precision(Precision.SINGLE).price(own, MARKET).warnings())
                .containsExactly(Warning.DOUBLE_PRECISION_USED);
    }

    @Test
    void callerLearnsWhereAPayoffFailed() {
        var cause = new IllegalStateException("no rate");
        Payoffs.Fold throwing = (state, fixing, path) -> {
            if (fixing.index() == 2) {
                throw cause;
            }
            return state;
        };
        Workspace workspace = MC.workspace();
        var result = ValuationBuffer.create();
        PathContract failing = Payoffs.folding(Payoffs.times(CALL), 0, throwing, state -> state);
        for (Runnable pricing : List.<Runnable>of(
                () -> MC.threads(3).price(failing, MARKET), () -> workspace.price(failing, MARKET, result))) {
            assertThatThrownBy(pricing::run)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("fixing 2 (time 0.5)")
                    .hasCause(cause);
        }
        PathContract logOfLoss = Payoffs.folding(
                new double[] {1}, 0, (state, fixing, path) -> fixing.prices(0).get(path) - 50, Math::log);
        assertThatThrownBy(() -> workspace.price(logOfLoss, MARKET, result))
                .hasMessageMatching("payoff is NaN on path \\d+ of block \\d+: .*");
        workspace.price(OWN, MARKET, result);
        assertThat((Valuation) result).isEqualTo(MC.price(OWN, MARKET));
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        assertThatThrownBy(() -> Pricer.exact().price(OWN, MARKET))
                .hasMessageContaining("only be simulated; use one of mc, qmc");
        assertThatThrownBy(() -> MC.price(OWN.withControl(Catalogue.CALL), MARKET))
                .hasMessageContaining("only at the contract's times");
        assertThatThrownBy(() -> MC.price(
                        OWN.withControl(CALL), Catalogue.smiles().get(0).market()))
                .hasMessageContaining("no exact price");
        assertThatThrownBy(() -> MC.price(OWN, Catalogue.sums().get(0).market()))
                .hasMessageStartingWith("underlying is missing");
        assertThatThrownBy(() -> MC.forwardDeltas(true).price(OWN, MARKET)).hasMessageStartingWith("forward_deltas");
        PathPayoff only = OWN.payoffs().apply(256);
        assertThatThrownBy(() -> MC.greeks(true).price(PathContract.of(Payoffs.times(CALL), paths -> only), MARKET))
                .hasMessageContaining("make a new one at each call");
        assertThatThrownBy(() -> Payoffs.folding(new double[0], 0, null, null))
                .hasMessageStartingWith("fixing_times is empty");
    }

    private static void assertExact(PathContract own, AsianOption control, Market market) {
        Valuation exact = Pricer.exact().greeks(true).price(control, market);
        Valuation value = MC.paths(4096).greeks(true).price(own.withControl(control), market);
        assertThat(exact.price()).isGreaterThan(0.5);
        assertThat(value.price()).isCloseTo(exact.price(), within(1e-9));
        for (Greek greek : Greek.values()) {
            assertThat(value.greek(greek)).as(greek.name()).isCloseTo(exact.greek(greek), within(1e-7));
        }
    }

    private static void assertAgree(Valuation actual, Valuation expected) {
        assertThat(actual.price())
                .isCloseTo(
                        expected.price(), within(4.5 * Math.hypot(actual.standardError(), expected.standardError())));
        for (Greek greek : actual.hasGreeks() ? Greek.values() : new Greek[0]) {
            // The differences' own bias is about a thousandth of what they sample.
            double allowed = 4.5 * Math.hypot(actual.greekError(greek), expected.greekError(greek))
                    + 5e-4 * Math.abs(expected.greek(greek));
            assertThat(actual.greek(greek)).as(greek.name()).isCloseTo(expected.greek(greek), within(allowed));
        }
    }
}
