package dev.meanpath.internal.smile;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.StandIn;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Hashes;
import dev.meanpath.internal.process.MarketView;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;

/**
 * A part under stochastic vol or jumps.
 *
 * <p>Let X be the log of the price over its forward, at each <em>node</em>: a time after today at which the part looks.
 * It pays the positive part of {@code sign} times an <em>excess</em>:
 *
 * <ul>
 *   <li>in the arithmetic form, {@code constant + sum of amount exp(X)};
 *   <li>in the geometric form, {@code long side - short side}, where a side is {@code size exp(sum of loading X)}.
 * </ul>
 *
 * The arithmetic form has sides too: they are the geometric averages that stand in for its own, and their sizes are the means
 * of what they stand for. Reading again allocates nothing.
 */
final class SmileLeg {
    final LogProcess process = new LogProcess();

    int size;

    /** The years to each node from the one before, or from today. */
    double[] span = {};

    double[] amount = {};
    double constant;

    /** What multiplies the move in X over each node's span, in a side's log: the sum of the loadings from there on. */
    double[] longReach = {};

    double[] shortReach = {};
    double longSize;
    double shortSize;

    boolean geometric;
    double sign;
    double discount;
    double spot;

    /** Whether it pays the long side on exercise, and not the excess. */
    boolean paysLongSide;

    /** By step of the looks; -1 for today. */
    int[] nodeOfStep = {};

    private double latest;

    /** Reads a part. Only the steps are right for one that {@link SmileCandidate} does not carry. */
    void read(Part part, PriceProcess prices) {
        Looks looks = part.looks();
        begin(prices, part.sign(), part.paysAsset());
        geometric = looks.mean() != Mean.ARITHMETIC;
        // What has fixed comes off an arithmetic strike, and the rest is an average of its own.
        boolean netted = !geometric && looks.hasKnownStrike() && !paysLongSide;
        double toCome = 0;
        for (int step = 0; netted && step < looks.steps(); step++) {
            toCome += prices.clock(step) > 0 ? looks.weight(step) : 0;
        }
        double scale = toCome == 0 ? 1 : 1 / toCome;
        for (int step = 0; step < looks.steps(); step++) {
            double weight = looks.weight(step);
            double loading = looks.isAveraged() ? scale * weight : Math.signum(weight);
            look(prices, step, weight * level(prices, step), Math.max(loading, 0), Math.max(-loading, 0));
        }
        double cash = looks.pastTerm(0) - looks.pastTerm(1) - part.strike();
        if (geometric) {
            longSize = geometricForward(prices, 0);
            shortSize = geometricForward(prices, 1) + part.strike();
        } else if (netted) {
            longSize = amounts();
            shortSize = -(constant + cash);
        } else {
            longSize = forward(prices, 0) + (paysLongSide ? 0 : Math.max(cash, 0));
            shortSize = forward(prices, 1) + (paysLongSide ? -cash : Math.max(-cash, 0));
        }
        constant += cash;
        // The price on one date is its own geometric mean.
        geometric |= !looks.isAveraged() && !netted;
        finish();
    }

    void read(StandIn standIn, PriceProcess prices, boolean ofLongSide) {
        begin(prices, standIn.sign(), ofLongSide);
        geometric = true;
        discount = 1;
        for (int step = 0; step < prices.steps(); step++) {
            for (int node = step * prices.width(); node < (step + 1) * prices.width(); node++) {
                look(prices, step, 0, standIn.powers(0)[node], standIn.powers(1)[node]);
            }
        }
        longSize = standIn.size(prices, 0);
        shortSize = standIn.size(prices, 1);
        finish();
    }

    /** What multiplies the move in X over a node's span in Y, the log of the long side over the short one. */
    double reach(int node) {
        return longReach[node] - shortReach[node];
    }

    /** What multiplies X at a node, given a side's reaches. */
    double loading(double[] reach, int node) {
        return reach[node] - (node + 1 < size ? reach[node + 1] : 0);
    }

    /** The years to the last node. */
    double years() {
        return latest;
    }

