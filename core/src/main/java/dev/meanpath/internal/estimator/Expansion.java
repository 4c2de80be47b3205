package dev.meanpath.internal.estimator;

import dev.meanpath.internal.closedform.Projection;
import dev.meanpath.internal.closedform.Residual;
import dev.meanpath.internal.closedform.SumProjection;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.GaussRule;
import dev.meanpath.internal.resolved.Leg;

/**
 * The geometry of the conditional estimator for one trade and strike. Paths are drawn with the normal Z held at the lower
 * bound's threshold. Moving Z on by d multiplies each node by {@code exp(beta d)}, so the average is {@code exp(centre
 * d)} times a power series in d whose coefficients are weighted sums along the path.
 */
final class Expansion {
    /** Longer series lose their digits to cancellation; reached near a total variance of 25. */
    private static final int LONGEST = 96;

    /** The normal density leaves 1e-12 beyond this. */
    private static final double TAIL = 7;

    // The distance to the exercise point has an exponential tail: these many spreads cover all but 1e-5, and all.
    private static final double TYPICAL_SPREADS = 12;
    private static final double UTMOST_SPREADS = 40;

    /** The series' relative error at the typical distance; weighted by the density there it is below 1e-11. */
    private static final double TRUNCATION = 1e-7;

    /** Measured, and much the same for two fixings as for hundreds: see {@link #deviation}. */
    private static final double GAIN_PER_VARIANCE = 1.2;

    /** Above this residual the average at the threshold is too skewed to be a control. */
    private static final double LARGEST_CONTROL_RESIDUAL = 0.05;

    /** Far from the money, the density may grow this much on the way to an exercise point without overflow. */
    private static final double LARGEST_EXPONENT = 400;

    /** Allows for a signed sum's third order, as a share of what it would be if no two nodes cancelled. */
    private static final double HIGHER_ORDERS = 0.2;

    final Projection projection = new Projection();
    double threshold;
    double centre;

    /** The scale of the distance from the threshold to a path's exercise point. */
    double spread;

    /** Half the variance that is left in a typical node once Z is known. */
    double residual;

    /** The mean, over the nodes, of the second moment that is left in each; its cube is like a squared skew. */
    double tail;

    double lowest;
    double highest;

    /** For a sum with losses, a floor under the derivative of the logarithm of its gains over them. */
    double leastSlope;

    int terms;
    int newtonSteps;
    GaussRule rule = GaussRule.FOUR;

    private double[] tilted = {};

    /** The sum of those. */
    private double total;

    /** False if the series would be too long. */
    boolean prepare(Leg leg, int first, double strike) {
        tilted = Buffers.atLeast(tilted, leg.size);
        for (int i = first; i < leg.size; i++) {
            tilted[i] = leg.amount(i);
        }
        // The second round aims Z at the fixings that matter at the strike, which is what holds far from the money.
        for (int round = 0; round < 2; round++) {
            projection.project(leg, tilted);
            threshold = projection.threshold(strike);
            for (int i = first; i < leg.size; i++) {
                tilted[i] = projection.expected(i, threshold);
            }
        }
        measureSpread(leg, first);
        return size(projection.beta[first], projection.beta[leg.size - 1], spread);
    }

    /**
     * The same for a signed sum whose residual has been measured. With {@code losses}, the strike has a place in the series, as a
     * node whose beta is 0.
     */
    boolean prepare(SumProjection along, Residual left, boolean losses) {
        threshold = along.threshold;
        residual = left.typical;
        tail = left.tail;
        double flattest = losses ? 0 : Double.POSITIVE_INFINITY;
        double steepest = -flattest;
        for (int node = 0; node < along.nodes(); node++) {
            flattest = along.amount[node] == 0 ? flattest : Math.min(flattest, along.beta[node]);
            steepest = along.amount[node] == 0 ? steepest : Math.max(steepest, along.beta[node]);
        }
        // In a spread the first two orders may cancel, and the third then counts.
        double higher = HIGHER_ORDERS * left.gross * residual * Math.sqrt(residual);
        double least = 1e-14 * left.gross;
        spread = Math.max(Math.sqrt(left.variance) + higher, least) / left.slope;
        leastSlope = 1e-3 * left.slope / left.gross;
        boolean fits = left.slope > 0 && size(flattest, steepest, Math.max(spread, left.gross * residual / left.slope));
        double reach = LARGEST_EXPONENT / Math.abs(threshold);
        lowest = Math.max(lowest, -reach);
        highest = Math.min(highest, reach);
        return fits;
    }

