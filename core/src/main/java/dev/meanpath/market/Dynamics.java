package dev.meanpath.market;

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
