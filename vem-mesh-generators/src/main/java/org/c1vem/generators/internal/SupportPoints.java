package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.generators.internal.levels.ConvexBody;
import org.c1vem.generators.internal.levels.ConvexBody.Hit;
import org.c1vem.support.internal.math.Vectors;

/** The support points of a convex body, by Kelley's cutting-plane method. */
final class SupportPoints {
  private static final int MOST_CUTS = 60;
  private static final double PERTURBATION = 0.004;

  private final ConvexBody body;
  private final ConvexCell outer;
  private boolean converged;

  private SupportPoints(ConvexBody body) {
    this.body = body;
    outer = new ConvexCell(3, body.roundOff / 8);
    outer.reset(2 * body.size);
  }

  /** Returns directions that are spread evenly, on Fibonacci's spiral. */
  private static List<double[]> directions(int count) {
    List<double[]> directions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double z = 1 - (2 * i + 1.0) / count;
      double angle = 0.3 + i * Math.PI * (3 - Math.sqrt(5));
      double r = Math.sqrt(1 - z * z);
      directions.add(new double[] {r * StrictMath.cos(angle), r * StrictMath.sin(angle), z});
    }
    return directions;
  }

  /** Returns a polyhedron that holds the body with a little room to spare. */
  static ConvexDomain enclosure(ConvexBody body) {
    ConvexCell cell = new ConvexCell(3, body.roundOff);
    cell.reset(4 * body.size);
    // Margins that differ keep the planes at a corner of the body from meeting in one point.
    Random margins = new Random(0);
    for (double[] d : directions(40)) {
      double reach = Vectors.dot(d, new SupportPoints(body).furthest(d));
      cell.clip(d[0], d[1], d[2], (1.1 + 0.1 * margins.nextDouble()) * reach, 0);
    }
    return new ConvexDomain(
        IntStream.range(0, cell.count)
            .mapToObj(v -> Vectors.plus(body.centre, vertex(cell, v)))
            .toArray(double[][]::new));
  }

  static double[] vertex(ConvexCell cell, int v) {
    return Arrays.copyOfRange(cell.position, 3 * v, 3 * v + 3);
  }

  /** Returns the corners that are not too blunt to be found from a few hundred directions. */
  static List<double[]> corners(ConvexBody body) {
    List<double[]> corners = new ArrayList<>(body.crossings);
    for (double[] direction : directions(300)) {
      corner(body, direction)
          .filter(
              x ->
                  corners.stream()
                      .noneMatch(known -> Vectors.distance(known, x) < 1e-6 * body.size))
          .ifPresent(corners::add);
    }
    return corners;
  }

  /** Returns the support point of a direction if it is a corner, and so that of near ones too. */
  static Optional<double[]> corner(ConvexBody body, double[] direction) {
    SupportPoints supports = new SupportPoints(body);
    double[] x = supports.furthest(direction);
    for (int i = 0; i < 6 && supports.converged; i++) {
      double[] perturbed =
          Vectors.plus(
              direction,
              Vectors.times(i < 3 ? PERTURBATION : -PERTURBATION, Vectors.axis(3, i % 3)));
      double[] y = supports.furthest(perturbed);
      supports.converged &= Vectors.distance(x, y) < 1e3 * body.roundOff;
    }
    return supports.converged ? Optional.of(Vectors.plus(body.centre, x)) : Optional.empty();
  }

  /** Returns, about the body's centre, a point that no point of the body is further than. */
  private double[] furthest(double[] direction) {
    for (int cuts = 0; ; cuts++) {
      double[] best = vertex(outer, 0);
      for (int v = 1; v < outer.count; v++) {
        double[] x = vertex(outer, v);
        best = Vectors.dot(x, direction) > Vectors.dot(best, direction) ? x : best;
      }
      converged = cutOff(outer, body, body.centre, best) < body.roundOff / 2;
      if (converged || cuts == MOST_CUTS) {
        return best;
      }
    }
  }

  /**
   * Cuts a cell about a point inside by the tangent plane where the way to a vertex leaves the
   * body. Returns how far the vertex is beyond that plane.
   */
  static double cutOff(ConvexCell cell, ConvexBody body, double[] origin, double[] vertex) {
    Hit hit = body.exit(origin, vertex);
    double[] n = hit.normal();
    double offset = Vectors.dot(n, Vectors.minus(hit.x(), origin));
    cell.clip(n[0], n[1], n[2], offset, -1);
    return Vectors.dot(n, vertex) - offset;
  }
}
