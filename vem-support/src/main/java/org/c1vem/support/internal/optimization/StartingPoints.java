package org.c1vem.support.internal.optimization;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.support.internal.math.Vectors;

/**
 * The best controls at some points of the domain, on the cube of their {@link Chart}. They are warm
 * starts for the search at points nearby.
 */
public record StartingPoints(List<double[]> points, List<double[]> controls) {
  public static final StartingPoints NONE = new StartingPoints(List.of(), List.of());

  /** A free choice: enough to surround a point in 2D. Each costs a local search. */
  private static final int NEIGHBOURS = 3;

  boolean isEmpty() {
    return points.isEmpty();
  }

  List<double[]> near(double[] point) {
    double[] distances =
        points.stream().mapToDouble(other -> Vectors.distance(point, other)).toArray();
    List<double[]> nearest = new ArrayList<>();
    while (nearest.size() < Math.min(NEIGHBOURS, distances.length)) {
      int best = 0;
      for (int i = 1; i < distances.length; i++) {
        best = distances[i] < distances[best] ? i : best;
      }
      nearest.add(controls.get(best));
      distances[best] = Double.POSITIVE_INFINITY;
    }
    return nearest;
  }
}
