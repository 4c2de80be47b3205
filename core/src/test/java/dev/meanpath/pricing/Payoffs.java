package dev.meanpath.pricing;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.PathContract;
import dev.meanpath.contract.PathPayoff;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Payoffs as a host would write them. */
final class Payoffs {
    interface Fold {
        double next(double state, PathPayoff.Fixing fixing, int path);
    }

    /** Keeps one number for each path. */
    private record Folding(double[] states, double first, Fold fold, DoubleUnaryOperator pay) implements PathPayoff {
        @Override
        public void start() {
            Arrays.fill(states, first);
        }

        @Override
        public void observe(Fixing fixing) {
            for (int path = 0; path < states.length; path++) {
                states[path] = fold.next(states[path], fixing, path);
            }
        }

        @Override
        public double cash(int path) {
            return pay.applyAsDouble(states[path]);
        }
    }

    private Payoffs() {}

    static double[] times(AsianOption option) {
        return IntStream.range(0, option.fixings().count())
                .mapToDouble(option::fixingTime)
                .toArray();
    }

    static PathContract folding(double[] times, double first, Fold fold, DoubleUnaryOperator pay) {
        return PathContract.of(times, paths -> new Folding(new double[paths], first, fold, pay));
    }

    /** A fixed-strike arithmetic call with no past, on these amounts of the contract's underlyings. */
    static PathContract like(AsianOption call, double... amounts) {
        double strike = call.strike().orElseThrow();
        Fold adding = (sum, fixing, path) -> {
            double level = 0;
            for (int underlying = 0; underlying < amounts.length; underlying++) {
                level += amounts[underlying] * fixing.prices(underlying).get(path);
            }
            return sum + call.fixingWeight(fixing.index()) * level;
        };
        return folding(times(call), 0, adding, mean -> Math.max(mean - strike, 0))
                .withPayment(call.payment());
    }

    /** The same for a geometric call on one of them. */
    static PathContract likeGeometric(AsianOption call, int underlying) {
        double strike = call.strike().orElseThrow();
        Fold adding = (sum, fixing, path) -> sum
                + call.fixingWeight(fixing.index())
                        * Math.log(fixing.prices(underlying).get(path));
        return folding(times(call), 0, adding, mean -> Math.max(Math.exp(mean) - strike, 0));
    }
}
