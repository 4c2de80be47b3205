package dev.meanpath.internal.process;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.result.Warning;

/** What a market and some looks must keep to together, and what is allowed but more likely a mistake. */
public final class Limits {
    /** Beyond this the step polynomials lose their accuracy and second moments overflow. */
    public static final double LARGEST_VARIANCE = 200;

    /** Keeps exponentials and their squares far from overflow. */
    private static final double LARGEST_EXPONENT = 100;

    /** Rounding may make a level total variance seem to fall by this share. */
    private static final double ROUNDING = 1e-13;

    /** Changes of variance below this share of the whole are a tangent's rounding. */
    private static final double TANGENT_ROUNDING = 1e-6;

    private static final double HIGH_VOL = 2.5;

    private Limits() {}

    public static void checkVariance(double variance, double years, String field) {
        if (variance > LARGEST_VARIANCE) {
            throw InvalidInputException.of(
                    field,
                    Math.sqrt(variance / years) + " for " + years + " years",
                    "vol squared times years must be at most 200; write 30% as 0.3, and times in years");
        }
    }

    /** A step with no variance has no deviation to differentiate, so a shift must leave it none. */
    public static void requireStill(double change, double totalVariance) {
        if (Math.abs(change) > TANGENT_ROUNDING * totalVariance) {
            throw InvalidInputException.of(
                    "vols",
                    "level in total variance between two fixings",
                    "simulated Greeks need it to rise; raise the later vol, or use a formula");
        }
    }

    /** These are all the pairs of a model and a contract that have no price. */
    static void checkLayout(PriceProcess process) {
        Looks looks = process.looks();
        if (process.smile().isPresent() && hasSeveralNames(looks)) {
            throw InvalidInputException.of(
                    "underlying",
                    "a list of " + looks.members(),
                    process.smile().name() + " does not price several underlyings, as it has no"
                            + " joint law for their stochastic vols or jumps; give one, or use Black-Scholes or Bachelier");
        }
        if (process.isLocal()
                && looks.steps() > 0
                && looks.mean() != Mean.ARITHMETIC
                && looks.horizon() < looks.expiry()) {
            throw InvalidInputException.of(
                    "average",
                    looks.mean(),
                    "under local vol no formula tells a chooser what that is worth; use arithmetic, or Black-Scholes");
        }
        if (process.isLocal() && looks.steps() > 0 && !process.instruments().hasSurface()) {
            throw InvalidInputException.of(
                    "surface",
                    looks.basket() == null
                            ? "missing"
                            : "missing for " + process.instruments().name(0),
                    "local vol is made from implied vols; give a surface that quotes the underlying, and no flat vol, or use Black-Scholes");
        }
        if (looks.isContinuous() && !(looks.isPlain() && process.instruments().count() == 1)) {
            throw InvalidInputException.of(
                    "fixings",
                    "continuous",
                    "that takes a positive amount of one instrument, with no harmonic average, average strike or average conversion;"
                            + " give discrete fixings, such as daily");
        }
    }

    static void check(PriceProcess process) {
        Curves curves = process.curves;
        Looks looks = process.looks();
        double payment = looks.payment();
        if (looks.mean() != Mean.ARITHMETIC && process.isNormal()) {
            throw InvalidInputException.of(
                    "average",
                    looks.mean(),
                    "it has no meaning where Bachelier prices can be negative; use arithmetic, or Black-Scholes");
        }
        for (int instrument = 0; instrument < process.instruments().count(); instrument++) {
            Instruments.Instrument quote = process.instruments().get(instrument);
            double fastest = Math.max(Math.abs(curves.zeroRate(payment)), Math.abs(process.carry(instrument)));
            if (fastest * payment > LARGEST_EXPONENT) {
                throw InvalidInputException.of(
                        "rate",
                        curves.rate() + " with dividend " + quote.dividend + " for " + payment + " years",
                        "rate or carry times years must be at most 100; check the units");
            }
        }
        checkVariances(process);
    }

    /** An instrument's variance is largest at the last step that reads it. */
    static void checkVariances(PriceProcess process) {
        Looks looks = process.looks();
        Instruments read = process.instruments();
        // What is read from a surface has been made to rise.
        if (process.clockHasVols() && !read.hasSurface()) {
            checkRise(process, looks);
        }
        int nodes = process.isNormal() || process.smile().isPresent() ? 0 : process.nodes();
        for (int node = read.count() == 1 ? Math.max(nodes - 1, 0) : 0; node < nodes; node++) {
            if (node + looks.width() >= nodes || read.at(node) != read.at(node + looks.width())) {
                checkVariance(
                        process.variance(node),
                        looks.time(node / looks.width()),
                        process.clockHasVols() ? "vols" : "vol");
            }
        }
    }

    static int warnings(PriceProcess process) {
        Curves curves = process.curves;
        // A surface's far wing may rightly be that high.
        boolean doubted = !process.isNormal() && !process.instruments().hasSurface();
        boolean highVol = doubted && curves.hasVols() && curves.vols.extremeVol(true) > HIGH_VOL;
        boolean highRate = Math.abs(curves.rate()) >= 1;
        for (int instrument = 0; instrument < process.instruments().count(); instrument++) {
            highVol |= doubted && process.quotedVol(instrument) > HIGH_VOL;
            highRate |= Math.abs(process.instruments().get(instrument).dividend) >= 1;
        }
        return bit(highVol, Warning.HIGH_VOL)
                | bit(highRate, Warning.HIGH_RATE)
                | bit(!process.smile().hasMoment(2, process.looks().expiry()), Warning.INFINITE_VARIANCE);
    }

    private static boolean hasSeveralNames(Looks looks) {
        boolean several = false;
        for (int owner = 1; owner < looks.members(); owner++) {
            several |= !looks.name(owner).equals(looks.name(0));
        }
        return several;
    }

    private static int bit(boolean holds, Warning warning) {
        return holds ? 1 << warning.ordinal() : 0;
    }

    /** Total variance must not fall, up to the expiry. */
    private static void checkRise(PriceProcess process, Looks looks) {
        double previous = 0;
        for (int step = 0; step <= looks.steps(); step++) {
            boolean last = step >= looks.steps() - (looks.isFloating() ? 1 : 0);
            double time = last ? looks.expiry() : looks.time(step);
            double total = process.varianceBy(time);
            if (total < previous * (1 - ROUNDING) && (!last || looks.isPlain() || looks.isFloating())) {
                String place = looks.isContinuous() ? "a point of the average" : "fixing " + (step + 1);
                throw InvalidInputException.of(
                        "vols",
                        "too low at " + (last ? "the expiry" : place) + " (time " + time + ")",
                        "total variance falls from " + previous + " to " + total
                                + "; raise this vol or lower the one before");
            }
            previous = total;
        }
    }
}
