package dev.meanpath.validation;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.List;

/**
 * A trade on which few paths may show a Greek's noise: it is short, nearly finished or at a low vol.
 *
 * @param name its label
 * @param option what is priced
 * @param market where
 * @param judged where its true figures are found: the same market, or one with the same law and an exact method
 */
record GreekTrade(String name, AsianOption option, Market market, Market judged) {
    /** Its errors are then about a tenth of those of any run that it judges, or less. */
    private static final int TRUTH_PATHS = 1 << 24;

    private static final double DAY = 1.0 / 365;
    private static final Market CALM =
            Market.blackScholes(100, 0.05).withRate(0.04).withDividend(0.04);
    private static final Market USUAL = Market.blackScholes(100, 0.2).withRate(0.04);
    private static final Market PEGGED =
            Market.blackScholes(100, 0.01).withRate(0.04).withDividend(0.03);
    private static final Market NO_JUMPS =
            Market.merton(100, 0.2, new Jumps.Merton(0, 0, 0.1)).withRate(0.04);
    private static final Market HESTON =
            Market.heston(100, new StochasticVol(0.04, 0.04, 2, 0.5, -0.7)).withRate(0.04);
    private static final Market SEVERAL = Market.of(
                    Model.BLACK_SCHOLES,
                    List.of(
                            Underlying.futures(
                                    "WTI", new double[] {2.5 * DAY, 0.1}, new double[] {70, 70}, new double[] {0.4, 0.37
                                    }),
                            Underlying.spot("A", 100, 0.3, 0),
                            Underlying.spot("B", 90, 0.25, 0),
                            Underlying.spot("C", 100, 0.02, 0.04),
                            Underlying.spot("D", 100, 0.03, 0.04)),
                    List.of(new Correlation("A", "B", 0.98), new Correlation("C", "D", 0.6)))
            .withRate(0.04)
            .withDecay(0.6);

    private static final AsianOption THREE_DAYS =
            AsianOption.call(100).expiry(0.008).fixings(Fixings.even(3));
    private static final AsianOption WEEK =
            AsianOption.call(100).expiry(5 * DAY).fixings(Fixings.even(5));
    private static final AsianOption YEAR = AsianOption.call(100.5).expiry(1).fixings(Fixings.even(12));
    private static final AsianOption TWO_LEFT =
            AsianOption.call(100).expiry(2 * DAY).fixings(Fixings.even(2).withPast(19, 100));
    private static final AsianOption ONE_LEFT =
            AsianOption.call(100).expiry(DAY).fixings(Fixings.even(1).withPast(20, 100));
    private static final AsianOption FLOATING = AsianOption.floatingStrike(OptionType.PUT)
            .expiry(2 * DAY)
            .fixings(Fixings.even(2).withPast(19, 100));

    static final List<GreekTrade> ALL = List.of(
            new GreekTrade("three days, vol 5%", THREE_DAYS, CALM),
            new GreekTrade("three days, in the money", THREE_DAYS.withStrike(99.5), CALM),
            new GreekTrade("three days, out of the money", THREE_DAYS.withStrike(100.3), CALM),
            new GreekTrade("a week's put", WEEK.withType(OptionType.PUT), USUAL),
            new GreekTrade("a week, geometric", WEEK.withAverage(Average.GEOMETRIC), USUAL),
            new GreekTrade("a week, Bachelier", WEEK, Market.bachelier(100, 20).withRate(0.04)),
            new GreekTrade(
                    "two days, harmonic", TWO_LEFT.withFixings(Fixings.even(2)).withHarmonicAverage(), USUAL),
            new GreekTrade("a week, floating strike", FLOATING.withFixings(Fixings.even(5)), USUAL),
            new GreekTrade(
                    "a week, average strike",
                    WEEK.withStrike(0)
                            .withFixings(Fixings.even(3).withStart(2 * DAY))
                            .withStrikeFixings(Fixings.at(DAY, 2 * DAY)),
                    USUAL),
            new GreekTrade("a week, Heston", WEEK, HESTON),
            new GreekTrade("a week, Merton with no jumps", WEEK, NO_JUMPS, USUAL),
            new GreekTrade("a week that rolls", WEEK.withStrike(70).on(Basket.of("WTI", 1)), SEVERAL),
            new GreekTrade(
                    "a week's spread, correlation 0.98",
                    WEEK.withStrike(10).on(Basket.of("A", 1).plus("B", -1)),
                    SEVERAL),
            new GreekTrade("2 of 21 fixings left", TWO_LEFT, USUAL),
            new GreekTrade("2 of 21 left, in the money", TWO_LEFT.withStrike(99.85), USUAL),
            new GreekTrade(
                    "2 of 21 left, a put out of the money",
                    TWO_LEFT.withStrike(99.9).withType(OptionType.PUT),
                    USUAL),
            new GreekTrade("2 of 21 left, floating strike", FLOATING, USUAL),
            new GreekTrade("2 of 21 left, harmonic", TWO_LEFT.withHarmonicAverage(), USUAL),
            new GreekTrade("2 of 21 left, Merton with no jumps", TWO_LEFT, NO_JUMPS, USUAL),
            new GreekTrade(
                    "2 of 21 left, a spread",
                    TWO_LEFT.withStrike(10)
                            .withFixings(Fixings.even(2).withPast(19, 10))
                            .on(Basket.of("A", 1).plus("B", -1)),
                    SEVERAL),
            new GreekTrade("the last fixing", ONE_LEFT, USUAL),
            new GreekTrade("a year, vol 1%", YEAR, PEGGED),
            new GreekTrade(
                    "a year, vol 1%, a put in the money", YEAR.withStrike(101.3).withType(OptionType.PUT), PEGGED),
            new GreekTrade(
                    "a year, vol 1%, floating strike",
                    AsianOption.floatingStrike(OptionType.CALL).expiry(1).fixings(Fixings.even(12)), PEGGED),
            new GreekTrade(
                    "a year's basket, vols 2% and 3%",
                    YEAR.withStrike(100).on(Basket.of("C", 0.5).plus("D", 0.5)), SEVERAL));

    GreekTrade(String name, AsianOption option, Market market) {
        this(name, option, market, market);
    }

    /** With the risks, where the trade names its underlyings. */
    Valuation truth() {
        boolean exact = Pricer.methodsFor(option, judged).contains(Method.EXACT);
        return (exact ? Pricer.exact() : Pricer.auto().seed(-1).paths(TRUTH_PATHS))
                .greeks(true)
                .risks(option.basket().isPresent())
                .price(option, judged);
    }
}
