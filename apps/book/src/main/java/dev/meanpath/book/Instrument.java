package dev.meanpath.book;

import dev.meanpath.internal.check.Checks;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A spot asset, or one futures contract. Instruments are equal by value, and ordered by underlying and then by expiry. */
public final class Instrument implements Comparable<Instrument>, Serializable {
    private static final long serialVersionUID = 1;

    /** As the market spells it. */
    private final String underlying;

    /** In the units of the market; infinite for a spot asset. */
    private final double expiry;

    /** Whether those are days since 1970. */
    private final boolean dated;

    private Instrument(String underlying, double expiry, boolean dated) {
        this.underlying = Objects.requireNonNull(underlying, "underlying");
        this.expiry = expiry;
        this.dated = dated;
    }

    /** Returns a spot asset. That of a trade which names no underlying has an empty name. */
    public static Instrument spot(String underlying) {
        return new Instrument(underlying, Double.POSITIVE_INFINITY, false);
    }

    /** Returns the contract with this last trading day. */
    public static Instrument future(String underlying, LocalDate expiry) {
        return new Instrument(underlying, (double) expiry.toEpochDay(), true);
    }

    /** Returns a contract of a market that gives its expiries in years from now. */
    public static Instrument future(String underlying, double years) {
        return new Instrument(underlying, Checks.time("expiry", years), false);
    }

    /** Returns the underlying's name. */
    public String underlying() {
        return underlying;
    }

    /** Returns a contract's last trading day, if the market gives dates. */
    public Optional<LocalDate> expiry() {
        return dated ? Optional.of(LocalDate.ofEpochDay((long) expiry)) : Optional.empty();
    }

    /** Returns a contract's expiry, if the market gives years. */
    public OptionalDouble expiryYears() {
        return dated || Double.isInfinite(expiry) ? OptionalDouble.empty() : OptionalDouble.of(expiry);
    }

    @Override
    public int compareTo(Instrument other) {
        int order = underlying.compareTo(other.underlying);
        order = order != 0 ? order : Boolean.compare(dated, other.dated);
        return order != 0 ? order : Double.compare(expiry, other.expiry);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Instrument that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * underlying.hashCode() + Double.hashCode(expiry);
    }

    @Override
    public String toString() {
        return underlying
                + (Double.isInfinite(expiry)
                        ? ""
                        : " " + expiry().map(LocalDate::toString).orElse(Double.toString(expiry)));
    }
}
