package dev.meanpath.bench;

import dev.meanpath.book.output.Rounding;
import dev.meanpath.internal.math.Quantiles;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One figure from each iteration of a benchmark. The iterations of a fork share its compiled code and its luck, so only
 * forks count as independent.
 *
 * @param forks each fork's iterations, in order
 */
record Sample(List<List<Double>> forks) {
    double mean() {
        return forks.stream().mapToDouble(Sample::mean).average().orElseThrow();
    }

    /** Half the mean's 95% interval, across the forks; 0 if there is only one. */
    double error() {
        double mean = mean();
        int degrees = forks.size() - 1;
        double squares = forks.stream()
                .mapToDouble(fork -> (mean(fork) - mean) * (mean(fork) - mean))
                .sum();
        return degrees == 0 ? 0 : Quantiles.twoSided(0.95, degrees) * Math.sqrt(squares / degrees / forks.size());
    }

    /** Iteration by iteration, which cancels the machine's drift. */
    Sample over(Sample other) {
        return new Sample(IntStream.range(0, forks.size())
                .mapToObj(fork -> IntStream.range(0, forks.get(fork).size())
                        .mapToObj(i ->
                                forks.get(fork).get(i) / other.forks.get(fork).get(i))
                        .toList())
                .toList());
    }

    Sample times(double factor) {
        return map(value -> value * factor);
    }

    Sample map(DoubleUnaryOperator function) {
        return new Sample(forks.stream()
                .map(fork -> fork.stream().map(function::applyAsDouble).toList())
                .toList());
    }

    @Override
    public String toString() {
        double shown = Math.max(error(), Math.abs(mean()) / 20);
        return Rounding.text(mean(), shown) + " ± " + Rounding.text(error(), shown);
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
}
