package dev.meanpath.internal.smile;

/** A function of frequency, from 0 up, that an {@link Inversion} integrates. Its size is about 1 or less. */
abstract class Spectrum {
    // All at the last frequency.
    final Complex value = new Complex();

    /** The angle of its main part, not wrapped. */
    double phase;

    /** A bound on its modulus, here and beyond. */
    double envelope;

    /** See {@link Stretch#revival}. */
    double revival;

    abstract void evaluate(double frequency);
}
