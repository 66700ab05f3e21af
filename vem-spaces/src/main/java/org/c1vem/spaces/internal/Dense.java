package org.c1vem.spaces.internal;

import java.util.Arrays;
import org.c1vem.api.ComputationException;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Operations on the leading blocks of matrices, which is how lower degrees are stored. */
final class Dense {
  private Dense() {}

  /** Returns the leading rows of a matrix, padded with zeros if it has fewer. */
  static DMatrixRMaj rows(DMatrixRMaj matrix, int count) {
    DMatrixRMaj rows = new DMatrixRMaj(count, matrix.numCols);
    System.arraycopy(
        matrix.data, 0, rows.data, 0, Math.min(count, matrix.numRows) * matrix.numCols);
    return rows;
  }

  /** Returns a range of columns, which may be the matrix itself. */
  static DMatrixRMaj columns(DMatrixRMaj matrix, int from, int to) {
    return to - from == matrix.numCols
        ? matrix
        : CommonOps_DDRM.extract(matrix, 0, matrix.numRows, from, to);
  }

  /** Returns Σ factors[i] · matrices[i], which may be one of the matrices itself. */
  static DMatrixRMaj combination(double[] factors, DMatrixRMaj[] matrices) {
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

  /** Makes the leading rows of an operator pick consecutive degrees of freedom. */
  static void selectDofs(DMatrixRMaj operator, int rows, int firstDof) {
    Arrays.fill(operator.data, 0, rows * operator.numCols, 0);
    for (int r = 0; r < rows; r++) {
      operator.set(r, firstDof + r, 1);
    }
  }

  /** Solves in the least-squares sense, by QR: normal equations would lose thin cells' digits. */
  static DMatrixRMaj solve(DMatrixRMaj matrix, DMatrixRMaj right) {
    LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.qr(matrix.numRows, matrix.numCols);
    if (!solver.setA(matrix)) {
      throw new ComputationException("a projector's matrix is singular");
    }
    DMatrixRMaj solution = new DMatrixRMaj(matrix.numCols, right.numCols);
    solver.solve(right, solution);
    return solution;
  }
}
