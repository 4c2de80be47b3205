package dev.meanpath.internal.local;

import static dev.meanpath.internal.local.Axis.NODES;
import static dev.meanpath.internal.local.Axis.WIDTH;

import java.util.Arrays;

/**
 * Estimates how far one instrument's steps move an option's price at its worst strike, as a share of the forward. Each price has its exact
 * law, so only the ties between prices can be wrong. The factors come from comparing smooth and noisy surfaces with a grid, and spreads with
 * finer steps. The validation report holds them to such a grid.
 */
final class StepBias {
    private static final double OF_MISS = 1.5;
    private static final double OF_DRIFT = 0.05;
    private static final double APART_BY_MISS = 0.02;
    private static final double APART_BY_DRIFT = 0.5;
    private static final double APART_AT_FIRST = 0.01;

    /** That in the ties to other instruments, for an option that feels them as much as its own variance. */
    double apart;

    private final Axis axis = new Axis();

    /** By quantile, so that misses of opposite signs cancel. */
    private final double[] misses = new double[NODES];

    private double drifts;

    void clear() {
        Arrays.fill(misses, 0);
        drifts = 0;
        apart = 0;
    }

    /** Adds the first step, which is normal, once the next start shows by what share the local vol varies. */
    void addFirst(Marginal end, double variation) {
        apart += APART_AT_FIRST * end.deviation * variation * variation;
    }

    /**
     * Adds a step.
     *
     * @param isRead false before the instrument's first look, when its misses are detail that fades by then
     * @param drift the share by which the local vol changes within it, where Dupire's would stay
     * @param open the share of the looks that are still to come at its start
     * @param openLater that just before its end
     */
    void add(BassStep step, boolean isRead, double drift, double open, double openLater) {
        // It ties the looks before it to those after it.
        double ties = (open + openLater) / 2 * (1 - (open + openLater) / 2);
        double most = 0;
        for (int node = 0; node < NODES && isRead; node++) {
            misses[node] += ties * step.misses[node];
            most = Math.max(most, Math.abs(step.misses[node]));
        }
        drifts += ties * step.rise * drift / (1 + step.odds * step.odds);
        apart += open * (APART_BY_MISS * most + APART_BY_DRIFT * step.rise * drift * drift);
    }

    /** That in the ties over time, for looks that span this share of the time to the last. Their average blurs the quantiles. It is read once. */
    double overTime(double span) {
        axis.blur(misses, NODES, span / 12 / (WIDTH * WIDTH));
        double most = 0;
        for (double miss : misses) {
            most = Math.max(most, Math.abs(miss));
        }
        return OF_MISS * most + OF_DRIFT * drifts;
    }
}
