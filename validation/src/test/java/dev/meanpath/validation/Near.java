package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.result.Greek;
import dev.meanpath.result.Valuation;

/** Assertions on estimates. */
final class Near {
    static final double STANDARD_ERRORS = 4.5;

    private Near() {}

    /** Within 4.5 standard errors, plus the error of the expected figure itself. */
    static void assertPrice(Valuation actual, double expected, double expectedError) {
        assertThat(actual.price())
                .as("%s", actual)
                .isCloseTo(expected, within(STANDARD_ERRORS * actual.standardError() + expectedError));
    }

    static void assertGreek(Valuation actual, Greek greek, double expected, double expectedError) {
        assertThat(actual.greek(greek))
                .as("%s by %s", greek, actual.method())
                .isCloseTo(expected, within(STANDARD_ERRORS * actual.greekError(greek) + expectedError));
    }
}
