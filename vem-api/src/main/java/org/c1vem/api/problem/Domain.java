package org.c1vem.api.problem;

import java.util.Arrays;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.internal.text.Messages;

/** A convex polygon or polyhedron Ω for mesh generators to fill: the convex hull of some points. */
public final class Domain {
  private final double[][] points;

  private Domain(double[][] points) {
    this.points = points;
  }

  /** Returns (−1, 1)^d. */
  public static Domain cube(int dimension) {
    double[] upper = new double[dimension];
    Arrays.fill(upper, 1);
    return box(Vectors.times(-1, upper), upper);
  }

  /** Returns the box with the given opposite corners. */
  public static Domain box(double[] lower, double[] upper) {
    int d = lower.length;
    if (d < 2 || d > 3 || upper.length != d) {
      throw new InvalidInputException("a box needs two corners with 2 or 3 coordinates each");
    }
    double[][] corners = new double[1 << d][d];
    for (int i = 0; i < d; i++) {
      if (!(lower[i] < upper[i])) {
        throw new InvalidInputException(
            "the box from " + Messages.point(lower) + " to " + Messages.point(upper) + " is empty");
      }
      for (int corner = 0; corner < corners.length; corner++) {
        corners[corner][i] = ((corner >> i) & 1) == 0 ? lower[i] : upper[i];
      }
    }
    return hull(corners);
  }

  /** Returns the convex hull of the given points. */
  public static Domain hull(double[]... points) {
    int d = points.length == 0 ? 2 : points[0].length;
    for (double[] point : points) {
      if (d < 2 || d > 3 || point.length != d || !Vectors.isFinite(point)) {
        throw new InvalidInputException(
            "the domain's point "
                + Messages.point(point)
                + " must have 2 or 3 finite coordinates, as many as the others");
      }
    }
    if (points.length <= d) {
      throw new InvalidInputException(
          "a domain in " + d + "D needs at least " + (d + 1) + " points");
    }
    return new Domain(Vectors.copy(points));
  }

  /** Returns 2 or 3. */
  public int dimension() {
    return points[0].length;
  }

  /** Returns points whose convex hull is the domain. */
  public double[][] points() {
    return Vectors.copy(points);
  }
}
