package dev.meanpath.internal.check;

import dev.meanpath.InvalidInputException;
import java.util.Locale;

/** Checks on inputs. Each accepts the good case, so that NaN fails. */
public final class Checks {
    /** Leaves squares of prices, grown at any permitted carry, far from overflow. */
    public static final double LARGEST_PRICE = 1e15;

    public static final double LONGEST_TIME = 200;
    public static final int MOST_FIXINGS = 100_000;
    public static final int MOST_UNDERLYINGS = 256;
    public static final int MOST_PERIODS = 600;

    private Checks() {}

    /** A constant as users write it, such as {@code black-scholes}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static double price(String field, double value) {
        if (Math.abs(value) <= LARGEST_PRICE) {
            return value;
        }
        throw InvalidInputException.of(field, value, "give a finite number between -1e15 and 1e15");
    }

    public static double time(String field, double value) {
        if (value >= 0 && value <= LONGEST_TIME) {
            // Adding zero turns -0 into 0.
            return value + 0.0;
        }
        throw InvalidInputException.of(field, value, "give a time in years from now, from 0 to 200");
    }

    public static double rate(String field, double value) {
        if (Math.abs(value) <= 2) {
            return value;
        }
        throw InvalidInputException.of(field, value, "give a fraction from -2 to 2, such as 0.05 for 5%");
    }

    /** {@code hint} helps with the units. */
    public static void range(String field, double value, int least, int most, String hint) {
        if (!(value >= least && value <= most)) {
            throw InvalidInputException.of(field, value, "give a number from " + least + " to " + most + ", " + hint);
        }
    }

    public static double payment(double payment, double expiry) {
        if (time("payment", payment) >= expiry) {
            return payment;
        }
        throw InvalidInputException.of("payment", payment, "it must not come before the expiry, " + expiry);
    }

    public static double byExpiry(String field, double time, double expiry) {
        if (time(field, time) <= expiry) {
            return time + 0.0;
        }
        throw InvalidInputException.of(field, time, "it must not come after the expiry, " + expiry);
    }

    /** Returns a copy of strictly increasing times. */
    public static double[] times(String field, double[] times) {
        if (times.length > MOST_FIXINGS) {
            throw InvalidInputException.of(field, "a list of " + times.length, "give at most " + MOST_FIXINGS);
        }
        double[] copy = times.clone();
        for (int i = 0; i < copy.length; i++) {
            copy[i] = time(field, copy[i]);
            if (i > 0 && copy[i] <= copy[i - 1]) {
                throw InvalidInputException.of(
                        field,
                        copy[i] + " at position " + (i + 1) + ", after " + copy[i - 1],
                        "list the times in increasing order, each once");
            }
        }
        return copy;
    }
}
