package dev.meanpath.internal.run;

/** Richardson's extrapolation, to infinitely many cells, of figures whose error is a series in 1 / cells^2. */
final class Extrapolation {
    /** More points would amplify rounding, and let coarse ones that are far from the limit spoil the rest. */
    private static final int POINTS = 7;

    /** The last row of Neville's table. */
    private final double[][] row = new double[POINTS][];

    private int rounds;
    private double change = Double.POSITIVE_INFINITY;
    private double previousChange = Double.POSITIVE_INFINITY;

    int nextCells() {
        return cells(rounds);
    }

    /** Takes over the figures for {@link #nextCells}. The first figure decides convergence. */
    void add(double[] figures) {
        double before = rounds == 0 ? Double.POSITIVE_INFINITY : limit()[0];
        int depth = Math.min(rounds, POINTS - 1);
        double[] fine = figures;
        for (int k = 0; k < depth; k++) {
            double ratio = (double) cells(rounds) / cells(rounds - 1 - k);
            double[] coarse = row[k];
            for (int i = 0; i < fine.length; i++) {
                coarse[i] = fine[i] + (fine[i] - coarse[i]) / (ratio * ratio - 1);
            }
            row[k] = fine;
            fine = coarse;
        }
        row[depth] = fine;
        rounds++;
        previousChange = change;
        change = Math.abs(fine[0] - before);
    }

    double[] limit() {
        return row[Math.min(rounds, POINTS) - 1];
    }

    /** The change before the last must be small too, in case the last is small by chance. */
    boolean isWithin(double tolerance) {
        return change <= tolerance && previousChange <= 100 * tolerance;
    }

    /** Bulirsch's sequence: 2, 3, 4, 6, 8, 12 and so on. */
    private static int cells(int round) {
        return (2 + round % 2) << (round / 2);
    }
}
