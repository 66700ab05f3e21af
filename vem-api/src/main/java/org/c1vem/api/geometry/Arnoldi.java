package org.c1vem.api.geometry;

import java.util.Arrays;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * Orthonormal polynomials by Arnoldi's process: q_n = (ξ q_parent − Σ_{j&lt;n} h_nj q_j) / h_nn, in
 * coordinates ξ of zero mean and unit covariance. No monomial is ever formed, so thin cells and
 * high degrees keep their digits.
 */
final class Arnoldi {
  /** Rows map x − barycentre to ξ. */
  final double[][] toLocal;

  /** The coefficients h, lower triangular. */
  final double[][] steps;

  /** The matrices of ∂/∂ξ. */
  final DMatrixRMaj[] derivatives;

  private final Recurrence recurrence;
  private final double[] weights;
  private final double[][] coordinates;
  private final double[][] values;

  Arnoldi(Polytope polytope, int degree) {
    int k = polytope.dimension();
    QuadratureRule rule = polytope.exactRule(2 * degree);
    recurrence = Recurrence.of(k, degree);
    weights = Vectors.times(1 / polytope.measure(), rule.weights);
    toLocal = new double[k][];
    coordinates = new double[k][];
    for (int a = 0; a < k; a++) {
      addCoordinate(polytope, rule, a);
    }
    values = new double[recurrence.size][rule.size()];
    steps = new double[recurrence.size][];
    Arrays.fill(values[0], 1);
    steps[0] = new double[] {1};
    for (int n = 1; n < recurrence.size; n++) {
      addPolynomial(n);
    }
    derivatives = differentiate(k, degree);
  }

  private void addCoordinate(Polytope polytope, QuadratureRule rule, int a) {
    double[] row = polytope.tangent(a);
    double[] xi = new double[rule.size()];
    for (int q = 0; q < xi.length; q++) {
      for (int i = 0; i < row.length; i++) {
        xi[q] += row[i] * (rule.offsets[q * row.length + i] - polytope.shape.center[i]);
      }
    }
    for (int b = 0; b < a; b++) {
      double overlap = Vectors.dot(weighted(xi), coordinates[b]);
      Vectors.addScaled(xi, -overlap, coordinates[b]);
      Vectors.addScaled(row, -overlap, toLocal[b]);
    }
    double scale = 1 / Math.sqrt(Vectors.dot(weighted(xi), xi));
    coordinates[a] = Vectors.times(scale, xi);
    toLocal[a] = Vectors.times(scale, row);
  }

  private void addPolynomial(int n) {
    double[] next =
        Vectors.product(coordinates[recurrence.variable[n]], values[recurrence.parent[n]]);
    double[] step = new double[n + 1];
    double norm = Vectors.dot(weighted(next), next);
    for (int pass = 0; pass < 2; pass++) {
      double[] weighted = weighted(next);
      for (int j = 0; j < n; j++) {
        double overlap = dot(weighted, values[j]);
        step[j] += overlap;
        Vectors.addScaled(next, -overlap, values[j]);
      }
      double before = norm;
      norm = dot(weighted(next), next);
      // Reorthogonalise only if the norm fell by over half; otherwise under one bit cancelled.
      if (norm > 0.25 * before) {
        break;
      }
    }
    step[n] = Math.sqrt(norm);
    steps[n] = step;
    values[n] = Vectors.times(1 / step[n], next);
  }

  /**
   * Differentiates the recurrence. ∂q_parent has degree ≤ m − 2, which bounds the products needed.
   */
  private DMatrixRMaj[] differentiate(int k, int degree) {
    int size = recurrence.size;
    int low = PolynomialBasis.size(k, degree - 2);
    int middle = PolynomialBasis.size(k, degree - 1);
    double[][][] multiples = new double[k][low][middle];
    for (int a = 0; a < k; a++) {
      for (int j = 0; j < low; j++) {
        double[] weighted = weighted(Vectors.product(coordinates[a], values[j]));
        int reach = PolynomialBasis.size(k, recurrence.degrees[j] + 1);
        for (int i = 0; i < reach; i++) {
          multiples[a][j][i] = dot(weighted, values[i]);
        }
      }
    }
    DMatrixRMaj[] matrices = new DMatrixRMaj[k];
    for (int b = 0; b < k; b++) {
      matrices[b] = new DMatrixRMaj(size, size);
      double[][] columns = new double[size][middle];
      for (int n = 1; n < size; n++) {
        int parent = recurrence.parent[n];
        columns[n][parent] = recurrence.variable[n] == b ? 1 : 0;
        for (int j = 0; j < low; j++) {
          Vectors.addScaled(columns[n], columns[parent][j], multiples[recurrence.variable[n]][j]);
        }
        for (int j = 1; j < n; j++) {
          Vectors.addScaled(columns[n], -steps[n][j], columns[j]);
        }
        for (int i = 0; i < middle; i++) {
          columns[n][i] /= steps[n][n];
          matrices[b].set(i, n, columns[n][i]);
        }
      }
    }
    return matrices;
  }

  private double[] weighted(double[] function) {
    return Vectors.product(weights, function);
  }

  private static double dot(double[] a, double[] b) {
    return Vectors.dot(a, b, 0, a.length);
  }
}
