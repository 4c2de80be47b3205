package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(tries = 100, shrinking = ShrinkingMode.OFF)
class PricePropertiesTest {
    /** What {@code exact} promises on a spot of 100. */
    private static final double SLACK = 1e-7;

    record Case(AsianOption option, Market market) {
        double price(Method method, AsianOption other) {
            return Pricer.of(method).price(other, market).price();
        }
    }

    @Provide
    Arbitrary<Case> trades() {
        return Arbitraries.randomValue(random -> draw(new SplittableRandom(random.nextLong())));
    }

    /** Total variance from 1e-6 to 25, either carry, clustered fixings, and weights over three orders of size. */
    static Case draw(SplittableRandom random) {
        double variance = Math.exp(random.nextDouble(Math.log(1e-6), Math.log(25)) / (random.nextBoolean() ? 1 : 4));
        double expiry = Math.max(Math.exp(random.nextDouble(-5, 2.5)), variance / 4);
        Market market = Market.blackScholes(100, Math.sqrt(variance / expiry))
                .withRate(random.nextDouble(-0.05, 0.15))
                .withDividend(random.nextDouble(0, 0.1));
        Fixings fixings = Fixings.continuous().withElapsed(random.nextBoolean() ? 0 : expiry / 2, 100);
        if (random.nextInt(4) > 0) {
            double power = Math.exp(random.nextDouble(-2, 2));
            double[] times = random.doubles(random.nextInt(1, 30))
                    .map(u -> expiry * Math.pow(u, power))
                    .sorted()
                    .distinct()
                    .toArray();
            int past = random.nextInt(3);
            fixings = Fixings.at(times)
                    .withPast(past, 100 * Math.exp(random.nextDouble(-1, 1) * Math.sqrt(variance) / 4));
            fixings = random.nextBoolean()
                    ? fixings
                    : fixings.withWeights(random.doubles(past + times.length, 0, 7)
                            .map(Math::exp)
                            .toArray());
        }
        double drift = (market.rate() - market.dividend()) * expiry / 2;
        double strike = 100 * Math.exp(drift + random.nextDouble(-1.5, 1.5) * Math.min(Math.sqrt(variance), 2));
        OptionType type = random.nextBoolean() ? OptionType.CALL : OptionType.PUT;
        AsianOption.NeedsExpiry terms =
                random.nextInt(4) > 0 ? AsianOption.fixedStrike(type, strike) : AsianOption.floatingStrike(type);
        return new Case(terms.expiry(expiry).fixings(fixings), market);
    }

    @Property(seed = "1")
    void boundsHoldTheExactPrice(@ForAll("trades") Case trade) {
        double lower = trade.price(Method.LOWER_BOUND, trade.option);
        assertThat(trade.price(Method.EXACT, trade.option))
                .isBetween(lower - SLACK, trade.price(Method.UPPER_BOUND, trade.option) + SLACK);
        assertThat(trade.price(Method.CURRAN, trade.option)).isLessThan(lower + SLACK);
    }

    @Property(seed = "2")
    void geometricCallIsCheaper(@ForAll("trades") Case trade) {
        AsianOption call = trade.option
                .withType(OptionType.CALL)
                .withStrike(trade.option.strike().orElse(100));
        assertThat(trade.price(Method.EXACT, call.withAverage(Average.GEOMETRIC)))
                .isLessThan(trade.price(Method.EXACT, call) + SLACK);
    }

    @Property(seed = "3")
    void callLessPutDoesNotDependOnTheVol(@ForAll("trades") Case trade) {
        AsianOption call = trade.option.withType(OptionType.CALL);
        AsianOption put = trade.option.withType(OptionType.PUT);
        var still = new Case(call, trade.market.withVol(0));
        for (Method method : List.of(Method.EXACT, Method.LEVY, Method.CURRAN, Method.LOWER_BOUND)) {
            assertThat(trade.price(method, call) - trade.price(method, put))
                    .isCloseTo(still.price(Method.EXACT, call) - still.price(Method.EXACT, put), within(SLACK));
        }
    }

    @Property(seed = "4")
    void callFallsAndIsConvexInTheStrike(@ForAll("trades") Case trade) {
        double strike = trade.option.strike().orElse(100);
        double gap = strike * Math.min(trade.market.vol() * Math.sqrt(trade.option.expiry()), 1) / 4;
        for (Method method : List.of(Method.EXACT, Method.LEVY, Method.LOWER_BOUND)) {
            double[] prices = DoubleStream.of(-gap, 0, gap)
                    .map(step -> trade.price(
                            method, trade.option.withType(OptionType.CALL).withStrike(strike + step)))
                    .toArray();
            assertThat(prices[2]).isLessThan(prices[1] + SLACK);
            assertThat(prices[0] - 2 * prices[1] + prices[2]).isGreaterThan(-SLACK);
        }
    }

    @Property(seed = "5", tries = 25)
    void discreteTendsToContinuous(@ForAll("trades") Case trade) {
        double start = trade.option.fixings().isContinuous() ? 0 : trade.option.expiry() / 3;
        Function<Fixings, Double> price =
                fixings -> trade.price(Method.EXACT, trade.option.withFixings(fixings.withStart(start)));
        double limit = price.apply(Fixings.continuous());
        double[] errors = IntStream.of(60, 600)
                .mapToDouble(count -> Math.abs(price.apply(Fixings.even(count)) - limit))
                .toArray();
        assertThat(errors[1]).isLessThan(errors[0] / 4 + 1e-5);
    }

    @Property(seed = "6", tries = 40)
    void everyMethodIsFiniteAndNoFormulaIsNegative(@ForAll("trades") Case trade) {
        for (Contract contract : List.of(trade.option, AsianChooser.of(trade.option, trade.option.expiry() / 2))) {
            for (Method method : Pricer.methodsFor(contract, trade.market)) {
                boolean quick = !trade.option.fixings().isContinuous() && method != Method.UPPER_BOUND;
                Valuation value = Pricer.of(method).paths(512).greeks(quick).price(contract, trade.market);
                assertThat(value.price())
                        .isFinite()
                        .isGreaterThanOrEqualTo(value.paths() > 0 ? Double.NEGATIVE_INFINITY : 0);
                assertThat(value.hasWarning(Warning.ACCURACY_NOT_REACHED)).isFalse();
            }
        }
    }

    @Property(seed = "7")
    void sobolPointsAgreeWithTheRecursion(@ForAll("trades") Case trade) {
        AsianOption option =
                trade.option.fixings().isContinuous() ? trade.option.withFixings(Fixings.even(70)) : trade.option;
        Valuation value = Pricer.of(Method.QMC).paths(1 << 16).price(option, trade.market);
        if (value.warnings().isEmpty()) {
            assertThat(value.price())
                    .isCloseTo(
                            trade.price(Method.EXACT, option),
                            within(value.confidenceInterval(0.99999).high() - value.price() + SLACK));
        }
    }
}
