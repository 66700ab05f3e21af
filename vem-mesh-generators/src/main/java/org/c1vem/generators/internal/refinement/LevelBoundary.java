package org.c1vem.generators.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.FittedSurface;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** The sides on the boundary of a mesh, and the levels that they approximate. */
final class LevelBoundary {
  final List<BoundarySide> sides;
  private final MutableMesh mesh;
  private final List<SmoothFunction> levels;
  private final Map<Integer, List<BoundarySide>> sidesAt = new HashMap<>();

  LevelBoundary(MutableMesh mesh, List<BoundarySide> sides, List<SmoothFunction> levels) {
    this.mesh = mesh;
    this.sides = sides;
    this.levels = levels;
    for (BoundarySide side : sides) {
      for (int v : side.vertices()) {
        sidesAt.computeIfAbsent(v, unused -> new ArrayList<>()).add(side);
      }
    }
  }

  /** Returns the boundary once each side has been replaced by its parts. */
  LevelBoundary split(Function<int[], List<int[]>> parts) {
    return new LevelBoundary(
        mesh,
        sides.stream()
            .flatMap(side -> parts.apply(side.vertices()).stream().map(side::part))
            .toList(),
        levels);
  }

  List<BoundarySide> sidesAt(int vertex) {
    return sidesAt.getOrDefault(vertex, List.of());
  }

  /** Returns the sides that approximate a level, and have all the given vertices. */
  List<BoundarySide> curvedAt(int... vertices) {
    return sidesAt(vertices[0]).stream()
        .filter(BoundarySide::isCurved)
        .filter(side -> Loops.containsAll(side.vertices(), vertices))
        .toList();
  }

  SmoothFunction level(BoundarySide side) {
    return levels.get(side.level());
  }

  /** Returns whether a side has a vertex on a surface that higher-order nodes give. */
  boolean touchesFitted(BoundarySide side) {
    return Arrays.stream(side.vertices())
        .anyMatch(v -> levelsAt(v).stream().anyMatch(FittedSurface.class::isInstance));
  }

  /** Returns the levels that a vertex belongs on. */
  List<SmoothFunction> levelsAt(int vertex) {
    return curvedAt(vertex).stream().map(this::level).distinct().toList();
  }

  /** Returns how far a vertex is from its levels, as a fraction of the smallest side there. */
  double gap(int vertex) {
    return curvedAt(vertex).stream()
        .mapToDouble(
            side -> Math.abs(Levels.distance(level(side), mesh.vertex(vertex))) / size(side))
        .max()
        .orElse(0);
  }

  /**
   * Returns how far the middle of an edge is from its levels, as a fraction of its faces' width.
   */
  double gap(int a, int b) {
    double[] middle = Loops.mean(mesh.points(a, b));
    return curvedAt(a, b).stream()
        .mapToDouble(
            side ->
                Math.abs(Levels.distance(level(side), middle))
                    * size(side)
                    / Vectors.norm(Loops.normal(mesh.points(side.vertices()))))
        .max()
        .orElse(0);
  }

  double size(BoundarySide side) {
    return Loops.diameter(mesh.points(side.vertices()));
  }

  /**
   * Returns whether two sides of one level meet at a vertex in 2D or an edge in 3D. A cell that has
   * both has an angle there that tends to 180°.
   */
  boolean isSmoothAt(int... ridge) {
    List<BoundarySide> both = curvedAt(ridge);
    return both.size() == 2
        && (both.get(0).level() == both.get(1).level()
            || FittedSurface.joinSmoothly(
                level(both.get(0)), level(both.get(1)), Loops.mean(mesh.points(ridge))));
  }
}
