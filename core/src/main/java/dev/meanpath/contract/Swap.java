package dev.meanpath.contract;

import org.jspecify.annotations.Nullable;

/** Pays the average less the strike, whatever its sign. It is a call less a put. */
public final class Swap implements Contract {
    private final AsianOption call;

    private Swap(AsianOption call) {
        this.call = call;
    }

    /** Returns a swap on {@code terms}, whose type is ignored. */
    public static Swap of(AsianOption terms) {
        return new Swap(terms.withType(OptionType.CALL));
    }

    /** Returns the call with the same terms. */
    public AsianOption call() {
        return call;
    }

    @Override
    public double expiry() {
        return call.expiry();
    }

    @Override
    public double payment() {
        return call.payment();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Swap that && call.equals(that.call);
    }

    @Override
    public int hashCode() {
        return call.hashCode();
    }

    @Override
    public String toString() {
        return "Swap[" + call + "]";
    }
}
