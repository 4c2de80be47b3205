package dev.meanpath.market;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A model with today's inputs, for one asset or for several {@linkplain Underlying underlyings}. A market of several has no
 * spot, dividend or curve of forwards or vols of its own, nor a vol unless its model has a smile, and refuses to give or take one.
 *
 * <pre>{@code Market.blackScholes(100, 0.30).withRate(0.05)}</pre>
 */
public final class Market {
    private final Dynamics dynamics;
    private final double spot;
    private final double rate;
    private final double dividend;
    private final TermStructures curves;
    private final Underlyings several;

    private Market(
            Dynamics dynamics, double spot, double rate, double dividend, TermStructures curves, Underlyings several) {
        this.dynamics = dynamics;
        this.spot = Quotes.level(dynamics.model(), "spot", spot);
        this.rate = Checks.rate("rate", rate);
        this.dividend = Checks.rate("dividend", dividend);
        this.curves = curves;
        this.several = several;
    }

    /** Returns a Black-Scholes market with no rate or dividend. The vol is a fraction, such as 0.30, up to 10. */
    public static Market blackScholes(double spot, double vol) {
        return of(Model.BLACK_SCHOLES, spot, vol);
    }

    /** Returns a Bachelier market with no rate or dividend. The vol is in price units for each root year. */
    public static Market bachelier(double spot, double vol) {
        return of(Model.BACHELIER, spot, vol);
    }

    /** Returns a Heston market with no rate or dividend. */
    public static Market heston(double spot, StochasticVol variance) {
        return of(Dynamics.of(Model.HESTON, variance, Optional.empty()), spot);
    }

    /** Returns a Bates market with no rate or dividend. */
    public static Market bates(double spot, StochasticVol variance, Jumps.Merton jumps) {
        return of(Dynamics.of(Model.BATES, variance, Optional.of(jumps)), spot);
    }

    /** Returns a Merton market with no rate or dividend. The vol is that between jumps. */
    public static Market merton(double spot, double vol, Jumps.Merton jumps) {
        return of(Dynamics.of(Model.MERTON, vol, jumps), spot);
    }

    /** Returns a Kou market with no rate or dividend. The vol is that between jumps. */
    public static Market kou(double spot, double vol, Jumps.Kou jumps) {
        return of(Dynamics.of(Model.KOU, vol, jumps), spot);
    }

    /** Returns a market with no rate or dividend. Under any model its vol stays flat, and it has no jumps. */
    public static Market of(Model model, double spot, double vol) {
        // A bad spot is named before a bad vol.
        Quotes.level(Objects.requireNonNull(model, "model"), "spot", spot);
        return of(Dynamics.flat(model, vol), spot);
    }

    /** Returns a market of several underlyings, with no rate. It needs a correlation for each pair that a trade reads. */
    public static Market of(Model model, List<Underlying> underlyings, List<Correlation> correlations) {
        Dynamics flat = Dynamics.ofUnderlyings(model);
        return new Market(flat, 1, 0, 0, TermStructures.NONE, Underlyings.NONE.withCorrelations(correlations))
                .checked(underlyings);
    }

    /**
     * Returns a copy of a market of several underlyings with these in their place, and the same correlations. Under stochastic vol or
     * jumps they may take the place of the one asset. Each then follows the model's own parameters, a strip moves as one, and their
     * vols and the decay are not read.
     */
    public Market withUnderlyings(List<Underlying> others) {
        if (several.all().isEmpty() && (!dynamics.hasSmile() || curves.forward().isPresent())) {
            throw InvalidInputException.of("underlying", "given", "this market has one asset; make one of several");
        }
        return checked(others);
    }

    /** Returns a copy with these correlations, which stochastic vol or jumps need for an exchange rate. */
    public Market withCorrelations(List<Correlation> pairs) {
        return new Market(dynamics, spot, rate, dividend, curves, several.withCorrelations(pairs));
    }

    /**
     * Returns a copy in which two futures correlate by their underlyings' correlation, 1 within a strip, times {@code
     * exp(-perYear years between their expiries)}. The default is 0.
     */
    public Market withDecay(double perYear) {
        return new Market(dynamics, spot, rate, dividend, curves, several.withDecay(perYear));
    }

    /** Returns a copy with this spot. A forward curve moves with it: in proportion, or under Bachelier in parallel. */
    public Market withSpot(double level) {
        several.requireNone("spot");
        var moved = new Market(dynamics, level, rate, dividend, curves, several);
        return curves.forward()
                .map(old -> moved.withForwardCurve(old.map(
                        forward -> model() == Model.BACHELIER ? forward - spot + level : forward / spot * level)))
                .orElse(moved);
    }

    /**
     * Returns a copy with this flat vol, and no vol curve or surface. Among several underlyings, every instrument gets it. Under
     * Heston and Bates its square becomes today's variance, and the long variance stays. Local vol becomes Black-Scholes, as it is
     * on a flat surface.
     */
    public Market withVol(double flat) {
        if (model() == Model.LOCAL_VOL) {
            return withLocalVol(false).withVol(flat);
        }
        if (!several.all().isEmpty() && !dynamics.hasSmile()) {
            return checked(several.all().stream()
                    .map(underlying -> underlying.atVol(flat))
                    .toList());
        }
        return new Market(
                dynamics.withVol(flat),
                spot,
                rate,
                dividend,
                curves.withVols(Optional.empty(), Optional.empty()),
                several);
    }

