package dev.meanpath.validation;

import static dev.meanpath.internal.kernel.Layout.NORMALS;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.StepLanes;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Kernel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomStreamTest {
    /** Of one chunk in double precision. In single precision it has as many, and twice the normals. */
    private static final int DRAWS = 8 * ROW;

    /** Standard errors allowed to any one statistic. */
    private static final double LIMIT = 4.5;

    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void lanesGiveTheLibrarysSequence(Kernel side) {
        var lanes = Lanes.withFixedRows(side);
        for (long seed : new long[] {0, 42, -1, Long.MIN_VALUE}) {
            UniformRandomProvider library = RandomSource.SPLIT_MIX_64.create(seed);
            var jdk = new SplittableRandom(seed);
            for (int chunk = 0; chunk < 2; chunk++) {
                lanes.steps(false).uniforms(NORMALS, seed + chunk * DRAWS * SplitMix.GOLDEN, 16);
                for (int i = 0; i < DRAWS; i++) {
                    long low = (long) (lanes.get(NORMALS + i) * 0x1p40);
                    long high = (long) ((lanes.get(NORMALS + DRAWS + i) + 0.5) * 0x1p24);
                    assertThat(high << 40 | low).isEqualTo(library.nextLong()).isEqualTo(jdk.nextLong());
                }
            }
            assertThat(new SplitMix64(seed).nextLong())
                    .isEqualTo(RandomSource.SPLIT_MIX_64.create(seed).nextLong());
        }
    }

    /** Each half of a draw, low half first, gives a radius its low 23 bits and a turn its high 23, twisted. */
    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void singleLanesGiveTheLibrarysSequence(Kernel side) {
        var lanes = Lanes.withFixedRows(side);
        Set<Integer> twists = new HashSet<>();
        for (long seed : new long[] {0, 42, -1, Long.MIN_VALUE}) {
            UniformRandomProvider library = RandomSource.SPLIT_MIX_64.create(seed);
            lanes.steps(true).uniforms(NORMALS, seed, 32);
            lanes.steps(true).toLanes(NORMALS, 1, 4 * DRAWS);
            long draw = 0;
            for (int i = 0; i < 2 * DRAWS; i++) {
                draw = i % 2 == 0 ? library.nextLong() : draw >>> 32;
                assertThat(lanes.get(NORMALS + i) * 0x1p23).isEqualTo((draw & 0x7fffff) + 0.5);
                twists.add((int) ((lanes.get(NORMALS + 2 * DRAWS + i) + 0.5) * 0x1p23) ^ ((int) draw >>> 9));
            }
        }
        assertThat(twists).as("one twist for each chunk").hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void normalsHaveTheRightMomentsAndTails(boolean single) {
        double[] normals = normals(single, 1, 8000);
        int count = normals.length;
        double[] moments = {0, 1, 0, 3, 0, 15, 0, 105, 0, 945, 0, 10_395};
        for (int power = 1; power <= 6; power++) {
            int k = power;
            double mean = Arrays.stream(normals).map(z -> power(z, k)).average().orElseThrow();
            double error = Math.sqrt((moments[2 * k - 1] - moments[k - 1] * moments[k - 1]) / count);
            assertThat(mean).as("moment %d", k).isCloseTo(moments[k - 1], within(LIMIT * error));
        }
        for (double level : new double[] {-4.5, -4, -3, -1, 0.01, 1, 3, 4, 4.5}) {
            double expected = count * Erfc.value(Math.abs(level) / Math.sqrt(2)) / 2;
            double beyond = Arrays.stream(normals).filter(z -> z / level > 1).count();
            assertThat(beyond).as("beyond %s", level).isCloseTo(expected, within(LIMIT * Math.sqrt(expected)));
        }
    }

    @ParameterizedTest
    @MethodSource(Sides.BOTH)
    void tailsReachPastSevenSigma(Kernel side) {
        var lanes = Lanes.withFixedRows(side);
        // The state 0 mixes to 0, which is the smallest radius uniform, on an axis.
        lanes.steps(false).normals(NORMALS, -SplitMix.GOLDEN, 2);
        assertThat(lanes.get(NORMALS)).isBetween(7.5, SplitMix.LARGEST_NORMAL);
    }

    /** The next path, the next fixing, the fixing that shares a draw, and the next chunk or block. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, ROW, DRAWS, 2 * DRAWS, 4 * DRAWS})
    void normalsAndTheirSquaresAreUncorrelated(int lag) {
        assertUncorrelated(normals(false, 2, 1000), lag);
        assertUncorrelated(normals(true, 2, 1000), lag);
    }

    private static void assertUncorrelated(double[] normals, int lag) {
        int count = normals.length - lag;
        double plain = IntStream.range(0, count)
                .mapToDouble(i -> normals[i] * normals[i + lag])
                .sum();
        double squares = IntStream.range(0, count)
                .mapToDouble(i -> (power(normals[i], 2) - 1) * (power(normals[i + lag], 2) - 1) / 2)
                .sum();
        assertThat(Math.abs(plain) / Math.sqrt(count)).isLessThan(LIMIT);
        assertThat(Math.abs(squares) / Math.sqrt(count)).isLessThan(LIMIT);
    }

    /** Seeds a golden increment apart would be one stream, shifted by a path, were they not hashed. */
    @ParameterizedTest
    @ValueSource(longs = {1, SplitMix.GOLDEN})
    void neighbouringSeedsGiveIndependentPrices(long gap) {
        AsianOption forward = AsianOption.call(-1e3).expiry(1).fixings(Fixings.even(2));
        Pricer pricer =
                Pricer.monteCarlo().control(Control.NONE).antithetic(false).paths(128);
        double[] errors = LongStream.range(0, 3001)
                .mapToDouble(i -> pricer.seed(i * gap)
                                .price(forward, Market.bachelier(0, 1))
                                .price()
                        - 1e3)
                .toArray();
        double products = IntStream.range(1, errors.length)
                .mapToDouble(i -> errors[i] * errors[i - 1])
                .sum();
        double squares = Arrays.stream(errors).map(error -> error * error).sum();
        assertThat(Math.abs(products / squares) * Math.sqrt(errors.length)).isLessThan(LIMIT);
    }

    private static double[] normals(boolean single, long seed, int chunks) {
        var lanes = Lanes.withFixedRows(Kernel.SCALAR);
        StepLanes steps = lanes.steps(single);
        long start = RandomSource.SPLIT_MIX_64.create(seed).nextLong();
        int perChunk = steps.chunk() * ROW;
        double[] normals = new double[chunks * perChunk];
        for (int i = 0; i < normals.length; i++) {
            if (i % perChunk == 0) {
                steps.normals(NORMALS, start + steps.drawsFor(i / ROW) * SplitMix.GOLDEN, steps.chunk());
                steps.toLanes(NORMALS, 1, perChunk);
            }
            normals[i] = lanes.get(NORMALS + i % perChunk);
        }
        return normals;
    }

    private static double power(double z, int k) {
        return k == 1 ? z : z * power(z, k - 1);
    }
}
