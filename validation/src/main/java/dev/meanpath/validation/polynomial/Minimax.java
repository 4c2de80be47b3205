package dev.meanpath.validation.polynomial;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * The polynomial that minimises the largest {@code weight(x) |p(x) - target(x)|} on a range, by Remez exchange.
 *
 * @param from the start of the range
 * @param to the end of the range
 * @param target the function to fit
 * @param weight what turns an error of the polynomial into the error that matters
 */
record Minimax(double from, double to, DoubleUnaryOperator target, DoubleUnaryOperator weight) {
    private static final int GRID = 20_000;
    private static final int EXCHANGES = 12;

    /** Returns the coefficients, lowest power first. */
    double[] fit(int terms) {
        double[] nodes = new double[terms + 1];
        for (int i = 0; i <= terms; i++) {
            nodes[i] = chebyshev((i + 0.5) / (terms + 1));
        }
        double[] best = level(nodes);
        for (int round = 0; round < EXCHANGES && exchange(level(nodes), nodes); round++) {
            double[] candidate = level(nodes);
            best = largestError(candidate) < largestError(best) ? candidate : best;
        }
        return best;
    }

    double largestError(double[] coefficients) {
        var polynomial = new PolynomialFunction(coefficients);
        double largest = 0;
        for (int i = 0; i < GRID; i++) {
            largest = Math.max(largest, Math.abs(error(polynomial, chebyshev((i + 0.5) / GRID))));
        }
        return largest;
    }

    /** Solves for the polynomial whose error has one size and alternating sign at the nodes. */
    private double[] level(double[] nodes) {
        int terms = nodes.length - 1;
        double[][] system = new double[terms + 1][terms + 1];
        double[] values = new double[terms + 1];
        for (int i = 0; i <= terms; i++) {
            for (int k = 0; k < terms; k++) {
                system[i][k] = StrictMath.pow(nodes[i], k);
            }
            system[i][terms] = (i % 2 == 0 ? 1 : -1) / weight.applyAsDouble(nodes[i]);
            values[i] = target.applyAsDouble(nodes[i]);
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(system), 0)
                .getSolver()
                .solve(new ArrayRealVector(values))
                .getSubVector(0, terms)
                .toArray();
    }

    /** Moves each node to the peak of its lobe; false once rounding noise hides the lobes. */
    private boolean exchange(double[] coefficients, double[] nodes) {
        var polynomial = new PolynomialFunction(coefficients);
        double noise = 0.01 * largestError(coefficients);
        int lobe = -1;
        double peak = 0;
        for (int i = 0; i < GRID; i++) {
            double x = chebyshev((i + 0.5) / GRID);
            double error = error(polynomial, x);
            boolean newLobe = Math.abs(error) > noise && error * peak <= 0;
            if (newLobe && ++lobe == nodes.length) {
                return false;
            }
            if (newLobe || (lobe >= 0 && error / peak > 1)) {
                nodes[lobe] = x;
                peak = error;
            }
        }
        return lobe == nodes.length - 1;
    }

    private double error(PolynomialFunction polynomial, double x) {
        return weight.applyAsDouble(x) * (polynomial.value(x) - target.applyAsDouble(x));
    }

    private double chebyshev(double fraction) {
        return (from + to) / 2 - (to - from) / 2 * StrictMath.cos(Math.PI * fraction);
    }
}
