package dev.meanpath.internal.process;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.market.Surface;
import java.util.Arrays;

/**
 * The quotes of the instruments that some looks read, with at most one input moved. Times count from the unmoved valuation date. Forwards
 * and vols are those of the prices after any {@link Exchange}.
 */
public class MarketView {
    /** Stands for every instrument in a shift, but for an exchange rate. */
    public static final int ALL = -1;

    /** Smaller variances are taken as none, so that nothing divides by an underflowed one. */
    public static final double LEAST_VARIANCE = 1e-60;

    final Curves curves;
    private final Instruments instruments;
    private final Smile smile;
    private final Exchange exchange;

    // What has been moved from where the market has it.
    private Shift shift = Shift.SPOT;
    private int shifted;
    private double size;
    private double yearsPassed;

    // By instrument.
    private double[] prices = {};
    private double[] vols = {};
    private double[] carries = {};

    MarketView(Looks looks, Curves curves, Instruments instruments, Smile smile) {
        exchange = new Exchange(this, looks);
        this.curves = curves;
        this.instruments = instruments;
        this.smile = smile;
    }

    public final Instruments instruments() {
        return instruments;
    }

    public final Smile smile() {
        return smile;
    }

    public final Exchange exchange() {
        return exchange;
    }

    /** Whether prices are normal, as under Bachelier. */
    public final boolean isNormal() {
        return curves.isNormal();
    }

    /** Whether the model is local vol. All else here is then as the market's rule has it, but for {@link #totalVariances}. */
    public final boolean isLocal() {
        return curves.isLocal();
    }

    public final boolean isFlat() {
        return !curves.hasVols() && !curves.hasForwards() && !curves.rates.isPresent() && !exchange.isPresent();
    }

    public final double discount(double time) {
        return Exponential.exp(-(curves.zeroRate(time) + shiftOf(Shift.RATE, ALL)) * (time - yearsPassed));
    }

    /** From the valuation date, as it has been moved. What fixes today stays known. */
    public final double yearsTo(double time) {
        return time != 0 && time > yearsPassed ? time - yearsPassed : 0;
    }

    /** An instrument's forward for any time. */
    public final double forward(int instrument, double time) {
        double own = ownForward(instrument, time);
        return exchange.converts(instrument) ? exchange.forward(instrument, time, own) : own;
    }

    /** The same in its own currency. */
    final double ownForward(int instrument, double time) {
        if (curves.hasForwards() && time != 0) {
            return curves.forward(
                    time, instruments.get(instrument).price, shiftOf(Shift.SPOT, instrument), carries[instrument]);
        }
        double carry = carryTo(instrument, time);
        return carry == 0 ? prices[instrument] : prices[instrument] * Exponential.exp(carry * yearsTo(time));
    }

    /** What multiplies an instrument's noise in its Bachelier price at a time. */
    public final double loading(int instrument, double time) {
        return scalesNoise()
                ? Exponential.exp(carryTo(instrument, time) * yearsTo(time)) * exchange.factor(instrument, time)
                : 1;
    }

    /** The rate at which carry scales an instrument's noise, unless the clock has allowed for that. */
    public final double noiseCarry(int instrument) {
        return scalesNoise() && !curves.hasVols() ? carries[instrument] : 0;
    }

    /** Whether carry, flat or from a curve of rates, scales an instrument's noise. */
    public final boolean carriesNoise(int instrument) {
        return noiseCarry(instrument) != 0 || (scalesNoise() && !curves.hasVols() && followsRates(instrument));
    }

    /** What a curve of rates multiplies the covariance of two instruments' noises by, between two years from the valuation date. */
    public final double curveEffect(int first, int second, double from, double to) {
        int followers = !curves.rates.isPresent() || !scalesNoise()
                ? 0
                : (followsRates(first) ? 1 : 0) + (followsRates(second) ? 1 : 0);
        if (followers == 0 || !(to > from)) {
            return 1;
        }
        double carry = carries[first] + carries[second];
        double integral = 0;
        double start = from;
        for (double point = from + yearsPassed; start < to; ) {
            point = curves.rates.pointAfter(point);
            double end = Math.min(point - yearsPassed, to);
            double before = (carry + followers * curves.rates.rate(start + yearsPassed)) * start;
            double after = (carry + followers * curves.rates.rate(end + yearsPassed)) * end;
            integral += (end - start) * Exponential.exp(-before) * Exponential.mean(before - after);
            start = end;
        }
        return integral / ((to - from) * Exponential.exp(-carry * from) * Exponential.mean(-carry * (to - from)));
    }

