package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortRunTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 2, 4, 8})
    void shortRunCoversNineteenInTwenty(int index) {
        ShortRun run = ShortRun.ALL.get(index);
        assertThat(run.pricer().price(run.option(), run.market()).paths()).isBetween(1L, 6000L);
        Coverage coverage = Coverage.of(run.pricer(), run.option(), run.market(), 0, 2000);
        assertThat(coverage.marks()).isEmpty();
        assertThat(coverage.percent()).isBetween(93.0, 97.0);
    }

    @Test
    void monthGetsItsFourDigitsFromAThousandPaths() {
        ShortRun month = ShortRun.ALL.get(0);
        Valuation value = Pricer.auto().price(month.option(), month.market());
        assertThat(value.paths()).isEqualTo(1024);
        assertThat(value.standardError()).isPositive().isLessThan(1e-4 * value.price());
    }

    @Test
    void heavyTailedTradeIsNotKeptShort() {
        ShortRun standard = ShortRun.ALL.get(7);
        AsianOption far = standard.option().withStrike(300);
        Pricer conditional = Pricer.auto().control(Control.CONDITIONAL);
        assertThat(Pricer.auto()
                        .tolerance(1)
                        .price(far, standard.market().withVol(1))
                        .paths())
                .isGreaterThan(8000);
        assertThat(conditional
                        .paths(1024)
                        .price(far, standard.market().withVol(1))
                        .warnings())
                .isNotEmpty();
        assertThat(conditional
                        .paths(512)
                        .price(standard.option(), standard.market())
                        .warnings())
                .containsExactly(Warning.FEW_PATHS);
    }
}
