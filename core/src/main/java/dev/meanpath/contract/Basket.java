package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an option {@linkplain AsianOption#on observes} in a market of several underlyings: the sum of an amount of each,
 * times its price. Amounts have either sign and are not rescaled.
 *
 * <pre>{@code Basket spread = Basket.of("BRENT", 1).plus("WTI", -1);}</pre>
 */
public final class Basket {
    private static final Basket EMPTY = new Basket(new String[0], new double[0]);

    private final String[] underlyings;
    private final double[] amounts;

    private Basket(String[] underlyings, double[] amounts) {
        this.underlyings = underlyings;
        this.amounts = amounts;
    }

    /** Returns a basket of one underlying, named as in the market. */
    public static Basket of(String underlying, double amount) {
        return EMPTY.plus(underlying, amount);
    }

    /** Returns a copy with one more underlying. A basket holds at most 256. */
    public Basket plus(String underlying, double amount) {
        if (List.of(underlyings).contains(Objects.requireNonNull(underlying, "underlying"))) {
            throw InvalidInputException.of("underlying", underlying + " twice", "name it once, with its net amount");
        }
        if (size() == Checks.MOST_UNDERLYINGS) {
            throw InvalidInputException.of(
                    "underlying", "a list of over " + size(), "give at most " + Checks.MOST_UNDERLYINGS);
        }
        if (Checks.price("amounts", amount) != 0 && Math.abs(amount) < 1 / Checks.LARGEST_PRICE) {
            throw InvalidInputException.of("amounts", amount, "give 0, or at least 1e-15 in size");
        }
        var larger = new Basket(Arrays.copyOf(underlyings, size() + 1), Arrays.copyOf(amounts, size() + 1));
        larger.underlyings[size()] = underlying;
        larger.amounts[size()] = amount + 0.0;
        return larger;
    }

    /** Returns the number of underlyings. */
    public int size() {
        return underlyings.length;
    }

    /** Returns the name of an underlying, counted from 0. */
    public String underlying(int index) {
        return underlyings[index];
    }

    /** Returns the units of an underlying, counted from 0. */
    public double amount(int index) {
        return amounts[index];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Basket that
                && Arrays.equals(underlyings, that.underlyings)
                && Arrays.equals(amounts, that.amounts);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(underlyings) + Arrays.hashCode(amounts);
    }

    @Override
    public String toString() {
        return Arrays.toString(amounts) + " of " + Arrays.toString(underlyings);
    }
}
