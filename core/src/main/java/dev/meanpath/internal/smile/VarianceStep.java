package dev.meanpath.internal.smile;

import dev.meanpath.internal.math.Exponential;

/**
 * One time step of the scheme that simulates Heston's model. It stands here because its law has a transform too, from which
 * {@link SchemeBias} bounds its error.
 *
 * <p>The variance V moves to V' by its true law, a scaled noncentral chi-square. Its <em>surprise</em> is {@code (V' - E V') /
 * volOfVol}, which stays finite as the vol of vol goes to 0. The log then moves by a normal with
 *
 * <pre>
 * mean     = drift + driftPerVariance V + driftPerSurprise surprise
 * variance = spread + spreadPerVariance (V + V')
 * </pre>
 *
 * The variance's integral is taken as its best linear guess from both ends, which is right in the mean for any step. The
 * drift keeps the price a martingale, as Andersen's (2008) correction does, but here it is linear in V and costs nothing.
 */
final class VarianceStep {
    /** The share of its distance from the long variance that the variance loses, in the mean. */
    double lost;

    /** The chi-square's scale, over the square of the vol of vol. */
    double scale;

    double spread;
    double spreadPerVariance;
    double drift;
    double driftPerVariance;
    double driftPerSurprise;

    /** {@code years} times the vol of vol is at most 1/2, which keeps the drift finite. */
    void set(LogProcess process, double years) {
        double xi = process.volOfVol;
        double rho = process.correlation;
        double theta = process.longVariance;
        double memory = years * Exponential.mean(-process.reversion * years);
        lost = process.reversion * memory;
        scale = memory / 4;
        double ofEachEnd = Math.min(memory / (2 - lost), years / 2);
        // What the ends do not tell of the variance's own noise joins the independent normal.
        double own = 1 - rho * rho * (2 * ofEachEnd / years);
        spreadPerVariance = own * ofEachEnd;
        spread = own * theta * (years - 2 * ofEachEnd);
        driftPerSurprise = rho * (1 + process.reversion * ofEachEnd) - xi * ofEachEnd / 2;

        double tilt = driftPerSurprise + xi * spreadPerVariance / 2;
        double reach = 2 * xi * scale * tilt;
        driftPerVariance = -spreadPerVariance * (2 - lost) / 2 - (1 - lost) * 2 * scale * tilt * tilt / (1 - reach);
        drift = -(spreadPerVariance * theta * lost + spread) / 2
                - 8 * process.reversion * theta * scale * scale * tilt * tilt * logRemainder(reach);
    }

    /** {@code (-log(1 - x) - x) / x^2}. */
    private static double logRemainder(double x) {
        return Math.abs(x) < 0.01
                ? 1.0 / 2 + x * (1.0 / 3 + x * (1.0 / 4 + x * (1.0 / 5 + x * (1.0 / 6 + x * (1.0 / 7 + x / 8)))))
                : (-StrictMath.log1p(-x) - x) / (x * x);
    }
}
