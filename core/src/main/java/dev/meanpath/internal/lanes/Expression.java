package dev.meanpath.internal.lanes;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.internal.passes.Passes;

/**
 * Arithmetic on rows, in the order in which it is read: {@code lanes.times(a, x).plus(b, y).plus(c).into(out, WIDE)}. It is one pass, of
 * at most two rows and a constant. Each thread's lanes have one, which the next expression reuses.
 */
public final class Expression {
    private final Passes passes;
    private double scale;
    private int row;
    private double secondScale;
    private int second;
    private double constant;
    private double sign;
    private int tested;
    private double level;

    Expression(Passes passes) {
        this.passes = passes;
    }

    public Expression plus(double factor, int other) {
        secondScale = factor;
        second = other;
        return this;
    }

    public Expression plusRow(int other) {
        return plus(1, other);
    }

    public Expression minusRow(int other) {
        return plus(-1, other);
    }

    public Expression plus(double number) {
        constant = number;
        return this;
    }

    public void into(int out, int length) {
        passes.affine(out, scale, row, secondScale, second, constant, length);
    }

    /** Keeps an expression of one row of doubles on the paths where {@code side (other - strike) > 0}, and is 0 on the rest. */
    public Expression where(double side, int other, double strike) {
        sign = side;
        tested = other;
        level = side * strike;
        return this;
    }

    /** After {@link #where}, fills a row with the mean of each path and the one {@code mirror} cells on. */
    public void pairsInto(int out, int mirror) {
        passes.payoff(out, sign, tested, level, scale, row, constant, mirror, ROW);
    }

    Expression start(double factor, int first) {
        scale = factor;
        row = first;
        return plus(0, ZEROS).plus(0.0);
    }
}
