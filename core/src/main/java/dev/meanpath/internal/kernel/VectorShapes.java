package dev.meanpath.internal.kernel;

import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vectors that the vector bodies use: the processor's widest, up to 512 bits. It supplies their width in doubles. */
public final class VectorShapes implements IntSupplier {
    public static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > Layout.PARTIALS
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, DOUBLES.vectorShape());

    // The vectors' final classes. The API's types are abstract, so C2 inlines their methods only once it has a type
    // profile, which takes thousands of slow calls; compiled any sooner, a body would box for good. A cast to the final
    // class tells it outright, and costs nothing once compiled.
    public static final Class<? extends DoubleVector> DOUBLE =
            DoubleVector.zero(DOUBLES).getClass();
    public static final Class<? extends LongVector> LONG =
            LongVector.zero(LONGS).getClass();

    public static final int DOUBLE_WIDTH = DOUBLES.length();

    /** On x86 C2 has no mask of two lanes. A body that needs one would box for good, so its scalar twin runs instead. */
    public static final boolean MASKS_DOUBLES =
            DOUBLE_WIDTH > 2 || !System.getProperty("os.arch", "").matches("amd64|x86_64");

    /** Enough for a loop that is unrolled four times. */
    public static final long[] LANE_NUMBERS = LongStream.rangeClosed(1, 32).toArray();

    /** A class of its own, so that a run in double precision never loads these. */
    public static final class Single {
        public static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, DOUBLES.vectorShape());
        public static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, DOUBLES.vectorShape());

        /** As many floats as a vector has doubles. */
        public static final VectorSpecies<Float> HALVES =
                VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));

        public static final Class<? extends FloatVector> FLOAT =
                FloatVector.zero(FLOATS).getClass();
        public static final Class<? extends IntVector> INT =
                IntVector.zero(INTS).getClass();
        public static final Class<? extends FloatVector> HALF =
                FloatVector.zero(HALVES).getClass();
        public static final int FLOAT_WIDTH = FLOATS.length();

        private Single() {}
    }

    @Override
    public int getAsInt() {
        return DOUBLE_WIDTH;
    }
}
