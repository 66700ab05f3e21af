package org.c1vem.support.internal.math;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Small linear systems that may have too many equations, or too few. */
public final class LeastSquares {
  private LeastSquares() {}

  /**
   * Returns the shortest x that makes |Ax − b| least.
   *
   * @param negligible singular values below this share of the largest count as 0
   */
  public static double[] shortest(double[][] rows, double[] target, double negligible) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows);
    double[] solution = new double[matrix.numCols];
    var svd = DecompositionFactory_DDRM.svd(true, true, true);
    if (!Arrays.stream(rows).allMatch(Vectors::isFinite) || !svd.decompose(matrix)) {
      Arrays.fill(solution, Double.NaN);
      return solution;
    }
    DMatrixRMaj left = svd.getU(null, true);
    DMatrixRMaj right = svd.getV(null, true);
    double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    double least = negligible * Arrays.stream(values).max().orElse(0);
    for (int s = 0; s < values.length; s++) {
      if (values[s] > least) {
        Vectors.addScaled(solution, Vectors.dot(row(left, s), target) / values[s], row(right, s));
      }
    }
    return solution;
  }

  private static double[] row(DMatrixRMaj matrix, int row) {
    return Arrays.copyOfRange(matrix.data, row * matrix.numCols, (row + 1) * matrix.numCols);
  }
}
