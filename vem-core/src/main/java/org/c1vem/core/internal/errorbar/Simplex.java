package org.c1vem.core.internal.errorbar;

import org.c1vem.core.internal.data.Fan;
import org.c1vem.support.internal.math.Vectors;

/**
 * The geometry of one simplex of a fan.
 *
 * @param measure negative where {@link Fan#isInverted}
 * @param gradients of the barycentric coordinates
 */
record Simplex(double[][] corners, double measure, double[][] gradients) {
  static Simplex of(Fan fan, int index) {
    double[][] corners = fan.corners(index);
    int d = corners.length - 1;
    double[][] edges = new double[d][];
    for (int a = 0; a < d; a++) {
      edges[a] = Vectors.minus(corners[a + 1], corners[0]);
    }
    double determinant = Vectors.determinant(edges);
    double[][] gradients = new double[d + 1][];
    gradients[0] = new double[d];
    for (int a = 0; a < d; a++) {
      double[] next = edges[(a + 1) % d];
      gradients[a + 1] =
          d == 3
              ? Vectors.times(1 / determinant, Vectors.cross(next, edges[(a + 2) % d]))
              : Vectors.times((a == 0 ? 1 : -1) / determinant, new double[] {next[1], -next[0]});
      Vectors.addScaled(gradients[0], -1, gradients[a + 1]);
    }
    return new Simplex(
        corners,
        (fan.isInverted(index) ? -1 : 1) * Math.abs(determinant) / (d == 2 ? 2 : 6),
        gradients);
  }

  /** Returns a point's barycentric coordinates. */
  double[] coordinates(double[] point) {
    double[] offset = Vectors.minus(point, corners[0]);
    double[] lambda = new double[corners.length];
    for (int a = 0; a < lambda.length; a++) {
      lambda[a] = (a == 0 ? 1 : 0) + Vectors.dot(gradients[a], offset);
    }
    return lambda;
  }
}
