package dev.meanpath.internal.kernel;

import java.util.function.IntSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The vectors that the vector bodies use: the processor's widest, up to 512 bits. It supplies their width in doubles. */
final class VectorShapes implements IntSupplier {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > Layout.PARTIALS
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, DOUBLES.vectorShape());

    // The vectors' final classes. The API's types are abstract, so C2 inlines their methods only once it has a type
    // profile, which takes thousands of slow calls; compiled any sooner, a body would box for good. A cast to the final
    // class tells it outright, and costs nothing once compiled.
    static final Class<? extends DoubleVector> DOUBLE =
            DoubleVector.zero(DOUBLES).getClass();
    static final Class<? extends LongVector> LONG = LongVector.zero(LONGS).getClass();

    static final int DOUBLE_WIDTH = DOUBLES.length();
    static final long[] LANE_NUMBERS = {1, 2, 3, 4, 5, 6, 7, 8};

    @Override
    public int getAsInt() {
        return DOUBLE_WIDTH;
    }
}
