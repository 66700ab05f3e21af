package org.c1vem.api.geometry;

import org.c1vem.support.internal.math.Vectors;

/** Decides whether a cell holds a point: by the winding number, or by nearness to a facet. */
final class Containment {
  private Containment() {}

  static boolean holds(Polytope cell, double[] point, double tolerance) {
    double[][] rays = new double[cell.vertices.length][];
    for (int v = 0; v < rays.length; v++) {
      rays[v] = Vectors.minus(cell.vertices[v], point);
    }
    return cell.dimension() == 2 ? inPolygon(rays, tolerance) : inPolyhedron(cell, rays, tolerance);
  }

  private static boolean inPolygon(double[][] rays, double tolerance) {
    boolean inside = false;
    double[] a = rays[rays.length - 1];
    for (double[] b : rays) {
      if (distanceToSegment(a, b) <= tolerance) {
        return true;
      }
      if ((a[1] > 0) != (b[1] > 0) && (a[0] * b[1] - a[1] * b[0] > 0) == (b[1] > 0)) {
        inside = !inside;
      }
      a = b;
    }
    return inside;
  }

  private static boolean inPolyhedron(Polytope cell, double[][] rays, double tolerance) {
    double solidAngle = 0;
    for (int f = 0; f < cell.faces.length; f++) {
      Polytope face = cell.facets().get(f);
      int[] indices = cell.facetEntities(f, 0);
      double turn = Vectors.dot(cell.outwardNormal(f), face.normal(0));
      for (int[] triangle : face.triangles()) {
        double[] a = rays[indices[triangle[0]]];
        double[] b = rays[indices[triangle[1]]];
        double[] c = rays[indices[triangle[2]]];
        if (distanceToTriangle(a, b, c) <= tolerance) {
          return true;
        }
        // Van Oosterom and Strackee's formula.
        double la = Vectors.norm(a);
        double lb = Vectors.norm(b);
        double lc = Vectors.norm(c);
        double cosine =
            la * lb * lc + Vectors.dot(a, b) * lc + Vectors.dot(b, c) * la + Vectors.dot(c, a) * lb;
        solidAngle += 2 * turn * Math.atan2(Vectors.dot(a, Vectors.cross(b, c)), cosine);
      }
    }
    return solidAngle > 2 * Math.PI;
  }

  private static double distanceToTriangle(double[] a, double[] b, double[] c) {
    double[] normal = Vectors.unit(Vectors.cross(Vectors.minus(b, a), Vectors.minus(c, a)));
    if (Vectors.dot(normal, Vectors.cross(a, b)) > 0
        && Vectors.dot(normal, Vectors.cross(b, c)) > 0
        && Vectors.dot(normal, Vectors.cross(c, a)) > 0) {
      return Math.abs(Vectors.dot(normal, a));
    }
    return Math.min(
        distanceToSegment(a, b), Math.min(distanceToSegment(b, c), distanceToSegment(c, a)));
  }

  private static double distanceToSegment(double[] a, double[] b) {
    double[] along = Vectors.minus(b, a);
    double t = Math.max(0, Math.min(1, -Vectors.dot(a, along) / Vectors.dot(along, along)));
    return Vectors.norm(Vectors.plus(a, Vectors.times(t, along)));
  }
}
