package dev.meanpath.internal.resolved;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Basket;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.market.Market;
import dev.meanpath.market.Underlying;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The instruments that a trade's observations read: spot assets and futures contracts, numbered by underlying and then by
 * expiry. A market of one asset has one. It is reused, so it is mutable.
 */
public final class Instruments {
    /** Their correlations are kept as a table. */
    static final int MOST = 2000;

    /** In years. A fixing that rounding has put just past a contract's last day still reads it. */
    private static final double SAME_TIME = 1e-9;

    public int count;

    /** The underlyings, and so the nodes of each step. */
    public int width;

    /** The instrument that each node reads. */
    public int[] ofNode = {};

    private @Nullable Underlying[] underlyings = {};
    private double[] units = {};
    private int[] owners = {};
    private int[] contracts = {};

    /** An underlying of a market, which must have it. */
    public static Underlying find(Market market, String name) {
        Optional<Underlying> found = market.underlying(name);
        if (found.isEmpty()) {
            throw InvalidInputException.of(
                    "underlying", name, "the market has none of that name; give a market that lists it");
        }
        return found.get();
    }

    /** The instrument of an underlying that a fixing at this time reads. */
    public static int contractAt(Underlying underlying, double time) {
        int low = 0;
        int high = underlying.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (isBy(time, underlying.roll(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        if (low == underlying.size()) {
            throw InvalidInputException.of(
                    "underlying",
                    underlying.name(),
                    "no contract covers the fixing at " + time + " years, as the last is read until "
                            + underlying.roll(low - 1) + "; add a later contract to the market");
        }
        return low;
    }

    /** Whether a fixing at a time may read a contract that is read until {@code roll}. */
    public static boolean isBy(double time, double roll) {
        return time <= roll + SAME_TIME;
    }

    void read(@Nullable Basket basket, Market market, double[] times, int steps) {
        width = basket == null ? 1 : basket.size();
        underlyings = underlyings.length < width ? new Underlying[width] : underlyings;
        units = Buffers.atLeast(units, width);
        ofNode = Buffers.atLeast(ofNode, steps * width);
        owners = Buffers.atLeast(owners, Math.min(steps * width, MOST));
        contracts = Buffers.atLeast(contracts, owners.length);
        Arrays.fill(underlyings, null);
        count = 0;
        for (int owner = 0; owner < width; owner++) {
            Underlying underlying = basket == null ? null : find(market, basket.underlying(owner));
            underlyings[owner] = underlying;
            units[owner] = basket == null ? 1 : basket.amount(owner);
            for (int step = 0; step < steps; step++) {
                int contract = underlying == null ? 0 : contractAt(underlying, times[step]);
                if (step == 0 || contract != contracts[count - 1]) {
                    add(owner, contract);
                }
                ofNode[step * width + owner] = count - 1;
            }
        }
    }

    /** The number, within the basket, of an instrument's underlying. */
    public int owner(int instrument) {
        return owners[instrument];
    }

    /** Null in a market of one asset. */
    public @Nullable Underlying underlying(int owner) {
        return underlyings[owner];
    }

    public double units(int owner) {
        return units[owner];
    }

    /** An instrument's number within its underlying. */
    public int contract(int instrument) {
        return contracts[instrument];
    }

    /** Infinite for a spot asset. */
    public double expiry(int instrument) {
        Underlying underlying = underlyings[owners[instrument]];
        return underlying == null ? Double.POSITIVE_INFINITY : underlying.expiry(contracts[instrument]);
    }

    String name(int owner) {
        Underlying underlying = underlyings[owner];
        return underlying == null ? "" : underlying.name();
    }

    private void add(int owner, int contract) {
        if (count == MOST) {
            throw InvalidInputException.of(
                    "underlying",
                    "a list whose fixings read over " + MOST + " contracts",
                    "give fewer underlyings, or a shorter period");
        }
        owners[count] = owner;
        contracts[count++] = contract;
    }
}
