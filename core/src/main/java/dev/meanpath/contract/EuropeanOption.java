package dev.meanpath.contract;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A call that pays {@code max(S - K, 0)} on the price at expiry, or the put that pays the reverse. */
public final class EuropeanOption implements Contract {
    private final SingleDateTerms terms;

    private EuropeanOption(SingleDateTerms terms) {
        this.terms = terms;
    }

    /** Returns an option that expires and is paid {@code expiry} years from now. */
    public static EuropeanOption of(OptionType type, double strike, double expiry) {
        return new EuropeanOption(new SingleDateTerms(type, strike, expiry, expiry, Optional.empty()));
    }

    /** Returns a copy that is paid {@code years} from now, at or after expiry. */
    public EuropeanOption withPayment(double years) {
        return new EuropeanOption(terms.withPayment(years));
    }

    /** Returns a copy whose price is the value of a basket, in a market of several underlyings. */
    public EuropeanOption on(Basket observed) {
        return new EuropeanOption(terms.on(observed));
    }

    /** Returns the basket that is observed; empty for the one asset of a market. */
    public Optional<Basket> basket() {
        return terms.basket();
    }

    /** Returns call or put. */
    public OptionType type() {
        return terms.type();
    }

    /** Returns the strike. */
    public double strike() {
        return terms.strike();
    }

    @Override
    public double expiry() {
        return terms.expiry();
    }

    @Override
    public double payment() {
        return terms.payment();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EuropeanOption that && terms.equals(that.terms);
    }

    @Override
    public int hashCode() {
        return terms.hashCode();
    }

    @Override
    public String toString() {
        return "EuropeanOption" + terms;
    }
}
