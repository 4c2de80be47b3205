package dev.meanpath.book.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundingTest {
    @ParameterizedTest
    @CsvSource({
        "7.9708432725, 2.5e-4, 7.97084",
        "12345.678, 230, 12350",
        "7.97084327251, 0, 7.970843273",
        "4.189e-7, 1.2e-9, 4.189e-7",
        "-0.001, 5, 0",
        "100, 0, 100"
    })
    void digitsFollowTheError(double value, double error, String expected) {
        assertThat(Rounding.text(value, error)).isEqualTo(expected);
    }
}
