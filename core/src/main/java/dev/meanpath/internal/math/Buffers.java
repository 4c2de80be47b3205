package dev.meanpath.internal.math;

/** Arrays that are reused, so that a warm workspace allocates nothing. */
public final class Buffers {
    private Buffers() {}

    /** Returns {@code array} if it is long enough, or else a new one; the contents are not kept. */
    public static double[] atLeast(double[] array, int length) {
        return array.length >= length ? array : new double[length];
    }

    public static int[] atLeast(int[] array, int length) {
        return array.length >= length ? array : new int[length];
    }
}
