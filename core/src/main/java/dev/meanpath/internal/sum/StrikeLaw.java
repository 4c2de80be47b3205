package dev.meanpath.internal.sum;

import dev.meanpath.internal.math.Normal;

/** A rough view of a signed sum's law near its strike, by which an estimator judges its run. It is reused, so it is mutable. */
final class StrikeLaw {
    /** A side that seems rarer than this may yet be reached by another way than through the threshold. */
    private static final double RARE = 0.05;

    private static final double REACH = 6;
    private static final double CELL = 0.5;

    private double paying;
    private double width;

    /** About the probability of exercise. */
    double paying() {
        return paying;
    }

    /** About the sum's deviation near the strike, as a share of the sizes of its nodes and its strike together. */
    double width() {
        return width;
    }

    /** Takes the sum as normal about the threshold, where the residual has been measured and is left so. */
    void read(SumProjection projection, Residual residual) {
        double deviation = deviation(residual, 1);
        double miss = projection.expected(projection.threshold) - projection.strike;
        double excess = miss - residual.slope * projection.threshold;
        paying = deviation > 0 ? Normal.cdf(projection.part.sign() * excess / deviation) : 0.5;
        width = deviation > 0 ? deviation / (residual.gross + Math.abs(projection.strike)) : 0;
        boolean doubtful = Math.min(paying, 1 - paying) < RARE || Math.abs(projection.threshold) > REACH;
        if (doubtful && !projection.isOrdered()) {
            scan(projection, residual);
            residual.measure();
        }
    }

    /** A spread may meet its strike twice along Z, or only away from it, so this takes it as normal within each cell of Z. */
    private void scan(SumProjection projection, Residual residual) {
        double density = 0;
        double sharpness = 0;
        double pays = 0;
        for (double z = -REACH; z <= REACH; z += CELL) {
            residual.measureAt(z);
            double within = deviation(residual, CELL / 2);
            double distance = (projection.expected(z) - projection.strike) / within;
            double weight = CELL * Normal.density(z);
            double here = weight * Normal.density(distance) / within;
            pays += weight * Normal.cdf(projection.part.sign() * distance);
            density += here;
            sharpness += here * (residual.gross + Math.abs(projection.strike)) / deviation(residual, 1);
        }
        paying = Double.isNaN(pays) ? paying : Math.min(pays, 1);
        width = density > 0 ? density / sharpness : width;
    }

    private static double deviation(Residual residual, double ofZ) {
        return Math.sqrt(ofZ * ofZ * residual.slope * residual.slope + residual.variance);
    }
}
