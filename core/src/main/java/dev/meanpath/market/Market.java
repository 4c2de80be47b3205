package dev.meanpath.market;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model with today's inputs.
 *
 * <pre>{@code Market.blackScholes(100, 0.30).withRate(0.05)}</pre>
 */
public final class Market {
    private final Model model;
    private final double spot;
    private final double vol;
    private final double rate;
    private final double dividend;
    private final Curves curves;

    private record Curves(Optional<Curve> forward, Optional<Curve> vol, Optional<Curve> discount) {
        static final Curves NONE = new Curves(Optional.empty(), Optional.empty(), Optional.empty());
    }

    private Market(Model model, double spot, double vol, double rate, double dividend, Curves curves) {
        this.model = Objects.requireNonNull(model, "model");
        this.spot = checkLevel("spot", spot);
        this.vol = checkVol("vol", vol);
        this.rate = Checks.rate("rate", rate);
        this.dividend = Checks.rate("dividend", dividend);
        this.curves = curves;
    }

    /** Returns a Black-Scholes market with no rate or dividend. The vol is a fraction, such as 0.30, up to 10. */
    public static Market blackScholes(double spot, double vol) {
        return of(Model.BLACK_SCHOLES, spot, vol);
    }

    /** Returns a Bachelier market with no rate or dividend. The vol is in price units for each root year. */
    public static Market bachelier(double spot, double vol) {
        return of(Model.BACHELIER, spot, vol);
    }

    /** Returns a market with no rate or dividend. */
    public static Market of(Model model, double spot, double vol) {
        return new Market(model, spot, vol, 0, 0, Curves.NONE);
    }

    /** Returns a copy with this spot. A forward curve moves with it: in proportion, or under Bachelier in parallel. */
    public Market withSpot(double level) {
        var moved = new Market(model, level, vol, rate, dividend, curves);
        if (curves.forward.isEmpty()) {
            return moved;
        }
        Curve old = curves.forward.get();
        double[] times = new double[old.size()];
        double[] forwards = new double[old.size()];
        for (int i = 0; i < times.length; i++) {
            times[i] = old.time(i);
            forwards[i] = model == Model.BACHELIER ? old.value(i) - spot + level : old.value(i) / spot * level;
        }
        return moved.withForwardCurve(Curve.of(times, forwards));
    }

    /** Returns a copy with this flat vol and no vol curve. */
    public Market withVol(double flat) {
        return new Market(
                model, spot, flat, rate, dividend, new Curves(curves.forward, Optional.empty(), curves.discount));
    }

    /** Returns a copy with this continuously compounded rate, as a fraction. */
    public Market withRate(double fraction) {
        return new Market(model, spot, vol, fraction, dividend, curves);
    }

    /** Returns a copy with this continuous dividend yield. For a future, set it equal to the rate. */
    public Market withDividend(double fraction) {
        return new Market(model, spot, vol, rate, fraction, curves);
    }

    /**
     * Returns a copy whose forwards come from a curve that starts at the spot. Between points they are log-linear
     * (linear under Bachelier), and past the last they grow at rate less dividend. Under Bachelier the forwards then
     * move in parallel: carry no longer scales the noise.
     */
    public Market withForwardCurve(Curve forwards) {
        for (int i = 0; i < forwards.size(); i++) {
            checkLevel("forwards", forwards.value(i));
        }
        if (forwards.time(0) == 0 && forwards.value(0) != spot) {
            throw InvalidInputException.of(
                    "forwards", forwards.value(0), "a fixing today fixes at the spot, so give " + spot + " for it");
        }
        return with(new Curves(Optional.of(forwards), curves.vol, curves.discount));
    }

    /**
     * Returns a copy whose vols come from a curve of implied vols, each from now to its time. Total variance is linear
     * between points and the vol is flat outside them. Pricing fails if total variance falls between two fixings.
     */
    public Market withVolCurve(Curve vols) {
        for (int i = 0; i < vols.size(); i++) {
            checkVol("vols", vols.value(i));
        }
        return with(new Curves(curves.forward, Optional.of(vols), curves.discount));
    }

    /**
     * Returns a copy that discounts by a curve of discount factors: log-linear between points, at a flat zero rate
     * outside them. It does not change forwards.
     */
    public Market withDiscountCurve(Curve factors) {
        for (int i = 0; i < factors.size(); i++) {
            double factor = factors.value(i);
            if (!(factor > 0 && Math.abs(StrictMath.log(factor)) <= 2 * factors.time(i))) {
                throw InvalidInputException.of(
                        "discount_curve",
                        factor + " at time " + factors.time(i),
                        "give discount factors, such as 0.95, whose zero rates lie between -2 and 2");
            }
        }
        return with(new Curves(curves.forward, curves.vol, Optional.of(factors)));
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /** Returns today's price. */
    public double spot() {
        return spot;
    }

    /** Returns the flat vol, which a vol curve overrides. */
    public double vol() {
        return vol;
    }

    /** Returns the continuously compounded rate. */
    public double rate() {
        return rate;
    }

    /** Returns the continuous dividend yield. */
    public double dividend() {
        return dividend;
    }

    /** Returns the forward curve, if there is one. */
    public Optional<Curve> forwardCurve() {
        return curves.forward;
    }

    /** Returns the vol curve, if there is one. */
    public Optional<Curve> volCurve() {
        return curves.vol;
    }

    /** Returns the discount curve, if there is one. */
    public Optional<Curve> discountCurve() {
        return curves.discount;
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

    private List<Object> inputs() {
        return List.of(model, spot, vol, rate, dividend, curves);
    }

    private Market with(Curves others) {
        return new Market(model, spot, vol, rate, dividend, others);
    }

    private double checkLevel(String field, double level) {
        Checks.price(field, level);
        if (model == Model.BLACK_SCHOLES && level < 1 / Checks.LARGEST_PRICE) {
            throw InvalidInputException.of(
                    field, level, "Black-Scholes needs a positive price, at least 1e-15; use the Bachelier model");
        }
        return level;
    }

    private double checkVol(String field, double value) {
        if (!(value >= 0 && value <= Checks.LARGEST_PRICE)) {
            throw InvalidInputException.of(field, value, "give a finite vol of 0 or more");
        }
        if (model == Model.BLACK_SCHOLES && value > 10) {
            throw InvalidInputException.of(
                    field,
                    value,
                    "Black-Scholes takes a fraction up to 10; if it is a percentage write " + value / 100
                            + ", and if it is in price units use the Bachelier model");
        }
        return value;
    }
}
