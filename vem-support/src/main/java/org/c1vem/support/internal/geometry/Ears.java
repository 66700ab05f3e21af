package org.c1vem.support.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/** Cuts a face into triangles. Straight vertices stay, since the next faces list them. */
public final class Ears {
  /** A diagonal stays this fraction of its length away from the other vertices. */
  private static final double CLEARANCE = 1e-4;

  private Ears() {}

  /**
   * Clips the roundest ear first, and returns nothing if none is left to clip.
   *
   * @param flat the face counter-clockwise in its plane, with a third coordinate 0
   */
  public static Optional<List<int[]>> clip(double[][] flat, int[] vertices) {
    List<double[]> ring = new ArrayList<>(List.of(flat));
    List<Integer> names = new ArrayList<>();
    for (int vertex : vertices) {
      names.add(vertex);
    }
    List<int[]> triangles = new ArrayList<>();
    for (int n = ring.size(); n >= 3; n--) {
      int best = -1;
      double bestQuality = 0;
      for (int i = 0; i < n; i++) {
        double[] a = ring.get(i);
        double[] b = ring.get((i + 1) % n);
        double[] c = ring.get((i + 2) % n);
        double perimeter = Vectors.distance(a, b) + Vectors.distance(b, c) + Vectors.distance(c, a);
        double quality = Segments.turn(a, b, c) / (perimeter * perimeter);
        // Ties go to the first ear, wherever round-off has moved the mesh.
        if (quality > bestQuality * (1 + CLEARANCE) && isEar(ring, i)) {
          best = i;
          bestQuality = quality;
        }
      }
      if (best < 0) {
        return Optional.empty();
      }
      triangles.add(
          new int[] {names.get(best), names.get((best + 1) % n), names.get((best + 2) % n)});
      ring.remove((best + 1) % n);
      names.remove((best + 1) % n);
    }
    return Optional.of(triangles);
  }

  private static boolean isEar(List<double[]> ring, int start) {
    int n = ring.size();
    double[] a = ring.get(start);
    double[] b = ring.get((start + 1) % n);
    double[] c = ring.get((start + 2) % n);
    for (int other = 3; other < n; other++) {
      double[] p = ring.get((start + other) % n);
      double clearance = CLEARANCE * Math.min(Vectors.distance(p, a), Vectors.distance(p, c));
      if (Segments.distance(p, a, c) <= clearance
          || (Segments.turn(a, b, p) >= 0
              && Segments.turn(b, c, p) >= 0
              && Segments.turn(c, a, p) >= 0)) {
        return false;
      }
    }
    return true;
  }
}
