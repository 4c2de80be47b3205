package dev.meanpath.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.pricing.Pricer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CalibrationTest {
    static Stream<Market> markets() {
        var variance = new StochasticVol(0.05, 0.08, 1.7, 0.7, -0.65);
        return Stream.of(
                Market.blackScholes(80, 0.27),
                Market.heston(80, variance),
                Market.heston(80, new StochasticVol(0.3, 0.1, 9, 2.5, 0.4)),
                Market.merton(80, 0.18, new Jumps.Merton(0.8, -0.15, 0.2)),
                Market.kou(80, 0.15, new Jumps.Kou(2.5, 0.35, 0.06, 0.13)),
                Market.bates(80, variance, new Jumps.Merton(0.4, -0.2, 0.12)));
    }

    @ParameterizedTest
    @MethodSource("markets")
    void quotesFromKnownParametersGiveThemBack(Market market) {
        List<VolQuote> quotes = quotes(market);
        Calibration fit = Calibration.fit(market.model(), 80, quotes);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.rmsError()).isLessThan(1e-8);
        assertThat(fit.notices()).isEmpty();
        assertThat(fit.market())
                .usingRecursiveComparison()
                .withComparatorForType(new DoubleComparator(1e-4), Double.class)
                .isEqualTo(market);
        assertThat(fit.volAt(quotes.get(3))).isCloseTo(quotes.get(3).vol(), within(1e-7));
    }

    /** Pinned, so that every JDK is held to one fit. No model meets these quotes, so the search decides the last digits. */
    @Test
    void fitHasTheSameBitsOnEveryJvm() {
        List<VolQuote> quotes = new ArrayList<>();
        for (double expiry : new double[] {0.25, 1}) {
            for (int strike = 80; strike <= 120; strike += 10) {
                quotes.add(new VolQuote(expiry, strike, 100, 0.2 + Math.abs(strike - 110) / (500 + 400 * expiry)));
            }
        }
        assertThat(Calibration.fit(Model.HESTON, 100, quotes).rmsError()).isEqualTo(0.00417716096825788);
    }

    @Test
    void weightsCountAndOrderDoesNot() {
        List<VolQuote> quotes = List.of(
                new VolQuote(1, 90, 100, 0.2, 3), new VolQuote(2, 110, 100, 0.3), new VolQuote(1, 100, 100, 4, 0));
        Calibration fit = Calibration.fit(Model.BLACK_SCHOLES, 100, quotes);
        assertThat(fit.market().vol()).isCloseTo(0.225, within(1e-7));
        assertThat(fit.rmsError()).isCloseTo(Math.sqrt(3) / 40, within(1e-9));
        assertThat(Calibration.fit(Model.BLACK_SCHOLES, 100, List.of(quotes.get(1), quotes.get(0)))
                        .market())
                .isEqualTo(fit.market());
    }

    @Test
    void searchThatRunsOutOfStepsSaysSoAndKeepsItsBest() {
        var parameters = new Parameters(Model.HESTON);
        List<VolQuote> quotes = quotes(Market.heston(80, new StochasticVol(0.05, 0.08, 1.7, 0.7, -0.65)));
        double[] start = parameters.starts(new Chain(quotes, 5)).get(2);
        Search shorter = new Search(parameters, quotes, start, share -> {}).run(2);
        Search longer = new Search(parameters, quotes, start, share -> {}).run(4);
        assertThat(longer.converged).isFalse();
        assertThat(longer.rmsError).isLessThan(shorter.rmsError);
    }

    @Test
    void searchThatCannotSeeTheWingsHasNotConverged() {
        var parameters = new Parameters(Model.HESTON);
        double[] flat = {0.0144, 0.0144, 2, 0.01, -0.5};
        Arrays.setAll(flat, i -> parameters.ranges.get(i).free(flat[i]));
        Search search = new Search(parameters, oneDay(), flat, share -> {}).run(150);
        assertThat(search.rmsError).isGreaterThan(0.1);
        assertThat(search.converged).isFalse();
    }

    @Test
    void deepSmileOfOneDayIsFitted() {
        Calibration fit = Calibration.fit(Model.HESTON, 100, oneDay());
        assertThat(fit.converged()).isTrue();
        assertThat(fit.rmsError()).isLessThan(0.052);
    }

    @Test
    void rareJumpsOfOneSizeAreNotTakenForCommonerWideOnes() {
        var jumps = new Jumps.Merton(0.2, -0.1, 0.02);
        List<VolQuote> quotes = quotes(Market.merton(80, 0.2, jumps), List.of(7 / 365.0, 1 / 12.0, 0.25), 9);
        assertThat(Calibration.fit(Model.MERTON, 80, quotes).market().jumps().orElseThrow())
                .usingRecursiveComparison()
                .withComparatorForType(new DoubleComparator(1e-4), Double.class)
                .isEqualTo(jumps);
    }

    @Test
    void longChainIsFittedWholeAndTellsItsProgress() {
        Market market = Market.heston(80, new StochasticVol(0.05, 0.08, 1.7, 0.7, -0.65));
        List<VolQuote> quotes = new ArrayList<>(quotes(market, List.of(0.1, 0.25, 0.5, 1.0, 2.0), 60));
        // Thinning drops it, and the last search must not.
        quotes.set(
                1,
                new VolQuote(
                        0.1,
                        quotes.get(1).strike(),
                        quotes.get(1).forward(),
                        quotes.get(1).vol() + 0.01));
        List<Double> shares = new ArrayList<>();
        Calibration fit = Calibration.fit(Model.HESTON, 80, quotes, shares::add);
        double squares = quotes.stream()
                .mapToDouble(quote -> Math.pow(fit.volAt(quote) - quote.vol(), 2))
                .average()
                .orElseThrow();
        assertThat(fit.converged()).isTrue();
        assertThat(fit.rmsError()).isCloseTo(Math.sqrt(squares), within(1e-10)).isLessThan(0.01 / Math.sqrt(300));
        assertThat(shares).hasSizeGreaterThan(10).isSorted().allMatch(share -> share > 0 && share < 1);
    }

    @Test
    void quotesWithNoPriceAreCountedAndTooManyAreRefused() {
        List<VolQuote> near = quotes(Market.heston(80, new StochasticVol(0.05, 0.08, 1.7, 0.7, -0.65)))
                .subList(0, 9);
        IntFunction<Calibration> withFar = count -> Calibration.fit(
                Model.MERTON,
                80,
                Stream.concat(near.stream(), Collections.nCopies(count, new VolQuote(0.1, 1e9, 80, 0.3)).stream())
                        .toList());
        Calibration fit = withFar.apply(9);
        assertThat(fit.rmsError())
                .isGreaterThan(1e-4)
                .isCloseTo(withFar.apply(0).rmsError(), within(1e-8));
        assertThat(fit.notices()).anyMatch(notice -> notice.startsWith("9 of 18 quotes"));
        assertThatThrownBy(() -> withFar.apply(10)).hasMessageContainingAll("10 of 19 quotes", "check the spot");
    }

    @Test
    void flatVolIsTheMeanEvenOfADeepSmile() {
        Calibration fit = Calibration.fit(Model.BLACK_SCHOLES, 100, oneDay());
        assertThat(fit.converged()).isTrue();
        assertThat(fit.market().vol()).isCloseTo(2.2 / 6, within(1e-6));
    }

    @Test
    void parameterOnItsBoundGetsANotice() {
        List<VolQuote> quotes = quotes(Market.merton(80, 0.1, new Jumps.Merton(400, -0.02, 0.01)));
        assertThat(Calibration.fit(Model.MERTON, 80, quotes).notices())
                .anyMatch(notice -> notice.startsWith("jump_rate ended on its bound of 100,"));
    }

    @Test
    void badQuotesAreRefused() {
        assertThatThrownBy(() -> new VolQuote(1, 100, 100, 25)).hasMessageStartingWith("vol is 25");
        assertThatThrownBy(() -> new VolQuote(0, 100, 100, 0.2)).hasMessageStartingWith("expiry is 0");
        List<VolQuote> two = List.of(new VolQuote(1, 90, 100, 0.2), new VolQuote(1, 100, 100, 0.2));
        assertThatThrownBy(() -> Calibration.fit(Model.HESTON, 100, two)).hasMessageContaining("give from 5");
        assertThatThrownBy(() -> Calibration.fit(Model.BACHELIER, 100, two))
                .hasMessageStartingWith("model is bachelier");
    }

    private static List<VolQuote> oneDay() {
        return Map.of(90, 0.62, 93, 0.47, 95, 0.37, 100, 0.12, 105, 0.27, 107, 0.35).entrySet().stream()
                .map(quote -> new VolQuote(0.00274, quote.getKey(), 100, quote.getValue()))
                .sorted(Comparator.comparingDouble(VolQuote::strike))
                .toList();
    }

    private static List<VolQuote> quotes(Market model) {
        return Stream.of(0.1, 0.5, 1.0, 2.0)
                .flatMap(expiry -> Stream.of(60, 70, 76, 80, 84, 90, 100).map(strike -> quote(model, expiry, strike)))
                .toList();
    }

    /** With strikes from three deviations below the spot to two above, at a vol of 20%. */
    private static List<VolQuote> quotes(Market model, List<Double> expiries, int strikes) {
        return expiries.stream()
                .flatMap(expiry -> IntStream.range(0, strikes)
                        .mapToObj(i ->
                                quote(model, expiry, 80 * Math.exp((i / (strikes - 1.0) - 0.6) * Math.sqrt(expiry)))))
                .toList();
    }

    private static VolQuote quote(Market model, double expiry, double strike) {
        var option = EuropeanOption.of(strike < 80 ? OptionType.PUT : OptionType.CALL, strike, expiry);
        double price = Pricer.exact().price(option, model.withRate(0.03)).price();
        double vol =
                Pricer.exact().impliedVol(option, Market.blackScholes(80, 0).withRate(0.03), price);
        return new VolQuote(expiry, strike, 80 * Math.exp(0.03 * expiry), vol);
    }
}
