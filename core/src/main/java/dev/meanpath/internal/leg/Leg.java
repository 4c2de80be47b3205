package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.Exponential;

/**
 * One fixed-strike option on an average of nodes, in order of rising variance. With W a Brownian
 * motion, node i is {@code forward exp(W(variance) - variance / 2)}, or for a normal leg {@code forward + loading
 * W(variance)}. The leg is worth {@code multiplier E[max(sign (average - strike), 0)]}. It is reused, so it is mutable.
 */
public final class Leg {
    /** Stands for a node or strike that is no fixing's forward. */
    static final int NO_FIXING = -1;

    /** How the nodes combine. */
    public enum Kind {
        /** {@code known} plus the weighted sum of lognormal nodes. */
        ARITHMETIC,
        /** {@code exp(known)} times the weighted product of lognormal nodes. */
        GEOMETRIC,
        /** {@code known} plus the weighted sum of normal nodes. */
        NORMAL
    }

    Kind kind = Kind.ARITHMETIC;
    double sign;
    double strike;
    double known;
    double multiplier;

    /** Pays the average itself on exercise, not its excess over the strike. */
    boolean paysAsset;

    /** A floating strike turned round: time runs backwards, and the last node holds the known fixings. */
    boolean reversed;

    int size;
    double[] weight = {};
    double[] forward = {};
    double[] variance = {};
    double[] loading = {};

    /** The remaining fixing whose forward each node has. */
    int[] fixing = {};

    /** The remaining fixing whose forward the strike is. */
    int strikeFixing;

    /** The forward at expiry. */
    double finalForward;

    /** The variance at expiry: of the log price, or for a normal leg of the price. */
    double finalVariance;

    /** Carry times years if the leg is a continuous average from now in a flat market; otherwise NaN. */
    double continuousGrowth;

    public double amount(int node) {
        return weight[node] * forward[node];
    }

    /** The variance gained on the way to a node. */
    public double step(int node) {
        return variance[node] - (node == 0 ? 0 : variance[node - 1]);
    }

    /** The first node that is not certain; {@code size} if all are. */
    int firstRandom() {
        int node = 0;
        while (node < size && variance[node] == 0) {
            node++;
        }
        return node;
    }

    /** The first of the nodes that share the last variance. */
    int firstOfLast() {
        int node = size - 1;
        while (node > 0 && variance[node - 1] == variance[node]) {
            node--;
        }
        return node;
    }

    /** The sum of the amounts of nodes {@code from} up to {@code to}. */
    public double amounts(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += amount(i);
        }
        return sum;
    }

    /** The sum of the weights from a node on. */
    double weights(int from) {
        double sum = 0;
        for (int i = from; i < size; i++) {
            sum += weight[i];
        }
        return sum;
    }

    /** What an arithmetic leg's random nodes must exceed for its average to pass a strike. */
    public double netStrike(double legStrike) {
        return legStrike - (known + amounts(0, firstRandom()));
    }

    /** What stays behind as the spot scales an arithmetic leg: the strike less what is known or, if reversed, the past. */
    double heldFromSpot(double netStrike) {
        return reversed ? amount(size - 1) : netStrike + amounts(0, firstRandom());
    }

    /** Whether one normal variable decides the payoff, so that it has a closed form. */
    boolean isOneFactor() {
        if (kind != Kind.ARITHMETIC) {
            return true;
        }
        double seen = 0;
        for (int i = 0; i < size; i++) {
            if (amount(i) != 0) {
                if (seen != 0 && variance[i] != seen) {
                    return false;
                }
                seen = variance[i];
            }
        }
        return true;
    }

    /** Whether the last amount is random and negative: a floating strike on a negative past average. */
    boolean endsNegative() {
        return kind == Kind.ARITHMETIC && reversed && variance[size - 1] > 0 && amounts(firstOfLast(), size) < 0;
    }

    /** The variance of the logarithm of the lognormal that has the two moments of an arithmetic leg's random part. */
    double matchedVariance() {
        double later = 0;
        double covariances = 0;
        for (int i = size - 1; i >= 0 && variance[i] > 0; i--) {
            double amount = amount(i);
            covariances += amount * (amount + 2 * later) * Exponential.expm1(variance[i]);
            later += amount;
        }
        return StrictMath.log1p(covariances / (later * later));
    }

    /**
     * Makes {@code part} an arithmetic leg of the same value, with nothing certain, no empty node and no two at one
     * variance. For each random node here, {@code homes} gets the node that it went into, or -1.
     */
    void randomPartInto(Leg part, int[] homes) {
        part.clear(size);
        part.sign = sign;
        part.strike = netStrike(strike);
        double share = 0;
        double amount = 0;
        int from = firstRandom();
        for (int i = from; i < size; i++) {
            share += weight[i];
            amount += amount(i);
            if (i == size - 1 || variance[i + 1] > variance[i]) {
                double level = from == i ? forward[i] : amount / share;
                while (from <= i) {
                    homes[from++] = amount == 0 ? -1 : part.size;
                }
                if (amount != 0) {
                    part.add(share, level, variance[i], 1, NO_FIXING);
                }
                share = 0;
                amount = 0;
            }
        }
    }

    /** The variance of a geometric leg's logarithm, or of a normal leg. */
    double factorVariance() {
        double exposure = 0;
        double total = 0;
        for (int i = size - 1; i >= 0; i--) {
            exposure += weight[i] * loading[i];
            total += exposure * exposure * step(i);
        }
        return total;
    }

    /** The logarithm of a geometric leg's expected average. */
    double logMean() {
        double sum = known;
        for (int i = 0; i < size; i++) {
            sum += weight[i] == 0 ? 0 : weight[i] * (StrictMath.log(forward[i]) - variance[i] / 2);
        }
        return sum + factorVariance() / 2;
    }

    /** Makes this an option on one variable, normal or lognormal, of this mean and variance, with more added to its strike. */
    public void setSingle(boolean lognormal, double mean, double totalVariance, double moreStrike) {
        clear(1);
        kind = lognormal ? Kind.GEOMETRIC : Kind.NORMAL;
        strike += moreStrike;
        add(1, mean, totalVariance, 1, NO_FIXING);
    }

    /** With the share as numeraire and time reversed, the last node becomes the strike, and the known fixings a last node. */
    void reverse(double pastWeight, double pastAverage) {
        double total = variance[--size];
        reversed = true;
        strike = forward[size];
        strikeFixing = fixing[size];
        for (int low = 0, high = size - 1; low <= high; low++, high--) {
            double share = weight[low];
            double level = forward[low];
            double left = total - variance[low];
            set(low, weight[high], forward[high], total - variance[high], high);
            set(high, share, level, left, low);
        }
        add(pastWeight, pastAverage, total, 1, NO_FIXING);
    }

    void clear(int capacity) {
        size = 0;
        if (weight.length < capacity) {
            weight = new double[capacity];
            forward = weight.clone();
            variance = weight.clone();
            loading = weight.clone();
            fixing = new int[capacity];
        }
        known = 0;
        reversed = false;
        strikeFixing = NO_FIXING;
        continuousGrowth = Double.NaN;
    }

    void add(double share, double level, double totalVariance, double scale, int source) {
        loading[size] = scale;
        set(size++, share, level, totalVariance, source);
    }

    private void set(int node, double share, double level, double totalVariance, int source) {
        weight[node] = share;
        forward[node] = level;
        variance[node] = totalVariance;
        fixing[node] = source;
    }
}
