package dev.meanpath.internal.resolved;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A market, perhaps shifted, read at times measured from the unshifted valuation date. */
final class MarketView {
    /** Keeps exponentials and their squares far from overflow. */
    private static final double LARGEST_EXPONENT = 100;

    /** Smaller variances are taken as none, so that nothing divides by an underflowed one. */
    static final double LEAST_VARIANCE = 1e-60;

    private Market market = Market.blackScholes(1, 0);
    private double spotShift;
    private double volShift;
    private double rateShift;
    private double timeShift;
    private double price;
    private double vol;
    private double dividend;
    private double units;

    // What every fixing asks, worked out once.
    private boolean flatForwards;
    private boolean flatVols;
    private double carry;
    private double noiseCarry;

    /** In a market of several underlyings, only discounting and time may be read until one is in {@link #focus}. */
    void set(Market base, Shift shift, double size) {
        market = base;
        spotShift = shift == Shift.SPOT ? size : 0;
        volShift = shift == Shift.VOL ? size : 0;
        rateShift = shift == Shift.RATE ? size : 0;
        timeShift = shift == Shift.TIME ? size : 0;
        flatForwards = market.forwardCurve().isEmpty();
        flatVols = market.volCurve().isEmpty();
        boolean own = market.underlyings().isEmpty();
        quote(own ? market.spot() : 0, own ? market.vol() : 0, own ? market.dividend() : 0, own, 1);
    }

    /** From now on shows this many units of one instrument; with no underlying, it stays on the market's own asset. */
    void focus(@Nullable Underlying underlying, int contract, double count) {
        if (underlying != null) {
            quote(
                    underlying.price(contract),
                    underlying.vol(contract),
                    underlying.dividend(),
                    !underlying.isFutures(),
                    count);
        }
    }

    void checkHorizon(double payment) {
        double fastest = Math.max(Math.abs(zeroRate(payment)), Math.abs(carry()));
        if (fastest * payment > LARGEST_EXPONENT) {
            throw InvalidInputException.of(
                    "rate",
                    market.rate() + " with dividend " + dividend + " for " + payment + " years",
                    "rate or carry times years must be at most 100; check the units");
        }
    }

    /** Today's, for one unit. */
    double price() {
        return price + spotShift;
    }

    /** The flat vol, for one unit. */
    double vol() {
        return vol + volShift;
    }

    double units() {
        return units;
    }

    double noiseCarry() {
        return noiseCarry;
    }

    Market market() {
        return market;
    }

    boolean isNormal() {
        return market.model() == Model.BACHELIER;
    }

    double timeShift() {
        return timeShift;
    }

    double carry() {
        return carry;
    }

    double discount(double time) {
        return Exponential.exp(-(zeroRate(time) + rateShift) * (time - timeShift));
    }

    double forward(double time) {
        if (!flatForwards && time != 0) {
            return curveForward(time);
        }
        double spot = units * price();
        return carry == 0 ? spot : spot * Exponential.exp(carry * yearsTo(time));
    }

    private double curveForward(double time) {
        double spot = market.spot();
        Curve curve = market.forwardCurve().orElseThrow();
        int next = firstAtOrAfter(curve, time);
        double before = next == 0 ? 0 : curve.time(next - 1);
        double previous = moved(next == 0 ? spot : curve.value(next - 1));
        if (next == curve.size()) {
            return previous * Exponential.exp(carry() * (time - before));
        }
        double following = moved(curve.value(next));
        double remaining = (curve.time(next) - time) / (curve.time(next) - before);
        return isNormal()
                ? following + remaining * (previous - following)
                : following * Exponential.exp(remaining * StrictMath.log(previous / following));
    }

    /** The variance of the driving Brownian motion: the log price's, or under Bachelier the price's less carry. */
    double variance(double time) {
        double deviation = (flatVols ? vol() : curveVol(time) + volShift) * (isNormal() ? units : 1);
        double years = yearsTo(time);
        double variance = deviation * deviation * years * Exponential.mean(-2 * noiseCarry * years);
        return variance < LEAST_VARIANCE ? 0 : variance;
    }

    /** What multiplies the driving Brownian motion in a Bachelier price. */
    double loading(double time) {
        return noiseCarry == 0 ? 1 : Exponential.exp(noiseCarry * yearsTo(time));
    }

    /** The first time after {@code time} at which a curve has a corner, or infinity. */
    double nextCorner(double time) {
        return Math.min(nextPoint(market.forwardCurve(), time), nextPoint(market.volCurve(), time));
    }

    private void quote(double level, double flatVol, double yield, boolean drifts, double count) {
        price = level;
        vol = flatVol;
        dividend = yield;
        units = count;
        carry = drifts ? market.rate() + rateShift - dividend : 0;
        noiseCarry = isNormal() && flatForwards ? carry : 0;
    }

    double yearsTo(double time) {
        return time == 0 || time < timeShift ? 0 : time - timeShift;
    }

    private double moved(double forward) {
        return forward + (isNormal() ? spotShift : forward * (spotShift / market.spot()));
    }

    private double curveVol(double time) {
        Curve curve = market.volCurve().orElseThrow();
        int next = firstAtOrAfter(curve, time);
        if (next == 0 || next == curve.size() || curve.time(next) == time) {
            return curve.value(Math.min(next, curve.size() - 1));
        }
        double from = curve.value(next - 1) * curve.value(next - 1) * curve.time(next - 1);
        double to = curve.value(next) * curve.value(next) * curve.time(next);
        double share = (time - curve.time(next - 1)) / (curve.time(next) - curve.time(next - 1));
        return Math.sqrt((from + share * (to - from)) / time);
    }

    private double zeroRate(double time) {
        if (market.discountCurve().isEmpty()) {
            return market.rate();
        }
        Curve curve = market.discountCurve().get();
        int next = Math.min(firstAtOrAfter(curve, Math.max(time, Double.MIN_VALUE)), curve.size() - 1);
        double to = -StrictMath.log(curve.value(next));
        if (next == 0 || time == 0 || time >= curve.time(next)) {
            return to == 0 ? 0 : to / curve.time(next);
        }
        double from = -StrictMath.log(curve.value(next - 1));
        return (from + (to - from) * (time - curve.time(next - 1)) / (curve.time(next) - curve.time(next - 1))) / time;
    }

    private static double nextPoint(Optional<Curve> optional, double time) {
        if (optional.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        int next = firstAtOrAfter(optional.get(), Math.nextUp(time));
        return next == optional.get().size()
                ? Double.POSITIVE_INFINITY
                : optional.get().time(next);
    }

    private static int firstAtOrAfter(Curve curve, double time) {
        int low = 0;
        int high = curve.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (curve.time(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
