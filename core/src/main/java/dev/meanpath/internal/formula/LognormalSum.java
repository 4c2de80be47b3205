package dev.meanpath.internal.formula;

import dev.meanpath.internal.closedform.Projection;
import dev.meanpath.internal.resolved.Leg;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An arithmetic leg reduced to what is random: positive amounts at distinct variances, against a net strike.
 *
 * @param leg the reduced leg, with nothing known
 * @param mean the sum of its amounts
 */
record LognormalSum(Leg leg, double mean) {
    static LognormalSum of(Leg source) {
        Leg leg = source.randomPart();
        return new LognormalSum(leg, leg.amounts(0, leg.size));
    }

    double strike() {
        return leg.strike;
    }

    /** The value with no vol, below which no price can lie. */
    double intrinsic() {
        return Math.max(leg.sign * (mean - strike()), 0);
    }

    /** The leg's own side from a put, by parity. */
    double fromPut(double put) {
        return leg.sign < 0 ? put : put + (mean - strike());
    }

    double totalWeight() {
        return Arrays.stream(leg.weight, 0, leg.size).sum();
    }

    /** The leg seen from the logarithm of its geometric mean. */
    Projection onGeometricMean() {
        return projection(leg.weight);
    }

    /** The leg seen from its own first-order change, which is all of it as the vol vanishes. */
    Projection onLinearPart() {
        return projection(IntStream.range(0, leg.size).mapToDouble(leg::amount).toArray());
    }

    private Projection projection(double[] weights) {
        var projection = new Projection();
        projection.project(leg, weights);
        return projection;
    }
}
