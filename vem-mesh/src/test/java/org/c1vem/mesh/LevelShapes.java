package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.LevelSides;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Level functions with exact derivatives, and what every mesh of them must satisfy. */
final class LevelShapes {
  private LevelShapes() {}

  /** Returns Σ ((xᵢ − cᵢ)/rᵢ)² − 1. An infinite radius makes a cylinder. */
  static SmoothFunction ellipsoid(double[] centre, double... radii) {
    return x -> {
      double value = -1;
      double[] gradient = new double[x.length];
      double[][] hessian = new double[x.length][x.length];
      for (int i = 0; i < x.length; i++) {
        hessian[i][i] = 2 / (radii[i] * radii[i]);
        gradient[i] = hessian[i][i] * (x[i] - centre[i]);
        value += gradient[i] * (x[i] - centre[i]) / 2;
      }
      return Jet.of(value, gradient, hessian);
    };
  }

  static SmoothFunction ball(double radius, double... centre) {
    return ellipsoid(centre, radius, radius, radius);
  }

  static SmoothFunction outside(SmoothFunction level) {
    return x -> {
      Jet jet = level.at(x);
      return Jet.of(
          -jet.value(),
          Vectors.times(-1, jet.gradient()),
          Arrays.stream(jet.hessian()).map(row -> Vectors.times(-1, row)).toArray(double[][]::new));
    };
  }

  static SmoothFunction max(SmoothFunction a, SmoothFunction b) {
    return x -> (a.at(x).value() > b.at(x).value() ? a : b).at(x);
  }

  static SmoothFunction min(SmoothFunction a, SmoothFunction b) {
    return outside(max(outside(a), outside(b)));
  }

  static int euler(Mesh mesh) {
    return IntStream.rangeClosed(0, mesh.dimension())
        .map(k -> (k % 2 == 0 ? 1 : -1) * mesh.count(k))
        .sum();
  }

  static void assertHasVertex(Mesh mesh, double... x) {
    assertThat(
            Arrays.stream(Tilings.vertices(mesh))
                .mapToDouble(v -> Vectors.distance(v, x))
                .min()
                .orElseThrow())
        .as(Messages.point(x))
        .isLessThan(1e-11);
  }

  /**
   * Each boundary side is in a side of the domain's box, or stands for a level and has its vertices
   * on it.
   */
  static void assertFollowsBoundary(Mesh mesh, Domain domain) {
    assertThat(mesh.notes()).isEmpty();
    int d = mesh.dimension();
    Map<List<Integer>, int[]> sides = new HashMap<>();
    for (int c = 0; c < mesh.cellCount(); c++) {
      int[] loop = mesh.incident(d, c, 0);
      int[][] all =
          d == 3
              ? mesh.faces(c)
              : IntStream.range(0, loop.length)
                  .mapToObj(i -> new int[] {loop[i], Loops.at(loop, i + 1)})
                  .toArray(int[][]::new);
      for (int[] side : all) {
        sides.compute(
            Arrays.stream(side).sorted().boxed().toList(),
            (key, twin) -> twin == null ? side : null);
      }
    }
    double[][] box = domain.points();
    double tolerance = 1e-12 * Vectors.distance(box[0], box[1]) + 8 * Loops.resolution(box);
    LevelSides levelSides = new LevelSides(domain);
    for (int[] side : sides.values()) {
      double[][] p = Arrays.stream(side).mapToObj(mesh::vertex).toArray(double[][]::new);
      double[] normal =
          Vectors.unit(
              d == 3 ? Loops.normal(p) : new double[] {p[1][1] - p[0][1], p[0][0] - p[1][0]});
      int level = levelSides.levelOf(p, normal);
      if (level < 0) {
        assertThat(IntStream.range(0, d))
            .as("the side at " + Messages.point(p[0]))
            .anyMatch(
                i ->
                    Arrays.stream(box)
                        .anyMatch(corner -> Arrays.stream(p).allMatch(x -> x[i] == corner[i])));
        continue;
      }
      SmoothFunction function = domain.levels().get(level);
      for (double[] x : p) {
        assertThat(Levels.distance(function, x)).isCloseTo(0, within(tolerance));
      }
      double[] first = Levels.normal(function, Loops.between(p[0], p[1], 0.02));
      double[] last = Levels.normal(function, Loops.between(p[0], p[1], 0.98));
      assertThat(Math.toDegrees(Math.acos(Math.min(1, Vectors.dot(first, last)))))
          .isLessThan(d == 2 ? 25.5 : 60);
    }
  }
}
