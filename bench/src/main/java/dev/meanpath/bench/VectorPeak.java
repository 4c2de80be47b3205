package dev.meanpath.bench;

import java.util.Random;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The most that the machine's vector units do: independent fused multiply-adds, in registers. */
final class VectorPeak {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int CHAINS = 10;
    private static final int STEPS = 1000;
    private static final int CALLS = 1000;

    private VectorPeak() {}

    /** Counts operations on one double. */
    static Workload workload() {
        double[] cells = new Random(1).doubles((long) CHAINS * SPECIES.length()).toArray();
        return Workload.timed((double) CALLS * STEPS * cells.length, () -> {
            for (int call = 0; call < CALLS; call++) {
                spin(cells);
            }
        });
    }

    /** Enough chains to cover the latency on two pipes. */
    private static void spin(double[] cells) {
        DoubleVector small = DoubleVector.broadcast(SPECIES, 1e-9);
        DoubleVector sum0 = DoubleVector.fromArray(SPECIES, cells, 0);
        DoubleVector sum1 = DoubleVector.fromArray(SPECIES, cells, SPECIES.length());
        DoubleVector sum2 = DoubleVector.fromArray(SPECIES, cells, 2 * SPECIES.length());
        DoubleVector sum3 = DoubleVector.fromArray(SPECIES, cells, 3 * SPECIES.length());
        DoubleVector sum4 = DoubleVector.fromArray(SPECIES, cells, 4 * SPECIES.length());
        DoubleVector sum5 = DoubleVector.fromArray(SPECIES, cells, 5 * SPECIES.length());
        DoubleVector sum6 = DoubleVector.fromArray(SPECIES, cells, 6 * SPECIES.length());
        DoubleVector sum7 = DoubleVector.fromArray(SPECIES, cells, 7 * SPECIES.length());
        DoubleVector sum8 = DoubleVector.fromArray(SPECIES, cells, 8 * SPECIES.length());
        DoubleVector sum9 = DoubleVector.fromArray(SPECIES, cells, 9 * SPECIES.length());
        for (int step = 0; step < STEPS; step++) {
            sum0 = small.fma(small, sum0);
            sum1 = small.fma(small, sum1);
            sum2 = small.fma(small, sum2);
            sum3 = small.fma(small, sum3);
            sum4 = small.fma(small, sum4);
            sum5 = small.fma(small, sum5);
            sum6 = small.fma(small, sum6);
            sum7 = small.fma(small, sum7);
            sum8 = small.fma(small, sum8);
            sum9 = small.fma(small, sum9);
        }
        sum0.intoArray(cells, 0);
        sum1.intoArray(cells, SPECIES.length());
        sum2.intoArray(cells, 2 * SPECIES.length());
        sum3.intoArray(cells, 3 * SPECIES.length());
        sum4.intoArray(cells, 4 * SPECIES.length());
        sum5.intoArray(cells, 5 * SPECIES.length());
        sum6.intoArray(cells, 6 * SPECIES.length());
        sum7.intoArray(cells, 7 * SPECIES.length());
        sum8.intoArray(cells, 8 * SPECIES.length());
        sum9.intoArray(cells, 9 * SPECIES.length());
    }
}
