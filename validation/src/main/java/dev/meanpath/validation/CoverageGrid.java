package dev.meanpath.validation;

import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.chart.Markdown;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The coverage of every estimator, and of {@code auto} in both precisions, on each of some trades. No two cells share a seed. */
final class CoverageGrid {
    private final List<String> columns = new ArrayList<>(List.of("trade"));
    private final Map<String, List<Coverage>> rows = new LinkedHashMap<>();

    CoverageGrid(List<Subject> subjects, int paths, int truthPaths, int seeds) {
        Map<String, Pricer> estimators =
                new LinkedHashMap<>(NamedEstimators.on(Pricer.auto().paths(paths)));
        estimators.put("auto", Pricer.auto());
        estimators.put("auto, single", Pricer.auto().precision(Precision.SINGLE));
        columns.addAll(estimators.keySet());
        long firstSeed = 0;
        for (Subject subject : subjects) {
            double truth = subject.truth(truthPaths);
            List<Coverage> row = new ArrayList<>();
            for (Pricer pricer : estimators.values()) {
                row.add(Coverage.of(pricer, subject.option(), subject.market(), truth, firstSeed, seeds));
                firstSeed += seeds;
            }
            rows.put(subject.name(), row);
        }
    }

    boolean all(Predicate<Coverage> test) {
        return rows.values().stream().flatMap(List::stream).allMatch(test);
    }

    void table(Markdown page, Function<Coverage, String> cell) {
        page.table(
                columns,
                rows.entrySet().stream()
                        .map(row -> Stream.concat(
                                        Stream.of(row.getKey()),
                                        row.getValue().stream().map(cell))
                                .toList())
                        .toList());
    }
}
