package dev.meanpath.market;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One instrument's Black-Scholes implied vols, by expiry and strike. It is immutable, and has its own forwards, so a strike keeps its vol
 * when a market's price moves.
 *
 * <p>Write k for the log of a strike over its forward, and w for the total variance, vol squared times years. At an expiry, w is a natural
 * cubic spline in k. Past the outer strikes it goes on in a straight line, or level if that would fall. At a fixed k, w is linear in time
 * between expiries, and the vol is constant before the first. After the last, every k gains variance at the rate of the vol at the money.
 *
 * <p>It passes through the vols that it is given, whatever arbitrage they hold. To make one from a market's quotes, use {@code SurfaceFit}
 * in {@code meanpath-calibration}.
 */
public final class Surface {
    private static final double SOONEST = 1e-100;

    private final double spot;
    private final Curve forwards;
    private final VarianceSpline[] smiles;
    private final double volShift;

    // Today's, and then each expiry's.
    private final double[] times;
    private final double[] logForwards;

    private Surface(double spot, Curve forwards, VarianceSpline[] smiles, double volShift) {
        if (forwards.size() != smiles.length || forwards.time(0) == 0) {
            throw InvalidInputException.of(
                    "forwards", forwards, "give one for each of the " + smiles.length + " expiries, all after today");
        }
        this.spot = Quotes.level(Model.BLACK_SCHOLES, "spot", spot);
        this.forwards = forwards;
        this.smiles = smiles;
        this.volShift = volShift;
        times = new double[smiles.length + 1];
        logForwards = new double[times.length];
        logForwards[0] = StrictMath.log(spot);
        for (int i = 0; i < smiles.length; i++) {
            times[i + 1] = forwards.time(i);
            logForwards[i + 1] = StrictMath.log(Quotes.level(Model.BLACK_SCHOLES, "forwards", forwards.value(i)));
        }
    }

    /**
     * Returns the surface through a table of vols.
     *
     * @param spot today's price
     * @param forwards the forward at each expiry; a future's are all its price. They are log-linear in time, from the spot.
     * @param strikes for each expiry, at least one, in increasing order
     * @param vols for each of those, a fraction
     */
    public static Surface of(double spot, Curve forwards, double[][] strikes, double[][] vols) {
        if (strikes.length != forwards.size() || vols.length != forwards.size()) {
            throw InvalidInputException.of(
                    "vols",
                    vols.length + " rows with " + strikes.length + " of strikes",
                    "give one of each for each of the " + forwards.size() + " expiries");
        }
        VarianceSpline[] smiles = IntStream.range(0, vols.length)
                .mapToObj(i -> VarianceSpline.through(
                        forwards.time(i),
                        Quotes.level(Model.BLACK_SCHOLES, "forwards", forwards.value(i)),
                        strikes[i],
                        vols[i]))
                .toArray(VarianceSpline[]::new);
        return new Surface(spot, forwards, smiles, 0);
    }

    /** Returns a copy with other forwards at the same expiries, in which each strike over its forward keeps its vol. */
    public Surface withForwards(double otherSpot, double... others) {
        return new Surface(otherSpot, Curve.of(Arrays.copyOfRange(times, 1, times.length), others), smiles, volShift);
    }

    /** Returns a copy with this added to every vol. Reading a vol that it has taken below zero fails. */
    public Surface plusVol(double shift) {
        Checks.range("vol", shift, -10, 10, "such as 0.01 for one point");
        return new Surface(spot, forwards, smiles, volShift + shift);
    }

    /** Returns the expiries, with their forwards. */
    public Curve forwards() {
        return forwards;
    }

    /** Returns the implied vol of a European option, with its expiry in years from now. */
    public double vol(double expiry, double strike) {
        // So soon, a variance could underflow, and the vol is that of any time before the first expiry.
        double years = Math.max(Checks.time("expiry", expiry), SOONEST);
        double[] one = {years};
        totalVariances(strike, one, one, 0, 1);
        return Math.sqrt(one[0] / years);
    }

    /**
     * Writes the total variances at one strike, for the expiries from index {@code from} up to {@code to}, each at its expiry's index. It
     * allocates nothing, and for expiries in order it is many times quicker than {@link #vol}.
     */
    public void totalVariances(double strike, double[] expiries, double[] into, int from, int to) {
        double logStrike = logOf(strike);
        for (int i = from; i < to; ) {
            i = fill(after(expiries[i]), logStrike, expiries, into, i, to);
        }
    }

