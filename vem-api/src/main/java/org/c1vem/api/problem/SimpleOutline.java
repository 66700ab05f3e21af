package org.c1vem.api.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Refuses corners that are not those of a simple polygon. */
record SimpleOutline(double[][] corners, double tolerance) {
  /** Beyond this aspect ratio the tolerance would take half of the short axis's twelve digits. */
  private static final double SLENDER = 1e6;

  /** Returns the corners without repeats. */
  static double[][] of(double[][] points) {
    for (double[] point : points) {
      if (point.length != 2 || !Vectors.isFinite(point)) {
        throw new InvalidInputException(
            "the polygon's corner " + Messages.point(point) + " must have 2 finite coordinates");
      }
    }
    AxisScaling scaling =
        points.length == 0
            ? new AxisScaling(1, 1)
            : AxisScaling.ofSlender(BoxTree.boxOf(points), SLENDER);
    double[][] stout = Arrays.stream(points).map(scaling::apply).toArray(double[][]::new);
    return Arrays.stream(
            scaling.restating(
                () -> checked(stout), InvalidInputException.class, InvalidInputException::new))
        .map(scaling::undo)
        .toArray(double[][]::new);
  }

  private static double[][] checked(double[][] points) {
    double size = 0;
    double largest = 0;
    for (double[] point : points) {
      size = Math.max(size, Vectors.distance(point, points[0]));
      largest = Math.max(largest, Vectors.norm(point));
    }
    // The mesh's own tolerance for a length of zero, and the rounding of the coordinates.
    double tolerance = 1e-12 * size + 4 * Math.ulp(largest);
    List<double[]> kept = new ArrayList<>();
    for (double[] point : points) {
      if (kept.isEmpty() || Vectors.distance(point, kept.get(kept.size() - 1)) > tolerance) {
        kept.add(point);
      }
    }
    if (kept.size() > 1 && Vectors.distance(kept.get(0), kept.get(kept.size() - 1)) <= tolerance) {
      kept.remove(kept.size() - 1);
    }
    if (kept.size() < 3) {
      throw new InvalidInputException("a polygon needs at least 3 different corners");
    }
    double[][] corners = kept.toArray(double[][]::new);
    new SimpleOutline(corners, tolerance).sweep();
    return corners;
  }

  /** Compares the sides whose ranges of x overlap. */
  private void sweep() {
    int[] order = Loops.sortedBy(IntStream.range(0, corners.length), this::left);
    for (int i = 0; i < order.length; i++) {
      int side = order[i];
      double right = Math.max(corners[side][0], end(side)[0]) + tolerance;
      for (int j = i + 1; j < order.length && left(order[j]) <= right; j++) {
        requireApart(Math.min(side, order[j]), Math.max(side, order[j]));
      }
    }
  }

  private double left(int side) {
    return Math.min(corners[side][0], end(side)[0]);
  }

  private double[] end(int side) {
    return corners[(side + 1) % corners.length];
  }

  private void requireApart(int first, int second) {
    for (int[] pair : new int[][] {{first, second}, {second, first}}) {
      for (int corner : new int[] {pair[1], (pair[1] + 1) % corners.length}) {
        boolean shared = corner == pair[0] || corner == (pair[0] + 1) % corners.length;
        if (!shared && distance(corners[corner], pair[0]) <= tolerance) {
          throw fault("touches", first, second, corners[corner]);
        }
      }
    }
    double from = height(corners[second], first);
    double to = height(end(second), first);
    if (straddle(from, to)
        && straddle(height(corners[first], second), height(end(first), second))) {
      double[] place = corners[second].clone();
      Vectors.addScaled(place, from / (from - to), Vectors.minus(end(second), corners[second]));
      throw fault("crosses", first, second, place);
    }
  }

  private boolean straddle(double a, double b) {
    return Math.min(a, b) < -tolerance && Math.max(a, b) > tolerance;
  }

  private double height(double[] point, int side) {
    return Vectors.determinant(
        Vectors.unit(Vectors.minus(end(side), corners[side])), Vectors.minus(point, corners[side]));
  }

  private double distance(double[] point, int side) {
    double[] along = Vectors.minus(end(side), corners[side]);
    double[] offset = Vectors.minus(point, corners[side]);
    double share = Vectors.dot(offset, along) / Vectors.dot(along, along);
    return Vectors.distance(offset, Vectors.times(Math.max(0, Math.min(1, share)), along));
  }

  private InvalidInputException fault(String verb, int first, int second, double[] place) {
    return new InvalidInputException(
        Messages.format(
            "the polygon is not simple: its side %s %s the side %s at %s; list the corners in order round the outline",
            name(first), verb, name(second), place));
  }

  private String name(int side) {
    return "from " + Messages.point(corners[side]) + " to " + Messages.point(end(side));
  }
}
