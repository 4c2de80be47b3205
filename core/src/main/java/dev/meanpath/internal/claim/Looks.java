package dev.meanpath.internal.claim;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Conversion;
import dev.meanpath.contract.Fixings;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * When a {@link Part} looks at the price, as <em>steps</em> in order of time. A call gains from the mean over the steps of side 0, and
 * loses from the mean over those of side 1, whose weights are negative.
 */
public final class Looks extends Steps {
    /** Steps times underlyings. A simulation keeps a few hundred bytes for each. */
    static final int MOST_NODES = 300_000;

    private Mean mean = Mean.ARITHMETIC;
    private boolean averaged;
    private boolean floating;
    private boolean averageStrike;
    private int fixings;
    private int others;
    private double expiry;
    private double payment;
    private double horizon;

    // By side: the known fixings' share of its mean, and their own mean.
    private final double[] pastWeights = new double[2];
    private final double[] pastAverages = new double[2];
    private double pastRate;

    // For a continuous average: when it starts, and its years in all, which are 0 for discrete fixings.
    private double start;
    private double length;

    public static int side(double signedWeight) {
        return signedWeight < 0 ? 1 : 0;
    }

    public Mean mean() {
        return mean;
    }

    /** False if each side is just the price on one date. */
    public boolean isAveraged() {
        return averaged;
    }

    /** Whether the last step is the price at expiry, and the other side has all the rest. */
    public boolean isFloating() {
        return floating;
    }

    /** Whether one arithmetic or geometric mean of a positive amount of one underlying meets a fixed or floating strike. */
    public boolean isPlain() {
        Basket basket = basket();
        return mean != Mean.HARMONIC
                && !averageStrike
                && !hasOwnDays()
                && (basket == null || (width() == 1 && basket.amount(0) > 0));
    }

    /** Whether nothing that the average is set against is left to chance. */
    public boolean hasKnownStrike() {
        return others == 0;
    }

    public boolean isContinuous() {
        return length > 0;
    }

    /** The contract's remaining fixings. In plain looks they are the first steps. */
    public int fixings() {
        return fixings;
    }

    /** No look that counts comes before this. */
    public double start() {
        return start;
    }

    public double expiry() {
        return expiry;
    }

    public double payment() {
        return payment;
    }

    /** When exercise is decided. Before the expiry, that is on the means as they are then expected. */
    public double horizon() {
        return horizon;
    }

    /** The time after which nothing is left to chance. */
    public double lastChance() {
        return steps == 0 ? 0 : Math.min(horizon, times[steps - 1]);
    }

    /** The years that a step of a continuous average stands for, on both sides of its time; 0 for a single look. */
    public double cell(int step) {
        return step == 0 || step >= steps - others ? 0 : Math.abs(weights[step]) * length;
    }

    public double pastWeight(int side) {
        return pastWeights[side];
    }

    /** What the known fixings add to a side's weighted sum of {@linkplain Mean#term terms}. */
    public double pastTerm(int side) {
        return pastWeights[side] == 0 ? 0 : pastWeights[side] * mean.term(pastAverages[side]);
    }

    public double pastAverage(int side) {
        return pastAverages[side];
    }

    /** What the known fixings add to a side's mean of the exchange rate. */
    public double pastRate(int side) {
        return side == (floating ? 1 : 0) ? pastRate : 0;
    }

    /** Joins the steps that fall at one time, which only a sum allows. Returns whether there were any. */
    public boolean join() {
        int before = steps;
        steps = mean == Mean.ARITHMETIC && !hasOwnDays() && !averagesRate() ? 0 : before;
        for (int step = steps; step < before; step++) {
            if (steps > 0 && times[steps - 1] == times[step]) {
                weights[steps - 1] += weights[step];
            } else {
                add(times[step], weights[step]);
            }
        }
        return steps < before;
    }

    /**
     * Cuts a continuous average at the horizon and at some corners, and each piece into equal cells observed at their middles.
     * Every price then differs from its limit by even powers of the cell size.
     *
     * @param passed the years by which the valuation date has moved on. Step 0 holds them, at today's price.
     * @param nextCorner gives the first corner after a time
     */
    public void cut(int cellsPerPiece, double passed, DoubleUnaryOperator nextCorner) {
        double first = start == 0 && expiry > 0 ? Math.max(passed, 0) : start;
        int pieces = 0;
        for (double from = first; from < expiry; from = pieceEnd(from, nextCorner)) {
            pieces++;
        }
        reserve(pieces * cellsPerPiece + 2);
        double sign = floating ? -1 : 1;
        add(0, sign * (first - start) / length);
        for (double from = first; from < expiry; from = pieceEnd(from, nextCorner)) {
            double width = (pieceEnd(from, nextCorner) - from) / cellsPerPiece;
            for (int cell = 0; cell < cellsPerPiece; cell++) {
                add(from + (cell + 0.5) * width, sign * width / length);
            }
        }
        if (floating) {
            add(expiry, 1);
        }
    }

    /** Where the smooth piece of a continuous average that begins at a time ends. */
    public double pieceEnd(double from, DoubleUnaryOperator nextCorner) {
        return Math.min(nextCorner.applyAsDouble(from), horizon > from ? horizon : expiry);
    }

