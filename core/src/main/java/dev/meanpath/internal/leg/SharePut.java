package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.GaussRule;
import dev.meanpath.internal.math.Normal;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * One term of Thompson's bound: a put on a fixing {@code median exp(own z)}, struck at its random share of the strike.
 * Given z that share is normal, with the mean {@code share + linear z} and the deviation {@code residual}, which leaves
 * one integral.
 */
final class SharePut {
    /** The normal density leaves less than 1e-16 beyond this many deviations. */
    private static final int REACH = 9;

    private static final int PANEL = 3;
    private static final double TOLERANCE = 1e-13;
    private static final GaussRule RULE = GaussRule.EIGHT;

    double value;
    double byMedian;
    double byShare;
    double byOwn;
    double byLinear;
    double byResidualVariance;

    private final double median;
    private final double share;
    private final double own;
    private final double linear;
    private final double residual;

    /** The derivatives, if they are wanted, are integrated on the panels that the value needed. */
    SharePut(double median, double share, double own, double linear, double residual, boolean derivatives) {
        this.median = median;
        this.share = share;
        this.own = own;
        this.linear = linear;
        this.residual = residual;
        GaussRule.Panels panels = derivatives ? this::addDerivatives : (from, to) -> {};
        double from = -REACH;
        for (double to : edges().tailSet(from, false)) {
            value += RULE.integrate(this::integrand, from, to, TOLERANCE * (1 + Math.abs(share)), panels);
            from = to;
        }
    }

    private double gap(double z) {
        return share + linear * z - median * Exponential.exp(own * z);
    }

    private double integrand(double z) {
        double mean = gap(z);
        double given = residual == 0
                ? Math.max(mean, 0)
                : mean * Normal.cdf(mean / residual) + residual * Normal.density(mean / residual);
        return given * Normal.density(z);
    }

    private void addDerivatives(double from, double to) {
        for (int i = 0; i < RULE.size(); i++) {
            double z = from + (to - from) * RULE.node(i);
            double weight = (to - from) * RULE.weight(i) * Normal.density(z);
            double mean = gap(z);
            double paying = weight * (residual == 0 ? (mean > 0 ? 1 : 0) : Normal.cdf(mean / residual));
            double growth = Exponential.exp(own * z);
            byShare += paying;
            byLinear += paying * z;
            byMedian -= paying * growth;
            byOwn -= paying * growth * median * z;
            byResidualVariance += residual == 0 ? 0 : weight * Normal.density(mean / residual) / (2 * residual);
        }
    }

    /** The gap is concave. Where it crosses zero the integrand has a corner, which may be too narrow for a rule to see. */
    private NavigableSet<Double> edges() {
        var edges = new TreeSet<Double>();
        for (double edge = -REACH; edge <= REACH; edge += PANEL) {
            edges.add(edge);
        }
        double peak = linear > 0 ? withinReach(StrictMath.log(linear / (median * own)) / own) : -REACH;
        for (double end : new double[] {-REACH, REACH}) {
            if (gap(peak) > 0 && gap(end) < 0) {
                double root =
                        new BrentSolver(1e-14, 1e-14, 0).findRoot(this::gap, Math.min(peak, end), Math.max(peak, end));
                double width = REACH
                        * residual
                        / Math.max(Math.abs(linear - own * median * Exponential.exp(own * root)), Double.MIN_NORMAL);
                edges.addAll(List.of(root, withinReach(root - width), withinReach(root + width)));
            }
        }
        return edges;
    }

    private static double withinReach(double z) {
        return Math.max(-REACH, Math.min(REACH, z));
    }
}
