package org.c1vem.api.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * A domain Ω: the convex hull of some points, or any simple polygon, or the part of one of these
 * where some level functions are all ≤ 0. Mesh generators fill it. On any mesh, the zero sets of
 * the levels are the true boundary that the mesh approximates.
 */
public final class Domain {
  private final double[][] points;
  private final boolean outline;
  private final List<SmoothFunction> levels;

  private Domain(double[][] points, boolean outline, List<SmoothFunction> levels) {
    this.points = points;
    this.outline = outline;
    this.levels = List.copyOf(levels);
  }

  /** Returns (−1, 1)^d. */
  public static Domain cube(int dimension) {
    double[] upper = Vectors.ones(dimension);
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
    return new Domain(Vectors.copy(points), false, List.of());
  }

  /**
   * Returns the polygon with these corners, in order round it either way. It may be non-convex, but
   * may not touch or cross itself. A point that repeats the one before it is dropped, as is a last
   * point that repeats the first.
   */
  public static Domain polygon(double[]... corners) {
    return new Domain(hull(SimpleOutline.of(corners)).points, true, List.of());
  }

  /**
   * Returns the part of this domain where a function is ≤ 0. Its gradient must not vanish where it
   * is 0.
   */
  public Domain where(SmoothFunction level) {
    List<SmoothFunction> all = new ArrayList<>(levels);
    all.add(level);
    return new Domain(points, outline, all);
  }

  /** Returns this domain in the coordinates ξᵢ = factorᵢ xᵢ. */
  public Domain scaled(double... factors) {
    AxisScaling by = AxisScaling.checked(factors, dimension(), InvalidInputException::new);
    Rescaling change = new Rescaling(by);
    return new Domain(
        Arrays.stream(points).map(by::apply).toArray(double[][]::new),
        outline,
        levels.stream().map(change::function).toList());
  }

  /** Returns 2 or 3. */
  public int dimension() {
    return points[0].length;
  }

  /** Returns the points of the hull, or the corners of the polygon, before any level cuts it. */
  public double[][] points() {
    return Vectors.copy(points);
  }

  /** Returns whether the points are a polygon's corners in order, not just those of a hull. */
  public boolean isOutline() {
    return outline;
  }

  /** Returns the functions given to {@link #where}. */
  public List<SmoothFunction> levels() {
    return levels;
  }
}
