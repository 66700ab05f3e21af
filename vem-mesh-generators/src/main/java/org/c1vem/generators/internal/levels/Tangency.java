package org.c1vem.generators.internal.levels;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.c1vem.api.problem.Jet;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** Finds where two surfaces touch and yet cross, as two equal pipes do. Four creases meet there. */
final class Tangency {
  private Tangency() {}

  /** Newton's method for a saddle of the gap between the surfaces, from a point of the first. */
  static Optional<double[]> near(Level first, Level second, double[] start, double reach) {
    Optional<double[]> point = Optional.of(start);
    for (int i = 0; i < 12 && point.isPresent(); i++) {
      double[] x = point.get();
      Jet a = first.at(x);
      Jet b = second.at(x);
      double[] n = Vectors.unit(a.gradient());
      double[] u = Vectors.unit(Loops.orthogonal(n));
      double[] v = Vectors.cross(n, u);
      double[] tilt = Vectors.unit(b.gradient());
      double uu = bend(b, u, u) - bend(a, u, u);
      double uv = bend(b, u, v) - bend(a, u, v);
      double vv = bend(b, v, v) - bend(a, v, v);
      double determinant = uu * vv - uv * uv;
      if (!(determinant < -1e-6 * (uu * uu + vv * vv))) {
        return Optional.empty();
      }
      double[] next = x.clone();
      Vectors.addScaled(
          next, (uv * Vectors.dot(tilt, v) - vv * Vectors.dot(tilt, u)) / determinant, u);
      Vectors.addScaled(
          next, (uv * Vectors.dot(tilt, u) - uu * Vectors.dot(tilt, v)) / determinant, v);
      point = Levels.foot(List.of(first.function()), next, reach);
    }
    return point.filter(x -> Vectors.distance(first.normal(x), second.normal(x)) < 1e-6);
  }

  private static double bend(Jet jet, double[] u, double[] v) {
    return IntStream.range(0, 3).mapToDouble(i -> u[i] * Vectors.dot(jet.hessian()[i], v)).sum()
        / Vectors.norm(jet.gradient());
  }
}
