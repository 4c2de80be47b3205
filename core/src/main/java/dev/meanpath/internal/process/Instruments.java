package dev.meanpath.internal.process;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Basket;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Hashes;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Surface;
import dev.meanpath.market.Underlying;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The instruments that some looks read, with their quotes: spot assets and futures contracts, numbered by underlying and then by
 * expiry. One asset is a market of one. Any exchange rate comes last.
 */
public final class Instruments {
    /** Their correlations are kept as a table. */
    private static final int MOST = 2000;

    private static final double LARGEST_RATE_VOL = 10;

    /** In years. A fixing that rounding has put just past a contract's last day still reads it. */
    public static final double SAME_TIME = 1e-9;

    private final List<Instrument> all = new ArrayList<>();
    private int count;
    private int priced;
    private int quoted;
    private boolean hasSurface;
    private int[] ofNode = {};
    private final double[] variance = new double[1];

    /** It is reused, so that reading allocates nothing. */
    static final class Instrument {
        int owner;
        int contract;
        String name = "";
        double units;
        double expiry;
        double price;
        double vol;
        double dividend;

        /** Its correlation with any exchange rate. */
        double withRate;

        /** If it is converted, the vol at the money, which is the same for every strike. */
        double moneyVol;

        @Nullable
        Surface surface;
    }

    /** Whether a fixing at a time may read a contract that is read until {@code roll}. */
    public static boolean isBy(double time, double roll) {
        return time <= roll + SAME_TIME;
    }

    /** Those that nodes read. */
    public int count() {
        return count;
    }

    /** Those of the underlyings. This is also the number of any exchange rate. */
    public int priced() {
        return priced;
    }

    /** All of them, with an exchange rate that no node reads. */
    public int quoted() {
        return quoted;
    }

    public boolean isRate(int instrument) {
        return instrument == priced;
    }

    /** How many of them are this contract: a calendar spread may read it on both sides. */
    public int copies(int instrument) {
        int copies = 0;
        for (int other = 0; other < quoted; other++) {
            copies += contract(other) == contract(instrument) && name(other).equals(name(instrument)) ? 1 : 0;
        }
        return copies;
    }

    /** Whether any has its vols from a surface. */
    public boolean hasSurface() {
        return hasSurface;
    }

    /** The instrument that a node reads. */
    public int at(int node) {
        return count == 1 ? 0 : ofNode[node];
    }

    /** The number, within the basket, of an instrument's underlying. */
    public int owner(int instrument) {
        return get(instrument).owner;
    }

    /** That underlying's name; empty in a market of one asset. */
    public String name(int instrument) {
        return get(instrument).name;
    }

    /** Its number within that underlying. */
    public int contract(int instrument) {
        return get(instrument).contract;
    }

    /** The basket's amount of it. */
    public double units(int instrument) {
        return get(instrument).units;
    }

    /** Infinite for a spot asset. */
    public double expiry(int instrument) {
        return get(instrument).expiry;
    }

    /** The first time after this one at which any surface has an expiry, or infinity. */
    public double expiryAfter(double time) {
        double first = Double.POSITIVE_INFINITY;
        for (int instrument = 0; instrument < count; instrument++) {
            Surface surface = get(instrument).surface;
            first = surface == null ? first : Math.min(first, Curves.pointAfter(surface.forwards(), time));
        }
        return first;
    }

    /** Adds any surface to a hash. A spline feels each of its quotes everywhere, so a few strikes stand for all. */
    long addSurface(long hash, int instrument) {
        Surface surface = get(instrument).surface;
        long sum = hash;
        for (int expiry = 0; surface != null && expiry < surface.forwards().size(); expiry++) {
            double[] samples = {-0.5, -0.1, 0, 0.1, 0.5};
            surface.totalVariances(surface.forwards().time(expiry), get(instrument).price, samples, samples);
            sum = Hashes.add(sum, samples, samples.length);
        }
        return sum;
    }

    Instrument get(int instrument) {
        return all.get(instrument);
    }

    void read(Looks looks, Market market) {
        Basket basket = looks.basket();
        quoted = 0;
        count = 1;
        priced = 1;
        hasSurface = market.surface().isPresent();
        if (basket == null) {
            if (!market.underlyings().isEmpty()) {
                throw InvalidInputException.of(
                        "underlying", "missing", "this market has several; give a contract on a basket of them");
            }
            quote(add(0, "", 1), Double.POSITIVE_INFINITY, market.spot(), market.vol(), market.dividend());
            get(0).surface = market.surface().orElse(null);
            return;
        }
        ofNode = Buffers.atLeast(ofNode, looks.steps() * looks.width());
        for (int owner = 0; owner < basket.size(); owner++) {
            follow(looks, owner, find(market, "underlying", basket.underlying(owner)), basket);
        }
        priced = quoted;
        count = looks.averagesRate() ? priced + 1 : priced;
        if (looks.conversion() != null) {
            addRate(looks, market, find(market, "fx", basket.fx()));
        }
    }