    /** Returns a copy with this continuously compounded rate, as a fraction. */
    public Market withRate(double fraction) {
        return new Market(dynamics, spot, fraction, dividend, curves, several);
    }

    /** Returns a copy with this continuous dividend yield. For a future, set it equal to the rate. */
    public Market withDividend(double fraction) {
        several.requireNone("dividend");
        return new Market(dynamics, spot, rate, fraction, curves, several);
    }

    /**
     * Returns a copy whose forwards come from a curve that starts at the spot. Between points they are log-linear
     * (linear under Bachelier), and past the last they grow at rate less dividend. Under Bachelier the forwards then
     * move in parallel: carry no longer scales the noise.
     */
    public Market withForwardCurve(Curve forwards) {
        several.requireNone("forwards");
        Quotes.forwards(model(), spot, forwards);
        return with(curves.withForward(forwards));
    }

    /**
     * Returns a copy whose vols come from a curve of implied vols, each from now to its time. Total variance is linear
     * between points and the vol is flat outside them. Pricing fails if total variance falls between two fixings.
     */
    public Market withVolCurve(Curve vols) {
        several.requireNone("vols");
        Quotes.vols(dynamics, vols);
        return with(curves.withVols(Optional.of(vols), Optional.empty()));
    }

    /** Returns a copy with a surface. Black-Scholes reads each trade's vols from it at the strike, and local vol reprices all of it. */
    public Market withSurface(Surface vols) {
        several.requireNone("surface");
        Quotes.requireSurfaces(model());
        return with(curves.withVols(Optional.empty(), Optional.of(vols)));
    }

    /** Returns a copy of a market that can read surfaces, under local vol or else under Black-Scholes. */
    public Market withLocalVol(boolean local) {
        return new Market(dynamics.withLocalVol(local), spot, rate, dividend, curves, several);
    }

    /**
     * Returns a copy that discounts by a curve of discount factors: log-linear between points, at a flat zero rate
     * outside them. It does not change forwards.
     */
    public Market withDiscountCurve(Curve factors) {
        return with(curves.withDiscount(factors));
    }

    /**
     * Returns a copy whose interest rates come from discount factors, read as {@link #withDiscountCurve} reads them, plus the flat {@link
     * #rate}. They grow spot assets' forwards and, unless there is a discount curve, they discount.
     */
    public Market withRateCurve(Curve factors) {
        return with(curves.withRate(factors));
    }

    /** Returns the model. */
    public Model model() {
        return dynamics.model();
    }

    /** Returns today's price. */
    public double spot() {
        several.requireNone("spot");
        return spot;
    }

    /** Returns the flat vol, which a curve or surface overrides. Under Heston and Bates it is the root of today's variance. */
    public double vol() {
        if (!dynamics.hasSmile()) {
            several.requireNone("vol");
        }
        return dynamics.vol();
    }

    /** Returns the variance's parameters, under Heston and Bates. */
    public Optional<StochasticVol> stochasticVol() {
        return dynamics.stochasticVol();
    }

    /** Returns the jumps, under Merton, Kou and Bates. */
    public Optional<Jumps> jumps() {
        return dynamics.jumps();
    }

    /** Returns the continuously compounded rate. */
    public double rate() {
        return rate;
    }

    /** Returns the continuous dividend yield. */
    public double dividend() {
        several.requireNone("dividend");
        return dividend;
    }

    /** Returns the forward curve, if there is one. */
    public Optional<Curve> forwardCurve() {
        return curves.forward();
    }

    /** Returns the vol curve, if there is one. */
    public Optional<Curve> volCurve() {
        return curves.vol();
    }

    /** Returns the discount curve, if there is one. */
    public Optional<Curve> discountCurve() {
        return curves.discount();
    }

    /** Returns the rate curve, if there is one. */
    public Optional<Curve> rateCurve() {
        return curves.rate();
    }

    /** Returns the surface of a market of one asset, if it has one. */
    public Optional<Surface> surface() {
        return curves.surface();
    }

    /** Returns the underlyings; none for a market of one asset. */
    public List<Underlying> underlyings() {
        return several.all();
    }

    /** Returns the underlying of this name, if there is one. */
    public Optional<Underlying> underlying(String name) {
        return several.byName().getOrDefault(name, Optional.empty());
    }

    /** Returns the correlation of two underlyings, if it was given. */
    public OptionalDouble correlation(String first, String second) {
        return several.correlation(first, second);
    }

    /** Returns the rate at which the correlation of two futures falls with the years between their expiries. */
    public double decay() {
        return several.decay();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Market that && inputs().equals(that.inputs());
    }

    @Override
    public int hashCode() {
        return inputs().hashCode();
    }

    @Override
    public String toString() {
        return "Market" + inputs();
    }

    private static Market of(Dynamics dynamics, double spot) {
        return new Market(dynamics, spot, 0, 0, TermStructures.NONE, Underlyings.NONE);
    }

    private List<Object> inputs() {
        return several.all().isEmpty()
                ? List.of(model(), spot, dynamics.parameters(), rate, dividend, curves)
                : List.of(
                        model(), dynamics.hasSmile() ? List.of(several, dynamics.parameters()) : several, rate, curves);
    }

    private Market checked(List<Underlying> underlyings) {
        return new Market(dynamics, spot, rate, dividend, curves, several.with(underlyings, model()));
    }

    private Market with(TermStructures others) {
        return new Market(dynamics, spot, rate, dividend, others, several);
    }
}
