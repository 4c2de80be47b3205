package dev.meanpath.internal.draw;

import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.StepLanes;

/** Makes a path's normals orthogonal to a unit direction as they are drawn, from the last to the first. */
public final class Conditioning {
    private final Table table = new Table();

    /** Normal 0 has the weight at {@code first}. */
    public void set(double[] direction, int first, int normals) {
        table.clear(3 * normals);
        double earlier = 0;
        for (int normal = 0; normal < normals; normal++) {
            double weight = direction[first + normal];
            double remaining = earlier + weight * weight;
            table.set(3 * normal, remaining == 0 ? 0 : weight / remaining);
            table.set(3 * normal + 1, remaining == 0 ? 1 : Math.sqrt(earlier / remaining));
            table.set(3 * normal + 2, -weight);
            earlier = remaining;
        }
    }

    /** Bends the rows at {@code normals}, which are numbered from {@code first}. A path's {@code remainder} starts at 0. */
    public void apply(StepLanes lanes, int remainder, int normals, int first, int rows) {
        lanes.condition(remainder, normals, table, first, rows);
    }
}
