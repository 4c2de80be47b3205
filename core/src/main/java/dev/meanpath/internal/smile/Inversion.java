package dev.meanpath.internal.smile;

import dev.meanpath.internal.math.GaussRule;
import java.util.Arrays;
import java.util.concurrent.CancellationException;

/**
 * Integrates a spectrum times {@code exp(-i u x)} over all frequencies u from 0, for any x, by Filon's method. On each panel the
 * spectrum, less its own steady turning, becomes a Legendre series, whose products with a wave have exact integrals. So one
 * fit serves every strike, and a spectrum that fades slowly costs only panels that double in width.
 */
final class Inversion {
    private static final GaussRule RULE = GaussRule.TWENTY;
    private static final int ORDER = RULE.size();

    /** A kept panel has its middle, half width and rate of turning, then its complex coefficients. */
    private static final int HEADER = 3;

    private static final int STRIDE = HEADER + 2 * ORDER;

    /** What turns values at the nodes into each coefficient. */
    private static final double[] PROJECTION = projection();

    /** The first panel's width, times the deviation. */
    private static final double FIRST_WIDTH = 1;

    /** A spectrum that may revive by this exponent has narrow peaks, which only panels this many deviations wide will see. */
    private static final double REVIVAL = 8;

    private static final int MOST_TRIALS = 4000;

    /** In nodes times panels: some seconds. */
    private static final double MOST_WORK = 4e6;

    private static final int LEAST_TRIALS = 60;

    /** Whether the last fit met its tolerance. */
    boolean converged;

    private final double[] samples = new double[2 * ORDER];
    private final double[] bessels = new double[ORDER + 1];
    private final Complex sum = new Complex();
    private final Complex term = new Complex();
    private final Complex wave = new Complex();
    private double[] panels = new double[16 * STRIDE];
    private int count;

    // Of the last panel tried.
    private double firstEnvelope;
    private double envelope;
    private double revival;
    private double rounding;

    /**
     * Fits panels from 0 up, until the rest is below the tolerance.
     *
     * @param deviation of the variable whose spectrum it is
     * @param cost of one value, in nodes
     */
    void fit(Spectrum spectrum, double deviation, double tolerance, int cost) {
        double from = 0;
        double width = FIRST_WIDTH / deviation;
        double trials = Math.min(MOST_TRIALS, Math.max(MOST_WORK / cost, LEAST_TRIALS));
        count = 0;
        converged = false;
        for (int trial = 0; trial < trials && !converged; trial++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the pricing was interrupted");
            }
            double error = fitPanel(spectrum, from + width / 2, width / 2) / (tolerance + rounding);
            if (!(error <= 1)) {
                width /= error > 1e5 ? 4 : 2;
                continue;
            }
            count++;
            from += width;
            // The rest is about the envelope times the distance over which it falls by e.
            double fall = StrictMath.log(firstEnvelope / envelope);
            converged = envelope * (fall > 2 ? 2 * width / fall : from) < tolerance;
            width = Math.min(width * (error < 1e-4 ? 3 : error < 1e-1 ? 2 : 1.25), 2 * from);
            width = revival > REVIVAL ? Math.min(width, REVIVAL / deviation) : width;
        }
    }

    /** The integral at x, valid until the next call; if {@code byFrequency}, with the spectrum times u. */
    Complex integral(double x, boolean byFrequency) {
        sum.set(0, 0);
        for (int at = 0; at < count * STRIDE; at += STRIDE) {
            double middle = panels[at];
            double half = panels[at + 1];
            double argument = (panels[at + 2] - x) * half;
            SphericalBessel.fill(argument, wave.turn(argument), bessels);
            term.set(0, 0);
            for (int k = ORDER - 1; k >= 0; k--) {
                // Degree k integrates to 2 i^k j_k. Horner's rule supplies the powers of i.
                wave.set(bessels[k], 0);
                if (byFrequency) {
                    double below = k == 0 ? 0 : k * bessels[k - 1];
                    wave.set(middle * bessels[k], half * ((k + 1) * bessels[k + 1] - below) / (2 * k + 1));
                }
                double real = panels[at + HEADER + 2 * k];
                double imaginary = panels[at + HEADER + 2 * k + 1];
                term.set(
                        real * wave.re - imaginary * wave.im - term.im, real * wave.im + imaginary * wave.re + term.re);
            }
            sum.add(2 * half, term.mul(wave.turn(-middle * x)));
        }
        return sum;
    }

    /** Writes the next panel, and returns about the error of its integrals. */
    private double fitPanel(Spectrum spectrum, double middle, double half) {
        double firstPhase = 0;
        double largest = 0;
        revival = 0;
        for (int i = 0; i < ORDER; i++) {
            spectrum.evaluate(middle + half * abscissa(i));
            samples[2 * i] = spectrum.value.re;
            samples[2 * i + 1] = spectrum.value.im;
            firstPhase = i == 0 ? spectrum.phase : firstPhase;
            firstEnvelope = i == 0 ? spectrum.envelope : firstEnvelope;
            largest = Math.max(largest, spectrum.value.abs());
            revival = Math.max(revival, spectrum.revival);
        }
        envelope = spectrum.envelope;
        rounding = 1e-14 * (1 + Math.abs(spectrum.phase)) * largest * half;
        double turning = (spectrum.phase - firstPhase) / (2 * half * abscissa(ORDER - 1));

        int at = count * STRIDE;
        panels = panels.length < at + STRIDE ? Arrays.copyOf(panels, 2 * panels.length) : panels;
        Arrays.fill(panels, at, at + STRIDE, 0);
        panels[at] = middle;
        panels[at + 1] = half;
        panels[at + 2] = turning;
        for (int i = 0; i < ORDER; i++) {
            term.set(samples[2 * i], samples[2 * i + 1]).mul(wave.turn(-turning * half * abscissa(i)));
            for (int k = 0; k < ORDER; k++) {
                panels[at + HEADER + 2 * k] += PROJECTION[i * ORDER + k] * term.re;
                panels[at + HEADER + 2 * k + 1] += PROJECTION[i * ORDER + k] * term.im;
            }
        }
        double tail = 0;
        for (int cell = at + STRIDE - 4; cell < at + STRIDE; cell++) {
            tail += Math.abs(panels[cell]);
        }
        // No wave takes more than about this share of a polynomial of the last degrees.
        return tail * half / ORDER;
    }

    private static double abscissa(int node) {
        return 2 * RULE.node(node) - 1;
    }

    private static double[] projection() {
        double[] matrix = new double[ORDER * ORDER];
        for (int i = 0; i < ORDER; i++) {
            double previous = 0;
            double value = 1;
            for (int k = 0; k < ORDER; k++) {
                matrix[i * ORDER + k] = (2 * k + 1) * RULE.weight(i) * value;
                double next = ((2 * k + 1) * abscissa(i) * value - k * previous) / (k + 1);
                previous = value;
                value = next;
            }
        }
        return matrix;
    }
}
