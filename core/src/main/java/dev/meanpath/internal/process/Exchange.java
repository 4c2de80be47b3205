package dev.meanpath.internal.process;

import dev.meanpath.contract.Conversion;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Hashes;

/**
 * What another payment currency does to the instruments of a {@link MarketView}. The exchange rate is lognormal.
 *
 * <ul>
 *   <li>A price that is converted daily is an asset of the payment currency. Its forward is the product of the two, and it has both noises.
 *   <li>Any other keeps its noise, and its forward loses its covariance with the rate.
 * </ul>
 *
 * Both are exact for lognormal prices and for jumps. Under the other models they are the market's conventions. If the rate moved with
 * Heston's variance only through the price, a one-year quanto call would be 1.3% cheaper, at a vol of 30%, a vol of vol of 0.5, and a rate with
 * vol 12% and correlation -0.35.
 */
public final class Exchange {
    private final MarketView view;
    private final Looks looks;

    Exchange(MarketView view, Looks looks) {
        this.view = view;
        this.looks = looks;
    }

    public boolean isPresent() {
        return looks.conversion() != null;
    }

    /** Whether the prices have the exchange rate's noise too. */
    public boolean movesVols() {
        return looks.conversion() == Conversion.DAILY;
    }

    /** The exchange rate's, as a fraction. */
    public double rateVol() {
        return view.ownVol(rate());
    }

    /** What multiplies an instrument's own price at a time, if the exchange rate is then at its forward. */
    public double factor(int instrument, double time) {
        return movesVols() && converts(instrument) ? view.ownForward(rate(), time) : 1;
    }

    /** The mean of the exchange rate's forwards and past fixings, on one side of the looks. */
    public double meanRate(int side) {
        double mean = looks.pastRate(side);
        for (int step = 0; step < looks.steps(); step++) {
            double weight = Looks.side(looks.weight(step)) == side ? Math.abs(looks.weight(step)) : 0;
            mean += weight * looks.share(step, looks.members()) * view.ownForward(rate(), looks.time(step));
        }
        return mean;
    }

    /** Of an instrument's noise with the exchange rate's, for each year until a time. A smile counts by its vol at the money. */
    public double covariance(int instrument, double time) {
        return withRate(instrument) * moneyVol(instrument, time) * rateVol();
    }

    /** What becomes of one of a smile's variances. */
    public double variance(double own) {
        if (!addsNoise()) {
            return own;
        }
        double converted = vol(0, Math.sqrt(own));
        return converted * converted;
    }

    /** The share that is left of Heston's vol of vol, and of its correlation, to first order about the mean variance. */
    public double keptOfSmile() {
        double own = addsNoise() ? moneyVol(0, looks.expiry()) : 0;
        return addsNoise() && vol(0, own) > 0 ? Math.abs(own + withRate(0) * rateVol()) / vol(0, own) : 1;
    }

    boolean converts(int instrument) {
        return isPresent() && instrument != rate();
    }

    boolean addsNoise() {
        return movesVols() && rateVol() > 0;
    }

    /** The interest rate of the prices' own currency. */
    double ownRate() {
        return view.instruments().get(rate()).dividend;
    }

    double forward(int instrument, double time, double own) {
        if (movesVols()) {
            return own * factor(instrument, time);
        }
        double years = view.yearsTo(time);
        double drift = -covariance(instrument, time) * years;
        return view.isNormal()
                ? own + drift * Exponential.mean(view.carry(instrument) * years)
                : own * Exponential.exp(drift);
    }

    /** The vol that a price has, given that in its own currency. */
    double vol(int instrument, double own) {
        if (!converts(instrument)) {
            return isPresent() && view.isNormal() ? own * view.price(instrument) : own;
        }
        double added = addsNoise() ? added(instrument) : 0;
        return added == 0 ? own : Math.sqrt(Math.max(own * own + (2 * withRate(instrument) * own + added) * added, 0));
    }

    /** That of two converted prices, given that of their own. */
    double correlation(int first, int second, double own) {
        double one = view.ownVol(first);
        double other = view.ownVol(second);
        double both = vol(first, one) * vol(second, other);
        if (!addsNoise() || view.smile().isPresent() || both == 0) {
            return own;
        }
        double covariance = own * one * other
                + withRate(first) * one * added(second)
                + withRate(second) * other * added(first)
                + added(first) * added(second);
        return Math.max(Math.min(covariance / both, 1), -1);
    }

    long fingerprint() {
        return isPresent() ? Hashes.of(rateVol(), covariance(0, looks.expiry()), keptOfSmile()) : 0;
    }

    /** The exchange rate's vol, in the units of an instrument's. */
    private double added(int instrument) {
        return view.isNormal() ? rateVol() * view.price(instrument) : rateVol();
    }

    private double moneyVol(int instrument, double time) {
        return view.smile().isPresent()
                ? view.smile().meanVol(view.ownVol(instrument), view.yearsTo(time))
                : view.instruments().get(instrument).moneyVol + view.shiftOf(Shift.VOL, instrument);
    }

    private double withRate(int instrument) {
        return view.instruments().get(instrument).withRate;
    }

    private int rate() {
        return view.instruments().priced();
    }
}
