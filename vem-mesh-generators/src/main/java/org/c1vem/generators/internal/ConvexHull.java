package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/** Convex hulls whose facets are whole polygons: points within a tolerance count as coplanar. */
record ConvexHull(double[][] points, double tolerance) {
  /** Returns the hull's loops, or none where it is flat or ambiguous. */
  static int[][] of(double[][] points, double tolerance) {
    if (points[0].length == 3) {
      return new ConvexHull(points, tolerance).wrap();
    }
    int[] loop = polygon(points, tolerance);
    return loop.length < 3 ? new int[0][] : new int[][] {loop};
  }

  /** Andrew's monotone chain, and then the removal of vertices that are not corners. */
  private static int[] polygon(double[][] points, double tolerance) {
    if (points.length == 0) {
      return new int[0];
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, points.length).boxed().toList());
    order.sort(
        Comparator.<Integer>comparingDouble(i -> points[i][0] + 0.0)
            .thenComparingDouble(i -> points[i][1]));
    List<Integer> ring = new ArrayList<>();
    for (int[] sweep : List.of(Loops.of(order), Loops.reversed(Loops.of(order)))) {
      int floor = ring.size() + 2;
      for (int v : sweep) {
        for (int n = ring.size();
            n >= floor
                && Segments.orient(points[ring.get(n - 2)], points[ring.get(n - 1)], points[v])
                    <= 0;
            n--) {
          ring.remove(n - 1);
        }
        ring.add(v);
      }
      ring.remove(ring.size() - 1);
    }
    for (int i = ring.size() - 1; i >= 0 && ring.size() >= 3; i--) {
      double[] before = points[ring.get((i + ring.size() - 1) % ring.size())];
      double[] after = points[ring.get((i + 1) % ring.size())];
      if (Segments.orient(before, points[ring.get(i)], after)
          <= tolerance * Vectors.distance(before, after)) {
        ring.remove(i);
      }
    }
    return Loops.of(ring);
  }

  /** Gift wrapping: rolls a supporting plane over each edge of each facet found. */
  private int[][] wrap() {
    double[] start = Arrays.stream(points).min(Comparator.comparingDouble(p -> p[0])).orElseThrow();
    double[] normal = roll(start, Vectors.axis(3, 2), new double[] {-1, 0, 0});
    int[] first = facet(start, normal);
    if (first.length == 2) {
      double[] axis = Vectors.unit(Vectors.minus(points[first[1]], points[first[0]]));
      first = facet(start, roll(start, axis, normal));
    }
    List<int[]> facets = new ArrayList<>();
    Set<Long> halfEdgeKeys = new HashSet<>();
    boolean valid = add(first, facets, halfEdgeKeys);
    for (int f = 0; valid && f < facets.size(); f++) {
      int[] loop = facets.get(f);
      normal = Loops.unitNormal(Loops.points(loop, v -> points[v]));
      for (int i = 0; valid && i < loop.length; i++) {
        int next = Loops.at(loop, i + 1);
        if (!halfEdgeKeys.contains(Loops.halfEdge(next, loop[i]))) {
          double[] from = points[loop[i]];
          double[] axis = Vectors.unit(Vectors.minus(points[next], from));
          valid =
              add(facet(from, roll(from, axis, normal)), facets, halfEdgeKeys)
                  && halfEdgeKeys.contains(Loops.halfEdge(next, loop[i]));
        }
      }
    }
    return valid && facets.size() >= 4 ? facets.toArray(int[][]::new) : new int[0][];
  }

  private static boolean add(int[] loop, List<int[]> facets, Set<Long> halfEdgeKeys) {
    facets.add(loop);
    boolean valid = loop.length >= 3;
    for (int i = 0; i < loop.length; i++) {
      valid &= halfEdgeKeys.add(Loops.halfEdge(loop[i], Loops.at(loop, i + 1)));
    }
    return valid;
  }

  /** Turns a supporting plane about a line in it until it meets a point; returns its normal. */
  private double[] roll(double[] origin, double[] axis, double[] normal) {
    double[] out = Vectors.unit(Vectors.cross(axis, normal));
    double[] up = Vectors.cross(out, axis);
    double least = Math.PI;
    for (double[] point : points) {
      double[] offset = Vectors.minus(point, origin);
      double depth = Math.max(0, -Vectors.dot(offset, up));
      double along = Vectors.dot(offset, out);
      if (depth > tolerance || Math.abs(along) > tolerance) {
        least = Math.min(least, Math.atan2(depth, along));
      }
    }
    return Vectors.plus(Vectors.times(Math.cos(least), up), Vectors.times(Math.sin(least), out));
  }

  private int[] facet(double[] origin, double[] normal) {
    double level = Vectors.dot(origin, normal) - tolerance;
    int[] touching =
        IntStream.range(0, points.length)
            .filter(i -> Vectors.dot(points[i], normal) >= level)
            .toArray();
    int[] loop = polygon(Loops.flatten(Loops.points(touching, v -> points[v]), normal), tolerance);
    return Loops.map(loop, i -> touching[i]);
  }
}
