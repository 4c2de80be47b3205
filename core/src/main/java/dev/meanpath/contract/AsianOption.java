package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * An option on an average A. With a fixed strike a call pays {@code max(A - K, 0)}; with a floating strike it pays
 * {@code max(S - A, 0)}, where S is the price at expiry. Puts pay the reverse.
 *
 * <pre>{@code AsianOption.call(100).expiry(1.0).fixings(Fixings.even(252))}</pre>
 */
public final class AsianOption implements Contract {
    private final OptionType type;
    private final OptionalDouble strike;
    private final Average average;
    private final Fixings fixings;
    private final double expiry;
    private final double payment;

    private AsianOption(
            OptionType type, OptionalDouble strike, Average average, Fixings fixings, double expiry, double payment) {
        fixings.checkAgainst(expiry);
        if (average == Average.GEOMETRIC && fixings.hasPast() && !(fixings.pastAverage() > 0)) {
            throw InvalidInputException.of(
                    "past_average",
                    fixings.pastAverage(),
                    "a geometric average needs positive fixings; check it, or use an arithmetic average");
        }
        this.type = Objects.requireNonNull(type, "type");
        this.strike = strike;
        this.average = Objects.requireNonNull(average, "average");
        this.fixings = fixings;
        this.expiry = expiry;
        this.payment = Checks.payment(payment, expiry);
    }

    /** The first step in making an option. */
    public static final class NeedsExpiry {
        private final OptionType type;
        private final OptionalDouble strike;

        private NeedsExpiry(OptionType type, OptionalDouble strike) {
            this.type = type;
            this.strike = strike;
        }

        /** Sets the expiry, in years from now. */
        public NeedsFixings expiry(double years) {
            return new NeedsFixings(this, Checks.time("expiry", years));
        }
    }

    /** The last step in making an option. */
    public static final class NeedsFixings {
        private final NeedsExpiry terms;
        private final double expiry;

        private NeedsFixings(NeedsExpiry terms, double expiry) {
            this.terms = terms;
            this.expiry = expiry;
        }

        /** Returns an arithmetic option on these fixings, paid at expiry. */
        public AsianOption fixings(Fixings fixings) {
            return new AsianOption(terms.type, terms.strike, Average.ARITHMETIC, fixings, expiry, expiry);
        }
    }

    /** Starts a fixed-strike call. */
    public static NeedsExpiry call(double strike) {
        return fixedStrike(OptionType.CALL, strike);
    }

    /** Starts a fixed-strike put. */
    public static NeedsExpiry put(double strike) {
        return fixedStrike(OptionType.PUT, strike);
    }

    /** Starts a fixed-strike option. */
    public static NeedsExpiry fixedStrike(OptionType type, double strike) {
        return new NeedsExpiry(type, OptionalDouble.of(Checks.price("strike", strike)));
    }

    /** Starts an option whose strike is the average. */
    public static NeedsExpiry floatingStrike(OptionType type) {
        return new NeedsExpiry(type, OptionalDouble.empty());
    }

    /** Returns a copy with this kind of average. */
    public AsianOption withAverage(Average kind) {
        return new AsianOption(type, strike, kind, fixings, expiry, payment);
    }

    /** Returns a copy that is paid {@code years} from now, at or after expiry. */
    public AsianOption withPayment(double years) {
        return new AsianOption(type, strike, average, fixings, expiry, years);
    }

    /** Returns a copy that is a call or a put. */
    public AsianOption withType(OptionType side) {
        return new AsianOption(side, strike, average, fixings, expiry, payment);
    }

    /** Returns a copy with this fixed strike. */
    public AsianOption withStrike(double level) {
        return new AsianOption(
                type, OptionalDouble.of(Checks.price("strike", level)), average, fixings, expiry, payment);
    }

    /** Returns a copy on other fixings. */
    public AsianOption withFixings(Fixings others) {
        return new AsianOption(type, strike, average, others, expiry, payment);
    }

    /** Returns call or put. */
    public OptionType type() {
        return type;
    }

    /** Returns the strike; empty if it floats. */
    public OptionalDouble strike() {
        return strike;
    }

    /** Returns the kind of average. */
    public Average average() {
        return average;
    }

    /** Returns the fixings. */
    public Fixings fixings() {
        return fixings;
    }

    /** Returns the time of a remaining fixing, counted from 0, in years from now. */
    public double fixingTime(int index) {
        return fixings.time(index, expiry);
    }

    /** Returns the share of the average that a remaining fixing has. */
    public double fixingWeight(int index) {
        return fixings.weight(index);
    }

    /** Returns the share of the average that is already known, from 0 to 1. */
    public double pastWeight() {
        return fixings.pastWeight(expiry);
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
        return other instanceof AsianOption that && terms().equals(that.terms());
    }

    @Override
    public int hashCode() {
        return terms().hashCode();
    }

    @Override
    public String toString() {
        return "AsianOption" + terms();
    }

    private List<Object> terms() {
        return List.of(type, strike.isPresent() ? strike.getAsDouble() : "floating", average, fixings, expiry, payment);
    }
}
