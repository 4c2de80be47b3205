package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FamilyTest {
    private static final Pricer MC = Pricer.monteCarlo().seed(11);
    private static final Pricer AUTO = MC.mirrors(Pricer.AUTO_MIRRORS);
    private static final Market MARKET = Catalogue.MARKET;
    private static final AsianOption DAILY = Catalogue.CALL.withFixings(Fixings.even(252));

    static Stream<Catalogue.Case> everyTrade() {
        return Stream.of(Catalogue.families(), Catalogue.all(), Catalogue.byScenarios())
                .flatMap(List::stream);
    }

    @ParameterizedTest
    @MethodSource("everyTrade")
    void familiesAgreeWithPairsAndGreeksLeaveTheirPriceAlone(Catalogue.Case trade) {
        Pricer pricer = MC.paths(1 << 15).greeks(true);
        Valuation pairs = pricer.seed(12).price(trade.contract(), trade.market());
        for (int mirrors : new int[] {4, 32}) {
            Valuation family = pricer.mirrors(mirrors).price(trade.contract(), trade.market());
            assertThat(family.price())
                    .isCloseTo(pairs.price(), within(4.5 * Math.hypot(family.standardError(), pairs.standardError())))
                    .isEqualTo(pricer.mirrors(mirrors)
                            .greeks(false)
                            .price(trade.contract(), trade.market())
                            .price());
            for (Greek greek : Greek.values()) {
                double error = Math.hypot(family.greekError(greek), pairs.greekError(greek));
                assertThat(family.greek(greek)).as("%s", greek).isCloseTo(pairs.greek(greek), within(4.5 * error));
            }
        }
    }

    /** Forward deltas come from paths that are walked pair by pair, and the delta from the family's shared walk. */
    @ParameterizedTest
    @ValueSource(ints = {4, 16, 64, 256})
    void sharedWalkOfALegHasThePathsOfItsPairs(int mirrors) {
        Market future = MARKET.withDividend(MARKET.rate());
        for (AsianOption option : List.of(DAILY, Catalogue.GAPPED_CALL)) {
            Valuation value = MC.control(Control.NONE)
                    .mirrors(mirrors)
                    .paths(4096)
                    .greeks(true)
                    .forwardDeltas(true)
                    .price(option, future);
            assertThat(IntStream.range(0, value.forwardDeltaCount())
                            .mapToDouble(value::forwardDelta)
                            .sum())
                    .isCloseTo(value.greek(Greek.DELTA), within(1e-8));
        }
    }

    /** A host's payoff sees each pair's own path. */
    @ParameterizedTest
    @ValueSource(ints = {4, 16, 64})
    void sharedWalkOfASpreadHasThePathsOfItsPairs(int mirrors) {
        Market oil = Catalogue.sums().get(0).market();
        AsianOption option = Catalogue.GAPPED_CALL.withStrike(5);
        Pricer pricer = MC.control(Control.NONE).mirrors(mirrors).paths(4096);
        for (Market market : List.of(oil, oil.withDecay(0))) {
            assertThat(pricer.price(option.on(Basket.of("BRENT", 1).plus("WTI", -1)), market)
                            .price())
                    .isCloseTo(
                            pricer.price(Payoffs.like(option, 1, -1).on("BRENT", "WTI"), market)
                                    .price(),
                            within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.meanpath.pricing.Catalogue#families")
    void bitsAreTheSameOnEitherSideOnThreadsInSplitsAndInAWorkspace(Catalogue.Case trade) {
        var buffer = ValuationBuffer.create();
        for (Pricer base : Catalogue.familyEstimators()) {
            Pricer pricer = base.paths(20_001);
            Valuation whole = pricer.threads(1).kernel(Kernel.SCALAR).price(trade.contract(), trade.market());
            assertThat(pricer.threads(3).kernel(Kernel.VECTOR).price(trade.contract(), trade.market()))
                    .isEqualTo(whole);
            SplitSimulation split = pricer.split(trade.contract(), trade.market());
            assertThat(split.finish(split.run(1, split.blocks()).merge(split.run(0, 1))))
                    .isEqualTo(whole);
            Workspace workspace = pricer.workspace();
            workspace.price(Catalogue.UNEVEN_CALL, MARKET.withVol(2), buffer);
            workspace.price(trade.contract(), trade.market(), buffer);
            assertThat((Valuation) buffer).isEqualTo(whole);
        }
    }

    @Test
    void eachStrikeOfALadderHasTheBitsOfItsOwnPricing() {
        double[] strikes = {-5, 80, 100, 125};
        Pricer pricer = MC.mirrors(32).greeks(true).paths(5000);
        assertThat(pricer.priceStrikes(DAILY, MARKET, strikes))
                .containsExactlyElementsOf(IntStream.range(0, strikes.length)
                        .mapToObj(k -> pricer.price(DAILY.withStrike(strikes[k]), MARKET))
                        .toList());
    }

    @Test
    void conditionalEstimatorAndSobolPointsTakeTheSetting() {
        double exact = Pricer.exact().price(DAILY, MARKET).price();
        Valuation conditional =
                MC.control(Control.CONDITIONAL).mirrors(16).paths(1 << 14).price(DAILY, MARKET);
        assertThat(conditional.price()).isCloseTo(exact, within(4.5 * conditional.standardError()));
        assertThat(mirrors(AUTO.control(Control.CONDITIONAL).paths(1 << 20), DAILY))
                .isEqualTo(32);
        Pricer sobol = Pricer.of(Method.QMC).paths(4096);
        assertThat(sobol.mirrors(16).price(DAILY, MARKET)).isEqualTo(sobol.price(DAILY, MARKET));
    }

    @Test
    void onlyMcInDoublePrecisionKeepsToPairsUnasked() {
        Pricer pricer = MC.paths(1 << 18);
        assertThat(mirrors(pricer, DAILY)).isEqualTo(2);
        assertThat(mirrors(pricer.precision(Precision.SINGLE), DAILY)).isEqualTo(64);
        assertThat(mirrors(pricer.precision(Precision.SINGLE).antithetic(false), DAILY))
                .isEqualTo(1);
    }

    @Test
    void autoTakesLargerFamiliesForMoreFixingsAndMorePaths() {
        Pricer many = AUTO.paths(1 << 20);
        assertThat(IntStream.of(1, 12, 21, 52, 252).map(count -> mirrors(many, DAILY.withFixings(Fixings.even(count)))))
                .containsExactly(2, 2, 8, 16, 64);
        assertThat(IntStream.of(13, 15, 17).map(power -> mirrors(AUTO.paths(1L << power), DAILY.withStrike(90))))
                .containsExactly(2, 16, 64);
    }

    /** A payoff such as realised variance is the same on every path of a family. */
    @Test
    void autoKeepsAHostsPayoffInPairs() {
        assertThat(mirrors(AUTO.paths(1 << 20), Payoffs.like(DAILY, 1))).isEqualTo(2);
    }

    static Stream<AsianOption> schedules() {
        return Stream.of(
                DAILY,
                DAILY.withFixings(Fixings.even(21).withStart(0.9)),
                Catalogue.GAPPED_CALL,
                DAILY.withFixings(Fixings.at(IntStream.range(1, 365)
                        .filter(day -> day % 7 < 2)
                        .mapToDouble(day -> day / 365.0)
                        .toArray())),
                DAILY.withStrike(0)
                        .withFixings(Fixings.even(100).withStart(0.5))
                        .withStrikeFixings(Fixings.at(IntStream.range(1, 60)
                                .mapToDouble(day -> day / 365.0)
                                .toArray())));
    }

    @ParameterizedTest
    @MethodSource("schedules")
    void autoCostsLittleErrorWhateverTheSchedule(AsianOption option) {
        for (Control control : List.of(Control.GEOMETRIC, Control.NONE)) {
            Pricer pricer = AUTO.control(control).paths(1 << 19);
            assertThat(mirrors(pricer, option)).isGreaterThan(2);
            assertThat(pricer.price(option, MARKET).standardError())
                    .isCloseTo(pricer.mirrors(2).price(option, MARKET).standardError(), withinPercentage(15));
        }
    }

    @Test
    void pathsErrorsAndWarningsCountFamilies() {
        assertThat(MC.mirrors(32).paths(1000).price(DAILY, MARKET).paths()).isEqualTo(1024);
        assertThat(MC.mirrors(256).paths(8).price(DAILY, MARKET).standardError())
                .isPositive();
        assertThat(MC.mirrors(64).paths(1 << 14).price(DAILY, MARKET).warnings())
                .containsExactly(Warning.FEW_PATHS);
        assertThat(AUTO.paths(1 << 14).price(DAILY, MARKET).warnings()).isEmpty();
        assertThat(AUTO.paths(1 << 19).price(DAILY.withStrike(145), MARKET).warnings())
                .isEmpty();
    }

    @Test
    void runToAToleranceMovesToFamiliesOnlyIfItIsLong() {
        assertThat(AUTO.tolerance(0.01).price(DAILY, MARKET))
                .isEqualTo(MC.tolerance(0.01).price(DAILY, MARKET));
        Valuation value = AUTO.tolerance(5e-4).price(DAILY, MARKET);
        assertThat(value.standardError()).isBetween(4e-4, 5e-4);
        assertThat(value.mirrors()).isEqualTo(64);
        assertThat(value).isEqualTo(MC.mirrors(64).paths(value.paths()).price(DAILY, MARKET));
    }

    @Test
    void badSettingsNameTheFieldAndTheRemedy() {
        for (int mirrors : new int[] {-2, 1, 3, 48, 512, Integer.MIN_VALUE}) {
            assertThatThrownBy(() -> MC.mirrors(mirrors))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("mirrors", "" + mirrors, "power of two");
        }
        assertThatThrownBy(() -> MC.mirrors(8).antithetic(false).price(DAILY, MARKET))
                .hasMessageContainingAll("mirrors", "8", "antithetic");
        assertThatThrownBy(() -> MC.mirrors(8).greeks(true).priceStrikes(Catalogue.CALL, MARKET, new double[3000]))
                .hasMessageContainingAll("mirrors", "8", "give fewer");
    }

    /** A split simulation draws nothing until it is asked to, and has a block for each 128 samples. */
    private static int mirrors(Pricer pricer, Contract contract) {
        long blocks = pricer.split(contract, MARKET).blocks();
        return (int) (pricer.mirrors(2).antithetic(true).split(contract, MARKET).blocks() * 2 / blocks);
    }
}
