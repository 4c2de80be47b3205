package dev.meanpath.market;

import dev.meanpath.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A market's several underlyings, indexed so that looking one up allocates nothing.
 *
 * @param all in the order given
 * @param byName the same, ready to be returned
 * @param correlations by one name and then the other, both ways round
 * @param decay see {@link Market#withDecay}
 */
record Underlyings(
        List<Underlying> all,
        Map<String, Optional<Underlying>> byName,
        Map<String, Map<String, OptionalDouble>> correlations,
        double decay) {
    static final Underlyings NONE = new Underlyings(List.of(), Map.of(), Map.of(), 0);

    private static final OptionalDouble ONE = OptionalDouble.of(1);
    private static final double FASTEST_DECAY = 100;

    Underlyings {
        if (!(decay >= 0 && decay <= FASTEST_DECAY)) {
            throw InvalidInputException.of("decay", decay, "give a rate for each year from 0 to 100, such as 0.2");
        }
    }

    Underlyings with(List<Underlying> others, Model model) {
        others.forEach(underlying -> underlying.check(model));
        if (others.isEmpty()) {
            throw InvalidInputException.of("underlying", "missing", "give at least one");
        }
        Map<String, Optional<Underlying>> index = new HashMap<>();
        for (Underlying underlying : others) {
            if (index.put(underlying.name(), Optional.of(underlying)) != null) {
                throw InvalidInputException.of(
                        "underlying", underlying.name() + " twice", "give each its own name, and a strip as one");
            }
        }
        return new Underlyings(List.copyOf(others), index, correlations, decay);
    }

    Underlyings withCorrelations(List<Correlation> pairs) {
        Map<String, Map<String, OptionalDouble>> index = new HashMap<>();
        for (Correlation pair : pairs) {
            OptionalDouble value = OptionalDouble.of(pair.value() + 0.0);
            index.computeIfAbsent(pair.second(), name -> new HashMap<>()).putIfAbsent(pair.first(), value);
            OptionalDouble before =
                    index.computeIfAbsent(pair.first(), name -> new HashMap<>()).put(pair.second(), value);
            if (before != null && !before.equals(value)) {
                throw InvalidInputException.of(
                        "correlation",
                        "both " + before.getAsDouble() + " and " + pair.value() + " for " + pair.first() + " and "
                                + pair.second(),
                        "keep one");
            }
        }
        return new Underlyings(all, byName, index, decay);
    }

    Underlyings withDecay(double rate) {
        return new Underlyings(all, byName, correlations, rate + 0.0);
    }

    /** For an input that only a market of one asset has. */
    void requireNone(String field) {
        if (!all.isEmpty()) {
            throw InvalidInputException.of(field, "not the market's", "it has several underlyings; use theirs");
        }
    }

    OptionalDouble correlation(String first, String second) {
        return first.equals(second)
                ? ONE
                : correlations.getOrDefault(first, Map.of()).getOrDefault(second, OptionalDouble.empty());
    }

    @Override
    public String toString() {
        return all + ", decay " + decay;
    }
}
