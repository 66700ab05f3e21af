package org.c1vem.support.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Ear clipping for simple polygons, which may have collinear vertices. */
public final class PolygonTriangulation {
  /** The sine of an angle below which three points are collinear: about 450 ulps of 1. */
  private static final double STRAIGHT = 1e-13;

  /** Relative differences below this may come from a file with six digits, which loses 1e-5. */
  private static final double CLEARANCE = 1e-4;

  private PolygonTriangulation() {}

  /**
   * Returns triangles that tile a polygon in the plane, as indices of its vertices. They turn as
   * the polygon does. A vertex with a straight angle may be left out.
   */
  public static int[][] of(double[][] points) {
    double area = 0;
    for (int v = 0; v < points.length; v++) {
      area += Segments.orient(points[0], points[v], points[(v + 1) % points.length]);
    }
    double turn = area < 0 ? -1 : 1;
    List<int[]> ears = clip(points, ring -> bestEar(ring, turn));
    ears.removeIf(ear -> isStraight(points[ear[0]], points[ear[1]], points[ear[2]]));
    return ears.toArray(int[][]::new);
  }

  /**
   * Cuts a counter-clockwise face and keeps its straight vertices, since the next faces list them.
   * Returns the given numbers of the vertices, or nothing if no ear is left to clip.
   */
  public static Optional<List<int[]>> conforming(double[][] points, int[] vertices) {
    List<int[]> ears = clip(points, PolygonTriangulation::bestClearEar);
    ears.forEach(ear -> Arrays.setAll(ear, i -> vertices[ear[i]]));
    return ears.size() == points.length - 2 ? Optional.of(ears) : Optional.empty();
  }

  /** Clips the tip that a rule chooses among the points that are left, until it returns −1. */
  private static List<int[]> clip(double[][] points, ToIntFunction<List<double[]>> rule) {
    List<double[]> ring = new ArrayList<>(List.of(points));
    List<Integer> left = new ArrayList<>(IntStream.range(0, points.length).boxed().toList());
    List<int[]> ears = new ArrayList<>();
    for (int n = points.length; n >= 3; n--) {
      int tip = rule.applyAsInt(ring);
      if (tip < 0) {
        break;
      }
      ring.remove(tip);
      ears.add(new int[] {left.get((tip + n - 1) % n), left.get(tip), left.get((tip + 1) % n)});
      left.remove(tip);
    }
    return ears;
  }

  /** Prefers a straight vertex, then the roundest ear. Failing both, signed areas still add up. */
  private static int bestEar(List<double[]> ring, double turn) {
    int n = ring.size();
    int best = 0;
    double bestQuality = 0;
    for (int tip = 0; tip < n; tip++) {
      double[] a = ring.get((tip + n - 1) % n);
      double[] b = ring.get(tip);
      double[] c = ring.get((tip + 1) % n);
      if (isStraight(a, b, c)) {
        return tip;
      }
      double quality =
          turn * Segments.orient(a, b, c) / (square(a, b) + square(b, c) + square(c, a));
      for (int other = 2; other < n - 1 && quality > bestQuality; other++) {
        double[] p = ring.get((tip + other) % n);
        if (turn * Segments.orient(a, b, p) >= 0
            && turn * Segments.orient(b, c, p) >= 0
            && turn * Segments.orient(c, a, p) >= -STRAIGHT * square(c, a)) {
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

  /** The roundest ear whose diagonal is clear of all vertices. Near ties go to the first. */
  private static int bestClearEar(List<double[]> ring) {
    int n = ring.size();
    int best = -1;
    double bestQuality = 0;
    for (int i = 0; i < n; i++) {
      double[] a = ring.get(i);
      double[] b = ring.get((i + 1) % n);
      double[] c = ring.get((i + 2) % n);
      double perimeter = Vectors.distance(a, b) + Vectors.distance(b, c) + Vectors.distance(c, a);
      double quality = Segments.orient(a, b, c) / (perimeter * perimeter);
      if (quality > bestQuality * (1 + CLEARANCE)
          && IntStream.range(i + 3, i + n).noneMatch(k -> blocks(ring.get(k % n), a, b, c))) {
        best = (i + 1) % n;
        bestQuality = quality;
      }
    }
    return best;
  }

  private static boolean blocks(double[] p, double[] a, double[] b, double[] c) {
    double clearance = CLEARANCE * Math.min(Vectors.distance(p, a), Vectors.distance(p, c));
    return Segments.distance(p, a, c) <= clearance
        || (Segments.orient(a, b, p) >= 0
            && Segments.orient(b, c, p) >= 0
            && Segments.orient(c, a, p) >= 0);
  }

  private static boolean isStraight(double[] a, double[] b, double[] c) {
    return Math.abs(Segments.orient(a, b, c)) <= STRAIGHT * Math.sqrt(square(a, b) * square(b, c));
  }

  private static double square(double[] a, double[] b) {
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
  }
}
