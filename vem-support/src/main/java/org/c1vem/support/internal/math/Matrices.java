package org.c1vem.support.internal.math;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/** Blocks, combinations and solves of dense matrices. */
public final class Matrices {
  private Matrices() {}

  /** Returns a copy of some rows, with zeros for those past the end. */
  public static DMatrixRMaj rows(DMatrixRMaj matrix, int first, int count) {
    DMatrixRMaj rows = new DMatrixRMaj(count, matrix.numCols);
    int present = Math.min(count, matrix.numRows - first);
    System.arraycopy(matrix.data, first * matrix.numCols, rows.data, 0, present * matrix.numCols);
    return rows;
  }

  /** Returns Σ factors[i] · matrices[i], which may be one of the matrices itself. */
  public static DMatrixRMaj combination(double[] factors, DMatrixRMaj... matrices) {
    int terms = 0;
    int last = 0;
    for (int i = 0; i < factors.length; i++) {
      if (factors[i] != 0) {
        terms++;
        last = i;
      }
    }
    if (terms == 1 && factors[last] == 1) {
      return matrices[last];
    }
    DMatrixRMaj sum = matrices[0].createLike();
    for (int i = 0; i < factors.length; i++) {
      Vectors.addScaled(sum.data, factors[i], matrices[i].data);
    }
    return sum;
  }

  /** Solves in the least-squares sense by Householder's QR, unless the columns are dependent. */
  public static Optional<DMatrixRMaj> solve(DMatrixRMaj matrix, DMatrixRMaj right) {
    var solver = LinearSolverFactory_DDRM.qr(matrix.numRows, matrix.numCols);
    if (!solver.setA(matrix.copy())) {
      return Optional.empty();
    }
    DMatrixRMaj solution = new DMatrixRMaj(matrix.numCols, right.numCols);
    solver.solve(right, solution);
    return Optional.of(solution);
  }

  /** Returns the largest magnitude of an entry, and NaN if there is one. */
  public static double largest(DMatrixRMaj matrix) {
    double largest = 0;
    for (int i = 0; i < matrix.getNumElements(); i++) {
      double size = Math.abs(matrix.data[i]);
      largest = size > largest || Double.isNaN(size) ? size : largest;
    }
    return largest;
  }
}