    /** The variance by a time of the first instrument's log price or, under Bachelier, of its noise before the loading. */
    public final double varianceBy(double time) {
        if (curves.hasVols() && size == 0 && !scalesNoise() && !exchange.isPresent()) {
            double total = curves.vols.variance(time);
            return total < LEAST_VARIANCE ? 0 : total;
        }
        double deviation = curves.hasVols() ? exchange.vol(0, curves.vols.vol(time) + shiftOf(Shift.VOL, 0)) : vols[0];
        double years = yearsTo(time);
        double variance = deviation
                * deviation
                * years
                * (scalesNoise() ? Exponential.mean(-2 * carries[0] * years) * curveEffect(0, 0, 0, years) : 1);
        return variance < LEAST_VARIANCE ? 0 : variance;
    }

    /**
     * Writes an instrument's total implied variances by a time, for strikes that are given as their logs over its forward. Whatever has
     * been moved, each strike and date keeps its vol. The two arrays may be one.
     */
    public final void totalVariances(int instrument, double time, double[] logStrikes, double[] into) {
        Surface surface = instruments.get(instrument).surface;
        double quoted = Math.max(time, MarketRule.SOONEST);
        if (surface == null) {
            Arrays.fill(into, vols[instrument] * vols[instrument] * yearsTo(time));
            return;
        }
        surface.totalVariances(quoted, ownForward(instrument, time), logStrikes, into);
        double added = shiftOf(Shift.VOL, instrument);
        for (int i = 0; i < into.length && (added != 0 || yearsPassed != 0 || exchange.isPresent()); i++) {
            double vol = exchange.vol(instrument, Math.max(Math.sqrt(into[i] / quoted) + added, 0));
            into[i] = vol * vol * yearsTo(time);
        }
    }

    public final double price(int instrument) {
        return prices[instrument];
    }

    /** It is 1 where there is a curve of vols. */
    public final double vol(int instrument) {
        return vols[instrument];
    }

    /** An instrument's vol as the market has it; of a curve, the least. */
    public final double quotedVol(int instrument) {
        return instruments.isRate(instrument)
                ? instruments.get(instrument).vol
                : curves.hasVols()
                        ? curves.vols.extremeVol(false)
                        : smile.isPresent() ? smile.vol() : instruments.get(instrument).vol;
    }

    /** The rate at which an instrument's forwards grow, beyond any curve of rates. */
    public final double carry(int instrument) {
        return carries[instrument];
    }

    /** The smallest size among the underlyings' prices, or among their vols. */
    public final double least(Shift figure) {
        double least = Double.POSITIVE_INFINITY;
        for (int instrument = 0; instrument < instruments.priced(); instrument++) {
            least = Math.min(least, figure == Shift.SPOT ? Math.abs(prices[instrument]) : quotedVol(instrument));
        }
        return least;
    }

    final double yearsPassed() {
        return yearsPassed;
    }

    final void moveLike(MarketView source) {
        move(source.shift, source.shifted, source.size);
    }

    final void move(Shift input, int instrument, double by) {
        shift = input;
        shifted = instrument;
        size = by;
        yearsPassed = shiftOf(Shift.TIME, ALL);
        if (prices.length < instruments.quoted()) {
            prices = new double[instruments.quoted()];
            vols = prices.clone();
            carries = prices.clone();
        }
        for (int each = 0; each < instruments.quoted(); each++) {
            Instruments.Instrument quote = instruments.get(each);
            prices[each] = quote.price + shiftOf(Shift.SPOT, each);
            double rate = exchange.converts(each) ? exchange.ownRate() : curves.rate() + shiftOf(Shift.RATE, ALL);
            carries[each] = Double.isFinite(quote.expiry) ? 0 : rate - quote.dividend;
        }
        for (int each = 0; each < instruments.quoted(); each++) {
            vols[each] = curves.hasVols() ? 1 : exchange.vol(each, ownVol(each));
        }
    }

    /** An instrument's flat vol in its own currency. */
    final double ownVol(int instrument) {
        return quotedVol(instrument) + shiftOf(Shift.VOL, instrument);
    }

    /** With a curve of forwards, Bachelier's move in parallel. */
    final boolean scalesNoise() {
        return curves.isNormal() && !curves.hasForwards();
    }

    private double carryTo(int instrument, double time) {
        return followsRates(instrument) ? carries[instrument] + curves.rates.rate(time) : carries[instrument];
    }

    private boolean followsRates(int instrument) {
        return curves.rates.isPresent()
                && Double.isInfinite(instruments.expiry(instrument))
                && !exchange.converts(instrument);
    }

    final double shiftOf(Shift input, int instrument) {
        return input == shift && (shifted == instrument || (shifted == ALL && !instruments.isRate(instrument)))
                ? size
                : 0;
    }
}
