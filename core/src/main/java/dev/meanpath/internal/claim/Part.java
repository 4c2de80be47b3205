package dev.meanpath.internal.claim;

import dev.meanpath.contract.Basket;
import dev.meanpath.contract.OptionType;
import dev.meanpath.contract.PathPayoff;
import dev.meanpath.internal.math.Hashes;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An option on the signed means of some {@link Looks}. Usually it is exercised where {@code sign (means - strike)} is positive, and pays
 * that. A {@link Barrier} may knock it in or out, and a host's code may take the place of these rules.
 */
public final class Part {
    /** What it pays. */
    public enum Pays {
        /** On exercise, the excess. */
        OPTION,
        /** On exercise, the means themselves. */
        ASSET,
        /** On exercise, 1. */
        CASH,
        /** The excess, whatever its sign. */
        SWAP
    }

    private final Looks looks;
    private final Barrier barrier = new Barrier();
    private double sign;
    private double strike;
    private double quantity;
    private Pays pays = Pays.OPTION;
    private boolean followsHost;
    private @Nullable IntFunction<? extends PathPayoff> payoffs;

    /** Parts may share their looks. */
    public Part(Looks looks) {
        this.looks = looks;
    }

    /** One that only watches the price at these rising times. With no basket that is the price of a market's one asset. */
    public static Part watching(@Nullable Basket basket, double[] times, double payment) {
        Part part = new Part(new Looks()).clear();
        part.looks.watch(basket, times, payment);
        return part;
    }

    public Looks looks() {
        return looks;
    }

    public Barrier barrier() {
        return barrier;
    }

    public Pays pays() {
        return pays;
    }

    /** 1 for a call, and -1 for a put. */
    public double sign() {
        return sign;
    }

    public double strike() {
        return strike;
    }

    /** False if the means are set only against each other. A digital is priced from the strikes on either side of its own. */
    public boolean hasStrike() {
        return strike != 0 || pays == Pays.CASH;
    }

    /** The strike for which a surface is read. NaN, at the money, is for a host's code, and for its control, which is on the same paths. */
    public double strikeOnSurface() {
        return isHosted() || followsHost ? Double.NaN : strike;
    }

    /** How many the claim holds, which may be negative. Every method prices one. */
    public double quantity() {
        return quantity;
    }

    /** Whether it pays the means themselves on exercise, and not their excess over the strike. */
    public boolean paysAsset() {
        return pays == Pays.ASSET;
    }

    /** Whether a host's code says what is paid. */
    public boolean isHosted() {
        return payoffs != null;
    }

    /** Whether it is the control that a host has named. */
    public boolean followsHost() {
        return followsHost;
    }

    /** What makes that code's payoffs. */
    public IntFunction<? extends PathPayoff> payoffs() {
        return Objects.requireNonNull(payoffs);
    }

    /** A hash of its terms; the same in every JVM. */
    public long fingerprint() {
        long hash = Hashes.of(
                sign, strike, quantity, pays.ordinal(), looks.mean().ordinal(), looks.pastTerm(0), looks.pastTerm(1));
        for (int step = 0; step < looks.steps(); step++) {
            hash = Hashes.add(hash, looks.weight(step) + (barrier.isPresent() && looks.isWatched(step) ? 2 : 0));
            for (int owner = 0; looks.hasOwnDays() && owner < looks.members(); owner++) {
                hash = Hashes.add(hash, looks.share(step, owner));
            }
        }
        hash += barrier.isPresent() ? Hashes.of(barrier.level(), barrier.direction(), barrier.knocksIn() ? 1 : 0) : 0;
        Basket basket = looks.basket();
        return hash + (basket == null ? 0 : basket.hashCode());
    }

    /** Makes it one call with no strike, and lets go of any host's code. */
    public Part clear() {
        pays = Pays.OPTION;
        barrier.remove();
        followsHost = false;
        payoffs = null;
        return facing(OptionType.CALL).struckAt(0).times(1);
    }

    /** Makes it one option, with the barrier of a part whose looks it shares. If that pays the asset, so does this. */
    public void follow(Part whole, double side, double level) {
        clear().struckAt(level).paying(whole.paysAsset() ? Pays.ASSET : Pays.OPTION);
        sign = side;
        barrier.copy(whole.barrier);
    }

    Part facing(OptionType type) {
        sign = type == OptionType.CALL ? 1 : -1;
        return this;
    }

    Part struckAt(double level) {
        strike = level;
        return this;
    }

    Part times(double count) {
        quantity = count;
        return this;
    }

    Part paying(Pays what) {
        pays = what;
        return this;
    }

    void followHost() {
        followsHost = true;
    }

    void paidBy(IntFunction<? extends PathPayoff> host) {
        payoffs = host;
    }
}