    /**
     * Writes the total variances at one expiry, for strikes that are given as their logs over {@code base}. It allocates nothing, and the two
     * arrays may be one.
     */
    public void totalVariances(double expiry, double base, double[] logStrikes, double[] into) {
        int next = after(expiry);
        int end = Math.min(next, smiles.length);
        double share = (expiry - times[end - 1]) / (times[end] - times[end - 1]);
        double offset = logOf(base) - logForwards[end - 1] - share * (logForwards[end] - logForwards[end - 1]);
        int laterPiece = -1;
        int earlierPiece = -1;
        for (int i = 0; i < logStrikes.length; i++) {
            double k = offset + logStrikes[i];
            laterPiece = smiles[end - 1].piece(k, laterPiece);
            earlierPiece = end == 1 ? -1 : smiles[end - 2].piece(k, earlierPiece);
            into[i] = variance(next, expiry, share, k, laterPiece, earlierPiece);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Surface that
                && spot == that.spot
                && volShift == that.volShift
                && forwards.equals(that.forwards)
                && Arrays.equals(smiles, that.smiles);
    }

    /** It leaves out the vols, which are many, as a market's hash includes it. */
    @Override
    public int hashCode() {
        return 31 * forwards.hashCode() + Double.hashCode(volShift + 0.0);
    }

    @Override
    public String toString() {
        return "Surface[" + smiles.length + " expiries to " + times[smiles.length] + "]";
    }

    /** Goes on while the expiries lie between two of its own, or past its last, and returns where they leave off. */
    private int fill(int next, double logStrike, double[] expiries, double[] into, int from, int to) {
        boolean past = next == times.length;
        int end = past ? next - 1 : next;
        double start = times[end - 1];
        double perYear = 1 / (times[end] - start);
        double offset = logStrike - logForwards[end - 1];
        double growth = logForwards[end] - logForwards[end - 1];
        VarianceSpline later = smiles[end - 1];
        VarianceSpline earlier = smiles[Math.max(end - 2, 0)];
        double low = times[next - 1];
        double high = past ? Checks.LONGEST_TIME : times[next];
        int laterPiece = -1;
        int earlierPiece = -1;
        int i = from;
        for (; i < to && expiries[i] >= low && expiries[i] <= high; i++) {
            double expiry = expiries[i];
            double share = (expiry - start) * perYear;
            double k = offset - share * growth;
            laterPiece = later.piece(k, laterPiece);
            earlierPiece = past || end == 1 ? -1 : earlier.piece(k, earlierPiece);
            into[i] = variance(next, expiry, share, k, laterPiece, earlierPiece);
        }
        return i;
    }

    /** The expiry lies a share of the way to its own {@code next} one. */
    private double variance(int next, double expiry, double share, double k, int laterPiece, int earlierPiece) {
        VarianceSpline later = smiles[Math.min(next, smiles.length) - 1];
        double variance = later.variance(k, laterPiece);
        if (next == times.length) {
            variance += (expiry / times[next - 1] - 1) * later.atTheMoney();
        } else if (next == 1) {
            variance *= share;
        } else {
            variance = share * variance + (1 - share) * smiles[next - 2].variance(k, earlierPiece);
        }
        return volShift == 0 ? variance : shifted(variance, expiry);
    }

    /** The number, from 1, of the first of its expiries at or after this one. */
    private int after(double expiry) {
        int found = Arrays.binarySearch(times, Checks.time("expiry", expiry));
        return found < 0 ? -found - 1 : Math.max(found, 1);
    }

    private static double logOf(double strike) {
        if (!(strike > 0 && strike < Double.POSITIVE_INFINITY)) {
            throw InvalidInputException.of("strike", strike, "a surface has vols only at finite strikes above 0");
        }
        return StrictMath.log(strike);
    }

    private double shifted(double variance, double expiry) {
        double deviation = Math.sqrt(variance) + volShift * Math.sqrt(expiry);
        if (deviation < 0) {
            throw InvalidInputException.of(
                    "vol", deviation / Math.sqrt(expiry), "the surface was shifted below 0; shift it less");
        }
        return deviation * deviation;
    }
}
