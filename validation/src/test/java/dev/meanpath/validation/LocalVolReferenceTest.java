package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Surface;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.validation.judge.DupireGrid;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LocalVolReferenceTest {
    private static final Pricer QMC = Pricer.of(Method.QMC).paths(1 << 18);

    static List<Subject> known() {
        return LocalVolStudy.subjects();
    }

    @ParameterizedTest
    @MethodSource("known")
    void aKnownModelsAverageIsMet(Subject subject) {
        Valuation own = QMC.price(subject.option(), subject.market());
        assertThat(own.price()).isCloseTo(subject.published(), within(Near.STANDARD_ERRORS * own.standardError()));
        assertThat(own.standardError()).isLessThan(2e-4 * own.price());
    }

    @ParameterizedTest
    @MethodSource("known")
    void deltaAndVegaAgreeWithRepricing(Subject subject) {
        for (Greek greek : List.of(Greek.DELTA, Greek.VEGA)) {
            assertThat(LocalVolStudy.missOfGreek(QMC.paths(1 << 15), subject.option(), subject.market(), greek))
                    .isBetween(-Near.STANDARD_ERRORS, Near.STANDARD_ERRORS);
        }
    }

    @Test
    void theGridMeetsAKnownModelAndThenHoldsANoisySurface() {
        Subject known = known().get(2);
        assertThat(onGrid(known.option(), known.market())).isCloseTo(known.published(), within(5e-4));
        Market noisy = LocalVolModels.noisy(0.003);
        Valuation own = Pricer.auto().price(known.option(), noisy);
        assertThat(own.price())
                .isCloseTo(onGrid(known.option(), noisy), within(Near.STANDARD_ERRORS * own.standardError()));
        assertThat(own.standardError()).isLessThan(2e-3 * own.price());
    }

    /** With one surface and one motion two contracts are one price, whichever of them a fixing reads. */
    @Test
    void aStripThatMovesAsOneIsOneAsset() {
        Surface surface = LocalVolModels.SQUARE_ROOT.surface().orElseThrow();
        Underlying strip = Underlying.futures(
                        "OIL", new double[] {0.4, 0.7, 1}, new double[] {100, 100, 100}, new double[3])
                .withSurfaces(List.of(surface, surface, surface));
        Subject known =
                LocalVolModels.squareRoot("", AsianOption.call(105).expiry(1).fixings(Fixings.even(12)));
        Valuation own = QMC.price(
                known.option().on(Basket.of("OIL", 1)), Market.of(Model.LOCAL_VOL, List.of(strip), List.of()));
        assertThat(own.price()).isCloseTo(known.published(), within(Near.STANDARD_ERRORS * own.standardError()));
        assertThat(own.standardError()).isLessThan(1e-4 * own.price());
    }

    private static double onGrid(AsianOption call, Market market) {
        return DupireGrid.call(
                market.surface().orElseThrow(),
                market.spot(),
                call.strike().orElseThrow(),
                LocalVolModels.times(call),
                240);
    }
}
