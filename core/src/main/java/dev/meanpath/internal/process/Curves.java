package dev.meanpath.internal.process;

import dev.meanpath.internal.math.Exponential;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A market's rate, and any curves of forwards, vols and discount factors, read between their points. */
final class Curves implements DoubleUnaryOperator {
    private @Nullable Curve forwards;
    private @Nullable Curve vols;
    private @Nullable Curve discounts;
    private double rate;
    private boolean normal;

    void read(Market market) {
        forwards = market.forwardCurve().orElse(null);
        vols = market.volCurve().orElse(null);
        discounts = market.discountCurve().orElse(null);
        rate = market.rate();
        normal = market.model() == Model.BACHELIER;
    }

    boolean isNormal() {
        return normal;
    }

    boolean hasForwards() {
        return forwards != null;
    }

    boolean hasVols() {
        return vols != null;
    }

    double rate() {
        return rate;
    }

    /** The first time after this one at which forwards or vols have a corner, or infinity. */
    @Override
    public double applyAsDouble(double time) {
        return Math.min(nextPoint(forwards, time), nextPoint(vols, time));
    }

    /** From the curve of forwards, which moves with the spot by {@code shift}. Past its end they grow by the carry. */
    double forward(double time, double spot, double shift, double carry) {
        Curve curve = Objects.requireNonNull(forwards);
        int next = firstAtOrAfter(curve, time);
        double before = next == 0 ? 0 : curve.time(next - 1);
        double previous = moved(next == 0 ? spot : curve.value(next - 1), spot, shift);
        if (next == curve.size()) {
            return previous * Exponential.exp(carry * (time - before));
        }
        double following = moved(curve.value(next), spot, shift);
        double remaining = (curve.time(next) - time) / (curve.time(next) - before);
        return normal
                ? following + remaining * (previous - following)
                : following * Exponential.exp(remaining * StrictMath.log(previous / following));
    }

    double vol(double time) {
        Curve curve = Objects.requireNonNull(vols);
        int next = firstAtOrAfter(curve, time);
        if (next == 0 || next == curve.size() || curve.time(next) == time) {
            return curve.value(Math.min(next, curve.size() - 1));
        }
        double from = curve.value(next - 1) * curve.value(next - 1) * curve.time(next - 1);
        double to = curve.value(next) * curve.value(next) * curve.time(next);
        double share = (time - curve.time(next - 1)) / (curve.time(next) - curve.time(next - 1));
        return Math.sqrt((from + share * (to - from)) / time);
    }

    double extremeVol(boolean highest) {
        Curve curve = Objects.requireNonNull(vols);
        double extreme = curve.value(0);
        for (int i = 1; i < curve.size(); i++) {
            extreme = highest ? Math.max(extreme, curve.value(i)) : Math.min(extreme, curve.value(i));
        }
        return extreme;
    }

    double zeroRate(double time) {
        Curve curve = discounts;
        if (curve == null) {
            return rate;
        }
        int next = Math.min(firstAtOrAfter(curve, Math.max(time, Double.MIN_VALUE)), curve.size() - 1);
        double to = -StrictMath.log(curve.value(next));
        if (next == 0 || time == 0 || time >= curve.time(next)) {
            return to == 0 ? 0 : to / curve.time(next);
        }
        double from = -StrictMath.log(curve.value(next - 1));
        return (from + (to - from) * (time - curve.time(next - 1)) / (curve.time(next) - curve.time(next - 1))) / time;
    }

    private double moved(double forward, double spot, double shift) {
        return forward + (normal ? shift : forward * (shift / spot));
    }

    private static double nextPoint(@Nullable Curve curve, double time) {
        int next = curve == null ? 0 : firstAtOrAfter(curve, Math.nextUp(time));
        return curve == null || next == curve.size() ? Double.POSITIVE_INFINITY : curve.time(next);
    }

    private static int firstAtOrAfter(Curve curve, double time) {
        int low = 0;
        int high = curve.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (curve.time(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
