package dev.meanpath.internal.math;

/** Hashes of numbers that are the same in every JVM, and wide enough to stand for what they hash. */
public final class Hashes {
    private Hashes() {}

    /** It allocates, which {@link #add} does not. */
    public static long of(double... values) {
        return add(0, values, values.length);
    }

    public static long add(long hash, double value) {
        long mixed = (hash ^ Double.doubleToLongBits(value)) * 0x9e3779b97f4a7c15L + 1;
        return (mixed ^ mixed >>> 32) * 0xbf58476d1ce4e5b9L;
    }

    public static long add(long hash, double[] values, int count) {
        long sum = hash;
        for (int i = 0; i < count; i++) {
            sum = add(sum, values[i]);
        }
        return sum;
    }
}
