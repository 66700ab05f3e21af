package org.c1vem.solvers.internal.multilevel;

import java.util.List;
import org.c1vem.support.internal.machine.Parallel;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/** Restriction to a coarser level, as a product of matrices, and prolongation, its transpose. */
record Transfer(List<DMatrixSparseCSC> restrictions, Parallel parallel) {
  /** The work for one thread. A free choice, which affects only the speed. */
  private static final int CHUNK = 8192;

  double[] restrict(double[] fine) {
    double[] vector = fine;
    for (int k = restrictions.size() - 1; k >= 0; k--) {
      double[] product = new double[restrictions.get(k).numRows];
      MatrixVectorMult_DSCC.multAdd(restrictions.get(k), vector, 0, product, 0);
      vector = product;
    }
    return vector;
  }

  double[] prolong(double[] coarse) {
    double[] vector = coarse;
    for (DMatrixSparseCSC matrix : restrictions) {
      double[] from = vector;
      double[] to = new double[matrix.numCols];
      parallel.overRanges(to.length, CHUNK, (first, end) -> gather(matrix, from, to, first, end));
      vector = to;
    }
    return vector;
  }

  private static void gather(
      DMatrixSparseCSC matrix, double[] from, double[] to, int first, int end) {
    for (int j = first; j < end; j++) {
      double sum = 0;
      for (int p = matrix.col_idx[j]; p < matrix.col_idx[j + 1]; p++) {
        sum += matrix.nz_values[p] * from[matrix.nz_rows[p]];
      }
      to[j] = sum;
    }
  }
}
