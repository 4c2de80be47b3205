package dev.meanpath.book.risk;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What simulation adds to a formula: known at a few places, and taken to be straight between them. */
final class Remainders {
    private final NavigableMap<Double, Double> known = new TreeMap<>();
    private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();

    void add(double place, double remainder) {
        known.putIfAbsent(place, remainder);
        seen.accept(remainder);
    }

    /** At a place that is not outside those known. */
    double at(double place) {
        Map.Entry<Double, Double> above = known.higherEntry(place);
        return above == null ? known.lastEntry().getValue() : between(known.floorEntry(place), above, place);
    }

    double range() {
        return seen.getMax() - seen.getMin();
    }

    /** The most by which one would be missed if it were left out; the range if there are too few to try that. */
    double largestMiss() {
        List<Map.Entry<Double, Double>> points = List.copyOf(known.entrySet());
        return IntStream.range(1, points.size() - 1)
                .mapToDouble(i -> Math.abs(between(
                                points.get(i - 1),
                                points.get(i + 1),
                                points.get(i).getKey())
                        - points.get(i).getValue()))
                .max()
                .orElse(range());
    }

    private static double between(Map.Entry<Double, Double> below, Map.Entry<Double, Double> above, double place) {
        return below.getValue()
                + (above.getValue() - below.getValue()) * (place - below.getKey()) / (above.getKey() - below.getKey());
    }
}
