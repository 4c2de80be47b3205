package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.meanpath.book.hedge.PathSampler;
import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Interval;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel against formulas that share nothing with it. */
class KernelTest {
    private static final Market MARKET = Market.blackScholes(100, 0.3).withRate(0.05);
    private static final AsianOption STANDARD = AsianOption.call(100).expiry(1).fixings(Fixings.even(252));
    private static final Pricer MC = Pricer.monteCarlo().paths(1 << 18);

    @Test
    void standardTradeAndEachEstimatorsDeviation() {
        Map<String, Double> deviations = Map.of("plain", 12.1, "antithetic", 9.0, "geometric", 0.47);
        NamedEstimators.on(MC).forEach((name, pricer) -> {
            Valuation value = pricer.price(STANDARD, MARKET);
            Near.assertPrice(value, 7.9708432725, 1e-10);
            double deviation = value.standardError() * Math.sqrt(value.paths());
            assertThat(deviation)
                    .as(name)
                    .isBetween(0.9 * deviations.getOrDefault(name, 0.0), 1.1 * deviations.getOrDefault(name, 0.005));
        });
    }

    @Test
    void tradesWithAClosedFormAreReallySimulated() {
        Map<Contract, Market> trades = Map.of(
                STANDARD.withAverage(Average.GEOMETRIC), MARKET,
                STANDARD.withFixings(Fixings.even(1)), MARKET,
                STANDARD.withStrike(-12).withFixings(Fixings.at(0.1, 0.2, 0.9)),
                        Market.bachelier(-10, 25).withRate(0.04));
        trades.forEach((contract, market) -> {
            Valuation controlled = MC.price(contract, market);
            Valuation bare = MC.control(Control.NONE).price(contract, market);
            double exact = Pricer.exact().price(contract, market).price();
            Near.assertPrice(controlled, exact, 0);
            Near.assertPrice(bare, exact, 0);
            assertThat(controlled.standardError()).isBetween(bare.standardError() / 20, bare.standardError() / 2);
        });
    }

    @Test
    void sobolErrorAllowsForAJumpThatEveryReplicateMisses() {
        Contract digital = AssetOrNothing.of(OptionType.PUT, 100, 1);
        Market market = Market.blackScholes(100, 1e-4);
        Near.assertPrice(
                Pricer.of(Method.QMC).paths(32_768).price(digital, market),
                Pricer.exact().price(digital, market).price(),
                0);
    }

    @Test
    void errorIsNeverBelowTheArithmeticsOwn() {
        AsianOption deep = STANDARD.withFixings(Fixings.even(4)).withStrike(5);
        Interval interval = Pricer.auto().price(deep, MARKET).confidenceInterval(0.95);
        assertThat(Pricer.exact().price(deep, MARKET).price()).isStrictlyBetween(interval.low(), interval.high());
    }

    @Test
    void oneFixingIsBlackScholes() {
        // Hull's textbook example: 42 against 40, 10%, 20%, half a year.
        Market market = Market.blackScholes(42, 0.2).withRate(0.1);
        Near.assertPrice(MC.price(AsianOption.call(40).expiry(0.5).fixings(Fixings.even(1)), market), 4.759422, 1e-6);
    }

    @Test
    void callLessPutIsTheDiscountedForward() {
        AsianOption call = STANDARD.withFixings(Fixings.even(3));
        double forward = IntStream.rangeClosed(1, 3)
                .mapToDouble(i -> 100 * Math.exp(0.05 * i / 3) / 3)
                .sum();
        Valuation calls = MC.price(call, MARKET.withVol(1.2));
        Valuation puts = MC.price(call.withType(OptionType.PUT), MARKET.withVol(1.2));
        assertThat(calls.price() - puts.price())
                .isCloseTo(
                        Math.exp(-0.05) * (forward - 100),
                        within(4.5 * (calls.standardError() + puts.standardError())));
    }

    @Test
    void varianceSurvivesAHugeMeanAndATinyVol() {
        Pricer pricer = MC.control(Control.NONE).antithetic(false);
        Valuation value =
                pricer.price(AsianOption.call(0).expiry(1).fixings(Fixings.even(1)), Market.bachelier(1e9, 1e-3));
        assertThat(value.standardError()).isCloseTo(1e-3 / 512, withinPercentage(1));
    }

    @Test
    void toleranceIsReachedWithoutMuchWaste() {
        for (Pricer pricer :
                List.of(Pricer.monteCarlo().tolerance(1e-3), Pricer.auto().tolerance(2e-6))) {
            Valuation value = pricer.price(STANDARD.withFixings(Fixings.even(12)), MARKET);
            Near.assertPrice(value, 8.4742895370, 1e-10);
            assertThat(value.standardError())
                    .isBetween(value.method() == Method.MC ? 7e-4 : 3e-7, value.method() == Method.MC ? 1e-3 : 2e-6);
        }
    }

    @Test
    void conditionalControlHoldsFarOutOfTheMoney() {
        AsianOption far = STANDARD.withFixings(Fixings.even(12)).withStrike(200);
        Valuation value = Pricer.auto().price(far, MARKET.withVol(0.2));
        Near.assertPrice(value, Pricer.exact().price(far, MARKET.withVol(0.2)).price(), 1e-11);
        assertThat(value.standardError()).isLessThan(0.01 * value.price());
    }

    /** No formula covers this, so it is held against a plain simulation in forward time. */
    @Test
    void floatingStrikeOnANegativePastAverage() {
        AsianOption option = AsianOption.floatingStrike(OptionType.PUT)
                .expiry(1)
                .fixings(Fixings.at(0.2, 0.6).withPast(1, -30).withWeights(1, 5, 5));
        var sampler = new PathSampler(option, MARKET, new double[] {0.2, 0.6, 1}, 3);
        double[] payoffs = sampler.blocks(400_000)
                .flatMap(List::stream)
                .mapToDouble(path -> Math.exp(-0.05) * Math.max((5 * path[0] + 5 * path[1] - 30) / 11 - path[2], 0))
                .toArray();
        double mean = Arrays.stream(payoffs).average().orElseThrow();
        double error = Math.sqrt(
                        Arrays.stream(payoffs).map(x -> (x - mean) * (x - mean)).sum())
                / payoffs.length;
        Near.assertPrice(MC.price(option, MARKET), mean, 4.5 * error);
        Pricer fine = Pricer.auto().paths(1 << 20).greeks(true);
        Valuation value = fine.price(option, MARKET);
        double gamma = (fine.price(option, MARKET.withSpot(102)).greek(Greek.DELTA)
                        - fine.price(option, MARKET.withSpot(98)).greek(Greek.DELTA))
                / 4;
        Near.assertGreek(value, Greek.GAMMA, gamma, 0.03 * gamma);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "antithetic", "geometric", "conditional", "qmc"})
    void intervalCoversNineteenRunsInTwenty(String estimator) {
        Pricer pricer = NamedEstimators.on(Pricer.auto().paths(8192)).get(estimator);
        Coverage coverage = Coverage.of(pricer, STANDARD.withFixings(Fixings.even(4)), MARKET, 0, 2000);
        assertThat(coverage.warned()).isZero();
        assertThat(coverage.percent()).isBetween(93.0, 97.0);
    }
}
