package org.c1vem.support.internal.math;

import java.util.ArrayList;
import java.util.List;

/** Ear clipping for simple polygons, which may have collinear vertices. */
public final class PolygonTriangulation {
  /** The sine of an angle below which three points count as collinear. */
  private static final double STRAIGHT = 1e-13;

  private PolygonTriangulation() {}

  /**
   * Returns triangles that tile a polygon in the plane, as indices of its vertices. They turn as
   * the polygon does. A vertex with a straight angle may be left out.
   */
  public static int[][] of(double[][] points) {
    double area = 0;
    List<Integer> ring = new ArrayList<>();
    for (int v = 0; v < points.length; v++) {
      area += cross(points[0], points[v], points[(v + 1) % points.length]);
      ring.add(v);
    }
    double turn = area < 0 ? -1 : 1;
    List<int[]> triangles = new ArrayList<>();
    while (ring.size() >= 3) {
      int n = ring.size();
      int tip = bestEar(points, ring, turn);
      int[] ear = {ring.get((tip + n - 1) % n), ring.get(tip), ring.get((tip + 1) % n)};
      if (!isStraight(points[ear[0]], points[ear[1]], points[ear[2]])) {
        triangles.add(ear);
      }
      ring.remove(tip);
    }
    return triangles.toArray(int[][]::new);
  }

  /** Prefers a straight vertex, then the roundest ear. Failing both, signed areas still add up. */
  private static int bestEar(double[][] points, List<Integer> ring, double turn) {
    int n = ring.size();
    int best = 0;
    double bestQuality = 0;
    for (int tip = 0; tip < n; tip++) {
      double[] a = points[ring.get((tip + n - 1) % n)];
      double[] b = points[ring.get(tip)];
      double[] c = points[ring.get((tip + 1) % n)];
      if (isStraight(a, b, c)) {
        return tip;
      }
      double quality = turn * cross(a, b, c) / (square(a, b) + square(b, c) + square(c, a));
      for (int other = 2; other < n - 1 && quality > bestQuality; other++) {
        double[] p = points[ring.get((tip + other) % n)];
        if (turn * cross(a, b, p) >= 0
            && turn * cross(b, c, p) >= 0
            && turn * cross(c, a, p) >= -STRAIGHT * square(c, a)) {
          quality = 0;
        }
      }
      if (quality > bestQuality) {
        best = tip;
        bestQuality = quality;
      }
    }
    return best;
  }

  private static boolean isStraight(double[] a, double[] b, double[] c) {
    return Math.abs(cross(a, b, c)) <= STRAIGHT * Math.sqrt(square(a, b) * square(b, c));
  }

  private static double cross(double[] a, double[] b, double[] c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  }

  private static double square(double[] a, double[] b) {
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
  }
}
