package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When the price is observed, with what weights, and what has been observed already. Set the past before the weights,
 * as the weights cover both.
 */
public final class Fixings {
    private static final double[] NONE = {};
    private static final int CONTINUOUS = -1;
    private static final int MOST_PAST_FIXINGS = 1_000_000;

    private final int count;
    private final double[] times;
    private final double start;
    private final double past;
    private final double pastAverage;
    private final double[] weights;
    private final double pastWeight;
    private final double equalWeight;

    /** {@code past} is a count of fixings or, for a continuous average, years. */
    private Fixings(int count, double[] times, double start, double past, double pastAverage, double[] weights) {
        if (count == CONTINUOUS && start > 0 && past > 0) {
            throw InvalidInputException.of("start", start, "averaging has begun, so leave out start or elapsed");
        }
        if (times.length > 0 && times[0] < start) {
            throw InvalidInputException.of("fixing_times", times[0], "no fixing may come before the start, " + start);
        }
        this.count = count;
        this.times = times;
        this.start = start;
        this.past = past;
        this.pastAverage = pastAverage;
        this.weights = weights;
        equalWeight = 1 / (past + count());
        double known = 0;
        for (int i = 0; i < weights.length - count(); i++) {
            known += weights[i];
        }
        pastWeight = weights.length > 0 || past == 0 ? known : past / (past + count());
    }

    /**
     * Returns {@code count} remaining fixings at {@code start + i (expiry - start) / count}, i from 1. The count is at
     * most 100,000, and 0 suits a trade whose fixings are all in the {@linkplain #withPast past}.
     */
    public static Fixings even(int count) {
        if (count < 0 || count > Checks.MOST_FIXINGS) {
            throw InvalidInputException.of("fixings", count, "give a count from 1 to 100000, or continuous");
        }
        return new Fixings(count, NONE, 0, 0, 0, NONE);
    }

    /** Returns fixings at strictly increasing times, in years from now. One at 0 fixes at today's spot. */
    public static Fixings at(double... times) {
        return new Fixings(times.length, Checks.times("fixing_times", times), 0, 0, 0, NONE);
    }

    /** Returns an average over every instant from the start to the expiry. */
    public static Fixings continuous() {
        return new Fixings(CONTINUOUS, NONE, 0, 0, 0, NONE);
    }

    /** Returns a copy whose averaging begins {@code start} years from now. */
    public Fixings withStart(double start) {
        return new Fixings(count, times, Checks.time("start", start), past, pastAverage, weights);
    }

    /**
     * Returns a copy with {@code pastCount} fixings already known. Their average is of the option's own kind and, if
     * there are weights, weighted.
     */
    public Fixings withPast(int pastCount, double average) {
        if (isContinuous()) {
            throw InvalidInputException.of("past_count", pastCount, "a continuous average takes elapsed instead");
        }
        if (pastCount < 0 || pastCount > MOST_PAST_FIXINGS) {
            throw InvalidInputException.of("past_count", pastCount, "give a count from 0 to " + MOST_PAST_FIXINGS);
        }
        if (weights.length > 0 && pastCount != past) {
            throw InvalidInputException.of("past_count", pastCount, "set the past first and then the weights");
        }
        return new Fixings(count, times, start, pastCount, Checks.price("past_average", average), weights);
    }

    /** Returns a copy of a continuous average that has run for {@code years}, with this average so far. */
    public Fixings withElapsed(double years, double average) {
        if (!isContinuous()) {
            throw InvalidInputException.of("elapsed", years, "discrete fixings take past_count instead");
        }
        return new Fixings(
                count, times, start, Checks.time("elapsed", years), Checks.price("past_average", average), weights);
    }

    /** Returns a copy with one weight for each fixing, known ones first. They are scaled to sum to 1. */
    public Fixings withWeights(double... relative) {
        if (isContinuous() || relative.length != pastCount() + count) {
            String remedy = isContinuous()
                    ? "a continuous average takes no weights, so leave them out"
                    : "give one for each of the " + (pastCount() + count) + " fixings, known ones first";
            throw InvalidInputException.of("weights", "a list of " + relative.length, remedy);
        }
        double total = 0;
        for (double weight : relative) {
            if (!(weight >= 0 && weight <= Checks.LARGEST_PRICE)) {
                throw InvalidInputException.of("weights", weight, "give each a finite weight from 0 to 1e15");
            }
            total += weight;
        }
        if (total == 0) {
            throw InvalidInputException.of("weights", "all zero", "give at least one fixing a positive weight");
        }
        double[] scaled = new double[relative.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = relative[i] / total;
        }
        return new Fixings(count, times, start, past, pastAverage, scaled);
    }

    /** Returns whether the average runs over every instant. */
    public boolean isContinuous() {
        return count == CONTINUOUS;
    }

    /** Returns the number of remaining fixings; 0 for a continuous average. */
    public int count() {
        return Math.max(count, 0);
    }

    /** Returns when averaging begins, in years from now. */
    public double start() {
        return start;
    }

    /** Returns the number of known fixings; 0 for a continuous average. */
    public int pastCount() {
        return isContinuous() ? 0 : (int) past;
    }

    /** Returns the years that a continuous average has run; 0 for discrete fixings. */
    public double elapsed() {
        return isContinuous() ? past : 0;
    }

    /** Returns the average so far; 0 if none was given. */
    public double pastAverage() {
        return pastAverage;
    }

    boolean hasPast() {
        return past > 0;
    }

    double time(int index, double expiry) {
        if (times.length > 0) {
            return times[index];
        }
        Objects.checkIndex(index, count());
        return index == count - 1 ? expiry : start + (expiry - start) * (index + 1) / count;
    }

    double weight(int index) {
        Objects.checkIndex(index, count());
        return weights.length > 0 ? weights[pastCount() + index] : equalWeight;
    }

    double pastWeight(double expiry) {
        return isContinuous() ? past / (past + (expiry - start)) : pastWeight;
    }

    void checkAgainst(double expiry, String field) {
        Checks.byExpiry("start", start, expiry);
        if (times.length > 0) {
            Checks.byExpiry(field, times[count - 1], expiry);
        }
        if (past == 0 && count == 0) {
            throw InvalidInputException.of("fixings", 0, "give at least one, or past_count if all are known");
        }
        if (past == 0 && isContinuous() && start == expiry) {
            throw InvalidInputException.of("expiry", expiry, "a continuous average must end after it starts");
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fixings that
                && scalars().equals(that.scalars())
                && Arrays.equals(times, that.times)
                && Arrays.equals(weights, that.weights);
    }

    @Override
    public int hashCode() {
        return Objects.hash(scalars(), Arrays.hashCode(times), Arrays.hashCode(weights));
    }

    @Override
    public String toString() {
        return (isContinuous() ? "continuous" : count + " fixings") + " from " + start
                + (hasPast() ? ", after " + past + " averaging " + pastAverage : "");
    }

    private List<Object> scalars() {
        return List.of(count, start, past, pastAverage);
    }
}
