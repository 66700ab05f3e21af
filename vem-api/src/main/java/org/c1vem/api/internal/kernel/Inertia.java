package org.c1vem.api.internal.kernel;

import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;

/**
 * The shape of a cell as J = (12/|K|) ∫ (x − x_K)(x − x_K)ᵀ, which is diag(a², b²) on an a × b
 * rectangle.
 *
 * @param squaredWidth h² = d / tr(J⁻¹), which on a thin cell follows the short side
 */
public record Inertia(double[][] tensor, double squaredWidth) {
  public static Inertia of(Polytope cell) {
    int d = cell.dimension();
    double[] first = new double[d];
    double[][] second = new double[d][d];
    double measure = 0;
    for (int f = 0; f < cell.count(d - 1); f++) {
      if (d == 2) {
        measure += addCone(first, second, offset(cell, f), offset(cell, (f + 1) % cell.count(0)));
        continue;
      }
      int[] loop = cell.facetEntities(f, 0);
      boolean outward = Vectors.dot(cell.outwardNormal(f), cell.facets().get(f).normal(0)) > 0;
      for (int v = 2; v < loop.length; v++) {
        measure +=
            addCone(
                first,
                second,
                offset(cell, loop[0]),
                offset(cell, loop[outward ? v - 1 : v]),
                offset(cell, loop[outward ? v : v - 1]));
      }
    }
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        second[i][j] = 12 * (second[i][j] / measure - first[i] * first[j] / (measure * measure));
      }
    }
    return new Inertia(second, d / traceOfInverse(second));
  }

  private static double[] offset(Polytope cell, int vertex) {
    double[] offset = new double[cell.dimension()];
    for (int i = 0; i < offset.length; i++) {
      offset[i] = cell.coordinate(vertex, i) - cell.coordinate(0, i);
    }
    return offset;
  }

  /**
   * Adds the moments of the simplex that joins 0 to some points, and returns its signed measure.
   */
  private static double addCone(double[] first, double[][] second, double[]... points) {
    int d = first.length;
    double measure = Vectors.determinant(points) / (d == 2 ? 2 : 6);
    double[] sum = new double[d];
    for (double[] point : points) {
      Vectors.addScaled(sum, 1, point);
    }
    for (int i = 0; i < d; i++) {
      first[i] += measure * sum[i] / (d + 1);
      for (int j = 0; j < d; j++) {
        double products = sum[i] * sum[j];
        for (double[] point : points) {
          products += point[i] * point[j];
        }
        second[i][j] += measure * products / ((d + 1) * (d + 2));
      }
    }
    return measure;
  }

  private static double traceOfInverse(double[][] j) {
    double cofactors = j[0][0] + j[1][1];
    if (j.length == 3) {
      cofactors =
          j[0][0] * j[1][1]
              + cofactors * j[2][2]
              - j[0][1] * j[0][1]
              - j[0][2] * j[0][2]
              - j[1][2] * j[1][2];
    }
    return cofactors / Vectors.determinant(j);
  }

  /** Returns xᵀJ⁻¹x, by Cramer's rule. */
  public double squaredLength(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double[][] replaced = tensor.clone();
      replaced[i] = x;
      sum += x[i] * Vectors.determinant(replaced);
    }
    return sum / Vectors.determinant(tensor);
  }

  /** Returns aᵀJb. */
  public double product(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * Vectors.dot(tensor[i], b);
    }
    return sum;
  }
}
