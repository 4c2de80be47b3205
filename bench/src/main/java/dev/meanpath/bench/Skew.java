package dev.meanpath.bench;

import dev.meanpath.market.Curve;
import dev.meanpath.market.Surface;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A made-up surface, in Gatheral and Jacquier's SSVI form, which has no arbitrage. QuantLib's peer has the same formula.
 *
 * @param vol at the money
 * @param lean the correlation that tilts the smile
 * @param height how much the smile curves
 */
record Skew(double vol, double lean, double height) {
    static final Skew INDEX = new Skew(0.2, -0.65, 1);
    static final Skew OIL = new Skew(0.3, -0.3, 0.7);

    /** The smile flattens as this power of the variance. */
    private static final double DECAY = 0.4;

    private static final int STRIKES = 41;

    /** The total variance, at the log of a strike over its forward. */
    double variance(double years, double k) {
        double atTheMoney = vol * vol * years;
        double x = k * height / (Math.pow(atTheMoney, DECAY) * Math.pow(1 + atTheMoney, 1 - DECAY));
        return atTheMoney / 2 * (1 + lean * x + Math.sqrt((x + lean) * (x + lean) + 1 - lean * lean));
    }

    /** Quoted out to eight deviations. */
    Surface surface(double spot, double carry, double... expiries) {
        double[] forwards = Arrays.stream(expiries)
                .map(years -> spot * Math.exp(carry * years))
                .toArray();
        double[][] strikes = new double[expiries.length][];
        double[][] vols = new double[expiries.length][];
        for (int i = 0; i < expiries.length; i++) {
            double years = expiries[i];
            double forward = forwards[i];
            double[] logs = IntStream.range(0, STRIKES)
                    .mapToDouble(j -> (16.0 * j / (STRIKES - 1) - 8) * vol * Math.sqrt(years))
                    .toArray();
            strikes[i] = Arrays.stream(logs).map(k -> forward * Math.exp(k)).toArray();
            vols[i] = Arrays.stream(logs)
                    .map(k -> Math.sqrt(variance(years, k) / years))
                    .toArray();
        }
        return Surface.of(spot, Curve.of(expiries, forwards), strikes, vols);
    }
}
