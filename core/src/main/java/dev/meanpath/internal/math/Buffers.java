package dev.meanpath.internal.math;

import java.util.Arrays;

/** Arrays that are reused, so that a warm workspace allocates nothing. */
public final class Buffers {
    private Buffers() {}

    /** Returns {@code array} if it is long enough, or else a new one; the contents are not kept. */
    public static double[] atLeast(double[] array, int length) {
        return array.length >= length ? array : new double[length];
    }

    /** The same, with the first {@code length} entries zero. */
    public static double[] zeros(double[] array, int length) {
        double[] large = atLeast(array, length);
        Arrays.fill(large, 0, length, 0);
        return large;
    }

    public static int[] atLeast(int[] array, int length) {
        return array.length >= length ? array : new int[length];
    }
}
