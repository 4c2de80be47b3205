package dev.meanpath.internal.draw;

import static dev.meanpath.internal.kernel.Layout.FREE;
import static dev.meanpath.internal.kernel.Layout.ROW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.run.Settings;
import dev.meanpath.result.Kernel;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;

class SobolPointsTest {
    @Test
    void longestReplicateEndsOnFreshAndEvenPoints() {
        long last = Settings.MOST_PATHS / SobolDraws.REPLICATES / ROW * ROW;
        List<Double> points = row(last);
        assertThat(points.stream().map(point -> (int) (point * ROW)))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, ROW).boxed().toList());
        assertThat(points).doesNotContainAnyElementsOf(row(last - (1L << 31)));
    }

    @Test
    void directionsAreThoseOfTheLibrary() {
        var library = new SobolSequenceGenerator(SobolDraws.DIMENSIONS);
        for (int bit = 0; bit < 31; bit++) {
            double[] point = library.skipTo(1 << bit);
            for (int dimension = 0; dimension < point.length; dimension++) {
                assertThat((SobolDirections.of(dimension, 31)[bit] >>> 12) * 0x1p-52)
                        .isEqualTo(point[dimension]);
            }
        }
    }

    private static List<Double> row(long firstPoint) {
        var lanes = new Lanes(Kernel.SCALAR);
        lanes.reserve(FREE + ROW);
        SobolPoints.fill(lanes, FREE, 3, firstPoint, 7);
        return IntStream.range(0, ROW).mapToObj(lane -> lanes.get(FREE + lane)).toList();
    }
}
