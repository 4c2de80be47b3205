package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.result.Method;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeptDrawsTest {
    private static final Market FLAT = Market.blackScholes(100, 0.3);

    /** The workspace keeps whatever each trade leaves, and the longest draws more than can be kept. */
    @ParameterizedTest
    @CsvSource({"AUTO, DOUBLE, 2", "MC, SINGLE, 2", "MC, DOUBLE, 16", "QMC, DOUBLE, 2"})
    void keptDrawsChangeNoBit(Method method, Precision precision, int mirrors) {
        Pricer fresh = Pricer.of(method).precision(precision).mirrors(mirrors).paths(4096);
        Workspace keeping = fresh.keepDraws(true).workspace();
        ValuationBuffer result = ValuationBuffer.create();
        Market heston = Market.heston(100, new StochasticVol(0.04, 0.04, 2, 0.5, -0.7));
        for (int fixings : new int[] {21, 20, 63, 400, 21}) {
            AsianOption option = AsianOption.call(100).expiry(1).fixings(Fixings.even(fixings));
            for (Market market :
                    List.of(FLAT, FLAT.withSpot(90), FLAT.withVol(0.4), heston, heston.withSpot(95), FLAT)) {
                keeping.price(option, market, result);
                assertThat(result.price()).isEqualTo(fresh.price(option, market).price());
            }
        }
    }

    @Test
    void anotherSeedOrPrecisionTakesNothingThatWasKept() {
        AsianOption option = AsianOption.call(100).expiry(1).fixings(Fixings.even(12));
        Pricer pairs = Pricer.monteCarlo().paths(1024).mirrors(2).threads(1);
        List<Pricer> pricers = List.of(pairs, pairs.seed(2), pairs.seed(2).precision(Precision.SINGLE), pairs.seed(2));
        assertThat(pricers.stream()
                        .map(pricer ->
                                pricer.keepDraws(true).price(option, FLAT).price())
                        .toList())
                .isEqualTo(pricers.stream()
                        .map(pricer -> pricer.price(option, FLAT).price())
                        .toList());
    }
}
