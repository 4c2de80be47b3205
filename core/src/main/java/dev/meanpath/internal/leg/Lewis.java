package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.GaussRule;
import java.util.OptionalDouble;
import org.apache.commons.numbers.complex.Complex;

/**
 * Proposition 3 of Lewis, "Asian Connections" (2002): a continuous arithmetic average with positive carry, as one
 * integral. Its terms cancel badly at low variance, so it keeps a bound on its rounding error and declines when that is
 * too large.
 */
public final class Lewis {
    /** The rounding error accepted, as a share of the spot. */
    private static final double TOLERANCE = 1e-11;

    /** The relative error of one term, from its logarithms of the gamma function. */
    private static final double ROUNDING = 2e-14;

    // Outside these the bound always fails, so the work is not begun.
    private static final double LEAST_VARIANCE = 0.15;
    private static final double LARGEST_Y = 25;
    private static final double LARGEST_NU = 25;

    private static final double[] STIRLING = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360
    };

    private final double variance;
    private final double nu;
    private final double y;
    private double magnitude;

    private Lewis(double growth, double variance, double strike) {
        this.variance = variance;
        nu = 2 * growth / variance - 1;
        y = 2 / (variance * strike);
    }

    /**
     * The undiscounted call on a spot of 1, or empty where the formula is ill conditioned.
     *
     * @param growth carry times years
     * @param variance vol squared times years
     */
    public static OptionalDouble call(double growth, double variance, double strike) {
        var lewis = new Lewis(growth, variance, strike);
        if (!(growth > 0 && variance >= LEAST_VARIANCE && strike > 0 && lewis.y < LARGEST_Y && lewis.nu < LARGEST_NU)) {
            return OptionalDouble.empty();
        }
        double residue = lewis.residue();
        double value = (StrictMath.exp(growth) - residue + lewis.integral()) / growth;
        double error = ROUNDING * (residue + lewis.magnitude) / growth;
        return error < TOLERANCE ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Lewis's g. Kummer's transformation turns his alternating series into one of positive terms. */
    private double residue() {
        if (nu >= 0) {
            return 1 + (1 + nu) / y;
        }
        double logScale =
                -y - (1 + nu) * StrictMath.log(y) - logGamma(1 - nu, 0).getReal();
        return StrictMath.exp(logScale)
                * kummer(Complex.ofCartesian(2, 0), Complex.ofCartesian(1 - nu, 0))
                        .sum
                        .getReal();
    }

    /** Lewis's h. The panels start narrow, for the poles at plus and minus i nu. */
    private double integral() {
        double sum = 0;
        double from = 0;
        double width = Math.max(Math.min(Math.abs(nu), 1), 1e-12);
        double before;
        do {
            before = magnitude;
            for (int i = 0; i < GaussRule.TWENTY.size(); i++) {
                sum += term(from + width * GaussRule.TWENTY.node(i), width * GaussRule.TWENTY.weight(i));
            }
            from += width;
            width = Math.min(from, 2);
        } while (from * variance < 2 * Math.PI || magnitude - before > 1e-17);
        return sum;
    }

    /** Tricomi's U is twice the real part of one Kummer series, as its two halves are conjugate. */
    private double term(double p, double weight) {
        double logY = StrictMath.log(y);
        Complex ratio = logGamma(0, -p).subtract(logGamma(2 + nu / 2, -p / 2));
        double logSize = 2 * logGamma(nu / 2, p / 2).getReal()
                + ratio.getReal()
                + Math.PI * p
                - y
                - (1 + nu / 2) * logY
                - (p * p + nu * nu) * variance / 8;
        double size = weight
                * (1 + nu)
                / (4 * Math.PI * Math.PI)
                * p
                * -StrictMath.expm1(-2 * Math.PI * p)
                * StrictMath.exp(logSize);
        double phase = ratio.getImaginary() + p / 2 * logY;
        Series series = kummer(Complex.ofCartesian(2 + nu / 2, p / 2), Complex.ofCartesian(1, p));
        magnitude += size * series.magnitude;
        return size
                * (series.sum.getReal() * StrictMath.cos(phase) - series.sum.getImaginary() * StrictMath.sin(phase));
    }

    private record Series(Complex sum, double magnitude) {}

    private Series kummer(Complex a, Complex c) {
        Complex term = Complex.ONE;
        Complex sum = term;
        double total = 1;
        for (int k = 0; k < y || Math.sqrt(term.norm()) > 1e-17 * total; k++) {
            Complex divisor = c.add(k);
            term = term.multiply(a.add(k)).multiply(divisor.conj()).multiply(y / ((k + 1) * divisor.norm()));
            sum = sum.add(term);
            total += Math.sqrt(term.norm());
        }
        return new Series(sum, total);
    }

    /** Stirling's series after shifting right; the libraries have no complex log-gamma with fixed bits. */
    private static Complex logGamma(double real, double imaginary) {
        Complex z = Complex.ofCartesian(real, imaginary);
        Complex shifted = Complex.ONE;
        while (z.getReal() < 12) {
            shifted = shifted.multiply(z);
            z = z.add(1);
        }
        Complex inverse = z.conj().divide(z.norm());
        Complex series = Complex.ZERO;
        for (int k = STIRLING.length - 1; k >= 0; k--) {
            series = series.multiply(inverse).multiply(inverse).add(STIRLING[k]);
        }
        return z.subtract(0.5)
                .multiply(log(z))
                .subtract(z)
                .add(StrictMath.log(2 * Math.PI) / 2)
                .add(series.multiply(inverse))
                .subtract(log(shifted));
    }

    private static Complex log(Complex z) {
        return Complex.ofCartesian(StrictMath.log(z.norm()) / 2, StrictMath.atan2(z.getImaginary(), z.getReal()));
    }
}
