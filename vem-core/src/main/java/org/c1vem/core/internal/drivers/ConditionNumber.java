package org.c1vem.core.internal.drivers;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/** The ratio of a matrix's extreme singular values, by Lanczos's method on AᵀA and its inverse. */
public final class ConditionNumber {
  /** A free cap. Lanczos's error after k steps is O((log n / k)²) even with no spectral gap. */
  private static final int MOST_STEPS = 400;

  /**
   * The gain over the last third of the steps at which to stop: 1% of the three digits promised.
   */
  private static final double CONVERGED = 1e-5;

  private ConditionNumber() {}

  /** Returns NaN if there are no unknowns. */
  public static double of(DiscreteOperator operator, LinearSolver solver) {
    if (solver.processes().size() > 1) {
      throw new InvalidInputException("the condition number is measured on one process only");
    }
    int n = operator.unknownCount();
    if (n == 0) {
      return Double.NaN;
    }
    SystemStructure structure = operator.structure();
    DMatrixSparseCSC matrix = structure.pattern();
    operator.firstResidual(matrix);
    DMatrixSparseCSC transpose = CommonOps_DSCC.transpose(matrix, null, null);
    transpose.indicesSorted = true;
    try (LinearSolver.Analysis analysis = solver.analyze(structure);
        LinearSolver.Factorization forward = analysis.factor(matrix);
        LinearSolver.Factorization backward = analysis.factor(transpose)) {
      return Math.sqrt(
          largestEigenvalue(n, x -> times(transpose, times(matrix, x)))
              * largestEigenvalue(n, x -> forward.solve(backward.solve(x))));
    }
  }

  private static double[] times(DMatrixSparseCSC matrix, double[] x) {
    double[] product = new double[x.length];
    MatrixVectorMult_DSCC.mult(matrix, x, 0, product, 0);
    return product;
  }

  /** Lost orthogonality only repeats eigenvalues, so three vectors are enough. */
  private static double largestEigenvalue(int n, UnaryOperator<double[]> operator) {
    double[] before = new double[n];
    double[] vector = Vectors.unit(new SplittableRandom(1).doubles(n, -1, 1).toArray());
    double[] diagonal = new double[MOST_STEPS];
    double[] offDiagonal = new double[MOST_STEPS + 1];
    double[] found = new double[MOST_STEPS];
    for (int k = 0; ; k++) {
      double[] next = operator.apply(vector);
      diagonal[k] = Vectors.dot(next, vector);
      Vectors.addScaled(next, -diagonal[k], vector);
      Vectors.addScaled(next, -offDiagonal[k], before);
      offDiagonal[k + 1] = Vectors.norm(next);
      found[k] = largestOfTridiagonal(diagonal, offDiagonal, k + 1);
      // A tiny off-diagonal entry bounds the Ritz value's error: the Krylov space is invariant.
      if (k + 1 == MOST_STEPS
          || offDiagonal[k + 1] <= 1e-10 * found[k]
          || (k >= 6 && found[k] - found[k * 2 / 3] <= CONVERGED * found[k])) {
        return found[k];
      }
      before = vector;
      vector = Vectors.times(1 / offDiagonal[k + 1], next);
    }
  }

  /** Bisects on the signs of the LDLᵀ pivots (a Sturm sequence), to 2⁻⁵⁰ ≈ 1e-15. */
  private static double largestOfTridiagonal(double[] diagonal, double[] offDiagonal, int size) {
    double low = 0;
    double high =
        Arrays.stream(diagonal).max().orElse(0) + 2 * Arrays.stream(offDiagonal).max().orElse(0);
    for (int i = 0; i < 50; i++) {
      double shift = (low + high) / 2;
      double pivot = -1;
      for (int k = 0; k < size && pivot < 0; k++) {
        pivot = diagonal[k] - shift - offDiagonal[k] * offDiagonal[k] / pivot;
      }
      low = pivot < 0 ? low : shift;
      high = pivot < 0 ? shift : high;
    }
    return high;
  }
}
