package dev.meanpath.validation.judge;

import org.hipparchus.complex.Complex;

/**
 * Cox and Ross's {@code dS = scale sqrt(S) dW}, with no rates. The Laplace transform of any average of its prices is known, so an option is
 * one integral. It shares no code with the engine.
 *
 * @param spot today's price
 * @param scale the vol times the root of the price
 */
public record SquareRootModel(double spot, double scale) {
    /** The trapezoid rule's nodes over the line's distance from the pole at 0. Its error falls as exp(-2 pi times this). */
    private static final double NODES = 6;

    private static final double NEGLIGIBLE = 1e-15;

    /** The option on the mean of the prices at these times that is out of the money: a call above the spot, and a put below. */
    public double timeValue(double strike, double... times) {
        double variance = scale * scale * times[times.length - 1];
        // Through the last price's saddle point nothing cancels, even far from the money.
        double saddle = 2 / variance * Math.abs(1 - Math.sqrt(spot / strike));
        double line = (strike < spot ? -1 : 1) * Math.max(saddle, 1 / Math.sqrt(variance * spot));
        double step = Math.abs(line) / NODES;
        Complex first = term(new Complex(line), strike, times);
        Complex term = first;
        double sum = first.getReal() / 2;
        for (int node = 1; term.norm() > NEGLIGIBLE * first.norm(); node++) {
            term = term(new Complex(line, node * step), strike, times);
            sum += term.getReal();
        }
        return sum * step / Math.PI;
    }

    private Complex term(Complex z, double strike, double[] times) {
        Complex exponent = Complex.ZERO;
        for (int i = times.length - 1; i >= 0; i--) {
            double years = times[i] - (i == 0 ? 0 : times[i - 1]);
            exponent = exponent.add(z.divide(times.length));
            exponent = exponent.divide(Complex.ONE.subtract(exponent.multiply(scale * scale * years / 2)));
        }
        return exponent.multiply(spot).subtract(z.multiply(strike)).exp().divide(z.multiply(z));
    }
}
