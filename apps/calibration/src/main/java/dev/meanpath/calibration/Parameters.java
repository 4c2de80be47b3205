package dev.meanpath.calibration;

import dev.meanpath.InvalidInputException;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model's parameters as a solver sees them: each is squeezed into its range, so that no step can leave it. */
final class Parameters {
    /**
     * The values that a fit may give a parameter.
     *
     * @param name its column
     */
    record Range(String name, double low, double high) {
        /** The logistic curve. Near a low end of 0 it is the exponential, which suits a scale. */
        double value(double free) {
            return low + (high - low) / (1 + StrictMath.exp(-free));
        }

        double free(double value) {
            double share = Math.min(Math.max((value - low) / (high - low), 1e-9), 0.99);
            return StrictMath.log(share / (1 - share));
        }

        /** A scale is rightly far smaller than its range, so it must come nearer to a low end of 0. */
        boolean isOnBound(double free) {
            return free > 7 || free < (low == 0 ? -16 : -7);
        }
    }

    private static final List<Range> VOL = List.of(new Range("vol", 0, 10));
    private static final List<Range> VARIANCE = List.of(
            new Range("variance", 0, 50),
            new Range("long_variance", 0, 50),
            new Range("reversion", 0, 200),
            new Range("vol_of_vol", 0, 20),
            new Range("vol_correlation", -1, 1));
    private static final List<Range> NORMAL_JUMPS =
            List.of(new Range("jump_rate", 0, 100), new Range("jump_mean", -2, 2), new Range("jump_vol", 0, 2));
    private static final List<Range> EXPONENTIAL_JUMPS = List.of(
            new Range("jump_rate", 0, 100),
            new Range("up_chance", 0, 1),
            new Range("up_size", 0, 0.9),
            new Range("down_size", 0, 3));

    final List<Range> ranges;
    final Model model;

    Parameters(Model model) {
        this.model = model;
        ranges = switch (model) {
            case BLACK_SCHOLES -> VOL;
            case HESTON -> VARIANCE;
            case MERTON -> Stream.concat(VOL.stream(), NORMAL_JUMPS.stream()).toList();
            case KOU -> Stream.concat(VOL.stream(), EXPONENTIAL_JUMPS.stream()).toList();
            case BATES ->
                Stream.concat(VARIANCE.stream(), NORMAL_JUMPS.stream()).toList();
            case BACHELIER ->
                throw InvalidInputException.of(
                        "model",
                        "bachelier",
                        "quotes are Black-Scholes vols; give heston, merton, kou, bates or black-scholes");
            case LOCAL_VOL ->
                throw InvalidInputException.of(
                        "model", "local-vol", "it has no parameters to fit; price with the quotes as a surface");
        };
    }

    Market market(double spot, double[] free) {
        double[] p = new double[free.length];
        Arrays.setAll(p, i -> ranges.get(i).value(free[i]));
        return switch (model) {
            case HESTON -> Market.heston(spot, new StochasticVol(p[0], p[1], p[2], p[3], p[4]));
            case MERTON -> Market.merton(spot, p[0], new Jumps.Merton(p[1], p[2], p[3]));
            case KOU -> Market.kou(spot, p[0], new Jumps.Kou(p[1], p[2], p[3], p[4]));
            case BATES ->
                Market.bates(spot, new StochasticVol(p[0], p[1], p[2], p[3], p[4]), new Jumps.Merton(p[5], p[6], p[7]));
            default -> Market.blackScholes(spot, p[0]);
        };
    }

    /** A notice for each parameter that is at an end of its range. */
    List<String> onBounds(double[] free) {
        return IntStream.range(0, free.length)
                .filter(i -> ranges.get(i).isOnBound(free[i]))
                .mapToObj(i -> ranges.get(i).name + " ended on its bound of "
                        + BigDecimal.valueOf(free[i] > 0 ? ranges.get(i).high : ranges.get(i).low)
                                .stripTrailingZeros()
                                .toPlainString()
                        + ", so the quotes do not settle it; check them, or try another model")
                .toList();
    }

    /**
     * Where searches begin, the likeliest first. Their levels come from the at-the-money vols of the first and last expiries.
     * Their shapes cover both signs of skew, slow and fast reversion, a smile that is deep by the first expiry, and jumps that are few or many, and alike or not.
     */
    List<double[]> starts(Chain chain) {
        double nearVol = chain.nearAtTheMoney().vol();
        double farVol = chain.farAtTheMoney().vol();
        double near = nearVol * nearVol;
        double far = farVol * farVol;
        double[][] starts =
                switch (model) {
                    case HESTON ->
                        new double[][] {
                            {near, far, 2, 3 * farVol, -0.5},
                            {near, far, 8, 7 * farVol, -0.2},
                            {near, far, 0.5, 1.5 * farVol, 0.4},
                            {near, 2 * far, 0.3, 4 * farVol, -0.8},
                            {
                                near,
                                far,
                                2,
                                2 * nearVol / Math.sqrt(chain.nearAtTheMoney().expiry()),
                                -0.3
                            }
                        };
                    case MERTON ->
                        new double[][] {
                            {0.7 * nearVol, 1, -0.4 * farVol, 0.5 * farVol},
                            {0.8 * nearVol, 0.2, -farVol, farVol},
                            {0.7 * nearVol, 1, 0.4 * farVol, 0.5 * farVol},
                            {0.5 * nearVol, 8, -0.1 * farVol, 0.25 * farVol},
                            {0.95 * nearVol, 0.2, -0.7 * farVol, 0.1 * farVol},
                            {0.95 * nearVol, 0.2, 0.7 * farVol, 0.1 * farVol}
                        };
                    case KOU ->
                        new double[][] {
                            {0.7 * nearVol, 2, 0.3, 0.2 * farVol, 0.4 * farVol},
                            {0.8 * nearVol, 0.4, 0.4, 0.4 * farVol, farVol},
                            {0.7 * nearVol, 2, 0.7, 0.4 * farVol, 0.2 * farVol},
                            {0.5 * nearVol, 12, 0.4, 0.1 * farVol, 0.2 * farVol}
                        };
                    case BATES ->
                        new double[][] {
                            {0.8 * near, 0.8 * far, 2, 2 * farVol, -0.5, 0.5, -0.4 * farVol, 0.4 * farVol},
                            {0.8 * near, 0.7 * far, 6, 4 * farVol, -0.3, 0.15, -farVol, farVol},
                            {0.6 * near, 0.6 * far, 1, 3 * farVol, -0.6, 2, -0.1 * farVol, 0.4 * farVol},
                            {0.8 * near, 0.8 * far, 1, 2 * farVol, 0.3, 0.5, 0.4 * farVol, 0.4 * farVol},
                            {0.8 * near, 0.8 * far, 3, 3 * farVol, -0.7, 0.5, 0.4 * farVol, 0.4 * farVol},
                            {0.5 * near, 0.5 * far, 2, 2 * farVol, 0.3, 1, -0.5 * farVol, 0.5 * farVol}
                        };
                    default -> new double[][] {{farVol}};
                };
        return Arrays.stream(starts)
                .map(start -> IntStream.range(0, start.length)
                        .mapToDouble(i -> ranges.get(i).free(start[i]))
                        .toArray())
                .toList();
    }
}
