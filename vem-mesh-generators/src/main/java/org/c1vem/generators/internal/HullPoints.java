package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.math.Vectors;

/** Tells whether points that were given for their convex hull outline some other shape. */
public final class HullPoints {
  /** What three digits lose, as a fraction of the hull's width. */
  private static final double TYPED = 1e-3;

  private HullPoints() {}

  /** Returns a point that lies on no edge of the hull. */
  public static Optional<double[]> offEdges(double[][] points) {
    ConvexDomain hull;
    try {
      hull = new ConvexDomain(points);
    } catch (InvalidInputException e) {
      // A generator refuses such a hull, and a mesh file does not need it.
      return Optional.empty();
    }
    double tolerance = TYPED * hull.width();
    return Arrays.stream(points)
        .filter(point -> wallsAt(hull, hull.toLocal(point), tolerance) < hull.dimension - 1)
        .findFirst();
  }

  private static long wallsAt(ConvexDomain hull, double[] local, double tolerance) {
    return IntStream.range(0, hull.normals.length)
        .filter(w -> hull.offsets[w] - Vectors.dot(local, hull.normals[w]) <= tolerance)
        .count();
  }
}
