package dev.meanpath.internal.claim;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.internal.check.Checks;

/**
 * Every kind of average: a weighted sum of some function of the prices, taken back to a price. {@link Average} was released
 * with two constants, over which programs switch and loop, so it cannot gain the third.
 */
public enum Mean {
    ARITHMETIC,
    GEOMETRIC,
    HARMONIC;

    public static Mean of(AsianOption option) {
        return option.isHarmonic() ? HARMONIC : option.average() == Average.GEOMETRIC ? GEOMETRIC : ARITHMETIC;
    }

    /** A copy of an option with this kind of average. */
    public AsianOption applyTo(AsianOption option) {
        return this == HARMONIC
                ? option.withHarmonicAverage()
                : option.withAverage(this == GEOMETRIC ? Average.GEOMETRIC : Average.ARITHMETIC);
    }

    /** What it adds up in place of a price. */
    public double term(double price) {
        return switch (this) {
            case ARITHMETIC -> price;
            case GEOMETRIC -> StrictMath.log(price);
            case HARMONIC -> 1 / price;
        };
    }

    /** The average whose terms have this weighted mean. */
    public double fromTerm(double meanTerm) {
        return this == GEOMETRIC ? StrictMath.exp(meanTerm) : term(meanTerm);
    }

    @Override
    public String toString() {
        return Checks.label(this);
    }
}
