package dev.meanpath.internal.kernel;

import java.util.Arrays;

/** Numbers that a pass reads by index, such as a weight for each step. It holds each in both precisions. */
public final class Table {
    private double[] doubles = {};
    private float[] floats = {};

    public static Table of(double... values) {
        var table = new Table();
        table.clear(values.length);
        for (int i = 0; i < values.length; i++) {
            table.set(i, values[i]);
        }
        return table;
    }

    /** Makes room for this many entries, all zero. It allocates only to grow. */
    public void clear(int size) {
        if (doubles.length < size) {
            doubles = new double[size];
            floats = new float[size];
        }
        Arrays.fill(doubles, 0, size, 0);
        Arrays.fill(floats, 0, size, 0);
    }

    public double get(int index) {
        return doubles[index];
    }

    public void set(int index, double value) {
        doubles[index] = value;
        floats[index] = (float) value;
    }

    public double[] doubles() {
        return doubles;
    }

    public float[] floats() {
        return floats;
    }
}
