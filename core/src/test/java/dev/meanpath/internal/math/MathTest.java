package dev.meanpath.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MathTest {
    @Test
    void exponentialsAreGoodToTheLastDigit() {
        new SplittableRandom(1).doubles(20_000, -0.3, 0.3).forEach(x -> {
            assertThat(ulpsApart(Exponential.expm1(x), StrictMath.expm1(x))).isLessThanOrEqualTo(2);
            assertThat(ulpsApart(Exponential.exp(x), StrictMath.exp(x))).isLessThanOrEqualTo(1);
        });
    }

    @Test
    void largeExponentsLoseAtMostOneMore() {
        new SplittableRandom(3).doubles(20_000, -9, 9).map(x -> x * x * x).forEach(x -> {
            assertThat(ulpsApart(Exponential.expm1(Math.min(x, 709)), StrictMath.expm1(Math.min(x, 709))))
                    .isLessThanOrEqualTo(3);
            assertThat(ulpsApart(Exponential.exp(Math.min(x, 709)), StrictMath.exp(Math.min(x, 709))))
                    .isLessThanOrEqualTo(2);
        });
    }

    @Test
    void normalDistributionKeepsItsDigitsInTheTail() {
        new SplittableRandom(2)
                .doubles(20_000, -37, 8)
                .forEach(x -> assertThat(Normal.cdf(x))
                        .isCloseTo(Erfc.value(-x / Math.sqrt(2)) / 2, withinPercentage(1e-10)));
    }

    @ParameterizedTest
    @CsvSource({
        "0.95, 2, 4.302653",
        "0.95, 16, 2.119905",
        "0.99, 40, 2.704459",
        "0.95, 60, 2.000298",
        "0.99, 0, 2.575829"
    })
    void quantilesMatchTheTables(double level, int degrees, double expected) {
        assertThat(Quantiles.twoSided(level, degrees)).isCloseTo(expected, within(2e-6));
    }

    private static double ulpsApart(double actual, double expected) {
        return Math.abs(actual - expected) / Math.ulp(expected);
    }
}
