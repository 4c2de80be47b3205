package dev.meanpath.contract;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Pays the price at expiry if it ends above the strike (a call) or below it (a put), and otherwise nothing. */
public final class AssetOrNothing implements Contract {
    private final SingleDateTerms terms;

    private AssetOrNothing(SingleDateTerms terms) {
        this.terms = terms;
    }

    /** Returns an option that expires and is paid {@code expiry} years from now. */
    public static AssetOrNothing of(OptionType type, double strike, double expiry) {
        return new AssetOrNothing(new SingleDateTerms(type, strike, expiry, expiry, Optional.empty()));
    }

    /** Returns a copy that is paid {@code years} from now, at or after expiry. */
    public AssetOrNothing withPayment(double years) {
        return new AssetOrNothing(terms.withPayment(years));
    }

    /** Returns a copy whose price is the value of a basket, in a market of several underlyings. */
    public AssetOrNothing on(Basket observed) {
        return new AssetOrNothing(terms.on(observed));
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
        return other instanceof AssetOrNothing that && terms.equals(that.terms);
    }

    @Override
    public int hashCode() {
        return terms.hashCode();
    }

    @Override
    public String toString() {
        return "AssetOrNothing" + terms;
    }
}
