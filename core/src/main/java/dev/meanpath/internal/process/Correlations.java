package dev.meanpath.internal.process;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Cholesky;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Hashes;
import dev.meanpath.market.Market;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The correlation of every pair of a trade's {@link Instruments}, checked to be possible. It is reused, so it is mutable. */
public final class Correlations implements Cholesky.Matrix {
    private double decay;
    private boolean chained;
    private int count;

    /** Row by row. */
    private double[] table = {1};

    private final Instruments instruments;
    private final Looks looks;
    private final Cholesky cholesky = new Cholesky();
    private final Cholesky.Matrix amongUnderlyings = this::ofUnderlyings;
    private double[] byUnderlying = {};

    Correlations(Instruments instruments, Looks looks) {
        this.instruments = instruments;
        this.looks = looks;
    }

    /** See {@link Market#withDecay}. */
    public double decay() {
        return decay;
    }

    /** Whether a strip's next contract depends on the past only through the one before, at least where no other underlying rolls apart. */
    public boolean isChained() {
        return chained;
    }

    long fingerprint() {
        return Hashes.add(0, table, count * count);
    }

    @Override
    public double entry(int first, int second) {
        return table[first * count + second];
    }

    /** Refuses correlations that passed the checks, but whose matrix still had no root. */
    public static void requireRoot(boolean found) {
        if (!found) {
            throw InvalidInputException.of(
                    "correlation", "on the edge of the possible", "they cannot all hold; move them towards 0");
        }
    }

    /** The contracts of a strip may be made to move as one. */
    void read(Market market, boolean asOne) {
        decay = asOne ? 0 : market.decay();
        chained = true;
        count = instruments.quoted();
        if (count == 1) {
            table[0] = 1;
            return;
        }
        table = Buffers.atLeast(table, count * count);
        readUnderlyings(market);
        boolean hasSpot = false;
        for (int first = 0; first < count; first++) {
            hasSpot |= Double.isInfinite(instruments.expiry(first));
            for (int second = 0; second <= first; second++) {
                double gap = Math.abs(instruments.expiry(first) - instruments.expiry(second));
                double value = ofUnderlyings(instruments.owner(first), instruments.owner(second))
                        * (decay > 0 && Double.isFinite(gap) ? Exponential.exp(-decay * gap) : 1);
                table[first * count + second] = value;
                table[second * count + first] = value;
            }
        }
        // Among futures alone the decay keeps a matrix possible, as a product of two such matrices is one.
        if (hasSpot && decay > 0 && count > 2 && !cholesky.factor(this, count)) {
            throw InvalidInputException.of(
                    "decay",
                    decay,
                    "the correlations of " + names(all())
                            + " cannot all hold, as a spot asset cannot follow futures that move apart so fast;"
                            + " lower the decay, or the asset's correlations");
        }
    }

    /** Becomes those of the prices after a daily conversion, which share the exchange rate's noise. */
    void convert(Correlations own, Exchange exchange) {
        decay = own.decay;
        chained = !exchange.addsNoise();
        count = instruments.count();
        table = Buffers.atLeast(table, count * count);
        for (int first = 0; first < count; first++) {
            for (int second = 0; second <= first; second++) {
                double value = first == second ? 1 : exchange.correlation(first, second, own.entry(first, second));
                table[first * count + second] = value;
                table[second * count + first] = value;
            }
        }
    }

    private int owners() {
        return instruments.owner(count - 1) + 1;
    }

    private void readUnderlyings(Market market) {
        int width = owners();
        byUnderlying = Buffers.atLeast(byUnderlying, width * width);
        for (int first = 0; first < width; first++) {
            for (int second = first; second < width; second++) {
                OptionalDouble given = market.correlation(looks.name(first), looks.name(second));
                if (given.isEmpty()) {
                    throw InvalidInputException.of(
                            "correlation",
                            "missing for " + names(List.of(first, second)),
                            "add that pair to the correlations, even if it is 0");
                }
                byUnderlying[first * width + second] = given.getAsDouble();
                byUnderlying[second * width + first] = given.getAsDouble();
            }
        }
        if (width > 2 && !cholesky.factor(amongUnderlyings, width)) {
            throw InvalidInputException.of(
                    "correlation",
                    "impossible among " + names(culprits()),
                    "their correlations cannot all hold at once; check their signs, or move them towards 0");
        }
    }

    private double ofUnderlyings(int first, int second) {
        return byUnderlying[first * owners() + second];
    }

    /** Underlyings whose correlations clash, but would not if any one of them were left out. */
    private List<Integer> culprits() {
        List<Integer> kept = new ArrayList<>(all());
        for (int place = kept.size() - 1; place >= 0; place--) {
            Integer left = kept.remove(place);
            if (cholesky.factor((row, column) -> ofUnderlyings(kept.get(row), kept.get(column)), kept.size())) {
                kept.add(place, left);
            }
        }
        return kept;
    }

    private List<Integer> all() {
        return IntStream.range(0, owners()).boxed().toList();
    }

    private String names(List<Integer> owners) {
        List<String> names = owners.stream().map(looks::name).toList();
        return String.join(", ", names.subList(0, names.size() - 1)) + " and " + names.get(names.size() - 1);
    }
}
