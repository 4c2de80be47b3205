package dev.meanpath.internal.process;

import dev.meanpath.contract.Conversion;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.market.Surface;
import java.util.Arrays;

/**
 * How the market prices on a surface with Black-Scholes: it reads the vols at the strike, and then treats them as given. The strike is the
 * level that the fixings still to come must average. It is reused, so it is mutable.
 */
public final class MarketRule {
    /** Stands for a strike where the vols are read at each price's own forward. */
    public static final double AT_THE_MONEY = Double.NaN;

    /** Over its last day a fixing turns from one that is to come into one that is known, so that the strike does not jump. */
    private static final double LONGEST_TURN = 1.0 / 365;

    /** A short trade's fixings turn within this share of its life. */
    private static final double TURN_SHARE = 0.01;

    /**
     * At a fixed strike, carry can make even a sound surface's total variance fall. It must rise for the Greeks, by at least this share of
     * what a flat vol would add.
     */
    private static final double LEAST_RISE = 1e-3;

    /** Carry moves a strike along the smile, so a continuous average is read at least so often. It is no whole number, lest rounding leave a sliver. */
    private static final double FEWEST_PIECES = 7.5;

    /** In years. It stands for today, when a total variance shows no vol. */
    static final double SOONEST = 1e-100;

    private final PriceProcess process;
    private final Looks looks;
    private final Instruments instruments;

    /** By underlying. */
    private double[] strikes = {};

    private boolean adjusted;

    // Where a surface is being read, and what it has there.
    private double[] times = new double[1];
    private double[] variances = new double[1];

    MarketRule(PriceProcess process) {
        this.process = process;
        looks = process.looks();
        instruments = process.instruments();
    }

    /** Whether an instrument's vols come from a surface. */
    public boolean reads(int instrument) {
        return instruments.get(instrument).surface != null;
    }

    /** Whether any vol was fitted to these looks, so that an option with others would read another. */
    public boolean isAdjusted() {
        return adjusted;
    }

    /** Where its surface is read, for a look at a time. */
    public double strike(int instrument, double time) {
        return hasStrike(instrument) ? strikes[instruments.owner(instrument)] : process.ownForward(instrument, time);
    }

    /** The vol that it is priced with, up to that time. */
    public double vol(int instrument, double time) {
        return process.clockHasVols() ? process.curves.vols.vol(time) : process.quotedVol(instrument);
    }

    /** Gives the instruments their vols. The process must have its prices and carries. */
    void read(double strike) {
        findStrikes(strike);
        adjusted = false;
        for (int instrument = 0; instrument < instruments.count(); instrument++) {
            Instruments.Instrument quote = instruments.get(instrument);
            Surface surface = quote.surface;
            if (surface == null) {
                continue;
            }
            if (Double.isFinite(quote.expiry)) {
                quote.vol = volAt(
                        surface,
                        instrument,
                        surface.forwards().time(surface.forwards().size() - 1));
            } else if (instruments.count() == 1) {
                readCurve(surface);
            } else {
                quote.vol = matchedVol(surface, instrument);
                adjusted = true;
            }
        }
    }

    private void findStrikes(double strike) {
        int width = looks.members();
        strikes = Buffers.zeros(strikes, width);
        if (!looks.hasKnownStrike() || isSpread()) {
            Arrays.fill(strikes, AT_THE_MONEY);
            return;
        }
        Mean mean = looks.mean();
        double rate = looks.averagesRate() ? process.exchange().meanRate(0) : 1;
        double owed = mean.term(strike / rate + looks.pastWeight(1) * looks.pastAverage(1)) - looks.pastTerm(0);
        double turn = looks.isContinuous() || looks.steps() == 0
                ? 0
                : Math.min(LONGEST_TURN, TURN_SHARE * looks.time(looks.steps() - 1));
        double toCome = 0;
        double forwards = 0;
        for (int step = 0; step < looks.steps(); step++) {
            if (width == 1 && looks.time(step) >= turn && looks.conversion() != Conversion.DAILY) {
                toCome += looks.weight(step);
                continue;
            }
            double time = looks.time(step);
            double open = time < turn ? looks.weight(step) * time / turn : looks.weight(step);
            toCome += open;
            double fixing = 0;
            for (int owner = 0; owner < width; owner++) {
                int instrument = instruments.at(step * looks.width() + owner);
                double forward = process.ownForward(instrument, time);
                strikes[owner] += open * forward;
                fixing += process.units(step * looks.width() + owner)
                        * forward
                        * process.exchange().factor(instrument, time);
            }
            forwards += open * fixing;
            owed -= time < turn ? (looks.weight(step) - open) * mean.term(fixing) : 0;
        }
        double level = mean.fromTerm(owed / toCome);
        for (int owner = 0; owner < width; owner++) {
            // In a basket or another currency, each underlying's mean forward is taken to the basket's moneyness.
            strikes[owner] = width == 1 && looks.conversion() != Conversion.DAILY
                    ? level / instruments.units(0)
                    : level * strikes[owner] / forwards;
        }
    }

