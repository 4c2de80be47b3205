package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Pays the price at expiry, capped at a multiple of the price at an earlier reset. */
public final class CappedForward implements Contract {
    private final double multiplier;
    private final double resetAt;
    private final OptionalDouble resetPrice;
    private final double expiry;
    private final double payment;
    private final Optional<Basket> basket;

    private CappedForward(
            double multiplier,
            double resetAt,
            OptionalDouble resetPrice,
            double expiry,
            double payment,
            Optional<Basket> basket) {
        this.basket = basket;
        if (!(multiplier > 0 && multiplier <= 1e6)) {
            throw InvalidInputException.of("multiplier", multiplier, "give a positive number up to 1e6, such as 1.1");
        }
        this.multiplier = multiplier;
        this.expiry = Checks.time("expiry", expiry);
        this.resetAt = Checks.byExpiry("reset_at", resetAt, expiry);
        this.resetPrice = resetPrice;
        this.payment = Checks.payment(payment, expiry);
    }

    /** Returns a contract that resets {@code resetAt} years from now; 0 resets at today's spot. */
    public static CappedForward beforeReset(double multiplier, double resetAt, double expiry) {
        return new CappedForward(multiplier, resetAt, OptionalDouble.empty(), expiry, expiry, Optional.empty());
    }

    /** Returns a contract that has reset at {@code resetPrice}. */
    public static CappedForward afterReset(double multiplier, double resetPrice, double expiry) {
        return new CappedForward(
                multiplier,
                0,
                OptionalDouble.of(Checks.price("reset_price", resetPrice)),
                expiry,
                expiry,
                Optional.empty());
    }

    /** Returns a copy that is paid {@code years} from now, at or after expiry. */
    public CappedForward withPayment(double years) {
        return new CappedForward(multiplier, resetAt, resetPrice, expiry, years, basket);
    }

    /** Returns a copy whose price is the value of a basket, in a market of several underlyings. */
    public CappedForward on(Basket observed) {
        return new CappedForward(multiplier, resetAt, resetPrice, expiry, payment, Optional.of(observed));
    }

    /** Returns the basket that is observed; empty for the one asset of a market. */
    public Optional<Basket> basket() {
        return basket;
    }

    /** Returns the cap as a multiple of the reset price. */
    public double multiplier() {
        return multiplier;
    }

    /** Returns the time of the reset, in years from now; 0 once it has passed. */
    public double resetAt() {
        return resetAt;
    }

    /** Returns the reset price; empty before the reset. */
    public OptionalDouble resetPrice() {
        return resetPrice;
    }

    @Override
    public double expiry() {
        return expiry;
    }

    @Override
    public double payment() {
        return payment;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CappedForward that && terms().equals(that.terms()) && basket.equals(that.basket);
    }

    @Override
    public int hashCode() {
        return terms().hashCode();
    }

    @Override
    public String toString() {
        return "CappedForward" + terms()
                + basket.map(observed -> " on " + observed).orElse("");
    }

    private List<Object> terms() {
        return List.of(multiplier, resetAt, resetPrice, expiry, payment);
    }
}
