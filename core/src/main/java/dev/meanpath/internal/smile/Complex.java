package dev.meanpath.internal.smile;

import dev.meanpath.internal.math.Exponential;

/**
 * A complex number that changes in place. Commons Numbers' own allocates at every operation, and calls {@link Math}
 * functions whose bits vary between JVMs.
 */
final class Complex {
    // A quarter turn in two parts. The first has so few bits that its multiples are exact.
    private static final double QUARTER_HIGH = 0x1.921fb544p0;
    private static final double QUARTER_LOW = 0x1.0b4611a626331p-34;
    private static final double LARGEST_REDUCED = 1e5;

    // Taylor coefficients, highest first, enough for the last digit in the ranges where they are used.
    private static final double[] SINE = factorials(17, 2, -1);
    private static final double[] COSINE = factorials(16, 2, -1);
    private static final double[] MEAN = factorials(12, 1, 1);
    private static final double[] SHORT_MEAN = factorials(8, 1, 1);
    private static final double[] AREA = {1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1};
    private static final double[] SHORT_AREA = {1.0 / 7, 1.0 / 5, 1.0 / 3, 1};

    double re;
    double im;

    Complex set(double real, double imaginary) {
        re = real;
        im = imaginary;
        return this;
    }

    Complex set(Complex other) {
        return set(other.re, other.im);
    }

    Complex add(double real) {
        return set(re + real, im);
    }

    Complex add(Complex other) {
        return set(re + other.re, im + other.im);
    }

    Complex add(double factor, Complex other) {
        return set(re + factor * other.re, im + factor * other.im);
    }

    Complex mul(double factor) {
        return set(re * factor, im * factor);
    }

    Complex mul(Complex other) {
        return set(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex invert() {
        double inverse = 1 / norm();
        return set(re * inverse, -im * inverse);
    }

    /** The square of the modulus. */
    double norm() {
        return re * re + im * im;
    }

    double abs() {
        return Math.sqrt(norm());
    }

    /** The root whose real part is not negative. */
    Complex sqrt() {
        double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
        double smaller = larger == 0 ? 0 : im / (2 * larger);
        return re >= 0 ? set(larger, smaller) : set(Math.abs(smaller), Math.copySign(larger, im));
    }

    Complex exp() {
        double modulus = Exponential.exp(re);
        return modulus == 0 ? set(0, 0) : turn(im).mul(modulus);
    }

    /** Becomes {@code exp(i radians)}. */
    Complex turn(double radians) {
        // The remainder loses no more than such an angle's own rounding.
        double angle = Math.abs(radians) < LARGEST_REDUCED ? radians : radians % (2 * Math.PI);
        double quarters = Math.rint(angle * (2 / Math.PI));
        double rest = (angle - quarters * QUARTER_HIGH) - quarters * QUARTER_LOW;
        double sine = 0;
        double cosine = 0;
        for (int i = 0; i < SINE.length; i++) {
            sine = sine * (rest * rest) + SINE[i];
            cosine = cosine * (rest * rest) + COSINE[i];
        }
        sine *= rest;
        int quadrant = (int) quarters;
        double sign = (quadrant & 2) == 0 ? 1 : -1;
        return (quadrant & 1) == 0 ? set(sign * cosine, sign * sine) : set(-sign * sine, sign * cosine);
    }

    /** Becomes {@code (exp(x) - 1) / x}, which is 1 at 0. */
    Complex meanExp() {
        double norm = norm();
        if (norm < 1.0 / 16) {
            return polynomial(norm < 1.0 / 512 ? SHORT_MEAN : MEAN);
        }
        double overRe = re / norm;
        double overIm = -im / norm;
        exp().add(-1);
        return set(re * overRe - im * overIm, re * overIm + im * overRe);
    }

    /** Becomes {@code log(1 + x) / x} on the principal branch, which is 1 at 0. */
    Complex meanLog() {
        double real = re;
        double imaginary = im;
        if (norm() >= 1.0 / 32) {
            double modulus = StrictMath.log((1 + re) * (1 + re) + im * im) / 2;
            double angle = StrictMath.atan2(im, 1 + re);
            invert();
            return set(modulus * re - angle * im, modulus * im + angle * re);
        }
        // The log is twice the area tangent of x / (2 + x).
        add(2).invert();
        double overRe = re;
        double overIm = im;
        set(real * overRe - imaginary * overIm, real * overIm + imaginary * overRe)
                .mul(this);
        polynomial(norm() < 1e-8 ? SHORT_AREA : AREA);
        return set(2 * (re * overRe - im * overIm), 2 * (re * overIm + im * overRe));
    }

    /** Divides by this number's own real quadratic, which halves the work of Horner's rule (Knuth, 4.6.4). */
    private Complex polynomial(double[] highestFirst) {
        double twice = 2 * re;
        double norm = norm();
        double linear = highestFirst[0];
        double constant = highestFirst[1];
        for (int i = 2; i < highestFirst.length; i++) {
            double next = constant + twice * linear;
            constant = highestFirst[i] - norm * linear;
            linear = next;
        }
        return set(linear * re + constant, linear * im);
    }

    /** One over the factorials from {@code top} down by {@code stride}, the last positive and each {@code sign} times the next. */
    private static double[] factorials(int top, int stride, double sign) {
        int count = stride == 1 ? top : top / stride + 1;
        double[] inverses = new double[count];
        for (int i = 0; i < count; i++) {
            double factorial = 1;
            for (int factor = 2; factor <= top - stride * i; factor++) {
                factorial *= factor;
            }
            inverses[i] = ((count - 1 - i) % 2 == 0 ? 1 : sign) / factorial;
        }
        return inverses;
    }
}