    double longestSpan() {
        double longest = 0;
        for (int node = 0; node < size; node++) {
            longest = Math.max(longest, span[node]);
        }
        return longest;
    }

    /** The years for which Y feels the price's noise, each counted by the square of its reach. */
    double exposure() {
        double years = 0;
        for (int node = 0; node < size; node++) {
            years += reach(node) * reach(node) * span[node];
        }
        return years;
    }

    /** The most that Y moves with the log price. It is small for a geometric average that is mostly known. */
    double largestReach() {
        double largest = 0;
        for (int node = 0; node < size; node++) {
            largest = Math.max(largest, Math.abs(reach(node)));
        }
        return largest;
    }

    /** Whether Y is left to chance. */
    boolean moves() {
        return (process.jumpRate > 0 || process.meanIntegral(latest) >= MarketView.LEAST_VARIANCE) && exposure() > 0;
    }

    /** Whether the excess has the same sign on every path. */
    boolean isDecided() {
        return !(moves() && longSize > 0 && shortSize > 0);
    }

    /** Whether the excess meets zero just once as Y's own normal rises: later prices then rise most, and only they are gains. */
    boolean risesOnce() {
        boolean once = constant <= 0;
        boolean gains = false;
        for (int node = 0; node < size; node++) {
            once &= reach(node) > -1e-12 && !(gains && amount[node] < 0);
            gains |= amount[node] > 0;
        }
        return once && gains;
    }

    /** A hash of all that decides the joint law of the sides' logs. */
    long law() {
        return Hashes.add(Hashes.add(Hashes.add(process.hash(), span, size), longReach, size), shortReach, size);
    }

    private void begin(PriceProcess prices, double side, boolean ofLongSide) {
        process.read(prices);
        discount = prices.discount();
        spot = prices.least(Shift.SPOT);
        sign = side;
        paysLongSide = ofLongSide;
        nodeOfStep = Buffers.atLeast(nodeOfStep, prices.steps());
        span = Buffers.atLeast(span, prices.steps());
        amount = Buffers.atLeast(amount, prices.steps());
        longReach = Buffers.atLeast(longReach, prices.steps());
        shortReach = Buffers.atLeast(shortReach, prices.steps());
        size = 0;
        latest = 0;
        constant = 0;
    }

    /** Until {@link #finish}, the reaches hold each node's own loadings. */
    private void look(PriceProcess prices, int step, double cash, double longLoading, double shortLoading) {
        double years = prices.clock(step);
        if (years > latest) {
            span[size] = years - latest;
            amount[size] = 0;
            longReach[size] = 0;
            shortReach[size] = 0;
            latest = years;
            size++;
        }
        nodeOfStep[step] = size - 1;
        if (size == 0) {
            constant += cash;
            return;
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

    /** The weighted sum of a side's forwards. */
    private static double forward(PriceProcess prices, int side) {
        double sum = 0;
        for (int step = 0; step < prices.steps(); step++) {
            double weight = prices.looks().weight(step);
            sum += Looks.side(weight) == side ? Math.abs(weight) * level(prices, step) : 0;
        }
        return sum;
    }

    /** 0 if there is no such side. */
    private double geometricForward(PriceProcess prices, int side) {
        Looks looks = prices.looks();
        double total = looks.pastWeight(side);
        double log = total > 0 ? total * StrictMath.log(looks.pastAverage(side) / spot) : 0;
        for (int step = 0; step < prices.steps(); step++) {
            double weight = Looks.side(looks.weight(step)) == side ? Math.abs(looks.weight(step)) : 0;
            total += weight;
            log += weight * StrictMath.log(level(prices, step) / spot);
        }
        return total == 0 ? 0 : spot * Exponential.exp(log);
    }

    /** The contracts of a calendar spread move as one. */
    private static double level(PriceProcess prices, int step) {
        double level = 0;
        for (int node = step * prices.width(); node < (step + 1) * prices.width(); node++) {
            level += prices.units(node) * prices.forward(node);
        }
        return level;
    }
}
