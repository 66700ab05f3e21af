package org.c1vem.support.internal.math;

/** Distances to segments, and orientation. */
public final class Segments {
  private Segments() {}

  /** Returns where a point's foot is on the line through a (0) and b (1). */
  public static double parameter(double[] p, double[] a, double[] b) {
    double along = 0;
    double square = 0;
    for (int i = 0; i < p.length; i++) {
      along += (p[i] - a[i]) * (b[i] - a[i]);
      square += (b[i] - a[i]) * (b[i] - a[i]);
    }
    return square == 0 ? 0 : along / square;
  }

  public static double distance(double[] p, double[] a, double[] b) {
    double t = Math.max(0, Math.min(1, parameter(p, a, b)));
    double square = 0;
    for (int i = 0; i < p.length; i++) {
      double gap = p[i] - a[i] - t * (b[i] - a[i]);
      square += gap * gap;
    }
    return Math.sqrt(square);
  }

  /** Returns whether ab and cd, in space, pass within a distance, away from the ends of ab. */
  public static boolean cross(double[] a, double[] b, double[] c, double[] d, double tolerance) {
    for (int i = 0; i < 3; i++) {
      if (Math.min(a[i], b[i]) > Math.max(c[i], d[i]) + tolerance
          || Math.min(c[i], d[i]) > Math.max(a[i], b[i]) + tolerance) {
        return false;
      }
    }
    double[] first = Vectors.minus(b, a);
    double[] second = Vectors.minus(d, c);
    double[] start = Vectors.minus(c, a);
    double[] normal = Vectors.cross(first, second);
    double t = Vectors.dot(Vectors.cross(start, second), normal) / Vectors.dot(normal, normal);
    return t > 0
        && t < 1
        && distance(Vectors.times(t, first), start, Vectors.minus(d, a)) <= tolerance;
  }

  /** Returns twice the signed area of a triangle in the plane of the first two coordinates. */
  public static double orient(double[] a, double[] b, double[] c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  }
}
