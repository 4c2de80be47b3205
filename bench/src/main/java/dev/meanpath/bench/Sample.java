package dev.meanpath.bench;

import dev.meanpath.book.output.Rounding;
import dev.meanpath.internal.math.Quantiles;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One figure from each iteration of a benchmark.
 *
 * @param values in order
 */
record Sample(List<Double> values) {
    double mean() {
        return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }

    /** Half the mean's 95% interval. */
    double error() {
        double mean = mean();
        int degrees = values.size() - 1;
        double squares = values.stream()
                .mapToDouble(value -> (value - mean) * (value - mean))
                .sum();
        return degrees == 0 ? 0 : Quantiles.twoSided(0.95, degrees) * Math.sqrt(squares / degrees / values.size());
    }

    /** Iteration by iteration, which cancels the machine's drift. */
    Sample over(Sample other) {
        return new Sample(IntStream.range(0, values.size())
                .mapToObj(i -> values.get(i) / other.values.get(i))
                .toList());
    }

    Sample times(double factor) {
        return new Sample(values.stream().map(value -> value * factor).toList());
    }

    @Override
    public String toString() {
        double shown = Math.max(error(), Math.abs(mean()) / 20);
        return Rounding.text(mean(), shown) + " ± " + Rounding.text(error(), shown);
    }
}
