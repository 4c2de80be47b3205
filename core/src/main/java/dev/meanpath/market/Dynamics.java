package dev.meanpath.market;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A model with its parameters. The optionals are made once, so that reading them allocates nothing. */
record Dynamics(Model model, double vol, Optional<StochasticVol> stochasticVol, Optional<Jumps> jumps) {
    Dynamics {
        Quotes.vol(Objects.requireNonNull(model, "model"), "vol", vol);
    }

    /** The model at its simplest: a variance that stays where it is, and jumps that never come. */
    static Dynamics flat(Model model, double vol) {
        Quotes.vol(Objects.requireNonNull(model, "model"), "vol", vol);
        boolean moves = model == Model.HESTON || model == Model.BATES;
        Optional<Jumps> jumps = model == Model.MERTON || model == Model.BATES
                ? Optional.of(new Jumps.Merton(0, 0, 0))
                : model == Model.KOU ? Optional.of(new Jumps.Kou(0, 0, 0, 0)) : Optional.empty();
        return new Dynamics(
                model,
                vol,
                moves ? Optional.of(new StochasticVol(vol * vol, vol * vol, 0, 0, 0)) : Optional.empty(),
                jumps);
    }

    /** For a market whose underlyings bring their own vols. */
    static Dynamics ofUnderlyings(Model model) {
        Dynamics flat = flat(model, 0);
        if (flat.hasSmile()) {
            throw InvalidInputException.of(
                    "underlying",
                    "given",
                    "model " + Checks.label(model)
                            + " needs its own parameters; make its market first, and then call withUnderlyings");
        }
        return flat;
    }

    static Dynamics of(Model model, StochasticVol variance, Optional<Jumps> jumps) {
        return new Dynamics(model, Math.sqrt(variance.variance()), Optional.of(variance), jumps);
    }

    static Dynamics of(Model model, double vol, Jumps jumps) {
        return new Dynamics(model, vol, Optional.empty(), Optional.of(jumps));
    }

    Dynamics withVol(double other) {
        Quotes.vol(model, "vol", other);
        // The square of a root may not be the variance that it came from.
        Optional<StochasticVol> moved = other == vol
                ? stochasticVol
                : stochasticVol.map(old -> new StochasticVol(
                        other * other, old.longVariance(), old.reversion(), old.volOfVol(), old.volCorrelation()));
        return new Dynamics(model, other, moved, jumps);
    }

    Dynamics withLocalVol(boolean local) {
        Quotes.requireSurfaces(model);
        return flat(local ? Model.LOCAL_VOL : Model.BLACK_SCHOLES, vol);
    }

    boolean hasSmile() {
        return stochasticVol.isPresent() || jumps.isPresent();
    }

    /** The vol, or else all the parameters. */
    Object parameters() {
        return !hasSmile()
                ? vol
                : Stream.<Object>concat(
                                Stream.of(stochasticVol.isPresent() ? stochasticVol.get() : vol), jumps.stream())
                        .toList();
    }
}
