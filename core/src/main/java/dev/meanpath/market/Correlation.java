package dev.meanpath.market;

import dev.meanpath.InvalidInputException;
import java.util.Objects;

/**
 * How closely two underlyings move together. The order of the two does not matter.
 *
 * @param first the name of one
 * @param second the name of the other
 * @param value from -1 to 1, both included
 */
public record Correlation(String first, String second, double value) {
    /** Checks the value. */
    public Correlation {
        boolean same = Objects.requireNonNull(first, "first").equals(Objects.requireNonNull(second, "second"));
        if (!(same ? value == 1 : Math.abs(value) <= 1)) {
            throw InvalidInputException.of(
                    "correlation",
                    value + " for " + first + " and " + second,
                    same ? "an underlying's correlation with itself is 1; remove it" : "give a number from -1 to 1");
        }
    }
}
