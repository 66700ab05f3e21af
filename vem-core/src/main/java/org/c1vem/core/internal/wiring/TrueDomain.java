package org.c1vem.core.internal.wiring;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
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

  /** The facets of a convex surface may meet at concave edges, so there the levels decide. */
  Optional<String> whyNotConvex() {
    return mesh.whyNotConvex()
        .filter(reason -> domain.levels().isEmpty() || !isBehindItsTangents());
  }

  private boolean isBehindItsTangents() {
    int d = mesh.dimension();
    List<double[][]> sides =
        IntStream.range(0, mesh.count(d - 1))
            .filter(side -> mesh.incident(d - 1, side, d).length == 1)
            .mapToObj(side -> Loops.points(mesh.incident(d - 1, side, 0), mesh::vertex))
            .toList();
    List<double[]> tested =
        Spread.of(sides.size(), TESTED_VERTICES).mapToObj(side -> sides.get(side)[0]).toList();
    LevelSides stated = new LevelSides(domain);
    for (double[][] side : sides) {
      double[] point = Vectors.mean(side);
      double[] normal = Loops.unitNormal(side);
      int place = stated.levelOf(side, normal);
      if (place >= 0) {
        SmoothFunction level = domain.levels().get(place);
        point = Levels.foot(List.of(level), point, size()).orElse(point);
        normal = Levels.normal(level, point);
      }
      for (double[] vertex : tested) {
        if (Vectors.dot(normal, Vectors.minus(vertex, point)) > Tolerances.FILE * size()) {
          return false;
        }
      }
    }
    return true;
  }

  private double size() {
    return Math.pow(mesh.measure(), 1.0 / mesh.dimension());
  }
}
