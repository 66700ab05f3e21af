package org.c1vem.api.geometry;

import org.c1vem.support.internal.math.Vectors;

/** Integrates (x − x_K)(x − x_K)ᵀ over the cones from a vertex to the facets. */
final class SecondMoments {
  private SecondMoments() {}

  /** See {@link Polytope#inertia}. */
  static double[][] inertia(Polytope cell) {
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
    return second;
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
}
