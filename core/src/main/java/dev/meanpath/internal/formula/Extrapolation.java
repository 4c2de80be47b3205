package dev.meanpath.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Richardson's extrapolation, to infinitely many cells, of figures whose error is a series in 1 / cells^2. */
final class Extrapolation {
    /** More points would amplify rounding, and let coarse ones that are far from the limit spoil the rest. */
    private static final int POINTS = 7;

    private final List<Integer> cells = new ArrayList<>();
    private List<double[]> row = List.of();
    private double change = Double.POSITIVE_INFINITY;
    private double previousChange = Double.POSITIVE_INFINITY;

    /** Bulirsch's sequence: 2, 3, 4, 6, 8, 12 and so on. */
    int nextCells() {
        return (2 + cells.size() % 2) << (cells.size() / 2);
    }

    /** Takes the figures for {@link #nextCells}, by Neville's scheme. The first figure decides convergence. */
    void add(double[] figures) {
        int latest = nextCells();
        List<double[]> next = new ArrayList<>();
        next.add(figures);
        for (int k = 0; k < Math.min(row.size(), POINTS - 1); k++) {
            double ratio = (double) latest / cells.get(cells.size() - 1 - k);
            double[] fine = next.get(k);
            double[] coarse = row.get(k);
            double[] better = new double[figures.length];
            Arrays.setAll(better, i -> fine[i] + (fine[i] - coarse[i]) / (ratio * ratio - 1));
            next.add(better);
        }
        previousChange = change;
        if (!row.isEmpty()) {
            change = Math.abs(next.get(next.size() - 1)[0] - limit()[0]);
        }
        cells.add(latest);
        row = next;
    }

    double[] limit() {
        return row.get(row.size() - 1);
    }

    /** The change before the last must be small too, in case the last is small by chance. */
    boolean isWithin(double tolerance) {
        return change <= tolerance && previousChange <= 100 * tolerance;
    }
}