    /** Its vol is flat, as no strike is its own. */
    private void addRate(Looks looks, Market market, Underlying rate) {
        if (rate.isFutures() || !(rate.price(0) > 0 && rate.vol(0) <= LARGEST_RATE_VOL)) {
            throw InvalidInputException.of(
                    "fx",
                    rate,
                    "an exchange rate is a spot asset with a positive price, and a vol that is a fraction up to 10");
        }
        Instrument added = add(looks.members(), rate.name(), 0);
        quote(added, Double.POSITIVE_INFINITY, rate.price(0), rate.vol(0), rate.dividend());
        added.surface = rate.surfaces().isEmpty() ? null : rate.surfaces().get(0);
        for (int instrument = 0; instrument < quoted; instrument++) {
            Instrument each = get(instrument);
            each.withRate = market.correlation(each.name, rate.name()).orElse(0);
            each.moneyVol = each.surface == null
                    ? each.vol
                    : atTheMoney(each.surface, Double.isFinite(each.expiry) ? each.expiry : looks.expiry());
        }
        added.vol = added.moneyVol;
        added.surface = null;
        for (int step = 0; looks.averagesRate() && step < looks.steps(); step++) {
            ofNode[step * looks.width() + looks.members()] = priced;
        }
    }

    /** At the first quoted expiry that is not before a time, or else at the last. */
    private double atTheMoney(Surface surface, double time) {
        Curve forwards = surface.forwards();
        int quote = Math.min(Curves.firstAtOrAfter(forwards, time), forwards.size() - 1);
        variance[0] = 0;
        surface.totalVariances(forwards.time(quote), forwards.value(quote), variance, variance);
        return Math.sqrt(variance[0] / forwards.time(quote));
    }

    /** Each step counts contracts from the first that lasts until then. A continuous average reads on to its expiry. */
    private void follow(Looks looks, int owner, Underlying underlying, Basket basket) {
        int front = -1;
        for (int step = 0; step < Math.max(looks.steps(), 1); step++) {
            double time = step == looks.steps() ? 0 : Math.max(looks.time(step), looks.start());
            time = looks.isContinuous() && step == looks.steps() - 1 ? looks.expiry() : time;
            if (front < 0 || !isBy(time, underlying.roll(front))) {
                front = contractAt(underlying, time, front + 1);
                int contract = looks.steps() == 0 ? front : later(underlying, front, basket.nearby(owner));
                Instrument next = add(owner, underlying.name(), basket.amount(owner));
                quote(
                        next,
                        underlying.expiry(contract),
                        underlying.price(contract),
                        underlying.vol(contract),
                        underlying.dividend());
                next.contract = contract;
                next.surface = underlying.surfaces().isEmpty()
                        ? null
                        : underlying.surfaces().get(contract);
                hasSurface |= next.surface != null;
            }
            if (step < looks.steps()) {
                ofNode[step * looks.width() + owner] = quoted - 1;
            }
        }
    }

    private static int later(Underlying underlying, int front, int nearby) {
        if (front + nearby > underlying.size()) {
            throw InvalidInputException.of(
                    "nearby",
                    nearby,
                    underlying.name()
                            + " has no contract so far beyond the front one at every fixing; add later ones to the market");
        }
        return front + nearby - 1;
    }

    private static Underlying find(Market market, String field, String name) {
        Underlying found = market.underlying(name).orElse(null);
        if (found == null) {
            throw InvalidInputException.of(
                    field, name, "the market has none of that name; give a market that lists it");
        }
        return found;
    }

    private static int contractAt(Underlying underlying, double time, int first) {
        for (int contract = first; contract < underlying.size(); contract++) {
            if (isBy(time, underlying.roll(contract))) {
                return contract;
            }
        }
        throw InvalidInputException.of(
                "underlying",
                underlying.name(),
                "no contract covers the fixing at " + time + " years, as the last is read until "
                        + underlying.roll(underlying.size() - 1) + "; add a later contract to the market");
    }

    private Instrument add(int owner, String name, double units) {
        if (quoted == MOST) {
            throw InvalidInputException.of(
                    "underlying",
                    "a list whose fixings read over " + MOST + " contracts",
                    "give fewer underlyings, or a shorter period");
        }
        if (quoted == all.size()) {
            all.add(new Instrument());
        }
        Instrument next = get(quoted++);
        next.owner = owner;
        next.contract = 0;
        next.name = name;
        next.units = units;
        return next;
    }

    private static void quote(Instrument instrument, double expiry, double price, double vol, double dividend) {
        instrument.expiry = expiry;
        instrument.price = price;
        instrument.vol = vol;
        instrument.dividend = dividend;
    }
}
