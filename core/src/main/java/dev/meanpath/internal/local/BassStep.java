package dev.meanpath.internal.local;

import static dev.meanpath.internal.local.Axis.CELLS;
import static dev.meanpath.internal.local.Axis.DENSITY;
import static dev.meanpath.internal.local.Axis.NODES;
import static dev.meanpath.internal.local.Axis.NORMAL;
import static dev.meanpath.internal.local.Axis.PLACES;
import static dev.meanpath.internal.local.Axis.WIDTH;

import java.util.Arrays;

/**
 * Joins two {@link Marginal}s by Bass's martingale: the price is a rising function of a Brownian motion, which starts from a law that is to
 * be found (Conze and Henry-Labordère, 2021). As the two times close up, it becomes Dupire's model, but it takes no second derivative of the
 * surface.
 *
 * <p>The state starts at a <em>shape</em>, a function of the earlier price's normal score. Where that is steep the price moves slowly, so its
 * slope is in effect the reciprocal of the local vol. It is reused, so it is mutable.
 */
final class BassStep {
    /** Each starts from the last step's shape, which is close. */
    private static final int ROUNDS = 3;

    /** In cells squared. A shape with detail finer than a cell would drift away from the law that is followed for it. */
    private static final double SMOOTHING = 0.6;

    /**
     * Noisy quotes make spikes in the local vol. They hardly change one instrument's prices, but would pull apart two whose motions are as
     * one. So until an instrument is read, it is smoothed over a quarter of a deviation.
     */
    private static final double SMOOTHING_UNREAD = 25;

    /** The price moves at most this many times faster or slower, among its quantiles, than a lognormal one. */
    private static final double MOST_SLOPE = 5;

    /** A step that keeps less of its start hardly depends on it, and takes a normal one. */
    private static final double LEAST_KEPT = 0.2;

    /** A rise in time value below this share of the deviation is too rare or too small to fit. */
    private static final double NEGLIGIBLE = 1e-6;

    /** The state's distribution at the nodes, as it was last {@linkplain #spread spread}. */
    final double[] distribution = new double[NODES];

    /** That of the shape. */
    final Hermite partialMean = new Hermite();

    /** The deviation of the start over that of the step's noise. */
    double odds;

    /** The most time value that an option gains, over the forward. */
    double rise;

    /** By quantile: what a martingale with these steps would gain beyond the surface's time value. */
    final double[] misses = new double[NODES];

    private final Axis axis = new Axis();
    private final QuantileMap prices = new QuantileMap();
    private final Hermite start = new Hermite();
    private final double[] slopes = new double[NODES];
    private final double[] shape = new double[NODES];
    private final double[] terms = new double[NODES];

    /** What the integral of the slopes is divided by. */
    private double unit;

    /** Starts a path, with a normal state. */
    void begin() {
        Arrays.fill(slopes, 1);
        System.arraycopy(NORMAL, 0, distribution, 0, NODES);
        odds = 0;
    }

    /** Finds the start. The {@link #distribution} is spoilt. */
    void fit(Marginal from, Marginal to, boolean isRead) {
        double earlier = from.deviation * from.deviation;
        double lognormalOdds =
                Math.sqrt(earlier / Math.max(to.deviation * to.deviation - earlier, NEGLIGIBLE * earlier));
        if (lognormalOdds < LEAST_KEPT) {
            Arrays.fill(slopes, 1);
            Arrays.fill(misses, 0);
            rise = 0;
        }
        integrate(lognormalOdds);
        for (int round = 0; round < ROUNDS && lognormalOdds >= LEAST_KEPT; round++) {
            improve(from, to);
            smooth(isRead ? SMOOTHING : SMOOTHING_UNREAD);
            integrate(lognormalOdds);
        }
        partialMean.clear();
        double sum = shape[0] * NORMAL[0];
        for (int node = 0; node < NODES; node++) {
            partialMean.add(NORMAL[node], sum, shape[node]);
            sum += node == CELLS ? 0 : meanIn(node);
        }
    }

