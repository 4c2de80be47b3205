package dev.meanpath.contract;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Pays 1 if an Asian option ends in the money. With one fixing it is a European cash-or-nothing option. */
public final class Digital implements Contract {
    private final AsianOption option;

    private Digital(AsianOption option) {
        this.option = option;
    }

    /** Returns the digital on this option's terms. */
    public static Digital of(AsianOption option) {
        return new Digital(Objects.requireNonNull(option, "option"));
    }

    /** Returns the option with the same terms. */
    public AsianOption option() {
        return option;
    }

    @Override
    public double expiry() {
        return option.expiry();
    }

    @Override
    public double payment() {
        return option.payment();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Digital that && option.equals(that.option);
    }

    @Override
    public int hashCode() {
        return option.hashCode();
    }

    @Override
    public String toString() {
        return "Digital[" + option + "]";
    }
}
