package org.c1vem.forms.internal.stabilization;

import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;

/**
 * The paper's stabilisation of u − Π*u on a polygon at order 2, where S has one weight for the
 * values and one for the gradients.
 *
 * <p>Let y be the position from the mean of the vertices, A the affine part that the vertex means
 * fix, H the three mean second derivatives, and Q the degrees of freedom of y₀²/2, y₀y₁ and y₁²/2
 * less their vertex means. Then u − Π*u = (I − A − QH) u, and the matrix is
 *
 * <pre>
 * (I − A)ᵀ S (I − A) + HᵀX + XᵀH,   X = ½ QᵀSQ H − QᵀS (I − A).
 * </pre>
 */
final class QuadraticRemainders {
  private QuadraticRemainders() {}

  static double[] matrix(LocalSpace space, double factor) {
    Polytope cell = space.cell();
    double valueWeight = factor / (cell.diameter() * cell.diameter());
    double[] y = centred(cell);
    double[] table = factors(space, y, valueWeight, factor);
    int n = 3 * cell.count(0);
    double[] matrix = new double[n * n];
    for (int i = 0; i < n; i++) {
      double h0 = table[6 * i];
      double h1 = table[6 * i + 1];
      double h2 = table[6 * i + 2];
      double x0 = table[6 * i + 3];
      double x1 = table[6 * i + 4];
      double x2 = table[6 * i + 5];
      for (int below = i * n, above = i, t = 0; above <= below; below++, above += n, t += 6) {
        double entry =
            (h0 * table[t + 3] + h1 * table[t + 4])
                + (h2 * table[t + 5] + x0 * table[t])
                + (x1 * table[t + 1] + x2 * table[t + 2]);
        matrix[below] = entry;
        matrix[above] = entry;
      }
    }
    addAffinePart(matrix, y, valueWeight, factor);
    return matrix;
  }

  private static double[] centred(Polytope cell) {
    double[] y = new double[2 * cell.count(0)];

    double sum0 = 0;
    double sum1 = 0;
    for (int v = 2; v < y.length; v += 2) {
      y[v] = cell.coordinate(v / 2, 0) - cell.coordinate(0, 0);
      y[v + 1] = cell.coordinate(v / 2, 1) - cell.coordinate(0, 1);
      sum0 += y[v];
      sum1 += y[v + 1];
    }
    double share = 2.0 / y.length;
    for (int v = 0; v < y.length; v += 2) {
      y[v] -= share * sum0;
      y[v + 1] -= share * sum1;
    }
    return y;
  }

  /** Returns, for each degree of freedom, its column of H and then its column of X. */
  private static double[] factors(
      LocalSpace space, double[] y, double valueWeight, double slopeWeight) {
    double share = 2.0 / y.length;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int v = 0; v < y.length; v += 2) {
      xx += y[v] * y[v];
      xy += y[v] * y[v + 1];
      yy += y[v + 1] * y[v + 1];
    }
    double[] table = new double[9 * y.length];
    // QᵀSQ, starting from the gradients' share, and the moments Σ Q y of the values' rows.
    double e00 = slopeWeight * xx;
    double e01 = slopeWeight * xy;
    double e02 = 0;
    double e11 = slopeWeight * (xx + yy);
    double e12 = slopeWeight * xy;
    double e22 = slopeWeight * yy;
    double[] moments = new double[9];
    for (int v = 0, t = 3; v < y.length; v += 2, t += 18) {
      double q0 = 0.5 * (y[v] * y[v] - share * xx);
      double q1 = y[v] * y[v + 1] - share * xy;
      double q2 = 0.5 * (y[v + 1] * y[v + 1] - share * yy);
      e00 += valueWeight * q0 * q0;
      e01 += valueWeight * q0 * q1;
      e02 += valueWeight * q0 * q2;
      e11 += valueWeight * q1 * q1;
      e12 += valueWeight * q1 * q2;
      e22 += valueWeight * q2 * q2;
      table[t] = -valueWeight * q0;
      table[t + 1] = -valueWeight * q1;
      table[t + 2] = -valueWeight * q2;
      for (int k = 0; k < 2; k++) {
        moments[3 + 3 * k] += share * valueWeight * q0 * y[v + k];
        moments[4 + 3 * k] += share * valueWeight * q1 * y[v + k];
        moments[5 + 3 * k] += share * valueWeight * q2 * y[v + k];
        table[t + 6 + 7 * k] = -slopeWeight * y[v];
        table[t + 7 + 7 * k] = -slopeWeight * y[v + 1];
      }
    }
    double[] h0 = space.hessian(0, 0).data;
    double[] h1 = space.hessian(0, 1).data;
    double[] h2 = space.hessian(1, 1).data;
    for (int i = 0, t = 0, m = 0; t < table.length; i++, t += 6, m = m == 6 ? 0 : m + 3) {
      table[t] = h0[i];
      table[t + 1] = h1[i];
      table[t + 2] = h2[i];
      table[t + 3] += moments[m] + 0.5 * (e00 * h0[i] + e01 * h1[i] + e02 * h2[i]);
      table[t + 4] += moments[m + 1] + 0.5 * (e01 * h0[i] + e11 * h1[i] + e12 * h2[i]);
      table[t + 5] += moments[m + 2] + 0.5 * (e02 * h0[i] + e12 * h1[i] + e22 * h2[i]);
    }
    return table;
  }

  /** Adds (I − A)ᵀ S (I − A). */
  private static void addAffinePart(
      double[] matrix, double[] y, double valueWeight, double slopeWeight) {
    int n = 3 * y.length / 2;
    double share = 2.0 / y.length;
    double value = share * valueWeight;
    double xx = -share * slopeWeight;
    double xy = 0;
    double yy = -share * slopeWeight;
    for (int v = 0; v < y.length; v += 2) {
      xx += share * value * y[v] * y[v];
      xy += share * value * y[v] * y[v + 1];
      yy += share * value * y[v + 1] * y[v + 1];
    }
    for (int a = 0, row = 0; a < y.length; a += 2, row += 3 * n) {
      for (int b = 0, at = row; b < y.length; b += 2, at += 3) {
        double same = a == b ? 1 : 0;
        matrix[at] += same * valueWeight - value;
        matrix[at + 1] -= value * y[a];
        matrix[at + 2] -= value * y[a + 1];
        matrix[at + n] -= value * y[b];
        matrix[at + n + 1] += same * slopeWeight + xx;
        matrix[at + n + 2] += xy;
        matrix[at + 2 * n] -= value * y[b + 1];
        matrix[at + 2 * n + 1] += xy;
        matrix[at + 2 * n + 2] += same * slopeWeight + yy;
      }
    }
  }
}
