package dev.meanpath.internal.resolved;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.market.Market;
import java.util.Arrays;

/**
 * A contract under stochastic vol or jumps. A {@link Leg} knows only the variance at each fixing, and turns a floating
 * strike into a fixed one by reversing time. Neither holds here, so this form keeps the times and both sides.
 *
 * <p>Let X be the log of the price over its forward, at each <em>node</em>: a time after today at which the contract looks.
 * The contract pays the positive part of {@code sign} times an <em>excess</em>:
 *
 * <ul>
 *   <li>in the arithmetic form, {@code constant + sum of amount exp(X)};
 *   <li>in the geometric form, {@code long side - short side}, where a side is {@code size exp(sum of loading X)}.
 * </ul>
 *
 * The arithmetic form has sides too: they are the geometric averages that stand in for its own, and their sizes are the means
 * of what they stand for. Resolving again allocates nothing.
 */
public final class SmileLeg {
    public final LogProcess process = new LogProcess();

    public int size;

    /** The years to each node from the one before, or from today. */
    public double[] span = {};

    public double[] amount = {};
    public double constant;

    /** What multiplies the move in X over each node's span, in a side's log: the sum of the loadings from there on. */
    public double[] longReach = {};

    public double[] shortReach = {};
    public double longSize;
    public double shortSize;

    public boolean geometric;
    public double sign;
    public double discount;
    public double spot;

    private final MarketView view = new MarketView();
    private final Schedule schedule = new Schedule(view);
    private double latest;

    /**
     * Resolves a contract, and checks what only it and the market together can get wrong.
     *
     * @param strike takes the place of the contract's own, unless it is NaN
     * @param cells into which each smooth piece of a continuous average is cut
     */
    public void resolve(Contract contract, Market market, double strike, int cells) {
        view.set(market, Shift.SPOT, 0);
        view.checkHorizon(contract.payment());
        resolve(contract, market, strike, cells, Shift.SPOT, 0);
        process.check(market, contract.expiry());
    }

    /** Resolves with one input moved. The leg keeps its nodes. */
    public void resolve(Contract contract, Market market, double strike, int cells, Shift shift, double step) {
        view.set(market, shift, step);
        process.read(market, shift == Shift.VOL ? step : 0);
        discount = view.discount(contract.payment());
        spot = view.price();
        if (contract instanceof AsianOption option) {
            if (option.fixings().isContinuous()) {
                schedule.continuous(option, 0, cells);
            } else {
                schedule.discrete(option);
            }
            begin(option.type(), option.average() == Average.GEOMETRIC);
            if (option.strike().isPresent()) {
                fixed(Double.isNaN(strike) ? option.strike().getAsDouble() : strike);
            } else {
                floating(option.expiry());
            }
        } else {
            var option = (EuropeanOption) contract;
            schedule.single(option.expiry(), 1);
            begin(option.type(), false);
            fixed(option.strike());
        }
        finish();
    }

    /** See {@link Resolved#timeStep}. */
    public double timeStep(double wanted) {
        return schedule.timeStep(wanted);
    }

    /** What multiplies the move in X over a node's span in Y, the log of the long side over the short one. */
    public double reach(int node) {
        return longReach[node] - shortReach[node];
    }

    /** What multiplies X at a node, given a side's reaches. */
    public double loading(double[] reach, int node) {
        return reach[node] - (node + 1 < size ? reach[node + 1] : 0);
    }

    /** The years to the last node. */
    public double years() {
        return latest;
    }

    public double longestSpan() {
        double longest = 0;
        for (int node = 0; node < size; node++) {
            longest = Math.max(longest, span[node]);
        }
        return longest;
    }

    /** The years for which Y feels the price's noise, each counted by the square of its reach. */
    public double exposure() {
        double years = 0;
        for (int node = 0; node < size; node++) {
            years += reach(node) * reach(node) * span[node];
        }
        return years;
    }

    /** The most that Y moves with the log price. It is small for a geometric average that is mostly known. */
    public double largestReach() {
        double largest = 0;
        for (int node = 0; node < size; node++) {
            largest = Math.max(largest, Math.abs(reach(node)));
        }
        return largest;
    }

    /** Whether the excess has the same sign on every path. */
    public boolean isDecided() {
        boolean moves = process.jumpRate > 0 || process.meanIntegral(latest) >= MarketView.LEAST_VARIANCE;
        return !(moves && exposure() > 0 && longSize > 0 && shortSize > 0);
    }

