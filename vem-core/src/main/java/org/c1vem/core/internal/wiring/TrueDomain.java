package org.c1vem.core.internal.wiring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.FittedSurface;
import org.c1vem.generators.internal.geometry.LevelSides;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;

/** The domain that a mesh approximates: its own, with the gaps up to a problem's level sets. */
public record TrueDomain(Mesh mesh, Domain domain) {

  /** The widest gap, over its cell's diameter. An arc of 120° is 0.29 of its chord from it. */
  private static final double WIDEST_GAP = 0.3;

  /** The vertices tested against each tangent plane. A free choice, which keeps the cost linear. */
  private static final int TESTED_VERTICES = 500;

  /** Returns the cell that holds a point, or the one beside the gap that does. */
  public OptionalInt locate(double[] point) {
    OptionalInt cell = mesh.locate(point);
    if (cell.isEmpty() || isCutOff(cell.getAsInt(), point)) {
      OptionalInt beside = besideCurvedSide(point);
      cell = beside.isPresent() ? beside : cell;
    }
    double size = size();
    if (cell.isPresent()
        || domain.levels().stream()
            .anyMatch(level -> Levels.distance(level, point) > Tolerances.FILE * size)) {
      return cell;
    }
    for (double depth = Tolerances.FILE * size; depth < size; depth *= 1.5) {
      for (SmoothFunction level : domain.levels()) {
        cell = mesh.locate(Vectors.minus(point, Vectors.times(depth, Levels.normal(level, point))));
        if (cell.isPresent()
            && depth - Levels.distance(level, point)
                <= WIDEST_GAP * mesh.cell(cell.getAsInt()).diameter()) {
          return cell;
        }
      }
    }
    return OptionalInt.empty();
  }

  /** A cell on the hollow face of a curved slit reaches over to the other face. */
  private boolean isCutOff(int cell, double[] point) {
    int d = mesh.dimension();
    return Arrays.stream(mesh.incident(d, cell, d - 1))
        .anyMatch(
            side ->
                mesh.surface(side).filter(surface -> surface.at(point).value() > 0).isPresent());
  }

  /** Returns the cell of the nearest curved side that has a point between it and its surface. */
  private OptionalInt besideCurvedSide(double[] point) {
    int d = mesh.dimension();
    OptionalInt best = OptionalInt.empty();
    double least = Double.POSITIVE_INFINITY;
    for (int side : mesh.curvedSides()) {
      double[][] loop = loop(side);
      double[] ray = Vectors.minus(point, Vectors.mean(loop));
      double distance = Vectors.norm(ray) / Loops.diameter(loop);
      int[] cells = mesh.incident(d - 1, side, d);
      if (cells.length == 1
          && distance < Math.min(least, 1)
          && Vectors.dot(ray, Loops.unitNormal(loop)) > 0
          && mesh.surface(side).orElseThrow() instanceof FittedSurface fit
          && Levels.distance(fit, point) <= Tolerances.FILE * size() + fit.uncertainty()) {
        least = distance;
        best = OptionalInt.of(cells[0]);
      }
    }
    return best;
  }

  /** The facets of a convex surface may meet at concave edges, so there the surface decides. */
  Optional<String> whyNotConvex() {
    return mesh.whyNotConvex()
        .filter(
            reason ->
                (domain.levels().isEmpty() && mesh.curvedSides().length == 0)
                    || !isBehindItsTangents());
  }

  private boolean isBehindItsTangents() {
    int d = mesh.dimension();
    int[] sides =
        IntStream.range(0, mesh.count(d - 1))
            .filter(side -> mesh.incident(d - 1, side, d).length == 1)
            .toArray();
    List<double[]> tested =
        Spread.of(sides.length, TESTED_VERTICES).mapToObj(i -> loop(sides[i])[0]).toList();
    LevelSides stated = new LevelSides(domain);
    for (int index : sides) {
      double[][] side = loop(index);
      double[] point = Vectors.mean(side);
      double[] normal = Loops.unitNormal(side);
      int place = stated.levelOf(side, normal);
      SmoothFunction level =
          place >= 0 ? domain.levels().get(place) : mesh.surface(index).orElse(null);
      if (level != null) {
        point = Levels.foot(List.of(level), point, size()).orElse(point);
        normal = Levels.normal(level, point);
      }
      // A fit may be off by its uncertainty, and tilted by that over a quarter of its side.
      double shift = level instanceof FittedSurface fit ? fit.uncertainty() : 0;
      double tilt = 4 * shift / Loops.diameter(side);
      for (double[] vertex : tested) {
        double[] ray = Vectors.minus(vertex, point);
        if (Vectors.dot(normal, ray)
            > Tolerances.FILE * size() + shift + tilt * Vectors.norm(ray)) {
          return false;
        }
      }
    }
    return true;
  }

  private double[][] loop(int side) {
    return Loops.points(mesh.incident(mesh.dimension() - 1, side, 0), mesh::vertex);
  }

  private double size() {
    return Math.pow(mesh.measure(), 1.0 / mesh.dimension());
  }
}
