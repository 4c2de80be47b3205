package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The right to pick, at a set time, the call or the put on the terms of an Asian option. */
public final class AsianChooser implements Contract {
    private final AsianOption call;
    private final double chooseAt;

    private AsianChooser(AsianOption terms, double chooseAt) {
        boolean ofSeveral = terms.basket().isPresent() && terms.basket().get().size() > 1;
        if (terms.isHarmonic() || (ofSeveral && terms.average() == Average.GEOMETRIC)) {
            throw InvalidInputException.of(
                    "product",
                    "chooser",
                    "the choice turns on the expected average, which has no formula for a harmonic average, or for a"
                            + " geometric one of several underlyings; use an arithmetic average");
        }
        if (terms.basket().flatMap(Basket::conversion).orElse(null) == Conversion.AVERAGE) {
            throw InvalidInputException.of(
                    "conversion",
                    "average",
                    "a chooser's choice would turn on an expected product of averages; use daily or quanto");
        }
        this.call = terms.withType(OptionType.CALL);
        this.chooseAt = Checks.byExpiry("choose_at", chooseAt, terms.expiry());
    }

    /** Returns a chooser on {@code terms}, whose type is ignored, with the choice {@code chooseAt} years from now. */
    public static AsianChooser of(AsianOption terms, double chooseAt) {
        return new AsianChooser(terms, chooseAt);
    }

    /** Returns a tail chooser: one whose averaging starts at the choice. */
    public static AsianChooser tail(AsianOption terms, double chooseAt) {
        Fixings fixings = terms.fixings();
        Checks.byExpiry("choose_at", chooseAt, terms.expiry());
        if (fixings.hasPast()) {
            throw InvalidInputException.of(
                    "past_average",
                    fixings.pastAverage(),
                    "a tail chooser has no fixings before the choice; remove it");
        }
        if (fixings.start() > 0 && fixings.start() != chooseAt) {
            throw InvalidInputException.of("start", fixings.start(), "a tail chooser starts at choose_at; remove it");
        }
        AsianOption later = terms.withFixings(fixings.withStart(chooseAt));
        return new AsianChooser(
                later.withFixingsOfEach(terms.fixingsOfEach().stream()
                        .map(own -> own.withStart(chooseAt))
                        .toList()),
                chooseAt);
    }

    /** Returns the call that the holder may pick. The put has the same terms. */
    public AsianOption call() {
        return call;
    }

    /** Returns when the holder picks, in years from now. */
    public double chooseAt() {
        return chooseAt;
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
        return other instanceof AsianChooser that && call.equals(that.call) && chooseAt == that.chooseAt;
    }

    @Override
    public int hashCode() {
        return Objects.hash(call, chooseAt);
    }

    @Override
    public String toString() {
        return "AsianChooser[" + call + ", " + chooseAt + "]";
    }
}
