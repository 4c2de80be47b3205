package dev.meanpath.internal.math;

import java.util.function.DoubleUnaryOperator;

/** A Gauss-Legendre rule on [0, 1]. */
public final class GaussRule {
    public static final GaussRule FOUR = new GaussRule(4);
    public static final GaussRule EIGHT = new GaussRule(8);
    public static final GaussRule TWENTY = new GaussRule(20);

    private final double[] nodes;
    private final double[] weights;

    /** Newton's method on the Legendre polynomial. Hipparchus works in decimal here, which adds 0.3 s to a cold start. */
    private GaussRule(int size) {
        nodes = new double[size];
        weights = new double[size];
        for (int i = 0; i < size; i++) {
            double x = -StrictMath.cos(Math.PI * (i + 0.75) / (size + 0.5));
            double slope = 1;
            for (int iteration = 0; iteration < 6; iteration++) {
                double value = 1;
                double previous = 0;
                for (int degree = 1; degree <= size; degree++) {
                    double next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
                    previous = value;
                    value = next;
                }
                slope = size * (previous - x * value) / (1 - x * x);
                x -= value / slope;
            }
            nodes[i] = (1 + x) / 2;
            weights[i] = 1 / ((1 - x * x) * slope * slope);
        }
    }

    public int size() {
        return nodes.length;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    public double integrate(DoubleUnaryOperator function, double from, double to) {
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            sum += weights[i] * function.applyAsDouble(from + (to - from) * nodes[i]);
        }
        return (to - from) * sum;
    }

    /** Hears of the panels on which an integral was finally taken. */
    public interface Panels {
        void accept(double from, double to);
    }

    /** Bisects wherever the halves disagree with the whole, which finds kinks. */
    public double integrate(DoubleUnaryOperator function, double from, double to, double tolerance, Panels panels) {
        return refine(function, from, to, integrate(function, from, to), tolerance, 30, panels);
    }

    private double refine(
            DoubleUnaryOperator f, double from, double to, double whole, double tolerance, int depth, Panels panels) {
        double middle = (from + to) / 2;
        double left = integrate(f, from, middle);
        double right = integrate(f, middle, to);
        if (depth > 0 && Math.abs(left + right - whole) > tolerance + 1e-14 * Math.abs(whole)) {
            return refine(f, from, middle, left, tolerance, depth - 1, panels)
                    + refine(f, middle, to, right, tolerance, depth - 1, panels);
        }
        panels.accept(from, middle);
        panels.accept(middle, to);
        return left + right;
    }
}
