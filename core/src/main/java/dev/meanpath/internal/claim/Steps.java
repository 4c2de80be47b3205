package dev.meanpath.internal.claim;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Conversion;
import org.jspecify.annotations.Nullable;

/**
 * The steps of some {@link Looks}, and what each reads: the underlyings of a basket, in any currency. An exchange rate that has an average of its own
 * is read after them, with no units. Any other only changes how their prices move.
 */
public class Steps {
    int steps;
    double[] times = {};
    double[] weights = {};
    boolean[] watched = {};

    private @Nullable Basket basket;
    private @Nullable Conversion conversion;
    private @Nullable AsianOption ownDays;
    private int members = 1;
    private int width = 1;

    Steps() {}

    /** Null for the one asset of a market. */
    public final @Nullable Basket basket() {
        return basket;
    }

    /** The underlyings of the basket. */
    public final int members() {
        return members;
    }

    /** The prices that each step reads. */
    public final int width() {
        return width;
    }

    /** Null if there is none, or no price is left to convert. */
    public final @Nullable Conversion conversion() {
        return conversion;
    }

    /** Whether each side's mean is multiplied by the mean of an exchange rate, which is the last price of each step. */
    public final boolean averagesRate() {
        return width > members;
    }

    /** The name of an underlying or, after them, of the exchange rate; empty in a market of one asset. */
    public final String name(int owner) {
        return basket == null ? "" : owner < members ? basket.underlying(owner) : basket.fx();
    }

    public final boolean hasOwnDays() {
        return ownDays != null;
    }

    /** What an underlying counts for at a step, as a multiple of the step's weight. An exchange rate has the days of the first. */
    public final double share(int step, int owner) {
        return ownDays == null || step >= ownDays.fixings().count()
                ? 1
                : ownDays.fixingWeight(step, owner < members ? owner : 0) / ownDays.fixingWeight(step);
    }

    /** The option, if there is one, may give each underlying its own days. */
    final void observe(@Nullable Basket observed, @Nullable Conversion how, @Nullable AsianOption option) {
        basket = observed;
        conversion = how;
        ownDays = option == null || option.fixingsOfEach().isEmpty() ? null : option;
        members = observed == null ? 1 : observed.size();
        width = members + (how == Conversion.AVERAGE ? 1 : 0);
    }

    public final int steps() {
        return steps;
    }

    public final double time(int step) {
        return times[step];
    }

    public final double weight(int step) {
        return weights[step];
    }

    /** Whether a barrier is tested at a step: at the contract's fixings on which every underlying fixes. */
    public final boolean isWatched(int step) {
        boolean all = watched[step];
        for (int owner = 0; hasOwnDays() && owner < members(); owner++) {
            all &= share(step, owner) > 0;
        }
        return all;
    }

    final void reserve(int count) {
        steps = 0;
        if (times.length < count) {
            times = new double[count];
            weights = times.clone();
            watched = new boolean[count];
        }
    }

    final void add(double time, double weight) {
        times[steps] = time;
        watched[steps] = false;
        weights[steps++] = weight;
    }
}
