package dev.meanpath.market;

import dev.meanpath.InvalidInputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One expiry of a {@link Surface}: total variance against the log of the strike over the forward. */
final class VarianceSpline {
    private final double[] knots;
    private final double[] values;

    /** For each interval in turn, its cubic's coefficients of the first to third powers. */
    private final double[] cubics;

    private final double leftSlope;
    private final double rightSlope;
    private final double atTheMoney;

    /** The tridiagonal system of a natural spline is dominant, so it needs no pivots. */
    private VarianceSpline(double[] knots, double[] values) {
        this.knots = knots;
        this.values = values;
        int last = knots.length - 1;
        // A sixth of the second derivative at each knot.
        double[] bends = new double[knots.length];
        double[] upper = new double[knots.length];
        for (int i = 1; i < last; i++) {
            double pivot = 2 * (width(i - 1) + width(i)) - width(i - 1) * upper[i - 1];
            upper[i] = width(i) / pivot;
            bends[i] = (chord(i) - chord(i - 1) - width(i - 1) * bends[i - 1]) / pivot;
        }
        for (int i = last - 1; i > 0; i--) {
            bends[i] -= upper[i] * bends[i + 1];
        }
        cubics = new double[3 * last];
        for (int i = 0; i < last; i++) {
            cubics[3 * i] = chord(i) - width(i) * (2 * bends[i] + bends[i + 1]);
            cubics[3 * i + 1] = 3 * bends[i];
            cubics[3 * i + 2] = (bends[i + 1] - bends[i]) / width(i);
        }
        leftSlope = last == 0 ? 0 : Math.min(cubics[0], 0);
        rightSlope = last == 0 ? 0 : Math.max(chord(last - 1) + width(last - 1) * bends[last - 1], 0);
        atTheMoney = variance(0, piece(0, -1));
    }

    static VarianceSpline through(double expiry, double forward, double[] strikes, double[] vols) {
        if (strikes.length == 0 || strikes.length != vols.length) {
            throw InvalidInputException.of(
                    "vols",
                    vols.length + " with " + strikes.length + " strikes at expiry " + expiry,
                    "give one for each strike, and at least one");
        }
        // A short expiry's far wing may pass the limit, but vols in percent all do.
        Quotes.vol(Model.BLACK_SCHOLES, "vols", Arrays.stream(vols).min().orElseThrow());
        double[] knots = new double[strikes.length];
        double[] values = new double[strikes.length];
        for (int i = 0; i < knots.length; i++) {
            knots[i] = StrictMath.log(strikes[i] / forward);
            if (!(Double.isFinite(knots[i]) && (i == 0 || knots[i] > knots[i - 1]))) {
                throw InvalidInputException.of(
                        "strikes",
                        strikes[i] + " at expiry " + expiry,
                        "list positive strikes in increasing order, each once");
            }
            values[i] = Quotes.vol(Model.BACHELIER, "vols", vols[i]) * vols[i] * expiry;
        }
        return new VarianceSpline(knots, values);
    }

    /** The last knot at or below k, or -1. The search is skipped if that is the likely one. */
    int piece(double k, int likely) {
        if ((likely < 0 || k >= knots[likely]) && (likely + 1 == knots.length || k < knots[likely + 1])) {
            return likely;
        }
        int found = Arrays.binarySearch(knots, k);
        return found < 0 ? -found - 2 : found;
    }

    double atTheMoney() {
        return atTheMoney;
    }

    /** {@code i} is its {@link #piece}. */
    double variance(double k, int i) {
        int last = knots.length - 1;
        if (i < 0 || i == last) {
            return i < 0 ? values[0] + leftSlope * (k - knots[0]) : values[last] + rightSlope * (k - knots[last]);
        }
        double past = k - knots[i];
        double variance = values[i] + past * (cubics[3 * i] + past * (cubics[3 * i + 1] + past * cubics[3 * i + 2]));
        return variance > 0 ? variance : 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VarianceSpline that
                && Arrays.equals(knots, that.knots)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(knots) + Arrays.hashCode(values);
    }

    private double width(int i) {
        return knots[i + 1] - knots[i];
    }

    private double chord(int i) {
        return (values[i + 1] - values[i]) / width(i);
    }
}
