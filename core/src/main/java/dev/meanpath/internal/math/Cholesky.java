package dev.meanpath.internal.math;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The lower-triangular root of a covariance matrix, which may be singular. EJML's unblocked routine works in place and uses
 * only exactly rounded operations, so this allocates only to grow and gives the same bits everywhere.
 */
public final class Cholesky {
    /** A symmetric matrix whose largest entry is about 1. */
    public interface Matrix {
        double entry(int row, int column);
    }

    /** The routine refuses a singular matrix, so these are added to the diagonal in turn, to outweigh rounding. */
    private static final double[] RIDGES = {0, 1e-15, 1e-13, 1e-11};

    /** A squared pivot below this is rounding or the ridge, and so are entries of that size under it. */
    private static final double NEGLIGIBLE = 4e-15;

    private final DMatrixRMaj root = new DMatrixRMaj(0, 0);
    private final CholeskyDecompositionInner_DDRM routine = new CholeskyDecompositionInner_DDRM(true);

    /** Returns false if the matrix is no covariance matrix. */
    public boolean factor(Matrix matrix, int size) {
        root.reshape(size, size);
        for (double ridge : RIDGES) {
            for (int row = 0; row < size; row++) {
                for (int column = row; column < size; column++) {
                    root.unsafe_set(row, column, matrix.entry(row, column) + (row == column ? ridge : 0));
                }
            }
            if (routine.decompose(root)) {
                clearNoise(size, NEGLIGIBLE + 4 * ridge);
                return true;
            }
        }
        return false;
    }

    public double root(int row, int column) {
        return root.unsafe_get(row, column);
    }

    /** Variables that are perfectly correlated then move exactly together. */
    private void clearNoise(int size, double noise) {
        for (int column = 0; column < size; column++) {
            boolean dependent = root(column, column) * root(column, column) < noise;
            for (int row = column; dependent && row < size; row++) {
                if (root(row, column) * root(row, column) < noise) {
                    root.unsafe_set(row, column, 0);
                }
            }
        }
    }
}
