package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Several contracts, each settled alone, such as a year of monthly options. Its figures are their sums. */
public final class Strip implements Contract {
    private final List<Contract> periods;

    private Strip(List<Contract> periods) {
        this.periods = periods;
    }

    /** Returns a strip of up to 600 contracts, none of which is a strip or a {@link PathContract}. */
    public static Strip of(List<? extends Contract> periods) {
        if (periods.isEmpty() || periods.size() > Checks.MOST_PERIODS) {
            throw InvalidInputException.of(
                    "periods", "a list of " + periods.size(), "give from 1 to " + Checks.MOST_PERIODS);
        }
        for (Contract period : periods) {
            if (period instanceof Strip || period instanceof PathContract) {
                throw InvalidInputException.of(
                        "periods", period, "a strip holds single built-in contracts; price this one apart");
            }
        }
        return new Strip(List.copyOf(periods));
    }

    /** Returns the contracts, in the order given. */
    public List<Contract> periods() {
        return periods;
    }

    /** Returns the last of the expiries. */
    @Override
    public double expiry() {
        return periods.stream().mapToDouble(Contract::expiry).max().orElseThrow();
    }

    /** Returns the last of the payment times. */
    @Override
    public double payment() {
        return periods.stream().mapToDouble(Contract::payment).max().orElseThrow();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Strip that && periods.equals(that.periods);
    }

    @Override
    public int hashCode() {
        return periods.hashCode();
    }

    @Override
    public String toString() {
        return "Strip[" + periods.size() + " from " + periods.get(0) + "]";
    }
}
