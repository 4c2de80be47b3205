package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.market.Underlying;
import dev.meanpath.result.Method;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SmileInputsTest {
    private static final StochasticVol VARIANCE = new StochasticVol(0.04, 0.05, 2, 0.6, -0.7);
    private static final Market HESTON = Market.heston(100, VARIANCE);
    private static final AsianOption CALL = Catalogue.CALL;

    @Test
    void impossibleParametersNameTheirColumn() {
        assertRefused("variance", "", () -> new StochasticVol(-0.1, 0.04, 2, 0.6, 0));
        assertRefused("long_variance", "", () -> new StochasticVol(0.04, Double.NaN, 2, 0.6, 0));
        assertRefused("reversion", "", () -> new StochasticVol(0.04, 0.04, -1, 0.6, 0));
        assertRefused("vol_of_vol", "", () -> new StochasticVol(0.04, 0.04, 2, 60, 0));
        assertRefused("vol_correlation", "-1 to 1", () -> new StochasticVol(0.04, 0.04, 2, 0.6, -1.01));
        assertRefused("jump_rate", "", () -> new Jumps.Merton(-1, 0, 0.1));
        assertRefused("jump_vol", "", () -> new Jumps.Merton(1, 0, -0.1));
        assertRefused("up_chance", "", () -> new Jumps.Kou(1, 1.2, 0.1, 0.1));
        assertRefused("up_size", "infinite", () -> new Jumps.Kou(1, 0.5, 1, 0.1));
        assertRefused("down_size", "", () -> new Jumps.Kou(1, 0.5, 0.1, -0.1));
        assertRefused(
                "tolerance", "good only to", () -> Pricer.auto().tolerance(5e-9).price(CALL.withStrike(20), HESTON));
        assertRefused("spot", "heston", () -> Market.heston(-5, VARIANCE));
        assertRefused(
                "jump_rate",
                "at most",
                () -> Pricer.auto().price(CALL, Market.merton(100, 0.2, new Jumps.Merton(900, 1, 1))));
    }

    @Test
    void whatAModelCannotPriceIsRefusedByName() {
        for (Method method : List.of(Method.EXACT, Method.LEVY, Method.CURRAN, Method.UPPER_BOUND, Method.ROOT3)) {
            assertRefused("method", "heston", () -> Pricer.of(method).price(CALL, HESTON));
        }
        assertRefused(
                "method", "lower-bound", () -> Pricer.auto().price(CALL.withFixings(Fixings.continuous()), HESTON));
        assertRefused(
                "forward_deltas",
                "ask for risks",
                () -> Pricer.auto().forwardDeltas(true).price(CALL, HESTON));
        assertRefused("vols", "heston", () -> HESTON.withVolCurve(Curve.of(new double[] {1}, new double[] {0.2})));
        assertRefused(
                "underlying", "kou", () -> Market.of(Model.KOU, List.of(Underlying.spot("A", 1, 0.2, 0)), List.of()));
        assertThat(Pricer.methodsFor(CALL, HESTON))
                .containsExactlyInAnyOrder(Method.MC, Method.QMC, Method.LOWER_BOUND);
    }

    /** With no reversion or correlation, the second moment explodes after pi / sqrt 2 over the vol of vol. */
    @Test
    void infiniteVarianceIsWarnedOfFromTheTimeThatItExplodes() {
        Market market = Market.heston(100, new StochasticVol(0.04, 0.04, 0, 1, 0));
        assertThat(warnings(2.21, market)).isEmpty();
        assertThat(warnings(2.23, market)).containsExactly(Warning.INFINITE_VARIANCE);
        assertThat(warnings(1, Market.kou(100, 0.2, new Jumps.Kou(1, 0.3, 0.49, 0.1))))
                .isEmpty();
        assertThat(warnings(1, Market.kou(100, 0.2, new Jumps.Kou(1, 0.3, 0.5, 0.1))))
                .containsExactly(Warning.INFINITE_VARIANCE);
    }

    @Test
    void stepsThatCannotBeFineEnoughAreWarnedOf() {
        Market absorbed = Market.heston(100, new StochasticVol(1e-8, 0, 0, 0.7, 0.1));
        assertThat(Pricer.monteCarlo().paths(4096).price(CALL, absorbed).warnings())
                .contains(Warning.COARSE_STEPS);
        assertThat(Pricer.monteCarlo().paths(1 << 16).price(CALL, HESTON).warnings())
                .isEmpty();
    }

    @Test
    void volIsTheRootOfTodaysVariance() {
        assertThat(HESTON.vol()).isEqualTo(0.2);
        assertThat(HESTON.withVol(HESTON.vol())).isEqualTo(HESTON).isNotEqualTo(Market.of(Model.HESTON, 100, 0.2));
        assertThat(HESTON.withVol(0.5).stochasticVol()).contains(new StochasticVol(0.25, 0.05, 2, 0.6, -0.7));
        var option = EuropeanOption.of(OptionType.CALL, 105, 1);
        double price = Pricer.exact().price(option, HESTON.withVol(0.31)).price();
        assertThat(Pricer.exact().impliedVol(option, HESTON, price)).isCloseTo(0.31, within(1e-9));
    }

    private static Set<Warning> warnings(double years, Market market) {
        return Pricer.exact()
                .price(EuropeanOption.of(OptionType.CALL, 100, years), market)
                .warnings();
    }

    private static void assertRefused(String field, String words, Runnable action) {
        assertThatThrownBy(action::run)
                .isInstanceOfSatisfying(
                        InvalidInputException.class, e -> assertThat(e.field()).isEqualTo(field))
                .hasMessageContaining(words);
    }
}
