package dev.meanpath.validation.polynomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.internal.kernel.Polynomials;
import org.junit.jupiter.api.Test;

class PolynomialFitsTest {
    @Test
    void fittingAgainGivesTheShippedCoefficients() throws Exception {
        for (PolynomialFits.Fit fit : PolynomialFits.all()) {
            double[] fitted = fit.coefficients();
            double[] shipped = new double[fitted.length];
            if (fit.name().equals("QUANTILE")) {
                var method = Polynomials.class.getDeclaredMethod("quantile");
                method.setAccessible(true);
                shipped = (double[]) method.invoke(null);
            }
            for (int k = 0; k < fitted.length && !fit.name().equals("QUANTILE"); k++) {
                var field = Polynomials.class.getDeclaredField(fit.name() + "_" + k);
                field.setAccessible(true);
                shipped[k] = field.getDouble(null);
            }
            // The targets lean on libraries whose last bits may vary, and high powers are only loosely determined.
            assertThat(fitted).as(fit.name()).containsExactly(shipped, within(1e-3));
            assertThat(fitted[0]).as(fit.name()).isCloseTo(shipped[0], within(1e-9));
        }
    }
}
