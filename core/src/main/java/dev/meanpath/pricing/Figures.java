package dev.meanpath.pricing;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.math.Quantiles;
import dev.meanpath.internal.run.RiskLabels;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Interval;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one implementation of {@link Valuation}. Only this package writes to it. Its name is released, as the superclass
 * of {@link ValuationBuffer}.
 */
class Figures implements Valuation {
    private static final Optional<Kernel> VECTOR = Optional.of(Kernel.VECTOR);
    private static final Optional<Kernel> SCALAR = Optional.of(Kernel.SCALAR);

    final ResultSlots outputs = new ResultSlots();
    final RiskLabels labels = new RiskLabels();
    Method method = Method.EXACT;

    @Override
    public final double price() {
        return outputs.value(ResultSlots.PRICE);
    }

    @Override
    public final double standardError() {
        return outputs.error(ResultSlots.PRICE);
    }

    @Override
    public final Interval confidenceInterval(double level) {
        if (!(level > 0 && level < 1)) {
            throw InvalidInputException.of("level", level, "give a probability between 0 and 1, such as 0.95");
        }
        double half =
                standardError() == 0 ? 0 : standardError() * Quantiles.twoSided(level, outputs.degreesOfFreedom());
        return new Interval(price() - half, price() + half);
    }

    @Override
    public final long paths() {
        return outputs.paths();
    }

    @Override
    public final int mirrors() {
        return outputs.mirrors();
    }

    @Override
    public final Method method() {
        return method;
    }

    @Override
    public final Optional<Kernel> kernel() {
        return paths() == 0 ? Optional.empty() : outputs.ranVector() ? VECTOR : SCALAR;
    }

    @Override
    public final Set<Warning> warnings() {
        if (outputs.warnings() == 0) {
            return Set.of();
        }
        Set<Warning> warnings = EnumSet.allOf(Warning.class);
        warnings.removeIf(warning -> !hasWarning(warning));
        return Collections.unmodifiableSet(warnings);
    }

    @Override
    public final boolean hasWarning(Warning warning) {
        return (outputs.warnings() & ResultSlots.bit(warning)) != 0;
    }

    @Override
    public final boolean hasGreeks() {
        return outputs.hasGreeks();
    }

    @Override
    public final double greek(Greek greek) {
        return outputs.value(slot(greek));
    }

    @Override
    public final double greekError(Greek greek) {
        return outputs.error(slot(greek));
    }

    @Override
    public final int forwardDeltaCount() {
        return outputs.forwardDeltas();
    }

    @Override
    public final double forwardDelta(int fixing) {
        return outputs.value(forwardSlot(fixing));
    }

    @Override
    public final double forwardDeltaError(int fixing) {
        return outputs.error(forwardSlot(fixing));
    }

    @Override
    public final List<Risk> risks() {
        return labels.risks(outputs);
    }

    /** The kernel is left out, as it changes no figure. */
    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Figures that && contents().equals(that.contents());
    }

    @Override
    public final int hashCode() {
        return contents().hashCode();
    }

    @Override
    public final String toString() {
        return price() + " +/- " + standardError() + " by " + method
                + (outputs.warnings() == 0 ? "" : " " + warnings());
    }

    private List<Object> contents() {
        List<Object> contents =
                new ArrayList<>(List.of(method, paths(), outputs.warnings(), outputs.hasGreeks(), risks()));
        for (int slot = 0; slot < outputs.slots(); slot++) {
            contents.add(outputs.value(slot));
            contents.add(outputs.error(slot));
        }
        return contents;
    }

    private int slot(Greek greek) {
        if (!outputs.hasGreeks()) {
            throw new IllegalStateException("there are no Greeks: ask for them with Pricer.greeks(true)");
        }
        return ResultSlots.slot(greek);
    }

    private int forwardSlot(int fixing) {
        return outputs.forwardSlot(Objects.checkIndex(fixing, outputs.forwardDeltas()));
    }
}
