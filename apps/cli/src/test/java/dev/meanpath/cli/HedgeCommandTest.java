package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HedgeCommandTest {
    private static final String HEDGE = "hedge --format csv --dividend 0.02 " + Run.TRADE;

    /** The law needs a trade on each fixing day, when the delta drops. Both intervals divide the 84 days between these. */
    @Test
    void meanIsNearZeroAndDeviationFallsAsTheRootOfTheInterval() {
        Run often = Run.of(HEDGE + " --fixings 3 --every 3");
        Run seldom = Run.of(HEDGE + " --fixings 3 --every 12");
        for (Run run : List.of(often, seldom)) {
            assertThat(run.number("mean")).isCloseTo(0, within(4.5 * run.number("std_error")));
        }
        assertThat(seldom.number("deviation") / often.number("deviation")).isBetween(1.7, 2.3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--product chooser --choose-at 0.3", "--product european",
                        "--product capped-forward --multiplier 1.1 --reset-at 0.3",
                "--model bachelier --vol 30", "--average geometric --fixings continuous",
                        "--past-count 4 --past-average 105"
            })
    void hedgeRemovesMostOfAnyProductsRisk(String flags) {
        Run run = Run.of(HEDGE + " --every 3 --runs 200 " + flags);
        assertThat(run.number("mean")).isCloseTo(0, within(4.5 * run.number("std_error")));
        assertThat(run.number("deviation"))
                .isLessThan(Double.parseDouble(run.column("deviation").get(1)) / 5);
    }

    @Test
    void costsLoseMoneyAndAWilderMarketMakesIt() {
        String small = HEDGE + " --every 12 --runs 200";
        assertThat(Run.of(small + " --cost 1%").number("mean"))
                .isLessThan(Run.of(small).number("mean") - 0.5);
        assertThat(Run.of(small + " --realized-vol 0.4").number("mean")).isGreaterThan(1);
        assertThat(Run.of(small + " --threads 3")).isEqualTo(Run.of(small + " --threads 1"));
    }
}
