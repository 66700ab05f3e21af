package org.c1vem.problems.internal.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.formula.internal.Node;
import org.c1vem.formula.internal.Scope;
import org.c1vem.generators.internal.HullPoints;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.support.internal.text.Messages;

/** Reads [domain]. */
final class DomainTable {
  static final List<String> KEYS = List.of("box", "vertices", "polygon", "level");

  /** A free cap on the box, in the user's unit of length. A larger domain must state its box. */
  private static final double FURTHEST = 1e6;

  private DomainTable() {}

  static Domain read(Entry table, Variables variables, Consumer<String> warnings) {
    Map<String, Entry> keys = new LinkedHashMap<>(table.table(KEYS));
    Entry levels = keys.remove("level");
    if (keys.size() > 1 || (keys.isEmpty() && levels == null)) {
      throw table.error("give either box or vertices or polygon; level may cut any of them");
    }
    Domain domain =
        keys.entrySet().stream()
            .map(shape -> shape(shape.getKey(), shape.getValue(), variables))
            .findFirst()
            .orElse(Domain.cube(variables.dimension));
    Entry vertices = keys.get("vertices");
    if (vertices != null) {
      String remedy =
          domain.dimension() == 2
              ? "write polygon in place of vertices"
              : "give a mesh file, as polygon is for 2D only";
      String text =
          "the domain is the convex hull of these points, of which %s is no corner; for an outline that is not convex, %s";
      HullPoints.offEdges(domain.points())
          .ifPresent(
              point -> warnings.accept(vertices.message(Messages.format(text, point, remedy))));
    }
    for (Entry level : levels == null ? List.<Entry>of() : levels.oneOrMany()) {
      Node formula = level.formula(variables.scope);
      if (formula.isStepwise()) {
        throw level.error(
            "expected a function that is negative inside and 0 on the boundary, such as \"x^2 + y^2 - 1\", not a condition or a constant");
      }
      domain = domain.where(new FormulaFunction(variables, level));
    }
    return keys.isEmpty() ? around(domain.levels(), variables.dimension) : domain;
  }

  /** Moves each side of (−1, 1)^d out until it clears the levels. One that never does stays. */
  private static Domain around(List<SmoothFunction> levels, int dimension) {
    double[][] ends = new double[2][dimension];
    for (int side = 0; side < 2 * dimension; side++) {
      int axis = side / 2;
      int sign = 2 * (side % 2) - 1;
      ends[side % 2][axis] =
          sign
              * DoubleStream.iterate(1, reach -> reach < FURTHEST, reach -> 2 * reach)
                  .filter(reach -> isClear(levels, dimension, axis, sign * reach))
                  .findFirst()
                  .orElse(1);
    }
    Domain domain = Domain.box(ends[0], ends[1]);
    for (SmoothFunction level : levels) {
      domain = domain.where(level);
    }
    return domain;
  }

  /**
   * Samples a side of the cube about the origin that reaches a place on an axis, and the plane
   * round it.
   */
  private static boolean isClear(
      List<SmoothFunction> levels, int dimension, int axis, double place) {
    // About 1,000 or 4,000 points, out to tan 1.5 = 14 times the distance of the plane.
    int across = dimension == 2 ? 1025 : 65;
    for (int n = 0; n < (dimension == 2 ? across : across * across); n++) {
      double[] x = new double[dimension];
      for (int i = 0, rest = n; i < dimension; i++) {
        double angle = 3.0 * ((rest % across) / (across - 1.0) - 0.5);
        x[i] = i == axis ? place : place * Math.tan(angle);
        rest /= i == axis ? 1 : across;
      }
      if (levels.stream().allMatch(f -> f.at(x).value() < 0 && !(Levels.distance(f, x) > -1e-9))) {
        return false;
      }
    }
    return true;
  }

  private static Domain shape(String key, Entry shape, Variables variables) {
    int dimension = variables.dimension;
    Scope scope = variables.scope;
    String perAxis = "A makes the problem " + dimension + "D";
    if (key.equals("box")) {
      List<double[]> ranges =
          shape.list(dimension, perAxis).stream().map(range -> range.interval(scope)).toList();
      return Domain.box(
          ranges.stream().mapToDouble(range -> range[0]).toArray(),
          ranges.stream().mapToDouble(range -> range[1]).toArray());
    }
    double[][] points =
        shape.list().stream()
            .map(point -> Entry.numbers(point.list(dimension, perAxis), scope))
            .toArray(double[][]::new);
    return shape.blame(() -> key.equals("polygon") ? Domain.polygon(points) : Domain.hull(points));
  }
}