    /** Whether the average at the threshold is fit to be a control. */
    boolean suitsControl() {
        return residual < LARGEST_CONTROL_RESIDUAL;
    }

    /** {@code widest} is a spread that is sure not to be too small. */
    private boolean size(double flattest, double steepest, double widest) {
        double halfRange = (steepest - flattest) / 2;
        centre = steepest - halfRange;
        lowest = Math.max(-UTMOST_SPREADS * widest, Math.min(Math.min(flattest, 0) - TAIL - threshold, -TAIL / 2));
        highest = Math.min(UTMOST_SPREADS * widest, Math.max(steepest + TAIL - threshold, TAIL / 2));
        double utmost = Math.max(-lowest, highest);
        double typical = Math.min(TYPICAL_SPREADS * spread, Math.min(utmost, TAIL));
        // The second count keeps the series positive, and so Newton safe, on every path.
        terms = Math.max(
                termsFor(halfRange * typical, TRUNCATION),
                termsFor(halfRange * utmost, 0.01 * Exponential.exp(-halfRange * utmost)));
        double largest = Math.max(steepest, -flattest);
        double bend = largest * typical;
        newtonSteps = bend < 0.2 ? 2 : bend < 1 ? 4 : 7;
        double variation = typical * (Math.abs(threshold) + largest + 1);
        rule = variation < 1.5 ? GaussRule.FOUR : variation < 6 ? GaussRule.EIGHT : GaussRule.TWENTY;
        return terms <= LONGEST;
    }

    /** As for a leg, given the variance of the average at the threshold and its derivative by Z there. */
    static double deviation(double variance, double slope) {
        return GAIN_PER_VARIANCE * variance / slope;
    }

    /**
     * About the deviation of the gain from exercising at a path's own point, over the density at the threshold. The gain is
     * half the average's slope times the distance squared. The distance is a quadratic form in what Z leaves of the path,
     * whose variance is half the weighted sum of its squared covariances.
     */
    double deviation(Leg leg, int first) {
        double later = 0;
        double laterSlope = 0;
        double explained = 0;
        double squares = 0;
        for (int i = leg.size - 1; i >= first; i--) {
            double share = tilted[i] / total;
            double beta = projection.beta[i];
            laterSlope += share * beta;
            explained += share * beta * beta;
            squares += share * (share + 2 * later) * leg.variance[i] * leg.variance[i]
                    - 2 * laterSlope * laterSlope * leg.step(i);
            later += share;
        }
        // The sum cancels for a very short average, but lies between these.
        double variance = Math.max(
                Math.min((squares + explained * explained) / 2, 2 * residual * residual), residual * residual / 4);
        return deviation(total * variance, laterSlope);
    }

    private void measureSpread(Leg leg, int first) {
        total = 0;
        for (int i = first; i < leg.size; i++) {
            total += tilted[i];
        }
        double later = 0;
        double linear = 0;
        double slope = 0;
        residual = 0;
        tail = 0;
        for (int i = leg.size - 1; i >= first; i--) {
            double share = tilted[i] / total;
            double beta = projection.beta[i];
            later += share;
            linear += later * later * leg.step(i);
            slope += share * beta;
            residual += share * (leg.variance[i] - beta * beta) / 2;
            tail += share * Exponential.exp(leg.variance[i] - beta * beta);
        }
        spread = Math.max(Math.sqrt(Math.max(linear - slope * slope, 0)) + residual, 1e-14) / slope;
    }

    private static int termsFor(double reach, double tolerance) {
        int count = 2;
        double remainder = reach * reach / 2;
        while (count <= LONGEST && !(remainder <= tolerance)) {
            remainder *= reach / ++count;
        }
        return count;
    }
}
