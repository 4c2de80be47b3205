package dev.meanpath.book.risk;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.book.trade.Scenario;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds a book's worst scenarios. One round estimates every scenario's change, with an allowance for its error. Then each scenario that might
 * be among the worst is revalued in full, which also tests the allowances: if one was nearly used up, all are widened, and more may be revalued.
 */
public final class TailSearch {
    /** Allowances are widened until they are this many times any miss that was seen. */
    private static final double MARGIN = 4;

    private final Function<Round, Totals> book;
    private final List<Integer> all;
    private final Totals first;
    private final double[] changes;
    private final double[] errors;
    private final double[] allowances;
    private final Map<Long, String> warnings;
    private double widening = 1;

    private record Figures(
            double value,
            double valueError,
            double confidence,
            double loss,
            double expectedShortfall,
            double lossError,
            List<String> worst,
            Map<String, Double> changes,
            Map<String, Double> changeErrors,
            List<String> failures,
            List<String> warnings,
            Set<Long> failedRows)
            implements ValueAtRisk {}

    private TailSearch(Function<Round, Totals> book, int scenarios, boolean screens) {
        this.book = book;
        all = IntStream.range(0, scenarios).boxed().toList();
        first = book.apply(new Round(all, screens, Set.of()));
        changes = first.changes.toArray();
        errors = first.errors.toArray();
        allowances = first.allowances.toArray();
        warnings = first.warnings;
    }

    /** {@code book} runs a round over all its rows. */
    public static ValueAtRisk run(List<Scenario> scenarios, double confidence, Function<Round, Totals> book) {
        checkConfidence(confidence);
        if (scenarios.isEmpty()) {
            throw InvalidInputException.of(
                    "scenarios", "missing", "a value at risk needs at least one; give a table of them");
        }
        // In doubles, 1000 (1 - 0.99) is just over 10.
        int tail = BigDecimal.ONE
                .subtract(BigDecimal.valueOf(confidence))
                .multiply(BigDecimal.valueOf(scenarios.size()))
                .setScale(0, RoundingMode.CEILING)
                .intValue();
        var search = new TailSearch(book, scenarios.size(), true);
        if (!search.settle(tail)) {
            search = new TailSearch(book, scenarios.size(), false);
        }
        return search.figures(scenarios, confidence, tail);
    }

    /** The numbers of the rows that one of its results leaves out. */
    public static Set<Long> failedRows(ValueAtRisk risk) {
        return ((Figures) risk).failedRows;
    }

    public static double checkConfidence(double confidence) {
        if (!(confidence > 0 && confidence < 1)) {
            throw InvalidInputException.of(
                    "confidence", confidence, "give a share above 0 and below 1, such as 0.99 or 99%");
        }
        return confidence;
    }

    /** False if a trade fails only in full, as it cannot then be taken out of the estimates. */
    private boolean settle(int tail) {
        for (List<Integer> open = candidates(tail); !open.isEmpty(); open = candidates(tail)) {
            Totals full = book.apply(new Round(open, false, Set.copyOf(first.failures.keySet())));
            if (!full.failures.isEmpty()) {
                return false;
            }
            full.warnings.forEach(warnings::putIfAbsent);
            for (int i = 0; i < open.size(); i++) {
                int scenario = open.get(i);
                double change = full.changes.get(i);
                widening = Math.max(widening, MARGIN * Math.abs(change - changes[scenario]) / allowances[scenario]);
                changes[scenario] = change;
                errors[scenario] = full.errors.get(i);
                allowances[scenario] = 0;
            }
        }
        return true;
    }

    /** The estimated scenarios that might be among the worst. The threshold needs no allowance: once none is left, it is a full revaluation. */
    private List<Integer> candidates(int tail) {
        double threshold = Arrays.stream(changes).sorted().toArray()[tail - 1];
        return all.stream()
                .filter(i -> allowances[i] > 0 && changes[i] - widening * allowances[i] <= threshold)
                .toList();
    }

    private ValueAtRisk figures(List<Scenario> scenarios, double confidence, int tail) {
        List<Integer> worst = all.stream()
                .sorted(Comparator.comparingDouble(i -> changes[i]))
                .limit(tail)
                .toList();
        return new Figures(
                first.value.get(0),
                first.valueError.get(0),
                confidence,
                0 - changes[worst.get(tail - 1)],
                0 - ExactSums.of(worst.stream().mapToDouble(i -> changes[i])) / tail,
                worst.stream().mapToDouble(i -> errors[i]).max().orElseThrow(),
                worst.stream().map(i -> scenarios.get(i).name()).toList(),
                byName(scenarios, i -> changes[i]),
                byName(scenarios, i -> errors[i] + widening * allowances[i]),
                List.copyOf(first.failures.values()),
                List.copyOf(warnings.values()),
                Set.copyOf(first.failures.keySet()));
    }

    private Map<String, Double> byName(List<Scenario> scenarios, IntToDoubleFunction figure) {
        Map<String, Double> figures = new LinkedHashMap<>();
        all.forEach(i -> figures.put(scenarios.get(i).name(), figure.applyAsDouble(i)));
        return Collections.unmodifiableMap(figures);
    }
}
