package dev.meanpath.book.risk;

import dev.meanpath.InvalidInputException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sums in fixed point, which no order of addition changes: so any split of a book among threads or machines gives the same bits. Each is a few
 * digits in base 2^32, kept in longs so that two billion terms need no carry. A term is cut at 2^-96, which is 1e-29.
 */
public final class ExactSums implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int DIGITS = 7;
    private static final int BITS = 32;
    private static final int LOWEST_POWER = -96;
    private static final double BASE = 0x1p32;

    /** The unit of the first digit. */
    private static final double HIGHEST_UNIT = 0x1p96;

    /** A term must be smaller than this. */
    private static final double LIMIT = HIGHEST_UNIT * BASE;

    private final long[] digits;

    public ExactSums(int count) {
        digits = new long[count * DIGITS];
    }

    public static double of(DoubleStream terms) {
        var sum = new ExactSums(1);
        terms.forEachOrdered(term -> sum.add(0, term));
        return sum.get(0);
    }

    public void add(int index, double term) {
        if (!(Math.abs(term) < LIMIT)) {
            throw InvalidInputException.of(
                    "value", term, "a trade's must be below 3e38; check its quantity and its prices");
        }
        double rest = term / HIGHEST_UNIT;
        for (int at = index * DIGITS; at < (index + 1) * DIGITS && rest != 0; at++) {
            long digit = (long) rest;
            digits[at] += digit;
            rest = (rest - (double) digit) * BASE;
        }
    }

    void add(ExactSums other) {
        Arrays.setAll(digits, at -> digits[at] + other.digits[at]);
    }

    /** Rounded once. */
    public double get(int index) {
        BigInteger sum = BigInteger.ZERO;
        for (int at = index * DIGITS; at < (index + 1) * DIGITS; at++) {
            sum = sum.shiftLeft(BITS).add(BigInteger.valueOf(digits[at]));
        }
        return Math.scalb(sum.doubleValue(), LOWEST_POWER);
    }

    double[] toArray() {
        return IntStream.range(0, digits.length / DIGITS).mapToDouble(this::get).toArray();
    }
}
