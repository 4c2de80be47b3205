package dev.meanpath.internal.run;

import dev.meanpath.internal.check.Checks;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.result.Risk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Which instrument each of a valuation's risks is to, by underlying and then by expiry. It is reused, so it is mutable. */
public final class RiskLabels {
    private static final String[] NO_NAMES = {};
    private static final double[] NONE = {};

    private String[] names = NO_NAMES;
    private double[] keys = NONE;
    private double[] expiries = NONE;
    private int count;

    public void copy(RiskLabels source) {
        count = source.count;
        reserve(count);
        System.arraycopy(source.names, 0, names, 0, count);
        System.arraycopy(source.expiries, 0, expiries, 0, count);
    }

    public void clear() {
        count = 0;
    }

    public List<Risk> risks(ResultSlots figures) {
        List<Risk> risks = new ArrayList<>();
        for (int place = 0; place < count; place++) {
            int delta = figures.deltaSlot(place);
            int vega = figures.vegaSlot(place);
            OptionalDouble expiry =
                    Double.isFinite(expiries[place]) ? OptionalDouble.of(expiries[place]) : OptionalDouble.empty();
            risks.add(new Risk(
                    names[place],
                    expiry,
                    figures.value(delta),
                    figures.error(delta),
                    figures.value(vega),
                    figures.error(vega)));
        }
        return List.copyOf(risks);
    }

    int count() {
        return count;
    }

    /** Takes in the first so many of a part's instruments. */
    void add(Instruments instruments, int first) {
        reserve(count + first);
        for (int instrument = 0; instrument < first; instrument++) {
            double key = key(instruments, instrument);
            int place = -Arrays.binarySearch(keys, 0, count, key) - 1;
            if (place >= 0) {
                System.arraycopy(names, place, names, place + 1, count - place);
                System.arraycopy(keys, place, keys, place + 1, count - place);
                System.arraycopy(expiries, place, expiries, place + 1, count++ - place);
                names[place] = instruments.name(instrument);
                keys[place] = key;
                expiries[place] = instruments.expiry(instrument);
            }
        }
    }

    int placeOf(Instruments instruments, int instrument) {
        return Arrays.binarySearch(keys, 0, count, key(instruments, instrument));
    }

    /** Underlyings are ranked as they are first met. */
    private double key(Instruments instruments, int instrument) {
        int place = 0;
        while (place < count && !names[place].equals(instruments.name(instrument))) {
            place++;
        }
        double rank = count == 0
                ? 0
                : Math.floor(keys[Math.min(place, count - 1)] / Checks.MOST_FIXINGS) + (place < count ? 0 : 1);
        return rank * Checks.MOST_FIXINGS + instruments.contract(instrument);
    }

    private void reserve(int size) {
        if (names.length < size) {
            names = Arrays.copyOf(names, size);
            keys = Arrays.copyOf(keys, size);
            expiries = Arrays.copyOf(expiries, size);
        }
    }
}
