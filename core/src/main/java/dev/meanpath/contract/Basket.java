package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What an option {@linkplain AsianOption#on observes} in a market of several underlyings: the sum of an amount of each,
 * times its price. Amounts have either sign and are not rescaled.
 *
 * <pre>{@code Basket spread = Basket.of("BRENT", 1).plus("WTI", -1);}</pre>
 */
public final class Basket {
    private static final int LAST_NEARBY = 600;
    private static final Basket EMPTY = new Basket(List.of(), Optional.empty(), "", OptionalDouble.empty());

    private final List<Member> members;
    private final Optional<Conversion> conversion;
    private final String exchangeRate;
    private final OptionalDouble pastRate;

    private record Member(String underlying, double amount, int nearby) {
        @Override
        public String toString() {
            return nearby == 1 ? underlying : underlying + " " + nearby;
        }
    }

    private Basket(
            List<Member> members, Optional<Conversion> conversion, String exchangeRate, OptionalDouble pastRate) {
        if (conversion.isPresent() && members.stream().anyMatch(member -> member.underlying.equals(exchangeRate))) {
            throw InvalidInputException.of(
                    "fx", exchangeRate, "it is an underlying too; name the exchange rate that converts them");
        }
        this.members = members;
        this.conversion = conversion;
        this.exchangeRate = exchangeRate;
        this.pastRate = pastRate;
    }

    /** Returns a basket of one underlying, named as in the market. */
    public static Basket of(String underlying, double amount) {
        return EMPTY.plus(underlying, amount);
    }

    /** Returns the same for a strip of futures whose fixings read a later contract: {@code nearby} 1 is the front one. */
    public static Basket of(String underlying, double amount, int nearby) {
        return EMPTY.plus(underlying, amount, nearby);
    }

    /** Returns a copy with one more underlying. A basket holds at most 256. */
    public Basket plus(String underlying, double amount) {
        return plus(underlying, amount, 1);
    }

    /** Returns the same for a later contract. A name may repeat with another {@code nearby}, as in a calendar spread. */
    public Basket plus(String underlying, double amount, int nearby) {
        Objects.requireNonNull(underlying, "underlying");
        if (nearby < 1 || nearby > LAST_NEARBY) {
            throw InvalidInputException.of(
                    "nearby", nearby, "give 1 for the front contract, or a later one up to " + LAST_NEARBY);
        }
        if (members.stream().anyMatch(member -> member.underlying.equals(underlying) && member.nearby == nearby)) {
            throw InvalidInputException.of(
                    "underlying",
                    underlying + " twice",
                    "name it once, with its net amount, or give each its own nearby");
        }
        if (size() == Checks.MOST_UNDERLYINGS) {
            throw InvalidInputException.of(
                    "underlying", "a list of over " + size(), "give at most " + Checks.MOST_UNDERLYINGS);
        }
        if (Checks.price("amounts", amount) != 0 && Math.abs(amount) < 1 / Checks.LARGEST_PRICE) {
            throw InvalidInputException.of("amounts", amount, "give 0, or at least 1e-15 in size");
        }
        List<Member> larger = new ArrayList<>(members);
        larger.add(new Member(underlying, amount + 0.0, nearby));
        return new Basket(larger, conversion, exchangeRate, pastRate);
    }

    /**
     * Returns a copy whose contract is struck and paid in another currency, which is that of the market's rate.
     *
     * @param fx names a spot asset of the market: the payment currency for one unit of the prices' currency. Its dividend is the prices'
     *     own interest rate, and its vol is a fraction under every model.
     */
    public Basket converted(Conversion how, String fx) {
        return new Basket(members, Optional.of(how), Objects.requireNonNull(fx, "fx"), pastRate);
    }

    /**
     * Returns a copy with the exchange rate's average over the known fixings, which {@link Conversion#AVERAGE} needs. A contract's past
     * average is of converted prices only under {@link Conversion#DAILY}.
     */
    public Basket withPastRate(double average) {
        if (!(Checks.price("fx", average) > 0)) {
            throw InvalidInputException.of(
                    "fx", "averaging " + average + " so far", "an exchange rate is positive; check its history");
        }
        return new Basket(members, conversion, exchangeRate, OptionalDouble.of(average));
    }

    /** Returns the number of underlyings. */
    public int size() {
        return members.size();
    }

    /** Returns the name of an underlying, counted from 0. */
    public String underlying(int index) {
        return members.get(index).underlying;
    }

    /** Returns the units of an underlying, counted from 0. */
    public double amount(int index) {
        return members.get(index).amount;
    }

    /** Returns which of an underlying's contracts is read: 1 for the front one. */
    public int nearby(int index) {
        return members.get(index).nearby;
    }

    /** Returns how it is converted, if it is. */
    public Optional<Conversion> conversion() {
        return conversion;
    }

    /** Returns the name of the exchange rate; empty if it is not converted. */
    public String fx() {
        return exchangeRate;
    }

    /** Returns the exchange rate's average so far, if it was given. */
    public OptionalDouble pastRate() {
        return pastRate;
    }

    /** Whether it reads front contracts, in their own currency. */
    boolean isSimple() {
        return conversion.isEmpty() && members.stream().allMatch(member -> member.nearby == 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Basket that
                && members.equals(that.members)
                && conversion.equals(that.conversion)
                && exchangeRate.equals(that.exchangeRate)
                && pastRate.equals(that.pastRate);
    }

    /** It is the same in every JVM, which that of an enum or a record need not be. */
    @Override
    public int hashCode() {
        int hash = Objects.hash(conversion.map(Conversion::name), exchangeRate, pastRate);
        for (Member member : members) {
            hash = Objects.hash(hash, member.underlying, member.amount, member.nearby);
        }
        return hash;
    }

    @Override
    public String toString() {
        return members.stream().map(Member::amount).toList() + " of " + members
                + conversion
                        .map(how -> ", " + Checks.label(how) + " by " + exchangeRate)
                        .orElse("")
                + (pastRate.isPresent() ? " after " + pastRate.getAsDouble() : "");
    }
}
