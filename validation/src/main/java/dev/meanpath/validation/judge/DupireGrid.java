package dev.meanpath.validation.judge;

import dev.meanpath.market.Surface;
import java.util.Arrays;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/**
 * An Asian call in Dupire's model with no rates, by finite differences in the price and the mean so far. Each implicit step takes the
 * local variances that carry the surface's options from its start to its end (Andreasen and Huge), however spiky they are. It shares no
 * code with the engine.
 */
public final class DupireGrid {
    /** The grids are a hyperbolic sine of this many units to either side. */
    private static final double STRETCH = 3.3;

    private final Surface surface;
    private final double spot;
    private final double[] times;

    /** The log price's deviation for each unit of the sine. */
    private final double unit;

    private final double[] prices;
    private final double[] means;

    /** By price and mean. */
    private final double[][] values;

    private DupireGrid(Surface surface, double spot, double[] times, int cells) {
        this.surface = surface;
        this.spot = spot;
        this.times = times;
        double expiry = times[times.length - 1];
        unit = 0.7 * surface.vol(expiry, spot) * Math.sqrt(expiry);
        prices = axis(cells);
        means = axis(cells / 2);
        values = new double[prices.length][means.length];
    }

    /** Extrapolates from finer steps and from a finer grid. A quarter of the cells must be whole. */
    public static double call(Surface surface, double spot, double strike, double[] times, int cells) {
        double plain = new DupireGrid(surface, spot, times, cells).solve(strike, cells);
        double quicker = new DupireGrid(surface, spot, times, cells).solve(strike, 2 * cells);
        double finer = new DupireGrid(surface, spot, times, 2 * cells).solve(strike, cells);
        return 2 * quicker - plain + (finer - plain) * 4 / 3;
    }

    private double[] axis(int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToDouble(i -> spot * Math.exp(unit * Math.sinh(STRETCH * (2.0 * i / cells - 1))))
                .toArray();
    }

    private double solve(double strike, int steps) {
        double expiry = times[times.length - 1];
        var corners = new TreeSet<Double>();
        corners.add(0.0);
        Arrays.stream(times).forEach(corners::add);
        IntStream.range(0, surface.forwards().size())
                .forEach(i -> corners.add(surface.forwards().time(i)));
        double[] later = timeValues(expiry);
        for (double end : corners.subSet(0.0, false, expiry, true).descendingSet()) {
            int fixing = Arrays.binarySearch(times, end);
            if (fixing >= 0) {
                fix(fixing, strike);
            }
            double start = corners.headSet(end).last();
            // Whole multiples, so that twice the steps halve every one.
            int cuts = steps / 40 * (int) Math.ceil(50 * (end - start) / expiry);
            for (int cut = cuts - 1; cut >= 0; cut--) {
                double[] earlier = timeValues(start + (end - start) * cut / cuts);
                stepBack(earlier, later);
                later = earlier;
            }
        }
        return values[prices.length / 2][means.length / 2];
    }

    /** The last fixing pays, with its kink spread over the price's cell. */
    private void fix(int fixing, double strike) {
        for (int i = 0; i < prices.length; i++) {
            double[] after = values[i].clone();
            double half = (prices[Math.min(i + 1, prices.length - 1)] - prices[Math.max(i - 1, 0)]) / 4 / times.length;
            for (int j = 0; j < means.length; j++) {
                double mean = (means[j] * fixing + prices[i]) / (fixing + 1);
                double reach = Math.max(mean - strike + half, 0);
                double pays = reach > 2 * half ? mean - strike : reach * reach / (4 * half);
                values[i][j] = fixing == times.length - 1 ? pays : interpolate(after, mean);
            }
        }
    }

    private double interpolate(double[] row, double mean) {
        double place = (FastMath.asinh(Math.log(mean / spot) / unit) / STRETCH + 1) / 2 * (means.length - 1);
        int j = Math.max(1, Math.min(means.length - 3, (int) place));
        double x = place - j;
        return x * (x - 1) * ((x + 1) * row[j + 2] - (x - 2) * row[j - 1]) / 6
                + (x + 1) * (x - 2) * ((x - 1) * row[j] - x * row[j + 1]) / 2;
    }

    private void stepBack(double[] earlier, double[] later) {
        int last = prices.length - 1;
        double[] ups = new double[last];
        for (int i = 1; i < last; i++) {
            double below = prices[i] - prices[i - 1];
            double above = prices[i + 1] - prices[i];
            double mass =
                    (later[i + 1] - later[i]) / above - (later[i] - later[i - 1]) / below + (2 * i == last ? 1 : 0);
            double rate = Math.max(later[i] - earlier[i], 0) / Math.max(mass, 1e-14);
            double pivot = 1 + rate / above + rate / below * (1 - ups[i - 1]);
            ups[i] = rate / above / pivot;
            for (int j = 0; j < means.length; j++) {
                values[i][j] = values[i][j] / pivot + rate / below / pivot * values[i - 1][j];
            }
        }
        for (int i = last - 1; i > 0; i--) {
            for (int j = 0; j < means.length; j++) {
                values[i][j] += ups[i] * values[i + 1][j];
            }
        }
    }

    private double[] timeValues(double time) {
        return Arrays.stream(prices)
                .map(strike -> time == 0 ? 0 : timeValue(strike, time))
                .toArray();
    }

    private double timeValue(double strike, double time) {
        double deviation = surface.vol(time, strike) * Math.sqrt(time);
        double sign = strike < spot ? -1 : 1;
        double distance = Math.log(strike / spot) / deviation;
        return sign
                * (spot * tail(sign * (distance - deviation / 2)) - strike * tail(sign * (distance + deviation / 2)));
    }

    private static double tail(double score) {
        return Erf.erfc(score / Math.sqrt(2)) / 2;
    }
}
