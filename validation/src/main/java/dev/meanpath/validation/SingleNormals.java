package dev.meanpath.validation;

import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.StepLanes;
import dev.meanpath.result.Kernel;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The law of single precision's normals, worked out and not sampled. Each is one of 2^23 radii times an independent
 * cosine or sine, so running the kernel once on every radius, and once on a fine grid of angles, gives it whole.
 */
final class SingleNormals {
    private static final int RADII = 1 << 23;
    private static final int ANGLES = 1 << 12;

    /** The uniform whose radius is 1. */
    private static final double UNIT = (float) StrictMath.exp(-0.5);

    /** The radii in rising order. */
    private final double[] radii;

    /** The factors of a pair's first normal, and of its second. */
    private final double[][] factors = new double[2][];

    SingleNormals() {
        // At a turn of 0 the first normal is minus the radius.
        radii = kernel(RADII, i -> (i + 0.5) / RADII, i -> 0, 0);
        Arrays.setAll(radii, i -> -radii[i]);
        Arrays.sort(radii);
        double unit = -kernel(ROW, i -> UNIT, i -> 0, 0)[0];
        for (int member = 0; member < 2; member++) {
            factors[member] = Arrays.stream(kernel(ANGLES, i -> UNIT, SingleNormals::turn, member))
                    .map(normal -> normal / unit)
                    .toArray();
        }
    }

    double largest() {
        return radii[RADII - 1];
    }

    /** The relative error of an even moment, for the worse of a pair's two normals. */
    double momentError(int power) {
        double exact = IntStream.iterate(power - 1, k -> k > 0, k -> k - 2).reduce(1, (a, b) -> a * b);
        double ofRadius = moment(radii, power);
        return Arrays.stream(factors)
                .mapToDouble(factor -> Math.abs(ofRadius * moment(factor, power) / exact - 1))
                .max()
                .orElseThrow();
    }

    /**
     * The largest bias, over all strikes and as a share of the forward, of a call, a put or an asset-or-nothing on one
     * lognormal step with any of these deviations.
     */
    double oneStepBias(double... deviations) {
        double step = 0.004;
        int points = (int) (9 / step);
        double worst = 0;
        for (int member = 0; member < 2; member++) {
            int chosen = member;
            // The law is symmetric, so the excess chance of ending above x gives that of ending below -x.
            double[] excess = IntStream.range(0, points)
                    .parallel()
                    .mapToDouble(k -> excessAbove((k + 0.5) * step, chosen))
                    .toArray();
            for (double deviation : deviations) {
                double call = 0;
                for (int k = points - 1; k >= -points; k--) {
                    double above = k >= 0 ? excess[k] : -excess[-k - 1];
                    double price = StrictMath.exp(deviation * (k + 0.5) * step - deviation * deviation / 2);
                    call += above * price * deviation * step;
                    worst = Math.max(worst, Math.max(Math.abs(call), Math.abs(call + price * above)));
                }
            }
        }
        return worst;
    }

    /** The chance of ending above a positive level, less a true normal's on the same angles. */
    private double excessAbove(double level, int member) {
        double sum = 0;
        for (int i = 0; i < ANGLES; i++) {
            double angle = 2 * Math.PI * turn(i);
            double exact = member == 0 ? -StrictMath.cos(angle) : StrictMath.sin(angle);
            if (exact > 0) {
                int found = Arrays.binarySearch(radii, level / factors[member][i]);
                double beyond = RADII - (found >= 0 ? found + 0.5 : -found - 1);
                sum += beyond / RADII - StrictMath.exp(-level * level / (2 * exact * exact));
            }
        }
        return sum / ANGLES;
    }

    private static double turn(int index) {
        return (index + 0.5) / ANGLES - 0.5;
    }

    private static double moment(double[] values, int power) {
        return Arrays.stream(values)
                .map(value -> StrictMath.pow(value, power))
                .average()
                .orElseThrow();
    }

    /** The first or second normal of each pair that the kernel makes of these uniforms and turns. */
    private static double[] kernel(int count, IntToDoubleFunction uniforms, IntToDoubleFunction turns, int member) {
        var lanes = Lanes.withFixedRows(Kernel.SCALAR);
        StepLanes floats = lanes.steps(true);
        double[] normals = new double[count];
        for (int first = 0; first < count; first += ROW) {
            for (int i = 0; i < ROW; i++) {
                lanes.set(NORMALS + i, uniforms.applyAsDouble(first + i));
                lanes.set(NORMALS + ROW + i, turns.applyAsDouble(first + i));
            }
            floats.fromLanes(NORMALS, 2 * ROW);
            floats.boxMuller(NORMALS, 2);
            floats.toLanes(NORMALS, 1, 2 * ROW);
            for (int i = 0; i < ROW; i++) {
                normals[first + i] = lanes.get(NORMALS + member * ROW + i);
            }
        }
        return normals;
    }
}
