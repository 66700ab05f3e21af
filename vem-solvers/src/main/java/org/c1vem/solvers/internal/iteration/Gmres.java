package org.c1vem.solvers.internal.iteration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.solvers.internal.sparse.Workers;
import org.c1vem.support.internal.math.Vectors;

/**
 * Cycles of flexible GMRES on L⁻¹AU⁻¹. Splitting the preconditioner makes the minimised residual an
 * energy norm of the error, which a plain residual is far from when the condition number is large.
 * Keeping the vectors U⁻¹v makes rounding in the backward substitution harmless.
 */
final class Gmres {
  static final int RESTART = 25;

  /** Vectors are worked on in pieces that stay in cache, and summed in a fixed order. */
  private static final int PIECE = 8192;

  /** The number of iterations after which their rate says something. */
  private static final int SETTLED = 6;

  private final ScaledMatrix matrix;
  private final Factors factors;
  private final Workers workers;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> directions = new ArrayList<>();
  private final double[] work;
  private final int pieces;
  private int remaining;
  private double initial;

  Gmres(ScaledMatrix matrix, Factors factors, int iterations, Workers workers) {
    this.matrix = matrix;
    this.factors = factors;
    this.workers = workers;
    remaining = iterations;
    work = new double[matrix.scale.length];
    pieces = (work.length + PIECE - 1) / PIECE;
  }

  /** Begins a cycle, and returns the norm of the preconditioned residual. */
  double start(double[] residual) {
    factors.forward(residual, vector(basis, 0), workers);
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
    LeastSquares problem = new LeastSquares(RESTART);
    int k = 0;
    while (k < RESTART && !(problem.residual() <= tolerance)) {
      double rate = Math.log(problem.residual()) / k;
      boolean slow = k >= SETTLED && rate * (k + 2 * remaining) > Math.log(wanted);
      if (remaining-- <= 0 || slow || Double.isNaN(problem.residual())) {
        return Double.NaN;
      }
      factors.backward(basis.get(k), vector(directions, k), workers);
      matrix.multiply(directions.get(k), work, workers);
      factors.forward(work, vector(basis, k + 1), workers);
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
    double[][] partial = new double[pieces][k];
    workers.forEach(
        pieces,
        piece -> {
          for (int j = 0; j < k; j++) {
            partial[piece][j] = dot(basis.get(j), vector, piece);
          }
        });
    double[] column = new double[k + 1];
    for (double[] products : partial) {
      Vectors.addScaled(column, 1, products);
    }
    subtract(vector, column, basis, k);
    double square = 0;
    for (int piece = 0; piece < pieces; piece++) {
      square += dot(vector, vector, piece);
    }
    column[k] = Math.sqrt(square);
    double inverse = square > 0 ? 1 / column[k] : 0;
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= inverse;
    }
    return column;
  }

  /** Subtracts from a target a combination of the first k vectors. */
  private void subtract(double[] target, double[] weights, List<double[]> vectors, int k) {
    workers.forEach(
        pieces,
        piece -> {
          for (int j = 0; j < k; j++) {
            subtract(target, weights[j], vectors.get(j), piece);
          }
        });
  }

  private static void subtract(double[] target, double factor, double[] a, int piece) {
    int end = Math.min(a.length, (piece + 1) * PIECE);
    for (int i = piece * PIECE; i < end; i++) {
      target[i] -= factor * a[i];
    }
  }

  private static double dot(double[] a, double[] b, int piece) {
    int end = Math.min(a.length, (piece + 1) * PIECE);
    double even = 0;
    double odd = 0;
    int i = piece * PIECE;
    for (; i < end - 1; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < end ? a[i] * b[i] : 0);
  }
}
