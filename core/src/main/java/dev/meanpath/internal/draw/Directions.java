package dev.meanpath.internal.draw;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.math.Buffers;

/**
 * The weighted sums of a path's normals that Sobol points are to set, the most telling first. It serves where steps are too uneven for a
 * {@link Strand}, but needs all the normals at once. One thread sets it; then any may read it.
 */
public final class Directions {
    /** What the earlier ones must leave of a direction, lest it be rounding. */
    private static final double LEAST_NEW = 1e-6;

    // The same unit vectors, one after another and side by side.
    private final Table along = new Table();
    private final Table across = new Table();

    private double[] vectors = {};
    private int normals;
    private int most;
    int count;

    /** Makes room for at most so many, of the {@link Draws#SOBOL_DIMENSIONS}. */
    public void clear(int normalCount, int wanted) {
        normals = normalCount;
        most = Math.min(wanted, normals);
        count = 0;
        vectors = Buffers.atLeast(vectors, most * normals);
    }

    public boolean isFull() {
        return count == most;
    }

    /** Adds what is new in a direction, if anything, and returns the length of that. */
    public double add(double[] weights) {
        int at = count * normals;
        System.arraycopy(weights, 0, vectors, at, normals);
        double whole = Math.sqrt(dot(at, at));
        // One pass of Gram and Schmidt's method would leave a small remainder askew.
        for (int pass = 0; pass < 2 * count; pass++) {
            int earlier = pass % count * normals;
            double shared = dot(at, earlier);
            for (int normal = 0; normal < normals; normal++) {
                vectors[at + normal] -= shared * vectors[earlier + normal];
            }
        }
        double size = Math.sqrt(dot(at, at));
        if (size > LEAST_NEW * whole) {
            for (int normal = 0; normal < normals; normal++) {
                vectors[at + normal] /= size;
            }
            count++;
        }
        return size;
    }

    /** Ends the setting up. */
    public void finish() {
        along.clear(count * normals);
        across.clear(count * normals);
        for (int i = 0; i < count * normals; i++) {
            along.set(i, -vectors[i]);
            across.set(i % normals * count + i / normals, vectors[i]);
        }
    }

    /** Moves rows of normals along the directions until their sums are those in the rows from {@code targets}, which are spoilt. */
    void reach(Lanes lanes, int targets, int rows) {
        for (int direction = 0; direction < count; direction++) {
            lanes.addWeighted(targets + direction * ROW, rows, along, direction * normals, normals, ROW);
        }
        for (int normal = 0; normal < normals; normal++) {
            lanes.addWeighted(rows + normal * ROW, targets, across, normal * count, count, ROW);
        }
    }

    private double dot(int first, int second) {
        double sum = 0;
        for (int normal = 0; normal < normals; normal++) {
            sum += vectors[first + normal] * vectors[second + normal];
        }
        return sum;
    }
}
