package dev.meanpath.internal.resolved;

import dev.meanpath.contract.Average;

/** Every kind of average is a weighted sum of some function of the prices, taken back to a price. */
public final class Means {
    private Means() {}

    /** What an average adds up in place of a price. */
    public static double term(Average kind, double price) {
        return switch (kind) {
            case ARITHMETIC -> price;
            case GEOMETRIC -> StrictMath.log(price);
            case HARMONIC -> 1 / price;
        };
    }

    /** The average whose terms have this weighted mean. */
    public static double of(Average kind, double meanTerm) {
        return kind == Average.GEOMETRIC ? StrictMath.exp(meanTerm) : term(kind, meanTerm);
    }
}
