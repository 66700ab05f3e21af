package org.c1vem.mesh.internal.spatial;

import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/** Finds where facets meet other than at the vertices and edges that they both list. */
public final class Contact {
  private Contact() {}

  /** Returns a point at or next to which two facets touch or cross, if there is one. */
  public static double @Nullable [] between(Facet first, Facet second, double tolerance) {
    double[] point = entering(first, second, tolerance);
    point = point != null ? point : entering(second, first, tolerance);
    return point != null ? point : crossingEdges(first, second, tolerance);
  }

  /** Returns a vertex next to which a loop, seen along its normal, touches or crosses itself. */
  public static double @Nullable [] within(Facet loop, double tolerance) {
    double[][] ring = loop.flat();
    int n = ring.length;
    for (int i = 0; i < n; i++) {
      double[] a = ring[i];
      double[] b = ring[(i + 1) % n];
      for (int step = 2; step < n; step++) {
        int j = (i + step) % n;
        if (Segments.distance(ring[j], a, b) <= tolerance
            || (j > i
                && step < n - 1
                && Segments.cross(a, b, ring[j], ring[(j + 1) % n], tolerance))) {
          return loop.points[j];
        }
      }
    }
    return null;
  }

  /** Looks for a vertex of the other on this facet, or an edge through or across this facet. */
  private static double @Nullable [] entering(Facet other, Facet facet, double tolerance) {
    int n = facet.vertices.length;
    double thickness = tolerance + facet.warp;
    for (int i = 0; i < other.vertices.length; i++) {
      double[] a = other.point(i);
      double[] b = other.point(i + 1);
      int from = Loops.indexOf(facet.vertices, other.vertex(i));
      int to = Loops.indexOf(facet.vertices, other.vertex(i + 1));
      if (from < 0 && facet.holds(a, tolerance, tolerance)) {
        return a;
      }
      double start = facet.height(a);
      double end = facet.height(b);
      boolean isDiagonal = from >= 0 && to >= 0 && (from + 1) % n != to && (to + 1) % n != from;
      boolean pierces =
          n > 2
              && from < 0
              && to < 0
              && Math.min(start, end) < -thickness
              && Math.max(start, end) > thickness;
      if (isDiagonal || pierces) {
        double[] point = a.clone();
        Vectors.addScaled(point, pierces ? start / (start - end) : 0.5, Vectors.minus(b, a));
        if (facet.surrounds(point)) {
          return point;
        }
      }
    }
    return null;
  }

  private static double @Nullable [] crossingEdges(Facet first, Facet second, double tolerance) {
    for (int i = 0; i < first.vertices.length; i++) {
      int a = first.vertex(i);
      int b = first.vertex(i + 1);
      for (int j = 0; j < second.vertices.length; j++) {
        int c = second.vertex(j);
        int d = second.vertex(j + 1);
        if (a != c
            && a != d
            && b != c
            && b != d
            && Segments.cross(
                first.point(i),
                first.point(i + 1),
                second.point(j),
                second.point(j + 1),
                tolerance)) {
          return first.point(i);
        }
      }
    }
    return null;
  }
}
