package dev.meanpath.internal.resolved;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.internal.math.Buffers;

/** The remaining observations of a contract, in order of time, with what the market says of each. */
final class Schedule {
    /** Beyond this the step polynomials lose their accuracy and second moments overflow. */
    static final double LARGEST_VARIANCE = 200;

    /** Rounding may make a level total variance seem to fall by this share. */
    private static final double ROUNDING = 1e-13;

    private static final double GAUSS_OFFSET = Math.sqrt(0.15);

    int size;
    double[] time = {};
    double[] weight = {};
    double[] forward = {};
    double[] variance = {};
    double pastWeight;
    double pastAverage;

    /** Whether each observation is one of the contract's fixings. */
    boolean discrete;

    /** The years to the first corner of a continuous average that has begun; otherwise 0. */
    double runningPiece;

    private final MarketView view;

    Schedule(MarketView view) {
        this.view = view;
    }

    void single(double at, double share) {
        reset(1, 0, 0, true);
        add(at, share, view.forward(at));
    }

    void discrete(AsianOption option) {
        int count = option.fixings().count();
        reset(count, option.pastWeight(), option.fixings().pastAverage(), true);
        for (int i = 0; i < count; i++) {
            double at = option.fixingTime(i);
            add(at, option.fixingWeight(i), view.forward(at));
        }
    }

    /**
     * Cuts a continuous average at {@code corner} and at the curves' points, and each piece into equal cells observed
     * at their middles. Every price then differs from its limit by even powers of the cell size.
     */
    void continuous(AsianOption option, double corner, int cellsPerPiece) {
        double start = option.fixings().start();
        double expiry = option.expiry();
        double length = option.fixings().elapsed() + (expiry - start);
        double first = start == 0 && expiry > 0 ? Math.max(view.timeShift(), 0) : start;
        int pieces = 0;
        for (double from = first; from < expiry; from = pieceEnd(from, corner, expiry)) {
            pieces++;
        }
        reset(pieces * cellsPerPiece + 1, option.pastWeight(), option.fixings().pastAverage(), false);
        runningPiece = start == 0 ? pieceEnd(0, corner, expiry) : 0;
        add(0, (first - start) / length, view.forward(0));
        for (double from = first; from < expiry; from = pieceEnd(from, corner, expiry)) {
            double width = (pieceEnd(from, corner, expiry) - from) / cellsPerPiece;
            for (int cell = 0; cell < cellsPerPiece; cell++) {
                double middle = from + (cell + 0.5) * width;
                double level = view.forward(middle);
                if (option.average() == Average.ARITHMETIC) {
                    // The cell's mean forward keeps the kink of a low-vol payoff in one place as cells shrink.
                    double offset = GAUSS_OFFSET * width;
                    level += (view.forward(middle - offset) + view.forward(middle + offset) - 2 * level) * 5 / 18;
                }
                add(middle, width / length, level);
            }
        }
    }

    /** See {@link Resolved#timeStep}. */
    double timeStep(double wanted) {
        return runningPiece > 0 ? Math.min(wanted, runningPiece / 200) : -wanted;
    }

    /** Checks that total variance does not fall up to the expiry, or rise past the limit. */
    void check(double expiry) {
        double previous = 0;
        // A flat vol cannot fall.
        for (int i = view.market().volCurve().isPresent() ? 0 : size; i <= size; i++) {
            double at = i < size ? time[i] : expiry;
            double total = view.variance(at);
            checkRise(
                    previous,
                    total,
                    at,
                    i == size ? "the expiry" : discrete ? "fixing" : "a point of the average",
                    i < size && discrete ? i : -1);
            previous = total;
        }
        if (!view.isNormal()) {
            checkSize(previous, expiry, view.market().volCurve().isPresent());
        }
    }

    /** {@code place} says what happens at this time, and {@code index}, unless it is negative, which of those it is. */
    static void checkRise(double previous, double total, double at, String place, int index) {
        if (total < previous * (1 - ROUNDING)) {
            throw InvalidInputException.of(
                    "vols",
                    "too low at " + place + (index < 0 ? "" : " " + (index + 1)) + " (time " + at + ")",
                    "total variance falls from " + previous + " to " + total
                            + "; raise this vol or lower the one before");
        }
    }

    static void checkSize(double variance, double years, boolean fromCurve) {
        if (variance > LARGEST_VARIANCE) {
            throw InvalidInputException.of(
                    fromCurve ? "vols" : "vol",
                    Math.sqrt(variance / years) + " for " + years + " years",
                    "vol squared times years must be at most 200; write 30% as 0.3, and times in years");
        }
    }

    private double pieceEnd(double from, double corner, double expiry) {
        return Math.min(Math.min(view.nextCorner(from), corner > from ? corner : expiry), expiry);
    }

    private void reset(int capacity, double knownWeight, double knownAverage, boolean ofFixings) {
        size = 0;
        time = Buffers.atLeast(time, capacity);
        weight = Buffers.atLeast(weight, capacity);
        forward = Buffers.atLeast(forward, capacity);
        variance = Buffers.atLeast(variance, capacity);
        pastWeight = knownWeight;
        pastAverage = knownAverage;
        discrete = ofFixings;
        runningPiece = 0;
    }

    private void add(double at, double share, double level) {
        time[size] = at;
        weight[size] = share;
        forward[size] = level;
        double total = view.variance(at);
        variance[size] = size > 0 && total < variance[size - 1] ? variance[size - 1] : total;
        size++;
    }
}