    void read(AsianOption option) {
        Fixings own = option.fixings();
        Fixings strike = option.strikeFixings().orElse(null);
        int looksAtStrike = option.strike().isEmpty() ? 1 : strike == null ? 0 : strike.count();
        Basket basket = option.basket().orElse(null);
        boolean lone = own.count() == 1 && own.pastCount() == 0 && strike == null;
        observe(
                basket,
                own.count() + looksAtStrike == 0 && !own.isContinuous() ? null : conversionOf(basket, lone),
                option);
        begin(option.expiry(), option.payment(), own.count() + looksAtStrike);
        mean = Mean.of(option);
        averaged = true;
        floating = option.strike().isEmpty();
        averageStrike = strike != null;
        fixings = own.count();
        others = looksAtStrike;
        start = own.isContinuous() ? own.start() : 0;
        length = own.isContinuous() ? own.elapsed() + (expiry - start) : 0;
        pastWeights[floating ? 1 : 0] = option.pastWeight();
        pastAverages[floating ? 1 : 0] = own.pastAverage();
        double knownOfStrike = interleave(option);
        if (strike != null && strike.pastCount() > 0) {
            pastWeights[1] = knownOfStrike;
            pastAverages[1] = strike.pastAverage();
        }
        if (basket != null && conversionOf(basket, lone) == Conversion.AVERAGE && pastWeights[0] + pastWeights[1] > 0) {
            readPastRate(basket, strike);
        }
    }

    void watch(@Nullable Basket observed, double[] when, double paid) {
        observe(observed, when.length == 0 ? null : conversionOf(observed, true), null);
        begin(when.length == 0 ? 0 : when[when.length - 1], paid, when.length);
        averaged = true;
        for (double time : when) {
            add(time, 1.0 / when.length);
        }
    }

    /** A barrier, if there is one, adds its times as steps with no weight. */
    void readFinalPrice(Contract contract, @Nullable Basket observed, @Nullable BarrierOption barrier) {
        int watches = barrier == null ? 0 : barrier.timeCount();
        observe(observed, conversionOf(observed, true), null);
        begin(contract.expiry(), contract.payment(), watches + 2);
        for (int index = 0; barrier != null && index < watches; index++) {
            add(barrier.time(index), 0);
            watched[index] = true;
        }
        if (watches > 0 && times[watches - 1] == expiry) {
            weights[watches - 1] = 1;
        } else {
            add(expiry, 1);
        }
    }

    /** Forgets every step, for a contract that can pay nothing. */
    void lookNoMore() {
        observe(basket(), null, null);
        begin(expiry, payment, 0);
    }

    /** Sets a multiple of an earlier price against the final one. */
    void lessPriceAt(double time, double multiple) {
        floating = true;
        others = 1;
        steps = 0;
        add(time, -multiple);
        add(expiry, 1);
    }

    void expectAt(double time) {
        horizon = time;
    }

    /** Adds the fixings and the other side's looks in order of time. Returns the share of that side that is left over. */
    private double interleave(AsianOption option) {
        double sign = floating ? -1 : 1;
        double left = 1;
        for (int fixing = 0, other = 0; fixing < fixings || other < others; ) {
            double otherTime = other == others || floating ? expiry : option.strikeFixingTime(other);
            double time = fixing < fixings ? option.fixingTime(fixing) : Double.POSITIVE_INFINITY;
            if (time <= otherTime || other == others) {
                add(time, sign * option.fixingWeight(fixing++));
                watched[steps - 1] = true;
            } else {
                double share = floating ? 1 : option.strikeFixingWeight(other);
                add(otherTime, -sign * share);
                left -= share;
                other++;
            }
        }
        return left;
    }

    static InvalidInputException tooMany(int fixings) {
        return InvalidInputException.of(
                "fixings",
                fixings,
                "fixings times underlyings must be at most " + MOST_NODES + "; give fewer of either");
    }

    /** Where each side is the price on one date, the product of two averages is that day's converted price. */
    private static @Nullable Conversion conversionOf(@Nullable Basket basket, boolean oneDate) {
        Conversion given = basket == null ? null : basket.conversion().orElse(null);
        return given == Conversion.AVERAGE && oneDate ? Conversion.DAILY : given;
    }

    private void readPastRate(Basket basket, @Nullable Fixings strike) {
        if (basket.pastRate().isEmpty() || (strike != null && strike.pastCount() > 0)) {
            throw InvalidInputException.of(
                    "conversion",
                    "average",
                    "it needs the exchange rate's average over the known fixings, and takes none that set a strike; give it, or use daily");
        }
        double known = 1;
        for (int step = 0; step < steps; step++) {
            known -= watched[step] ? Math.abs(weights[step]) * share(step, 0) : 0;
        }
        pastRate = known * basket.pastRate().getAsDouble();
        pastAverages[0] *= steps == 0 ? pastRate : 1;
    }

    private void begin(double end, double paid, int count) {
        if (count * width() > MOST_NODES) {
            throw tooMany(count);
        }
        mean = Mean.ARITHMETIC;
        averaged = false;
        floating = false;
        averageStrike = false;
        fixings = 0;
        others = 0;
        expiry = end;
        horizon = end;
        payment = paid;
        start = 0;
        length = 0;
        Arrays.fill(pastWeights, 0);
        Arrays.fill(pastAverages, 0);
        pastRate = 0;
        reserve(count);
    }
}
