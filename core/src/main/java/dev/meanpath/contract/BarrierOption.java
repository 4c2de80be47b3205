package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A contract that a barrier knocks in or out, with no rebate. Each fixing is tested, in the strike's currency, and touching counts.
 *
 * <pre>{@code BarrierOption.of(put, BarrierType.UP_AND_OUT, 120)}</pre>
 */
public final class BarrierOption implements Contract {
    private final Contract option;
    private final BarrierType type;
    private final double level;
    private final double[] times;
    private final boolean touched;

    private BarrierOption(Contract option, BarrierType type, double level, double[] times, boolean touched) {
        this.option = option;
        this.type = Objects.requireNonNull(type, "type");
        this.level = Checks.price("barrier", level);
        this.times = times;
        this.touched = touched;
    }

    /** Returns an {@link AsianOption}, a {@link Swap} or a {@link Digital}, watched on its own discrete fixings. */
    public static BarrierOption of(Contract option, BarrierType type, double level) {
        Contract terms = option instanceof Swap swap
                ? swap.call()
                : option instanceof Digital digital ? digital.option() : option;
        if (!(terms instanceof AsianOption average)) {
            throw InvalidInputException.of(
                    "product",
                    option,
                    "a barrier on the fixings takes an Asian option, a swap or a digital; for a European one give its times");
        }
        if (average.fixings().isContinuous()) {
            throw InvalidInputException.of(
                    "fixings", "continuous", "a barrier is tested on each fixing; give discrete ones, such as daily");
        }
        return new BarrierOption(option, type, level, new double[0], false);
    }

    /** Returns a {@link EuropeanOption} or an {@link AssetOrNothing}, watched at these rising times, in years from now. */
    public static BarrierOption of(Contract option, BarrierType type, double level, double[] times) {
        if (!(option instanceof EuropeanOption || option instanceof AssetOrNothing)) {
            throw InvalidInputException.of(
                    "product",
                    option,
                    "only an option on the final price is watched at times of its own; leave them out");
        }
        double[] checked = Checks.times("fixing_times", times);
        Checks.byExpiry("fixing_times", times.length == 0 ? 0 : checked[times.length - 1], option.expiry());
        return new BarrierOption(option, type, level, checked, false);
    }

    /** Returns a copy that says whether a past fixing has touched the barrier. Until then none has. */
    public BarrierOption withTouched(boolean already) {
        return new BarrierOption(option, type, level, times, already);
    }

    /** Returns the contract without its barrier. */
    public Contract option() {
        return option;
    }

    /** Returns the kind of barrier. */
    public BarrierType type() {
        return type;
    }

    /** Returns the barrier's level. */
    public double level() {
        return level;
    }

    /** Returns the number of times that were given; 0 if the option's own fixings are watched. */
    public int timeCount() {
        return times.length;
    }

    /** Returns one of those times, counted from 0. */
    public double time(int index) {
        return times[index];
    }

    /** Returns whether a past fixing has touched the barrier. */
    public boolean isTouched() {
        return touched;
    }

    @Override
    public double expiry() {
        return option.expiry();
    }

    @Override
    public double payment() {
        return option.payment();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BarrierOption that && terms().equals(that.terms()) && Arrays.equals(times, that.times);
    }

    @Override
    public int hashCode() {
        return terms().hashCode();
    }

    @Override
    public String toString() {
        return "BarrierOption" + terms();
    }

    private List<Object> terms() {
        return List.of(option, type, level, touched ? "touched" : "untouched");
    }
}
