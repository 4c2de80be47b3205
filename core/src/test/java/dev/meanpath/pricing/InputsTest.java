package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.result.Method;
import dev.meanpath.result.Warning;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
    private static final AsianOption CALL = Catalogue.CALL;
    private static final Market MARKET = Catalogue.MARKET;

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void numbersMustBeFinite(double bad) {
        refused("spot", () -> Market.bachelier(bad, 1));
        refused("vol", () -> Market.blackScholes(100, bad));
        refused("rate", () -> MARKET.withRate(bad));
        refused("dividend", () -> MARKET.withDividend(bad));
        refused("strike", () -> AsianOption.call(bad));
        refused("expiry", () -> AsianOption.call(1).expiry(bad));
        refused("payment", () -> CALL.withPayment(bad));
        refused("start", () -> Fixings.even(1).withStart(bad));
        refused("fixing_times", () -> Fixings.at(0.5, bad));
        refused("past_average", () -> Fixings.even(1).withPast(1, bad));
        refused("elapsed", () -> Fixings.continuous().withElapsed(bad, 1));
        refused("weights", () -> Fixings.even(1).withWeights(bad));
        refused("choose_at", () -> AsianChooser.of(CALL, bad));
        refused("multiplier", () -> CappedForward.beforeReset(bad, 0.5, 1));
        refused("forwards", () -> MARKET.withForwardCurve(Curve.of(new double[] {1}, new double[] {bad})));
        refused("vols", () -> MARKET.withVolCurve(Curve.of(new double[] {1}, new double[] {bad})));
        refused("discount_curve", () -> MARKET.withDiscountCurve(Curve.of(new double[] {1}, new double[] {bad})));
        refused("tolerance", () -> Pricer.auto().tolerance(bad));
        refused("strikes", () -> Pricer.auto().priceStrikes(CALL, MARKET, 100, bad));
    }

    @Test
    void termsMustMakeSense() {
        refused("vol", () -> Market.bachelier(1, -0.1));
        refused("fixing_times", () -> Fixings.at(0.5, 0.4));
        refused("fixing_times", () -> CALL.withFixings(Fixings.at(0.5, 1.1)));
        refused("fixings", () -> CALL.withFixings(Fixings.even(0)));
        refused("payment", () -> CALL.withPayment(0.9));
        refused("weights", () -> Fixings.even(2).withPast(1, 100).withWeights(1, 1));
        refused(
                "past_average",
                () -> CALL.withFixings(Fixings.even(2).withPast(1, -3)).withAverage(Average.GEOMETRIC));
        refused("average", () -> Pricer.auto().price(CALL.withAverage(Average.GEOMETRIC), Market.bachelier(1, 1)));
    }

    @Test
    @Timeout(20)
    void absurdSizesAreRefusedWithoutTheWork() {
        refused("fixings", () -> Fixings.even(Integer.MAX_VALUE));
        refused("paths", () -> Pricer.auto().paths(Long.MAX_VALUE));
        refused("paths", () -> Pricer.auto().paths(0));
        refused(
                "paths",
                () -> Pricer.monteCarlo()
                        .paths(10_000_000_000L)
                        .price(CALL.withFixings(Fixings.even(100_000)), MARKET));
        refused("threads", () -> Pricer.auto().threads(1_000_000));
        refused("tolerance", () -> Pricer.monteCarlo().tolerance(1e-12).price(CALL, MARKET));
        refused("tolerance", () -> Pricer.auto().tolerance(1e-300).price(CALL, MARKET));
        refused(
                "vol",
                () -> Pricer.auto().price(AsianOption.call(1).expiry(100).fixings(Fixings.even(2)), MARKET.withVol(2)));
    }

    @Test
    void likelyMistakesNameTheirCause() {
        assertThatThrownBy(() -> Market.blackScholes(-1, 0.3)).hasMessageContaining("Bachelier");
        assertThatThrownBy(() -> Market.blackScholes(100, 10.1)).hasMessageContaining("percentage write 0.101,");
        assertThat(Pricer.exact().price(CALL, MARKET.withVol(5)).warnings()).containsExactly(Warning.HIGH_VOL);
        assertThat(Pricer.exact().price(CALL, MARKET.withRate(1.5)).warnings()).containsExactly(Warning.HIGH_RATE);
    }

    @Test
    void fallingTotalVarianceNamesTheFixing() {
        double[] times = {0.25, 0.5, 1};
        Market market = MARKET.withVolCurve(Curve.of(times, new double[] {0.3, 0.4, 0.2}));
        assertThatThrownBy(() -> Pricer.auto().price(CALL.withFixings(Fixings.at(times)), market))
                .hasMessageContainingAll("vols", "fixing 3");
    }

    @Test
    void methodThatDoesNotApplyNamesThoseThatDo() {
        assertThatThrownBy(() -> Pricer.monteCarlo().price(CALL.withFixings(Fixings.continuous()), MARKET))
                .hasMessageEndingWith("use one of exact, levy, curran, lower-bound, upper-bound, root3");
        assertThatThrownBy(() -> Pricer.of(Method.LEVY).price(CALL, Market.bachelier(1, 1)))
                .hasMessageEndingWith("use one of mc, qmc, exact, root3");
    }

    @Test
    void valuesCopyTheirArraysAndCompareByContent() {
        double[] times = {0.5, 1};
        AsianOption option = CALL.withFixings(Fixings.at(times));
        times[0] = 0.7;
        assertThat(option)
                .isEqualTo(CALL.withFixings(Fixings.at(0.5, 1)))
                .isNotEqualTo(CALL.withFixings(Fixings.at(times)));
    }

    private static void refused(String field, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        InvalidInputException.class, e -> assertThat(e.field()).isEqualTo(field))
                .hasMessageStartingWith(field + " is ");
    }
}