    /** Adds this share of the step's noise to the start, and scales the sum by {@link #size}. */
    void spread(double share) {
        double kept = odds / size(share);
        if (kept < LEAST_KEPT / MOST_SLOPE) {
            System.arraycopy(NORMAL, 0, distribution, 0, NODES);
        } else {
            start.sample(1 / kept, PLACES, distribution);
            for (int node = 0; node < NODES; node++) {
                distribution[node] = distribution[node] < 0 ? 0 : distribution[node] > 1 ? 1 : distribution[node];
            }
            axis.blur(distribution, NODES, (1 - kept * kept) / (WIDTH * WIDTH));
        }
        distribution[0] = 0;
        distribution[CELLS] = 1;
    }

    /** The deviation of the start with this share of the noise, in that of all the noise. */
    double size(double share) {
        return Math.sqrt(odds * odds + share);
    }

    /** Sets the shape from its slopes, in units that keep the state on the axis. */
    private void integrate(double lognormalOdds) {
        double mean = 0;
        shape[0] = 0;
        for (int node = 1; node < NODES; node++) {
            shape[node] = shape[node - 1] + WIDTH * (slopes[node - 1] + slopes[node]) / 2;
            mean += shape[node] * DENSITY[node] * WIDTH;
        }
        unit = 0;
        for (int node = 0; node < NODES; node++) {
            unit = Math.abs(PLACES[node]) > 2 ? Math.max(unit, (shape[node] - mean) / PLACES[node]) : unit;
        }
        odds = lognormalOdds * unit;
        start.clear();
        for (int node = 0; node < NODES; node++) {
            shape[node] = (shape[node] - mean) / unit;
            start.add(shape[node], NORMAL[node], DENSITY[node] * unit / slopes[node]);
        }
    }

    /** Where the step gives an option too little time value, the price must move faster: the time value goes as the square of its speed. */
    private void improve(Marginal from, Marginal to) {
        spread(1);
        prices.read(distribution, to.partialMean);
        double kept = odds / size(1);
        // A cell's value is already a mean over its width.
        axis.blur(prices.values, CELLS, (1 - kept * kept) / (WIDTH * WIDTH) - 1.0 / 12);
        double total = 0;
        for (int node = 0; node < NODES; node++) {
            terms[node] = Axis.between(prices.values, kept * shape[node]) * DENSITY[node] * WIDTH;
            total += terms[node];
        }
        double floor = NEGLIGIBLE * to.deviation + 10 * Math.abs(prices.mean) + 1e-13;
        // A long step answers less to its start.
        double gain = Math.min(1 / (kept * kept), 4);
        double sum = terms[0];
        rise = 0;
        for (int node = 1; node < CELLS; node++) {
            double expected = sum + terms[node] / 2 - (terms[node + 1] - terms[node - 1]) / 24 - total * NORMAL[node];
            sum += terms[node];
            double given = expected - to.atNodes[node];
            double wanted = from.atNodes[node] - to.atNodes[node];
            rise = Math.max(rise, wanted);
            misses[node] = given - wanted;
            double change = Math.sqrt((Math.max(given, 0) + floor) / (Math.max(wanted, 0) + floor)) - 1;
            slopes[node] = within(slopes[node] * within(1 + gain * change, 2), MOST_SLOPE);
        }
    }

    /** Blurring what a blur took away, and adding that back, leaves smooth slopes as they were. */
    private void smooth(double smoothing) {
        System.arraycopy(slopes, 0, terms, 0, NODES);
        axis.blur(slopes, NODES, smoothing);
        for (int node = 0; node < NODES; node++) {
            terms[node] -= slopes[node];
        }
        axis.blur(terms, NODES, smoothing);
        for (int node = 0; node < NODES; node++) {
            slopes[node] = within(slopes[node] + terms[node], MOST_SLOPE);
        }
    }

    /** The integral of the shape times the normal density, over a cell. */
    private double meanIn(int cell) {
        double mass = NORMAL[cell + 1] - NORMAL[cell];
        double lean = (DENSITY[cell] - DENSITY[cell + 1] - (PLACES[cell] + WIDTH / 2) * mass) / WIDTH;
        double sag = WIDTH * (slopes[cell + 1] - slopes[cell]) / (12 * unit);
        return ((shape[cell] + shape[cell + 1]) / 2 - sag) * mass + (shape[cell + 1] - shape[cell]) * lean;
    }

    private static double within(double ratio, double most) {
        return ratio > most ? most : ratio * most > 1 ? ratio : 1 / most;
    }
}