    /** The length of {@link #describeLaw}'s description. */
    public int lawLength() {
        return LogProcess.PARAMETERS + 3 * size;
    }

    /** Writes all that decides the joint law of the sides' logs. */
    public void describeLaw(double[] into) {
        int at = process.describe(into);
        System.arraycopy(span, 0, into, at, size);
        System.arraycopy(longReach, 0, into, at + size, size);
        System.arraycopy(shortReach, 0, into, at + 2 * size, size);
    }

    /** A hash of all that decides its price; the same in every JVM. */
    public long fingerprint() {
        double[] law = new double[lawLength()];
        describeLaw(law);
        int terms = Arrays.hashCode(new double[] {constant, longSize, shortSize, sign, discount, geometric ? 1 : 0});
        return ((long) Arrays.hashCode(law) << 32) + 31L * terms + Arrays.hashCode(Arrays.copyOf(amount, size));
    }

    private void begin(OptionType type, boolean ofLogs) {
        int capacity = schedule.size + 1;
        span = Buffers.atLeast(span, capacity);
        amount = Buffers.atLeast(amount, capacity);
        longReach = Buffers.atLeast(longReach, capacity);
        shortReach = Buffers.atLeast(shortReach, capacity);
        sign = type == OptionType.CALL ? 1 : -1;
        geometric = ofLogs;
        size = 0;
        latest = 0;
        constant = 0;
    }

    private void fixed(double strike) {
        double toCome = 0;
        for (int i = 0; i < schedule.size; i++) {
            toCome += view.yearsTo(schedule.time[i]) > 0 ? schedule.weight[i] : 0;
        }
        // What has fixed comes off an arithmetic strike, and the rest is an average of its own.
        double scale = geometric || toCome == 0 ? 1 : 1 / toCome;
        for (int i = 0; i < schedule.size; i++) {
            look(schedule.time[i], schedule.weight[i] * schedule.forward[i], scale * schedule.weight[i], 0);
        }
        constant += schedule.pastWeight * schedule.pastAverage - strike;
        longSize = geometric ? geometricForward() : amounts();
        shortSize = geometric ? strike : -constant;
    }

    private void floating(double expiry) {
        for (int i = 0; i < schedule.size; i++) {
            look(schedule.time[i], -schedule.weight[i] * schedule.forward[i], 0, schedule.weight[i]);
        }
        double past = schedule.pastWeight * schedule.pastAverage;
        shortSize = geometric ? geometricForward() : Math.max(past, 0) - amounts() - constant;
        longSize = view.forward(expiry) - (geometric ? 0 : Math.min(past, 0));
        constant -= past;
        look(expiry, view.forward(expiry), 1, 0);
    }

    /** Until {@link #finish}, the reaches hold each node's own loadings. */
    private void look(double time, double cash, double longLoading, double shortLoading) {
        double years = view.yearsTo(time);
        if (years == 0) {
            constant += cash;
            return;
        }
        if (years > latest) {
            span[size] = years - latest;
            amount[size] = 0;
            longReach[size] = 0;
            shortReach[size] = 0;
            latest = years;
            size++;
        }
        amount[size - 1] += cash;
        longReach[size - 1] += longLoading;
        shortReach[size - 1] += shortLoading;
    }

    private void finish() {
        if (!geometric && size == 1) {
            // One lognormal against cash is its own geometric form.
            geometric = true;
            boolean rises = amount[0] > 0;
            longReach[0] = rises ? 1 : 0;
            shortReach[0] = rises ? 0 : 1;
            longSize = rises ? amount[0] : constant;
            shortSize = rises ? -constant : -amount[0];
        }
        for (int node = size - 2; node >= 0; node--) {
            longReach[node] += longReach[node + 1];
            shortReach[node] += shortReach[node + 1];
        }
    }

    private double amounts() {
        double sum = 0;
        for (int node = 0; node < size; node++) {
            sum += amount[node];
        }
        return sum;
    }

    private double geometricForward() {
        double log = schedule.pastWeight > 0 ? schedule.pastWeight * StrictMath.log(schedule.pastAverage / spot) : 0;
        for (int i = 0; i < schedule.size; i++) {
            log += schedule.weight[i] * StrictMath.log(schedule.forward[i] / spot);
        }
        return spot * Exponential.exp(log);
    }
}
