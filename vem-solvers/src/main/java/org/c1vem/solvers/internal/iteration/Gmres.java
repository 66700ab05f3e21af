package org.c1vem.solvers.internal.iteration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.support.internal.math.Vectors;

/**
 * Cycles of flexible GMRES on L⁻¹AU⁻¹. Splitting the preconditioner makes the minimised residual an
 * energy norm of the error, which a plain residual is far from when the condition number is large.
 * Keeping the vectors U⁻¹v makes rounding in the backward substitution harmless.
 */
final class Gmres {
  /** Above the longest cycle measured, of 10 iterations (docs/solvers.md). Each costs 2 vectors. */
  static final int RESTART = 25;

  /** Vectors go in chunks of 64 kB, which stay in cache and are summed in a fixed order. */
  private static final int CHUNK = 8192;

  /** The rate is judged from this iteration on; a free choice, below a usual cycle's 8 to 10. */
  private static final int RATE_FROM = 6;

  private final ScaledMatrix matrix;
  private final Factors factors;

  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> directions = new ArrayList<>();
  private final double[] work;

  private int remaining;
  private double initial;

  Gmres(ScaledMatrix matrix, Factors factors, int iterations) {
    this.matrix = matrix;
    this.factors = factors;

    remaining = iterations;
    work = new double[matrix.scale.length];
  }

  /** Begins a cycle, and returns the norm of the preconditioned residual. */
  double start(double[] residual) {
    factors.forward(residual, vector(basis, 0));
    initial = orthonormalize(0)[0];
    return initial;
  }

  /**
   * Adds the cycle's correction to x, and returns the factor by which it reduces the preconditioned
   * residual. The cycle ends at the tolerance, or with NaN if the iterations that are left will not
   * reach the reduction wanted of all cycles.
   */
  double correct(double[] x, double tolerance, double wanted) {
    if (initial == 0) {
      return 0;
    }
    HessenbergLeastSquares problem = new HessenbergLeastSquares(RESTART);
    int k = 0;
    while (k < RESTART && !(problem.residual() <= tolerance)) {
      double rate = Math.log(problem.residual()) / k;
      boolean slow = k >= RATE_FROM && rate * (k + 2 * remaining) > Math.log(wanted);
      if (remaining-- <= 0 || slow || Double.isNaN(problem.residual())) {
        return Double.NaN;
      }
      factors.backward(basis.get(k), vector(directions, k));
      matrix.multiply(directions.get(k), work);
      factors.forward(work, vector(basis, k + 1));
      // The operator is near the identity: taking that out first saves a second orthogonalisation.
      Vectors.addScaled(basis.get(k + 1), -1, basis.get(k));
      double[] column = orthonormalize(k + 1);
      column[k++] += 1;
      problem.add(column);
    }
    // The correction is summed apart from x, so that x is rounded only once.
    Arrays.fill(work, 0);
    subtract(work, Vectors.times(-initial, problem.solution()), directions, k);
    Vectors.addScaled(x, 1, work);
    return problem.residual();
  }

  private double[] vector(List<double[]> vectors, int k) {
    if (k == vectors.size()) {
      vectors.add(new double[work.length]);
    }
    return vectors.get(k);
  }

  /** Orthonormalises vector k against the earlier ones, and returns its k + 1 coefficients. */
  private double[] orthonormalize(int k) {
    double[] vector = basis.get(k);
    double[][] partial = new double[vector.length / CHUNK + 1][k];
    matrix.parallel.overRanges(
        vector.length,
        CHUNK,
        (from, to) -> {
          for (int j = 0; j < k; j++) {
            partial[from / CHUNK][j] = Vectors.dot(basis.get(j), vector, from, to);
          }
        });
    double[] column = new double[k + 1];
    for (double[] products : partial) {
      Vectors.addScaled(column, 1, products);
    }
    subtract(vector, column, basis, k);
    double square = Vectors.dot(vector, vector, 0, vector.length);
    column[k] = Math.sqrt(square);
    double inverse = square > 0 ? 1 / column[k] : 0;
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= inverse;
    }
    return column;
  }

  /** Subtracts from a target a combination of the first k vectors. */
  private void subtract(double[] target, double[] weights, List<double[]> vectors, int k) {
    matrix.parallel.overRanges(
        target.length,
        CHUNK,
        (from, to) -> {
          for (int j = 0; j < k; j++) {
            Vectors.addScaled(target, -weights[j], vectors.get(j), from, to);
          }
        });
  }
}