    private boolean isSpread() {
        boolean gains = false;
        boolean loses = false;
        for (int instrument = 0; instrument < instruments.count(); instrument++) {
            gains |= instruments.units(instrument) > 0;
            loses |= instruments.units(instrument) < 0;
        }
        return gains && loses;
    }

    /** A lone spot asset has a vol at each look, or for a continuous average at each quoted expiry, and at the horizon and the expiry. */
    private void readCurve(Surface surface) {
        double last = Math.max(looks.expiry(), SOONEST);
        reserve(looks.steps() + surface.forwards().size() + (int) FEWEST_PIECES + 3);
        int count = 0;
        int step = 0;
        for (double time = 0; time < last; times[count++] = time) {
            while (step < looks.steps() && looks.time(step) <= time) {
                step++;
            }
            double next = looks.isContinuous()
                    ? Math.min(Curves.pointAfter(surface.forwards(), time), time + last / FEWEST_PIECES)
                    : step < looks.steps() ? looks.time(step) : last;
            double end = looks.horizon() > time ? looks.horizon() : last;
            time = next < end ? next : end;
        }
        readVariances(surface, 0, count);
        for (int i = 1; i < count; i++) {
            double least = variances[i - 1] * (times[i] + LEAST_RISE * (times[i] - times[i - 1]));
            if (variances[i] * times[i] < least) {
                variances[i] = least / times[i];
                adjusted = true;
            }
        }
        process.curves.vols.read(times, variances, count);
    }

    /** Several instruments share one clock, so a spot asset among them gets the flat vol that gives its own average the same variance. */
    private double matchedVol(Surface surface, int instrument) {
        reserve(looks.steps());
        for (int step = 0; step < looks.steps(); step++) {
            times[step] = Math.min(looks.time(step), looks.horizon());
        }
        readVariances(surface, instrument, looks.steps());
        double exposure = 0;
        double variance = 0;
        double years = 0;
        for (int step = looks.steps() - 1; step >= 0; step--) {
            double later = exposure;
            exposure += looks.weight(step) * process.forward(instrument, looks.time(step));
            double share = exposure * exposure - later * later;
            variance += share * variances[step];
            years += share * times[step];
        }
        return years > 0 && variance > 0 ? Math.sqrt(variance / years) : volAt(surface, instrument, looks.expiry());
    }

    private double volAt(Surface surface, int instrument, double time) {
        times[0] = Math.max(time, SOONEST);
        readVariances(surface, instrument, 1);
        return Math.sqrt(variances[0] / times[0]);
    }

    private void readVariances(Surface surface, int instrument, int count) {
        int together = hasStrike(instrument) ? count : 1;
        for (int from = 0; from < count; from += together) {
            surface.totalVariances(strike(instrument, times[from]), times, variances, from, from + together);
        }
    }

    private boolean hasStrike(int instrument) {
        double strike = strikes[instruments.owner(instrument)];
        return strike > 0 && strike < Double.POSITIVE_INFINITY;
    }

    private void reserve(int count) {
        times = Buffers.atLeast(times, count);
        variances = Buffers.atLeast(variances, count);
    }
}
