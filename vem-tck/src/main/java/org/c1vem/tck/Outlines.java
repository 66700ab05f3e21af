package org.c1vem.tck;

import static net.jqwik.api.Arbitraries.integers;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.c1vem.support.internal.math.Vectors;

/** Polygons of about unit size, made from a few small integers so that they shrink well. */
final class Outlines {
  private Outlines() {}

  /** Vertices on the unit circle, at uneven angles. */
  static Arbitrary<Solid> convex(int mostVertices) {
    return integers()
        .between(2, 5)
        .list()
        .ofMinSize(3)
        .ofMaxSize(mostVertices)
        .map(Outlines::onCircle);
  }

  /** A star about the origin, with a notch in its first side. */
  static Arbitrary<Solid> star(int mostVertices) {
    return integers()
        .between(0, 5)
        .list()
        .ofMinSize(3)
        .ofMaxSize(mostVertices - 1)
        .map(
            cuts -> {
              double[][] vertices = new double[cuts.size()][];
              for (int v = 0; v < vertices.length; v++) {
                vertices[v] = polar(1 - 0.1 * cuts.get(v), (double) v / vertices.length);
              }
              double[] notch = Vectors.times(0.25, Vectors.plus(vertices[0], vertices[1]));
              return inserted(vertices, List.of(notch));
            });
  }

  /** A U, whose arms hide each other. With thin arms its barycentre is outside. */
  static Arbitrary<Solid> horseshoe() {
    Arbitrary<Double> wall = integers().between(0, 4).map(n -> (6 - n) / 16.0);
    return Combinators.combine(wall, wall, wall)
        .as(
            (left, right, floor) ->
                Solid.polygon(
                    new double[][] {
                      {0, 0}, {1, 0}, {1, 1}, {1 - right, 1},
                      {1 - right, floor}, {left, floor}, {left, 1}, {0, 1}
                    }));
  }

  /** A convex polygon with hanging nodes, each half as far along its first side as the next. */
  static Arbitrary<Solid> withHangingNodes(int mostVertices) {
    return Combinators.combine(convex(mostVertices - 3), integers().between(1, 3))
        .as(
            (polygon, count) -> {
              double[][] vertices = polygon.vertices();
              double[] side = Vectors.minus(vertices[1], vertices[0]);
              List<double[]> nodes = new ArrayList<>();
              for (int n = count; n > 0; n--) {
                nodes.add(Vectors.plus(vertices[0], Vectors.times(Math.scalb(1.0, -n), side)));
              }
              return inserted(vertices, nodes);
            });
  }

  private static Solid onCircle(List<Integer> gaps) {
    double total = gaps.stream().mapToInt(gap -> gap).sum();
    double[][] vertices = new double[gaps.size()][];
    int passed = 0;
    for (int v = 0; v < vertices.length; v++) {
      vertices[v] = polar(1, passed / total);
      passed += gaps.get(v);
    }
    return Solid.polygon(vertices);
  }

  /** Coordinates are rounded, to keep a counterexample readable. */
  private static double[] polar(double radius, double turns) {
    double angle = 2 * Math.PI * turns;
    return new double[] {
      Math.round(100 * radius * Math.cos(angle)) / 100.0,
      Math.round(100 * radius * Math.sin(angle)) / 100.0
    };
  }

  private static Solid inserted(double[][] vertices, List<double[]> afterFirst) {
    List<double[]> all = new ArrayList<>(List.of(vertices));
    all.addAll(1, afterFirst);
    return Solid.polygon(all.toArray(double[][]::new));
  }
}
