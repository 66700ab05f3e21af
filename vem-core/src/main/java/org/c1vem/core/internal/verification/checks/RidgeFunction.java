package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;

/**
 * A ridge function, which varies along one direction: the Chebyshev polynomial T_degree(s) of s =
 * slope · (x − origin) + offset.
 */
record RidgeFunction(int degree, double[] origin, double[] slope, double offset)
    implements SmoothFunction {
  /** Returns one of a sequence of directions that no mesh is aligned with. */
  static double[] direction(int dimension, int index) {
    double[] direction =
        Vectors.of(dimension, i -> Math.sin(0.7 + 2.1 * index + (1.3 + 0.4 * index) * i));
    return Vectors.unit(direction);
  }

  /** Returns the one along a direction for which s runs from −1 to 1 over some points. */
  static RidgeFunction across(double[][] points, double[] direction, int degree) {
    var heights =
        Arrays.stream(points)
            .mapToDouble(x -> Vectors.dot(direction, Vectors.minus(x, points[0])))
            .summaryStatistics();
    double scale = 2 / (heights.getMax() - heights.getMin());
    return new RidgeFunction(
        degree, points[0], Vectors.times(scale, direction), -1 - scale * heights.getMin());
  }

  static RidgeFunction across(Polytope polytope, double[] direction, int degree) {
    double[][] points = Vectors.rows(polytope.count(0), polytope::vertex);
    return across(points, direction, degree);
  }

  /** Returns the ridge function along the {@link #direction} with an index. */
  static RidgeFunction oblique(Polytope cell, int index, int degree) {
    return across(cell, direction(cell.dimension(), index), degree);
  }

  double argument(double[] x) {
    return Vectors.dot(slope, Vectors.minus(x, origin)) + offset;
  }

  @Override
  public Jet at(double[] x) {
    double s = argument(x);
    // The value and two derivatives of T_{n−1} and T_n, from T_{−1} = T_1 and T_0.
    double[] before = {s, 1, 0};
    double[] now = {1, 0, 0};
    for (int n = 0; n < degree; n++) {
      for (int j = 0; j < 3; j++) {
        before[j] = 2 * s * now[j] - before[j] + (j == 0 ? 0 : 2 * j * now[j - 1]);
      }
      double[] next = before;
      before = now;
      now = next;
    }
    return jet(slope, now[0], now[1], now[2]);
  }

  /** Returns the jet of F(slope · x), given F, F′ and F″. */
  static Jet jet(double[] slope, double value, double first, double second) {
    double[][] hessian = Vectors.rows(slope.length, i -> Vectors.times(second * slope[i], slope));
    return Jet.of(value, Vectors.times(first, slope), hessian);
  }
}
