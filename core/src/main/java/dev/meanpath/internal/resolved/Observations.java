package dev.meanpath.internal.resolved;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.math.Buffers;

/**
 * When an option looks at the price, as <em>steps</em> in order of time. A call gains from the mean over the steps of side
 * 0, and loses from the mean over those of side 1, whose weights are negative. It is reused, so it is mutable.
 */
public final class Observations {
    /** Steps times underlyings. A simulation keeps a few hundred bytes for each. */
    private static final int MOST_NODES = 300_000;

    public int steps;
    public double[] time = {};
    public double[] weight = {};

    /** For each side, the known fixings' share of its mean. */
    final double[] pastWeight = new double[2];

    final double[] pastAverage = new double[2];

    private boolean merges;

    public static int side(double signedWeight) {
        return signedWeight < 0 ? 1 : 0;
    }

    /** The time of an option's first look at the price, or of its last; 0 if none is left. */
    static double end(AsianOption option, boolean last) {
        if (option.fixings().isContinuous()) {
            return last ? option.expiry() : option.fixings().start();
        }
        int fixings = option.fixings().count();
        int others = otherCount(option);
        double fixing = fixings == 0 ? 0 : option.fixingTime(last ? fixings - 1 : 0);
        double other = others == 0 ? fixing : otherTime(option, last ? others - 1 : 0);
        return fixings == 0 ? other : last ? Math.max(fixing, other) : Math.min(fixing, other);
    }

    /** The looks that remain besides the fixings: those that set the strike, or the one at expiry. */
    static int otherCount(AsianOption option) {
        if (option.strike().isEmpty()) {
            return 1;
        }
        return option.strikeFixings().isPresent() ? option.strikeFixings().get().count() : 0;
    }

    void read(AsianOption option) {
        int fixings = option.fixings().count();
        int others = otherCount(option);
        if (Route.nodes(option) > MOST_NODES) {
            throw InvalidInputException.of(
                    "fixings",
                    fixings + others,
                    "fixings times underlyings must be at most " + MOST_NODES + "; give fewer of either");
        }
        time = Buffers.atLeast(time, fixings + others);
        weight = Buffers.atLeast(weight, fixings + others);
        steps = 0;
        // Only in a sum do two looks at one price add up.
        merges = Mean.of(option) == Mean.ARITHMETIC;
        boolean floating = option.strike().isEmpty();
        double sign = floating ? -1 : 1;
        double otherShare = floating ? 0 : 1;
        for (int fixing = 0, other = 0; fixing < fixings || other < others; ) {
            if (other == others || (fixing < fixings && option.fixingTime(fixing) <= otherTime(option, other))) {
                add(option.fixingTime(fixing), sign * option.fixingWeight(fixing++));
            } else {
                double share = floating ? 1 : option.strikeFixingWeight(other);
                add(otherTime(option, other++), -sign * share);
                otherShare -= share;
            }
        }
        pastWeight[side(sign)] = option.pastWeight();
        pastAverage[side(sign)] = option.fixings().pastAverage();
        Fixings strike = option.strikeFixings().orElse(null);
        pastWeight[side(-sign)] = strike == null || strike.pastCount() == 0 ? 0 : otherShare;
        pastAverage[side(-sign)] = strike == null ? 0 : strike.pastAverage();
    }

    private static double otherTime(AsianOption option, int index) {
        return option.strike().isEmpty() ? option.expiry() : option.strikeFixingTime(index);
    }

    private void add(double at, double share) {
        if (merges && steps > 0 && time[steps - 1] == at) {
            weight[steps - 1] += share;
        } else {
            time[steps] = at;
            weight[steps++] = share;
        }
    }
}
