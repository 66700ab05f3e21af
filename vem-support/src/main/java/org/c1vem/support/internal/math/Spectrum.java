package org.c1vem.support.internal.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The eigenvalues of a small symmetric matrix, in increasing order, and their unit vectors. It is
 * found by Jacobi's rotations, which at this size cost less than a library's set-up.
 */
public record Spectrum(double[] values, double[][] vectors) {
  /** Convergence is quadratic. A rotation is skipped once its entry is round-off. */
  private static final int MOST_SWEEPS = 8;

  public static Spectrum of(double[][] matrix) {
    int d = matrix.length;
    double[][] a = Vectors.copy(matrix);
    double[][] vectors = new double[d][];
    Arrays.setAll(vectors, i -> Vectors.axis(d, i));
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      for (int p = 0; p < d; p++) {
        for (int q = 0; q < p; q++) {
          if (Math.abs(a[p][q]) > 1e-16 * (Math.abs(a[p][p]) + Math.abs(a[q][q]))) {
            rotate(a, vectors, p, q);
          }
        }
      }
    }
    List<Integer> order =
        IntStream.range(0, d).boxed().sorted(Comparator.comparingDouble(i -> a[i][i])).toList();
    return new Spectrum(
        order.stream().mapToDouble(i -> a[i][i]).toArray(),
        order.stream().map(i -> vectors[i]).toArray(double[][]::new));
  }

  private static void rotate(double[][] a, double[][] vectors, int p, int q) {
    double angle = 0.5 * Math.atan(2 * a[p][q] / (a[p][p] - a[q][q]));
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (double[][] rows : List.of(a, vectors)) {
      double[] first = rows[p];
      rows[p] = Vectors.plus(Vectors.times(cos, first), Vectors.times(sin, rows[q]));
      rows[q] = Vectors.minus(Vectors.times(cos, rows[q]), Vectors.times(sin, first));
    }
    for (double[] row : a) {
      double first = row[p];
      row[p] = cos * first + sin * row[q];
      row[q] = cos * row[q] - sin * first;
    }
    a[p][q] = 0;
    a[q][p] = 0;
  }

  /** Returns the matrix with these eigenvectors and other eigenvalues. */
  public double[][] matrix(double[] eigenvalues) {
    int d = values.length;
    double[][] matrix = new double[d][d];
    for (int n = 0; n < d; n++) {
      for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
          matrix[i][j] += eigenvalues[n] * (vectors[n][i] * vectors[n][j]);
        }
      }
    }
    return matrix;
  }

  /**
   * Bounds the largest xᵀAx / xᵀBx, for a positive definite B, by the mean and the variance of
   * those eigenvalues (Laguerre and Samuelson). The bound is exact in 2D, and at most a third too
   * large in 3D.
   */
  public static double largestRatio(double[][] a, double[][] b) {
    int d = a.length;
    double[][] quotient = new double[d][d];
    double determinant = Vectors.determinant(b);
    for (int i = 0; i < d; i++) {
      double[][] replaced = b.clone();
      for (int j = 0; j < d; j++) {
        replaced[i] = a[j];
        quotient[i][j] = Vectors.determinant(replaced) / determinant;
      }
    }
    double mean = Vectors.trace(quotient) / d;
    double squares = 0;
    for (int i = 0; i < d * d; i++) {
      squares += quotient[i / d][i % d] * quotient[i % d][i / d];
    }
    return mean + Math.sqrt(Math.max(0, (d - 1) * (squares / d - mean * mean)));
  }
}
