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
import java.util.List;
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
        assertThat(Calibration.fit(Model.HESTON, 100, quotes).rmsError()).isEqualTo(0.004177160968259468);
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
        double[] start = parameters.starts(0.5, 0.5).get(0);
        Search shorter = new Search(parameters, quotes, start).run(2);
        Search longer = new Search(parameters, quotes, start).run(4);
        assertThat(longer.converged).isFalse();
        assertThat(longer.rmsError).isLessThan(shorter.rmsError);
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

    private static List<VolQuote> quotes(Market model) {
        Market market = model.withRate(0.03);
        List<VolQuote> quotes = new ArrayList<>();
        for (double expiry : new double[] {0.1, 0.5, 1, 2}) {
            for (double strike : new double[] {60, 70, 76, 80, 84, 90, 100}) {
                var option = EuropeanOption.of(strike < 80 ? OptionType.PUT : OptionType.CALL, strike, expiry);
                double price = Pricer.exact().price(option, market).price();
                double vol = Pricer.exact()
                        .impliedVol(option, Market.blackScholes(80, 0).withRate(0.03), price);
                quotes.add(new VolQuote(expiry, strike, 80 * Math.exp(0.03 * expiry), vol));
            }
        }
        return quotes;
    }
}
