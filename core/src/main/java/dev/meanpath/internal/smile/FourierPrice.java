package dev.meanpath.internal.smile;

/** A price that one Fourier integral gives. One thread uses it, and once warm it allocates nothing. */
abstract class FourierPrice extends Spectrum {
    /** What an integral may be out by, as a share of the larger side. */
    static final double ACCURACY = 1e-10;

    /** For each panel. */
    static final double TOLERANCE = ACCURACY / 10;

    /** Below this the time value is lost in the forward's rounding. */
    private static final double LEAST_DEVIATION = 1e-14;

    /** Of the last leg priced. */
    final Sides sides = new Sides();

    final Inversion inversion = new Inversion();
    SmileLeg leg = new SmileLeg();
    private boolean accurate;

    /** The discounted price. A bound that is tied to a level may fall below the payoff of the means. */
    final double price(SmileLeg priced) {
        leg = priced;
        readSides();
        accurate = true;
        if (isCertain()) {
            return leg.sign * meanExcess() > 0 ? sides.forward(leg) : 0;
        }
        double price = leg.discount * undiscounted();
        accurate = inversion.converged;
        return price;
    }

    /** See {@link Sides#forward}. */
    final double forward(SmileLeg priced) {
        leg = priced;
        readSides();
        return sides.forward(leg);
    }

    /** Whether the last price was within its work limit. */
    final boolean isAccurate() {
        return accurate;
    }

    /** Whether the last leg had no time value. */
    final boolean isCertain() {
        return leg.isDecided() || sides.deviation < LEAST_DEVIATION;
    }

    /** The mean of the last leg's excess. */
    final double meanExcess() {
        return sides.longMean(leg) - sides.shortMean(leg);
    }

    void readSides() {
        sides.read(leg);
    }

    abstract double undiscounted();
}
