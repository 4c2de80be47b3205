package dev.meanpath.contract;

import dev.meanpath.internal.check.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * An option on an average A. With a fixed strike a call pays {@code max(A - K, 0)}; with a floating strike it pays
 * {@code max(S - A, 0)}, where S is the price at expiry. Puts pay the reverse. The price may be that of a
 * {@linkplain #on basket}, and the strike may {@linkplain #withStrikeFixings include another average}.
 *
 * <pre>{@code AsianOption.call(100).expiry(1.0).fixings(Fixings.even(252))}</pre>
 */
public final class AsianOption implements Contract {
    private final OptionType type;
    private final OptionalDouble strike;
    private final Average average;
    private final boolean harmonic;
    private final Fixings fixings;
    private final double expiry;
    private final double payment;
    private final Optional<Basket> basket;
    private final Optional<Fixings> strikeFixings;
    private final @Nullable OwnDays ownDays;

    private AsianOption(Terms terms) {
        terms.check();
        type = Objects.requireNonNull(terms.type, "type");
        strike = terms.strike;
        average = Objects.requireNonNull(terms.average, "average");
        harmonic = terms.harmonic;
        ownDays = terms.ofEach.isEmpty() ? null : new OwnDays(terms.ofEach, terms.basket.orElseThrow(), terms.expiry);
        fixings = ownDays == null ? terms.fixings : ownDays.joined;
        expiry = terms.expiry;
        payment = Checks.payment(terms.payment, expiry);
        basket = terms.basket;
        strikeFixings = terms.strikeFixings;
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
            return new AsianOption(new Terms(terms.type, terms.strike, fixings, expiry));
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
        Terms terms = copy();
        terms.average = kind;
        terms.harmonic = false;
        return new AsianOption(terms);
    }

    /**
     * Returns a copy whose average is harmonic, as in FX average-rate options: the reciprocal of the arithmetic average of the
     * prices' reciprocals. It needs positive prices and discrete fixings, and is priced by simulation.
     */
    public AsianOption withHarmonicAverage() {
        Terms terms = copy();
        terms.average = Average.ARITHMETIC;
        terms.harmonic = true;
        return new AsianOption(terms);
    }

    /** Returns a copy that is paid {@code years} from now, at or after expiry. */
    public AsianOption withPayment(double years) {
        Terms terms = copy();
        terms.payment = years;
        return new AsianOption(terms);
    }

    /** Returns a copy that is a call or a put. */
    public AsianOption withType(OptionType side) {
        Terms terms = copy();
        terms.type = side;
        return new AsianOption(terms);
    }

    /** Returns a copy with this fixed strike. */
    public AsianOption withStrike(double level) {
        Terms terms = copy();
        terms.strike = OptionalDouble.of(Checks.price("strike", level));
        return new AsianOption(terms);
    }

    /** Returns a copy on other fixings. */
    public AsianOption withFixings(Fixings others) {
        Terms terms = copy();
        terms.fixings = others;
        terms.ofEach = List.of();
        return new AsianOption(terms);
    }

    /**
     * Returns a copy in which each underlying of its basket has an arithmetic average of its own, with a past of its own prices, as
     * exchanges settle spreads. {@link #fixings} then has every time at which any of them fixes.
     */
    public AsianOption withFixingsOfEach(List<Fixings> each) {
        Terms terms = copy();
        terms.ofEach = each;
        return new AsianOption(terms);
    }

    /**
     * Returns a copy that observes a basket, in a market of several underlyings. Each fixing, and any past average, is then
     * of the basket's value. With one fixing it is a European option. Only an arithmetic average takes an amount that is not
     * positive.
     */
    public AsianOption on(Basket observed) {
        Terms terms = copy();
        terms.basket = Optional.of(observed);
        return new AsianOption(terms);
    }

    /**
     * Returns a copy whose strike is the fixed one plus the average, of the option's own kind, over these discrete fixings.
     */
    public AsianOption withStrikeFixings(Fixings setting) {
        Terms terms = copy();
        terms.strikeFixings = Optional.of(setting);
        return new AsianOption(terms);
    }

    /** Returns call or put. */
    public OptionType type() {
        return type;
    }

    /** Returns the strike; empty if it floats. */
    public OptionalDouble strike() {
        return strike;
    }

    /** Returns the kind of average: of the prices or, if it {@linkplain #isHarmonic is harmonic}, of their reciprocals. */
    public Average average() {
        return average;
    }

    /** Returns whether the average is {@linkplain #withHarmonicAverage harmonic}. */
    public boolean isHarmonic() {
        return harmonic;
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

    /** Returns the share of one underlying's own average that a remaining fixing has. */
    public double fixingWeight(int index, int underlying) {
        return ownDays == null ? fixingWeight(index) : ownDays.weights[underlying][index];
    }

    /** Returns each underlying's own fixings; none if they share them. */
    public List<Fixings> fixingsOfEach() {
        return ownDays == null ? List.of() : ownDays.each;
    }

    /** Returns the basket that is observed; empty for the one asset of a market. */
    public Optional<Basket> basket() {
        return basket;
    }

    /** Returns the fixings whose average is added to the strike, if there are any. */
    public Optional<Fixings> strikeFixings() {
        return strikeFixings;
    }

    /** Returns the time of one of the strike's remaining fixings, counted from 0, in years from now. */
    public double strikeFixingTime(int index) {
        return strikeFixings.orElseThrow().time(index, expiry);
    }

    /** Returns the share of the strike's average that one of its remaining fixings has. */
    public double strikeFixingWeight(int index) {
        return strikeFixings.orElseThrow().weight(index);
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
        List<Object> terms = new ArrayList<>(List.of(
                type,
                strike.isPresent() ? strike.getAsDouble() : "floating",
                harmonic ? "HARMONIC" : average,
                fixings,
                expiry,
                payment));
        basket.ifPresent(terms::add);
        strikeFixings.ifPresent(terms::add);
        terms.addAll(fixingsOfEach());
        return terms;
    }

    private Terms copy() {
        var terms = new Terms(type, strike, fixings, expiry);
        terms.average = average;
        terms.harmonic = harmonic;
        terms.payment = payment;
        terms.basket = basket;
        terms.strikeFixings = strikeFixings;
        terms.ofEach = fixingsOfEach();
        return terms;
    }
}
