package dev.meanpath.internal.smile;

import dev.meanpath.internal.math.Exponential;

/**
 * What a stretch of time does to a transform. If X moves by dX over it and the variance ends at V', then given the variance V
 * at its start, {@code E exp(z dX + p V') = exp(level + slope V)}, where
 *
 * <pre>
 * slope = constant + gain p / (1 - c p)                    c = volOfVol^2 memory / 2
 * level = base - reversion longVariance memory log(1 - c p) / c
 * </pre>
 *
 * Two stretches in a row have the same form, so every stretch from today to a node costs one step more than the last. The
 * formulas divide by neither the vol of vol nor the reversion, and so hold where those are 0.
 */
final class Stretch {
    // Of the last call to read.
    final Complex level = new Complex();
    final Complex slope = new Complex();

    /** How much larger the log of the modulus would be if all normal jumps were in phase. They may be, at a higher frequency. */
    double revival;

    private final Complex base = new Complex();
    private final Complex constant = new Complex();
    private final Complex gain = new Complex();
    private final Complex memory = new Complex();

    private final Complex source = new Complex();
    private final Complex pull = new Complex();
    private final Complex root = new Complex();
    private final Complex damping = new Complex();
    private final Complex term = new Complex();

    /** Makes it no time at all. */
    void clear() {
        base.set(0, 0);
        constant.set(0, 0);
        gain.set(1, 0);
        memory.set(0, 0);
    }

    /** Solves Heston's Riccati equation over these years, with z's real and imaginary parts given. */
    void set(LogProcess process, double years, double real, double imaginary) {
        double xi = process.volOfVol;
        double kappa = process.reversion;
        double tied = process.correlation * xi;
        source.set((real * (real - 1) - imaginary * imaginary) / 2, imaginary * (real - 0.5));
        pull.set(kappa - tied * real, -tied * imaginary);
        // pull^2 - 2 xi^2 source, with the squares of z gathered first, as at a correlation of 1 they cancel.
        double free = xi * xi * (1 - process.correlation) * (1 + process.correlation);
        double linear = xi * xi - 2 * kappa * tied;
        root.set(
                        kappa * kappa + linear * real - free * (real * real - imaginary * imaginary),
                        imaginary * (linear - 2 * free * real))
                .sqrt();
        memory.set(root).mul(-years).meanExp().mul(years);
        gain.set(root).mul(memory).mul(-1).add(1);

        term.set(pull).add(-1, root).mul(memory).mul(0.5);
        damping.set(term).add(1).invert();
        if (kappa * process.longVariance == 0) {
            base.set(0, 0);
        } else {
            term.meanLog().mul(memory).mul(-1).add(years);
            restingSlope(xi).mul(term).mul(kappa * process.longVariance);
        }
        memory.mul(damping);
        constant.set(source).mul(memory);
        gain.mul(damping).mul(damping);
        base.add(years, jumpExponent(process, real, imaginary));
        revival *= years;
    }

    /** Sets {@link #level} and {@link #slope} for an exponent {@code p} on the final variance, which may be the slope itself. */
    void read(LogProcess process, Complex p) {
        level.set(base);
        if (process.volOfVol == 0) {
            level.add(process.reversion * process.longVariance, term.set(memory).mul(p));
            damping.set(1, 0);
        } else {
            term.set(memory).mul(p);
            root.set(term).mul(-process.volOfVol * process.volOfVol / 2);
            damping.set(root).add(1).invert();
            level.add(process.reversion * process.longVariance, root.meanLog().mul(term));
        }
        slope.set(p).mul(gain).mul(damping).add(constant);
    }

    /** Lengthens it by the stretch that follows. */
    void append(LogProcess process, Stretch next) {
        read(process, next.constant);
        base.set(level).add(next.base);
        constant.set(slope);
        memory.mul(next.gain).mul(damping).add(next.memory);
        gain.mul(next.gain).mul(damping).mul(damping);
    }

    /** Puts into the base the slope at which the equation rests, by whichever of its two forms does not cancel. */
    private Complex restingSlope(double xi) {
        if (pull.re * root.re + pull.im * root.im < 0) {
            return base.set(pull).add(-1, root).mul(1 / (xi * xi));
        }
        base.set(pull).add(root);
        return base.norm() < Double.MIN_NORMAL
                ? base.set(0, 0)
                : base.invert().mul(source).mul(2);
    }

    /** The jumps' part in a year's level: their rate times {@code E exp(z J) - 1}, less what the drift takes back. */
    Complex jumpExponent(LogProcess process, double real, double imaginary) {
        revival = 0;
        if (process.jumpRate == 0) {
            return term.set(0, 0);
        }
        root.set(real, imaginary);
        if (process.exponential) {
            term.set(root).mul(-process.upSize).add(1).invert().mul(process.upChance * process.upSize);
            pull.set(root).mul(process.downSize).add(1).invert();
            term.add(-(1 - process.upChance) * process.downSize, pull).mul(root);
        } else {
            pull.set(root)
                    .mul(process.jumpVol * process.jumpVol / 2)
                    .add(process.jumpMean)
                    .mul(root);
            term.set(pull).meanExp().mul(pull);
            revival = process.jumpRate * (Exponential.exp(pull.re) - 1 - term.re);
        }
        return term.add(-process.jumpGrowth, root).mul(process.jumpRate);
    }
}
