package dev.meanpath.validation;

import static dev.meanpath.internal.kernel.Layout.GROWTHS;
import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.kernel.StepTable;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.StepLanes;
import dev.meanpath.result.Kernel;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PolynomialErrorTest {
    private static final int ROUNDS = 100;

    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void stepsOfAnySizeAreGoodToOneInATrillion(Kernel side) {
        // Either side of each change of polynomial, and on up to the limit on total variance.
        for (double deviation :
                new double[] {1e-9, 0.01, 0.0251, 0.0253, 0.066, 0.1127, 0.1128, 0.13, 0.5, 1.2, 4, 8.4, Math.sqrt(200)
                }) {
            assertThat(stepError(side, false, deviation, SplitMix.LARGEST_NORMAL))
                    .as("deviation %s", deviation)
                    .isLessThan(1e-12);
        }
    }

    /** The short step's cubic is fitted to the normal law, so it is at its best where normals are. */
    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void singleStepsAreGoodToAFewRoundings(Kernel side) {
        for (double deviation : new double[] {1e-4, 0.01, 0.0299, 0.0301, 0.1199, 0.1201, 0.3, 0.7}) {
            assertThat(stepError(side, true, deviation, 2))
                    .as("deviation %s", deviation)
                    .isLessThan(6e-7);
            assertThat(stepError(side, true, deviation, 5.77))
                    .as("deviation %s", deviation)
                    .isLessThan(5e-5);
        }
    }

    /** The largest relative error of a step's growth, up or down, for normals up to {@code reach}. */
    private static double stepError(Kernel side, boolean single, double deviation, double reach) {
        var table = new StepTable();
        table.clear(1, single);
        table.set(0, deviation, 0, 0);
        double largest = 0;
        for (int mirror = 0; mirror <= 1; mirror++) {
            int row = GROWTHS + mirror * ROW;
            double sign = 1 - 2 * mirror;
            Consumer<Lanes> step = lanes -> {
                StepLanes steps = lanes.steps(single);
                steps.fromLanes(NORMALS, ROW);
                steps.fill(GROWTHS, WIDE, 1);
                steps.walk(GROWTHS, GROWTHS + WIDE, NORMALS, table, 0, 1, false);
                steps.toLanes(GROWTHS, 1, WIDE);
                lanes.copy(NORMALS, row, ROW);
            };
            largest = Math.max(
                    largest,
                    worst(
                            side,
                            t -> reach * (2 * t - 1),
                            step,
                            (z, level) -> level / StrictMath.exp(sign * deviation * z) - 1));
        }
        return largest;
    }

    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void exponential(Kernel side) {
        assertThat(worst(
                        side,
                        t -> 1400 * t - 700,
                        lanes -> lanes.exp(NORMALS, 1, NORMALS, 0, ROW),
                        (x, y) -> y / StrictMath.exp(x) - 1))
                .isLessThan(1e-13);
    }

    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void logarithmKeepsItsDigitsJustBelowOne(Kernel side) {
        for (DoubleUnaryOperator inputs :
                List.<DoubleUnaryOperator>of(t -> Math.pow(2, -0.01 - 41 * t), t -> 1 - Math.pow(2, -1 - 40 * t))) {
            assertThat(worst(
                            side,
                            inputs,
                            lanes -> lanes.minusTwoLog(NORMALS, NORMALS, ROW),
                            (x, y) -> y / (-2 * StrictMath.log(x)) - 1))
                    .isLessThan(1.2e-10);
        }
    }

    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void squareRoot(Kernel side) {
        assertThat(worst(
                        side,
                        t -> Math.pow(2, 6 - 47 * t),
                        lanes -> lanes.root(NORMALS, NORMALS, ROW),
                        (x, y) -> y / Math.sqrt(x) - 1))
                .isLessThan(3e-10);
    }

    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void quantile(Kernel side) {
        for (DoubleUnaryOperator inputs :
                List.<DoubleUnaryOperator>of(t -> Math.pow(2, -1 - 40 * t), t -> 0.001 + 0.998 * t)) {
            double error = worst(
                    side,
                    inputs,
                    lanes -> lanes.quantiles(NORMALS, NORMALS + ROW, ROW),
                    (u, z) -> (z + Math.sqrt(2) * InverseErfc.value(2 * u)) / Math.max(Math.abs(z), 1));
            assertThat(error).isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void boxMullerIsWithinABillionthOfItsRadius(Kernel side) {
        assertThat(boxMullerError(side, false)).isLessThan(1e-9);
    }

    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void singleBoxMullerIsWithinFourMillionthsOfItsRadius(Kernel side) {
        assertThat(boxMullerError(side, true)).isLessThan(4e-6);
    }

    private static double boxMullerError(Kernel side, boolean single) {
        var uniforms = Lanes.withFixedRows(side);
        var normals = Lanes.withFixedRows(side);
        double worst = 0;
        for (long state = 0; state < ROUNDS; state++) {
            uniforms.steps(single).uniforms(NORMALS, state, 2);
            uniforms.steps(single).toLanes(NORMALS, 1, WIDE);
            normals.steps(single).normals(NORMALS, state, 2);
            normals.steps(single).toLanes(NORMALS, 1, WIDE);
            for (int i = NORMALS; i < NORMALS + ROW; i++) {
                double radius = Math.sqrt(-2 * StrictMath.log(uniforms.get(i)));
                double angle = 2 * Math.PI * uniforms.get(ROW + i);
                worst = Math.max(worst, Math.abs(normals.get(i) / radius + StrictMath.cos(angle)));
                worst = Math.max(worst, Math.abs(normals.get(ROW + i) / radius - StrictMath.sin(angle)));
            }
        }
        return worst;
    }

    /** The largest error of a pass that works in place on the first row, over inputs from an even grid on [0, 1]. */
    private static double worst(
            Kernel side, DoubleUnaryOperator inputs, Consumer<Lanes> pass, DoubleBinaryOperator error) {
        var lanes = Lanes.withFixedRows(side);
        double worst = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double[] row = IntStream.range(round * ROW, (round + 1) * ROW)
                    .mapToDouble(i -> inputs.applyAsDouble(i / (ROUNDS * ROW - 1.0)))
                    .toArray();
            IntStream.range(0, ROW).forEach(i -> lanes.set(NORMALS + i, row[i]));
            pass.accept(lanes);
            for (int i = 0; i < ROW; i++) {
                worst = Math.max(worst, Math.abs(error.applyAsDouble(row[i], lanes.get(NORMALS + i))));
            }
        }
        return worst;
    }
}
