package org.c1vem.solvers.internal.iteration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.internal.Vectors;
import org.c1vem.solvers.internal.sparse.ScaledMatrix;
import org.c1vem.solvers.internal.sparse.Workers;

/**
 * Cycles of GMRES on L⁻¹AU⁻¹. Splitting the preconditioner makes the minimised residual an energy
 * norm of the error, which a plain residual is far from when the condition number is large.
 */
final class Gmres {
  static final int RESTART = 40;

  /** Vectors are worked on in pieces that stay in cache, and summed in a fixed order. */
  private static final int PIECE = 8192;

  /** The number of iterations after which their rate says something. */
  private static final int SETTLED = 6;

  private final ScaledMatrix matrix;
  private final Factors factors;
  private final Workers workers;
  private final List<double[]> basis = new ArrayList<>();
  private final double[] work;
  private final int pieces;
  private int remaining;

  Gmres(ScaledMatrix matrix, Factors factors, int iterations, Workers workers) {
    this.matrix = matrix;
    this.factors = factors;
    this.workers = workers;
    remaining = iterations;
    work = new double[matrix.scale.length];
    pieces = (work.length + PIECE - 1) / PIECE;
  }

  /**
   * Adds to x a correction for its residual, and returns the factor by which that reduces the
   * preconditioned residual. Returns NaN if the iterations left will not reach the tolerance.
   */
  double correct(double[] x, double[] residual, double tolerance) {
    factors.forward(residual, vector(0), workers);
    double initial = orthonormalize(0)[0];
    if (initial == 0) {
      return 0;
    }
    LeastSquares problem = new LeastSquares(RESTART);
    int k = 0;
    while (k < RESTART && !(problem.residual() <= tolerance)) {
      double needed = k * (Math.log(tolerance) / Math.log(problem.residual()) - 1);
      if (remaining-- <= 0
          || Double.isNaN(problem.residual())
          || (k >= SETTLED && needed > 2 * remaining + SETTLED)) {
        return Double.NaN;
      }
      factors.backward(vector(k), work, workers);
      matrix.multiply(work, work, workers);
      factors.forward(work, vector(k + 1), workers);
      // The operator is near the identity: taking that out first saves a second orthogonalisation.
      Vectors.addScaled(vector(k + 1), -1, vector(k));
      double[] column = orthonormalize(k + 1);
      column[k++] += 1;
      problem.add(column);
    }
    double[] weights = Vectors.times(-initial, problem.solution());
    double[] combination = vector(k);
    Arrays.fill(combination, 0);
    subtract(weights, k);
    factors.backward(combination, work, workers);
    Vectors.addScaled(x, 1, work);
    return problem.residual();
  }

  private double[] vector(int k) {
    if (k == basis.size()) {
      basis.add(new double[work.length]);
    }
    return basis.get(k);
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
    subtract(column, k);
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

  /** Subtracts from vector k a combination of the earlier ones. */
  private void subtract(double[] weights, int k) {
    workers.forEach(
        pieces,
        piece -> {
          for (int j = 0; j < k; j++) {
            subtract(basis.get(k), weights[j], basis.get(j), piece);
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
