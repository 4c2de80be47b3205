package dev.meanpath.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FmaTest {
    @Test
    void emulationRoundsOnceLikeTheInstruction() {
        var random = new SplittableRandom(1);
        for (int i = 0; i < 300_000; i++) {
            // Short mantissas give ties, and an addend near minus the product gives cancellation.
            long mask = -1L << random.nextInt(50);
            double a = Double.longBitsToDouble(Double.doubleToLongBits(random.nextDouble(-2, 2)) & mask);
            double b = random.nextDouble(-2, 2);
            double c = i % 3 == 0 ? -a * b : Math.scalb(random.nextDouble(-1, 1), random.nextInt(-110, 60));
            assertThat(Double.doubleToLongBits(Fma.emulate(a, b, c)))
                    .isEqualTo(Double.doubleToLongBits(Math.fma(a, b, c)));
        }
    }

    @Test
    void floatEmulationRoundsOnceToo() {
        var random = new SplittableRandom(2);
        int roundedTwice = 0;
        for (int i = 0; i < 300_000; i++) {
            // Thirteen-bit factors often give a product halfway between two floats, which a tiny addend must tip.
            int mask = i % 2 == 0 ? -1 << 11 : -1;
            float a = Float.intBitsToFloat(Float.floatToIntBits(random.nextFloat(-2, 2)) & mask);
            float b = Float.intBitsToFloat(Float.floatToIntBits(random.nextFloat(-2, 2)) & mask);
            float c = i % 3 == 0 ? -a * b : Math.scalb(random.nextFloat(-1, 1), random.nextInt(-110, 30));
            assertThat((Float) Fma.emulate(a, b, c)).isEqualTo((Float) Math.fma(a, b, c));
            roundedTwice += (float) ((double) a * b + c) == Math.fma(a, b, c) ? 0 : 1;
        }
        assertThat(roundedTwice).as("cases that plain doubles get wrong").isPositive();
    }

    @Test
    void emulationKeepsZerosAndExtremes() {
        double[] values = {0, -0.0, 1, -1, 1e-300, 1e300, Double.MIN_VALUE, Double.POSITIVE_INFINITY};
        for (double a : values) {
            for (double b : values) {
                for (double c : values) {
                    assertThat((Double) Fma.emulate(a, b, c)).isEqualTo((Double) Math.fma(a, b, c));
                }
            }
        }
    }
}
