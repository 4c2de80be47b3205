package dev.meanpath.internal.estimator;

import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.GaussRule;

/**
 * The geometry of the conditional estimator for one trade and strike. Paths are drawn with the normal Z held at the lower
 * bound's threshold. Moving Z on by d multiplies each node by {@code exp(beta d)}, so the average is {@code exp(centre
 * d)} times a power series in d whose coefficients are weighted sums along the path.
 */
public final class Expansion {
    /** Longer series lose their digits to cancellation; reached near a total variance of 25. */
    private static final int LONGEST = 96;

    /** The normal density leaves 1e-12 beyond this. */
    private static final double TAIL = 7;

    // The distance to the exercise point has an exponential tail: these many spreads cover all but 1e-5, and all.
    private static final double TYPICAL_SPREADS = 12;
    private static final double UTMOST_SPREADS = 40;

    /** The series' relative error at the typical distance; weighted by the density there it is below 1e-11. */
    private static final double TRUNCATION = 1e-7;

    /** Measured, and much the same for two fixings as for hundreds. */
    private static final double GAIN_PER_VARIANCE = 1.2;

    /** Above this residual the average at the threshold is too skewed to be a control. */
    private static final double LARGEST_CONTROL_RESIDUAL = 0.05;

    /** Far from the money, the density may grow this much on the way to an exercise point without overflow. */
    private static final double LARGEST_EXPONENT = 400;

    private double threshold;
    private double centre;

    /** The scale of the distance from the threshold to a path's exercise point. */
    private double spread;

    /** Half the variance that is left in a typical node once Z is known. */
    private double residual;

    /** The mean, over the nodes, of the second moment that is left in each; its cube is like a squared skew. */
    private double tail;

    double lowest;
    double highest;

    /** For a sum with losses, a floor under the derivative of the logarithm of its gains over them. */
    double leastSlope;

    private int terms;
    int newtonSteps;
    GaussRule rule = GaussRule.FOUR;

    /** Takes the measures of a trade. */
    public void measure(double atThreshold, double typicalDistance, double halfVariance, double secondMoment) {
        threshold = atThreshold;
        spread = typicalDistance;
        residual = halfVariance;
        tail = secondMoment;
    }

    /** For a signed sum, once it has its size: puts a floor under its slope, and keeps the density from overflowing. */
    public void bound(double slope) {
        leastSlope = slope;
        double reach = LARGEST_EXPONENT / Math.abs(threshold);
        lowest = Math.max(lowest, -reach);
        highest = Math.min(highest, reach);
    }

    /** Whether the average at the threshold is fit to be a control. */
    public boolean suitsControl() {
        return residual < LARGEST_CONTROL_RESIDUAL;
    }

    /** False if the series would be too long. {@code widest} is a spread that is sure not to be too small. */
    public boolean size(double flattest, double steepest, double widest) {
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

    /** About the deviation of the gain, over the density at the threshold, given the variance of the average at the threshold and its derivative by Z there. */
    public static double deviation(double variance, double slope) {
        return GAIN_PER_VARIANCE * variance / slope;
    }

    private static int termsFor(double reach, double tolerance) {
        int count = 2;
        double remainder = reach * reach / 2;
        while (count <= LONGEST && !(remainder <= tolerance)) {
            remainder *= reach / ++count;
        }
        return count;
    }

    /** Far from the money, the density is steep across the exercise point's spread. */
    public double heaviness() {
        return Math.max(StrictMath.exp(4 * spread * Math.abs(threshold)), tail * tail * tail);
    }

    public double threshold() {
        return threshold;
    }

    public double centre() {
        return centre;
    }

    public double spread() {
        return spread;
    }

    public int terms() {
        return terms;
    }
}
