package dev.meanpath.internal.process;

import dev.meanpath.internal.math.Exponential;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A market's rate, and any curves of forwards, vols, rates and discount factors, read between their points. */
final class Curves implements DoubleUnaryOperator {
    final VolCurve vols = new VolCurve();

    /** Beyond the flat rate. */
    final ZeroCurve rates = new ZeroCurve();

    private final ZeroCurve discounts = new ZeroCurve();
    private @Nullable Curve forwards;
    private double rate;
    private boolean normal;
    private boolean local;

    void read(Market market) {
        forwards = market.forwardCurve().orElse(null);
        vols.read(market.volCurve().orElse(null));
        rates.read(market.rateCurve().orElse(null));
        discounts.read(market.discountCurve().orElse(null));
        rate = market.rate();
        normal = market.model() == Model.BACHELIER;
        local = market.model() == Model.LOCAL_VOL;
    }

    boolean isNormal() {
        return normal;
    }

    boolean isLocal() {
        return local;
    }

    boolean hasForwards() {
        return forwards != null;
    }

    boolean hasVols() {
        return !vols.isEmpty();
    }

    double rate() {
        return rate;
    }

    /** The first time after this one at which forwards or vols have a corner, or infinity. */
    @Override
    public double applyAsDouble(double time) {
        return Math.min(Math.min(pointAfter(forwards, time), rates.pointAfter(time)), vols.pointAfter(time));
    }

    /** From the curve of forwards, which moves with the spot by {@code shift}. Past its end they grow by the carry. */
    double forward(double time, double spot, double shift, double carry) {
        Curve curve = Objects.requireNonNull(forwards);
        int next = firstAtOrAfter(curve, time);
        double before = next == 0 ? 0 : curve.time(next - 1);
        double previous = moved(next == 0 ? spot : curve.value(next - 1), spot, shift);
        if (next == curve.size()) {
            return previous
                    * Exponential.exp(carry * (time - before) + rates.rate(time) * time - rates.rate(before) * before);
        }
        double following = moved(curve.value(next), spot, shift);
        double remaining = (curve.time(next) - time) / (curve.time(next) - before);
        return normal
                ? following + remaining * (previous - following)
                : following * Exponential.exp(remaining * StrictMath.log(previous / following));
    }

    double zeroRate(double time) {
        return discounts.isPresent() ? discounts.rate(time) : rate + rates.rate(time);
    }

    private double moved(double forward, double spot, double shift) {
        return forward + (normal ? shift : forward * (shift / spot));
    }

    static double pointAfter(@Nullable Curve curve, double time) {
        int next = curve == null ? 0 : firstAtOrAfter(curve, Math.nextUp(time));
        return curve == null || next == curve.size() ? Double.POSITIVE_INFINITY : curve.time(next);
    }

    static int firstAtOrAfter(Curve curve, double time) {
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
